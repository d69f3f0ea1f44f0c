# Hands R the statistics and correlations of real analyses, and returns its timings and errors by name.
param([string] $Scratch)
$WarningPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../../RankSci.psd1"
$inputs = [Reflection.Assembly]::LoadFrom("$PSScriptRoot/../../artifacts/bin/RankSci.Benchmarks/release/RankSci.Benchmarks.dll").GetType('RankSci.Benchmarks.Inputs')

function Export-Analysis([string] $Name) {
    [int] $count = 0
    foreach ($analysis in $input) {
        $correlation, $row = $analysis.Correlation, 0
        $analysis.Comparisons.ForEach{ "$($_.Statistic) $($_.PValue) $($_.CriticalValue) $($_.DegreesOfFreedom) $($correlation[$row++])" } |
            Set-Content "$Scratch/$Name-$(($count++)).txt"
    }
}

1..5 | ForEach-Object { Invoke-RankMctp -Sample $inputs::Groups(5, 25, $_) -Summary } | Export-Analysis five
1..3 | ForEach-Object { Invoke-RankMctp -Sample $inputs::Groups(10, 100, $_) -Summary } | Export-Analysis ten
Invoke-RankMctp -Sample $inputs::Groups(40, 25, 1) -Contrast Dunnett -Summary | Export-Analysis forty
1..3 | ForEach-Object { Invoke-RankMctp -Path $inputs::WriteCourse("$Scratch/course.csv", 3, 10, 6, 1, $_) -Subject Rat -AtEach Day -Summary } |
    Export-Analysis course
Invoke-RankMctp V* -Path $inputs::WriteCsv("$Scratch/endpoints.csv", 5, 10, 10, 1) -Summary -WarningAction Ignore | Export-Analysis endpoint
1..3 | ForEach-Object { Get-RankEstimatorInterval -Sample $inputs::Groups(5, 25, $_) -Summary } | Export-Analysis range5
1..3 | ForEach-Object { Get-RankEstimatorInterval -Sample $inputs::Groups(10, 100, $_) -Summary } | Export-Analysis range10
$null = $inputs::WriteCsv("$Scratch/million.csv", 5, 200000, 1, 1)
Copy-Item "$PSScriptRoot/../reference/data/perfusates.csv" $Scratch

$found = @{}
foreach ($line in Rscript "$PSScriptRoot/baselines.R" $Scratch) {
    $name, $value = $line.Trim() -split ' ', 2
    $found[$name] = $value
}
$found
