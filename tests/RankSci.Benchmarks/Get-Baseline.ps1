# Hands R the data of one baseline, and returns the numbers that baselines.R prints. They are kept until those data or R change.
param([string] $Name, [string] $Scratch)
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../../RankSci.psd1"
$inputs = & "$PSScriptRoot/Get-Inputs.ps1"
[string] $folder = New-Item "$Scratch/baselines/$Name" -ItemType Directory -Force
[string] $file = "$folder/data.csv"

# For mvtnorm, the statistics and correlations of real analyses.
function Export-Analysis {
    [int] $count = 0
    foreach ($analysis in $input) {
        $correlation, $row = $analysis.Correlation, 0
        $analysis.Comparisons.ForEach{ "$($_.Statistic) $($_.PValue) $($_.CriticalValue) $($_.DegreesOfFreedom) $($correlation[$row++])" } |
            Set-Content "$folder/analysis-$(($count++)).txt"
    }
}

Remove-Item "$folder/*" -Exclude *.kept
$null = switch ($Name) {
    five { 1..3 | ForEach-Object { Invoke-RankMctp -Sample $inputs::Groups(5, 25, 0.3, $_) -Summary } | Export-Analysis }
    ten { 1..2 | ForEach-Object { Invoke-RankMctp -Sample $inputs::Groups(10, 100, 0.1, $_) -Summary } | Export-Analysis }
    forty { Invoke-RankMctp -Sample $inputs::Groups(40, 25, 0.2, 1) -Contrast Dunnett -Summary | Export-Analysis }
    course { Invoke-RankMctp -Path $inputs::WriteCourse($file, 3, 10, 6, 1, 1) -Subject Rat -AtEach Day -Summary | Export-Analysis }
    endpoints { Invoke-RankMctp V* -Path $inputs::WriteEndpoints($file, 5, 10, 5, 0, 1) -Summary | Export-Analysis }
    errors5 { 1..3 | ForEach-Object { Get-RankEstimatorInterval -Sample $inputs::Groups(5, 25, 0.3, $_) -Summary } | Export-Analysis }
    errors10 { Get-RankEstimatorInterval -Sample $inputs::Groups(10, 100, 0.1, 1) -Summary | Export-Analysis }
    bootstrap { Copy-Item "$PSScriptRoot/../reference/data/perfusates.csv" $file }
    shift { [IO.File]::WriteAllLines($file, [string[]] $inputs::Pooled(2, 100000, 0.3, 1)) }
    file { $inputs::WriteEndpoints($file, 5, 200000, 1, 4, 1) }
    blocks { $inputs::WriteBlocks($file, 4, 3, 4, 1) }
    logrank { $inputs::WriteSurvival($file, 4, 8, 1) }
}

[string] $code = "$PSScriptRoot/baselines.R"
[string[]] $hashes = (@($code) + (Get-ChildItem $folder -Exclude *.kept).FullName | Get-FileHash).Hash
[string] $key = "$hashes $(Rscript $code version) $([Environment]::MachineName)"
[string] $kept = "$folder/result.kept"
if (-not (Test-Path $kept) -or (Get-Content $kept)[0] -ne $key) {
    [string] $result = Rscript $code $Name $folder
    if ($LASTEXITCODE) { throw "R failed on the baseline '$Name'." }
    Set-Content $kept $key, $result
}
[double[]] -split (Get-Content $kept)[1]
