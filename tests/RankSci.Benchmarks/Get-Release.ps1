# Builds release 1.0.0 from the repository's history, and returns the path of its manifest.
param([string] $Scratch)
[string] $folder = "$Scratch/1.0.0"
if (-not (Test-Path "$folder/bin/RankSci.Cmdlets.dll")) {
    git -C "$PSScriptRoot/../.." archive 4008134 --output "$Scratch/1.0.0.zip"
    Expand-Archive "$Scratch/1.0.0.zip" $folder -Force
    dotnet "$PSHOME/pwsh.dll" -NoProfile -File "$folder/build.ps1" Build | Out-Host
}
"$folder/RankSci.psd1"
