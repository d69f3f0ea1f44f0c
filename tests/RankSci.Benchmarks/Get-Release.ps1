# Builds an earlier release from the repository's history, and returns the path of its manifest.
param([string] $Version, [string] $Scratch)
[hashtable] $commits = @{ '1.0.0' = '4008134'; '1.1.0' = 'cc9a6d5'; '1.2.0' = '4422341' }
[string] $folder = "$Scratch/$Version"
if (-not (Test-Path "$folder/bin/RankSci.Cmdlets.dll")) {
    git -C "$PSScriptRoot/../.." archive $commits[$Version] --output "$Scratch/$Version.zip"
    Expand-Archive "$Scratch/$Version.zip" $folder -Force
    dotnet "$PSHOME/pwsh.dll" -NoProfile -File "$folder/build.ps1" Build | Out-Host
}
"$folder/RankSci.psd1"
