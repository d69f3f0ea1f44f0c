<#
.SYNOPSIS
Runs the benchmarks, writes the page, and prints each ratio beside its target. It needs the module and this folder's project built.
.PARAMETER Row
Wildcards for the first cells of the rows to run, or Kernels. The other rows stay as they are.
.PARAMETER Brief
Tries the rows with one call each, and leaves the page alone.
.EXAMPLE
./tests/RankSci.Benchmarks/Write-Performance.ps1 -Row 'First 25*', *Williams*
#>
param(
    [string] $Path = "$PSScriptRoot/../../docs/performance.md",
    [string] $Scratch = "$PSScriptRoot/../../artifacts/benchmark",
    [string[]] $Row = '*',
    [switch] $Brief
)
$ErrorActionPreference = 'Stop'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
$Scratch = (New-Item $Scratch -ItemType Directory -Force).FullName
. "$PSScriptRoot/Works.ps1"
. "$PSScriptRoot/Timing.ps1"
. "$PSScriptRoot/Targets.ps1"
. "$PSScriptRoot/Rows.ps1"

[string] $dunnett = 'Invoke-RankMctp -Contrast Dunnett'
[string] $atEach = '-Subject Rat -AtEach Day'
[string] $across = 'Invoke-RankMctp -Across BenjaminiHochberg'
[string] $pilot = '-Pilot (Get-RankExample Irritation) -Value Score -Group Concentration -PowerType AllPairs'
[string] $calibrated = '-Option @{ Calibrate = $true } -Seed $data'
[string] $briefly = '-Runs 200 -Option @{ Calibrate = $true; Replicates = 1000 } -Seed $data'
[hashtable] $five = New-SampleWork 5 25 0.3
[hashtable] $ten = New-SampleWork 10 100 0.1
[hashtable] $forty = New-SampleWork 40 25 0.2 $dunnett
[hashtable] $millions = New-SampleWork 5 1000000 0.3
[hashtable] $shift = New-SampleWork 2 100000 0.3 Get-RankShiftInterval
[hashtable] $closed = New-SampleWork 5 5 0.6 Invoke-RankStepDown
[hashtable] $course = New-CourseWork 3 10 6 1 "Invoke-RankMctp $atEach"
[hashtable] $clusters = New-CourseWork 5 200 1 1000 'Invoke-RankMctp -Subject Rat'
[hashtable] $endpoints = New-EndpointWork 5 10 1000 Invoke-RankMctp
[hashtable] $closedEndpoints = New-EndpointWork 4 8 1000 Invoke-RankStepDown
[hashtable] $rows = New-RowsWork 1000000
[hashtable] $withMean = New-RowsWork 1000000 WithMeanRow
[hashtable] $logRank = New-SurvivalWork 8 MonteCarlo
[hashtable] $chosenEndpoints = New-EndpointWork 4 8 1000 Compare-RankGroup
[hashtable] $page = New-OutputWork 20000 Export-RankReport html
[hashtable] $incidences = New-IncidenceWork 2 1000000 1
$incidences.Run += ' | ForEach-Object { if ($_.Method -notlike "*, exact") { throw "It is not exact: $($_.Method)" } }'
[string] $idle = 'a pwsh that does nothing'

[string[]] $fresh = @(
    Format-Speedup 'First 25 calls: all pairs, 5 groups of 25' mvtnorm { (Measure-FirstCall $five), (Get-Baseline five) }
    Format-Speedup 'First 25 calls: all pairs, 10 groups of 100' mvtnorm {
        (Measure-FirstCall $ten), (Get-Baseline ten) } 1000 2000
    Format-Speedup 'First 25 calls: 40 groups of 25 against a control' mvtnorm {
        (Measure-FirstCall $forty), (Get-Baseline forty) } 500 1000
    Format-Share 'Start pwsh, import, and test the irritation trial' $idle { (Measure-Start)['Tested', 'Idle'] } 1.6 1.2
    Format-Share 'The same, and print the table' $idle { (Measure-Start)['Printed', 'Idle'] } 1.49 1.2
    Format-Share 'A first table of `Compare-RankGroup`, portable' $idle { (Measure-Start)['TablePortable', 'Idle'] }
    Format-Share 'A first table of `Compare-RankGroup`, precompiled' $idle { (Measure-Start)['TablePrecompiled', 'Idle'] }
    Format-Share 'A scheduled job, portable' $idle { (Measure-Start)['JobPortable', 'Idle'] }
    Format-Share 'A scheduled job, precompiled' $idle { (Measure-Start)['JobPrecompiled', 'Idle'] }
)

[string[]] $besideR = @(
    Format-Speedup 'All pairs, 5 groups of 25' mvtnorm { (Measure-Time $five), (Get-Baseline five) } 100 1000
    Format-Speedup 'All pairs, 10 groups of 100' mvtnorm { (Measure-Time $ten), (Get-Baseline ten) } 100 1000
    Format-Speedup '40 groups of 25 against a control' mvtnorm { (Measure-Time $forty), (Get-Baseline forty) }
    Format-Speedup '3 doses at each of 6 days, 10 rats a dose, from a file' mvtnorm {
        (Measure-Time $course), (Get-Baseline course) } 520 1000
    Format-Speedup 'The same time course, precompiled' mvtnorm { (Measure-Time $course Precompiled), (Get-Baseline course) }
    Format-Speedup '1,000 endpoints of 5 groups of 10, from one file' 'mvtnorm, scaled from 5' {
        (Measure-Time $endpoints), (Get-Baseline endpoints) } 300 2000
    Format-Speedup 'Bootstrap, 100,000 replicates, perfusates' 'a plain R loop, scaled from 20,000' {
        (Measure-Time (New-BootstrapWork 100000)), (Get-Baseline bootstrap) } 200 1000
    Format-Speedup 'Shift interval, 2 groups of 100,000' wilcox.test { (Measure-Time $shift), (Get-Baseline shift) } 100 500
    Format-Speedup 'Closed log-rank test, 4 groups of 8, 10,000 permutations' 'the 11 subsets in coin' {
        (Measure-Time $logRank), (Get-Baseline logrank) } 20 100
    Format-Speedup 'Closed test, 4 groups in 3 blocks of 4 each, 10,000 permutations' 'the 11 subsets in coin' {
        (Measure-Time (New-BlockWork 3 4 MonteCarlo)), (Get-Baseline blocks) } 20 100
    Format-Share 'A million rows from a file, with the test' 'read.csv alone' { (Measure-Time $rows), (Get-Baseline file) } 0.5
)

[string[]] $besideSimpler = @(
    Compare-Work 'Contrast test, 5 groups of a million' 'Array.Sort of the values' $millions (
        New-Work ', $inputs::Pooled(5, 1000000, 0.3, $seed)' '[Array]::Sort($data)') 2 1
    Compare-Work 'The checksum that the record takes of a million rows' 'their analysis' (New-Work $rows.Prepare 'Get-FileHash $data') $rows 0.1
    Format-Share 'A million rows from a file, precompiled' 'the portable build' { (Measure-Time $rows Precompiled), (Measure-Time $rows) }
    Compare-Work 'A million rows from 1,000 subjects' 'without `-Subject`' $clusters (New-CourseWork 5 200 1 1000 Invoke-RankMctp) 2
    Compare-Work 'The check of three unused columns of labels, in a million rows' 'the same columns as notes' (
        New-RowsWork 1000000 WithLabels) (New-RowsWork 1000000 WithNotes) 1.2
    Compare-Work 'A `Mean` row under a million rows: time' 'without it' $withMean $rows 1.5
    Format-Memory 'A `Mean` row under a million rows: memory' 'without it' { (Measure-Cost $withMean), (Measure-Cost $rows) } 1.5
    Compare-Work '`-Transpose`, rank-sum tests of 20,000 endpoints of 2 groups of 50' 'the table upright' (
        New-EndpointWork 2 50 20000 'Invoke-RankSumTest -Transpose' -Change Transposed) (New-EndpointWork 2 50 20000 Invoke-RankSumTest) 2
    Compare-Work 'Closed test, all pairs of 5 groups of 5' '`-Calibrate`' $closed (New-SampleWork 5 5 0.6 'Invoke-RankMctp -Calibrate') 3 1
    Compare-Work 'Closed test, 1,000 endpoints of 4 groups of 8' 'the contrast test' $closedEndpoints (
        New-EndpointWork 4 8 1000 Invoke-RankMctp) 3 1
    Compare-Work 'Closed test, 3 doses at each of 6 days, 10 rats a dose' 'the contrast test' (
        New-CourseWork 3 10 6 1 "Invoke-RankStepDown $atEach") $course 3
    Compare-Work '`Compare-RankGroup`, 1,000 endpoints of 4 groups of 8' 'the closed test' $chosenEndpoints $closedEndpoints 2
    Compare-Work '`Compare-RankGroup`, 1,000 endpoints of 5 groups of 10' 'the contrast test' (
        New-EndpointWork 5 10 1000 Compare-RankGroup) $endpoints 2
    Compare-Work '`Compare-RankGroup`, 1,000 yes/no endpoints of 4 groups of 50' 'measured ones' (
        New-IncidenceWork 4 50 1000) (New-EndpointWork 4 50 1000 Compare-RankGroup) 2
    Compare-Work '`-Margin`, 1,000 endpoints of 4 groups of 8' 'without it' (
        New-EndpointWork 4 8 1000 'Compare-RankGroup -Margin 5') $chosenEndpoints 1.2
    Compare-Work 'One covariate, 4 groups of 10' 'without it' (New-CovariateWork 10) (New-CovariateWork 10 '') 3
    Compare-Work 'One covariate, 4 groups of 10,000' 'without it' (New-CovariateWork 10000) (New-CovariateWork 10000 '') 3
    Compare-Work 'Omnibus test, 8 factors of two levels' '6 factors' (New-FactorWork 8) (New-FactorWork 6) 64
)

# These are printed only.
$null = @(
    Format-Share 'Beside 1.2.0: a first table, portable' 1.2.0 { (Measure-Start)['TablePortable', 'TableBefore'] }
    Format-Share 'Beside 1.2.0: a first table, precompiled' 1.2.0 { (Measure-Start)['TablePrecompiled', 'TableBefore'] } 0.9 0.7
    Format-Share 'Beside 1.2.0: a scheduled job, portable' 1.2.0 { (Measure-Start)['JobPortable', 'JobBefore'] }
    Format-Share 'Beside 1.2.0: a scheduled job, precompiled' 1.2.0 { (Measure-Start)['JobPrecompiled', 'JobBefore'] } 0.7 0.5
    Format-Share 'HTML of 20,000 endpoints: time' 1.2.0 { ('', '1.2.0').ForEach{ Get-Second (Measure-Cost $page $_ -Calls 1) } }
    Format-Memory 'HTML of 20,000 endpoints: memory' 1.2.0 { ('', '1.2.0').ForEach{ Measure-Cost $page $_ -Calls 1 } } 0.5
    Compare-Release 'Log-rank test with hazard ratios, 4 groups of 10,000' 1.2.0 (New-SurvivalWork 10000 Asymptotic) 2 -Share
    Compare-Release 'Log-rank test with hazard ratios, 4 groups of 100,000' 1.2.0 (New-SurvivalWork 100000 Asymptotic) 2 -Share

    # The pilot takes 200 runs of 1,000 replicates, since the defaults are 500 times the work for 1.0.0.
    Compare-Release '`-Calibrate`, all pairs of 50 groups of 10' 1.0.0 (New-SampleWork 50 10 0.04 'Invoke-RankMctp -Calibrate') 3 10
    Compare-Release 'Sample size with `-Calibrate`, the irritation trial as a pilot' 1.0.0 (
        New-Work '$seed' "Get-RankSampleSize $pilot $briefly") 10 50
    Compare-Release 'Sample size with `-Calibrate`, five normal groups, default runs' 1.0.0 (
        New-Work '$seed' "Get-RankSampleSize -Location 0, 0, 0, 0, 1 $calibrated") 10 50

    # In small groups, -Across checks small p-values by permutation, which 1.1.0 does not.
    Compare-Release '`-Across`, 1,000 endpoints of 2 groups of 8, without ties' 1.1.0 (New-EndpointWork 2 8 1000 $across 8) 5 -Share
    Compare-Release '`-Across`, 1,000 endpoints of 2 groups of 8' 1.1.0 (New-EndpointWork 2 8 1000 $across) 20 -Share
    Compare-Release '`-Across`, 1,000 endpoints of 5 groups of 10, without ties' 1.1.0 (New-EndpointWork 5 10 1000 $across 8) 5 -Share
    Compare-Release '`-Across`, 1,000 endpoints of 5 groups of 10' 1.1.0 (New-EndpointWork 5 10 1000 $across) 20 -Share
    Compare-Release 'The same without `-Across`' 1.2.0 $endpoints -Share
    Compare-Release 'A million rows from a file' 1.2.0 $rows -Share
    Compare-Release '10,000 simulated runs of all pairs, 5 groups of 25' 1.2.0 (
        New-Work '$seed' 'Invoke-RankSimulation -Size 25, 25, 25, 25, 25 -Location 0, 0.3, 0.6, 0.9, 1.2 -Seed $data') -Share
)

[string[]] $accuracy = (Format-Accuracy 5), (Format-Accuracy 10)

[string[]] $growth = @(
    Format-Growth 'Observations: all pairs of 5 groups of 25' (25, 250, 2500).ForEach{ New-SampleWork 5 $_ 0.3 }
    Format-Growth 'Observations: all pairs of 5 groups of 10,000' (10000, 100000, 1000000).ForEach{ New-SampleWork 5 $_ 0.3 }
    Format-Growth 'Observations: shifts of 2 groups of 10,000' (10000, 100000, 1000000).ForEach{
        New-SampleWork 2 $_ 0.3 Get-RankShiftInterval }
    Format-Growth 'Observations: closed test of 5 groups of 5; from 20 on its laws are asymptotic' (5, 50).ForEach{
        New-SampleWork 5 $_ 0.6 Invoke-RankStepDown }
    Format-Growth 'Observations: closed log-rank test of 4 groups of 8' (8, 80).ForEach{ New-SurvivalWork $_ MonteCarlo }
    Format-Growth 'Observations: asymptotic closed log-rank test of 4 groups of 10,000' (10000, 100000).ForEach{
        New-SurvivalWork $_ Asymptotic }
    Format-Growth 'Observations: asymptotic closed test of 4 groups in 3 blocks of 1,000 each' (1000, 10000, 100000).ForEach{
        New-BlockWork 3 $_ Asymptotic }
    Format-Growth 'Blocks: asymptotic closed test of 4 groups in 1,000 blocks of 2 each' (1000, 10000, 100000).ForEach{
        New-BlockWork $_ 2 Asymptotic }
    Format-Growth 'Observations: one covariate, 4 groups of 10,000' (10000, 100000).ForEach{ New-CovariateWork $_ }
    Format-Growth 'Rows of a file: 100,000' (100000, 1000000, 10000000).ForEach{ New-RowsWork $_ }
    Format-Growth 'Rows of a SAS transport file: 10,000' (10000, 100000, 1000000).ForEach{ New-FormatWork $_ AsTransport }
    Format-Growth 'Values of a `.prism` file: 10,000' (10000, 100000, 1000000).ForEach{ New-FormatWork $_ AsPrism }
    Format-Growth 'Values of a `.pzfx` file: 10,000' (10000, 100000, 1000000).ForEach{ New-FormatWork $_ AsPzfx }
    Format-Growth 'Groups: 4 of 25, against a control' (New-SampleWork 4 25 0.2 $dunnett), $forty, (New-SampleWork 400 25 0.02 $dunnett)
    Format-Growth 'Groups: bootstrap of 4 of 25, against a control' (4, 40, 400).ForEach{
        New-SampleWork $_ 25 (2 / $_) Get-RankBootstrapInterval }
    Format-Growth 'Replicates: bootstrap of the perfusates, 100,000' (100000, 1000000, 10000000).ForEach{ New-BootstrapWork $_ }
    Format-Growth 'Subjects: 3 doses at each of 6 days, 10 rats a dose' (10, 100, 1000).ForEach{
        New-CourseWork 3 $_ 6 1 "Invoke-RankMctp $atEach" }
    Format-Growth 'Days: the same' (6, 60).ForEach{ New-CourseWork 3 10 $_ 1 "Invoke-RankMctp $atEach" }
    Format-Growth 'Endpoints: 1,000 of 2 groups of 8, with `-Across`' (1000, 10000).ForEach{ New-EndpointWork 2 8 $_ $across }
    Format-Growth 'Endpoints: boxes of 20, as a PDF' (20, 200).ForEach{ New-OutputWork $_ 'Export-RankPlot -Kind Box' pdf }
    Format-Growth 'Endpoints: a report of 20, as a workbook' (20, 200).ForEach{ New-OutputWork $_ Export-RankReport xlsx }
)

[string[]] $long = @(
    Format-Long 'All pairs of 100 groups of 25' (New-SampleWork 100 25 0.02)
    Format-Long '50 million observations in 5 groups' (New-SampleWork 5 10000000 0.3) -Calls 1
    Format-Long 'Williams, 400 groups of 25: closed test' (New-SampleWork 400 25 0.005 'Invoke-RankStepDown -Contrast Williams') 7.8
    Format-Long 'Williams, 400 groups of 25: contrast test' (New-SampleWork 400 25 0.005 'Invoke-RankMctp -Contrast Williams') 7.8
    Format-Long 'Omnibus test, 6 factors of two levels, 256 rows' (New-FactorWork 6)
    Format-Long 'Omnibus test, 8 factors of two levels, 1,024 rows' (New-FactorWork 8) -Aim 1
    Format-Long 'A report of 20,000 endpoints, as HTML' $page 3.6 -Calls 1
    Format-Long 'Fisher''s exact test, 2 groups of a million, from a file' $incidences
    Format-Long 'Sample size with `-Calibrate`, the irritation trial as a pilot, default runs' (
        New-Work '$seed' "Get-RankSampleSize $pilot $calibrated")
    Format-Long 'Exact shift intervals, 3 groups of 6' (New-SampleWork 3 6 1 'Get-RankShiftInterval -Distribution Exact')
    Format-Long 'Exact shift intervals, 4 groups of 4' (New-SampleWork 4 4 1 'Get-RankShiftInterval -Distribution Exact')
)

[string] $processor = if ($IsLinux) { ((Get-Content /proc/cpuinfo) -match '^model name')[0].Split(': ')[1] }
else { $env:PROCESSOR_IDENTIFIER ?? (sysctl -n machdep.cpu.brand_string) }
[hashtable] $parts = @{
    Machine       = "$processor, $([Environment]::ProcessorCount) cores, $([Runtime.InteropServices.RuntimeInformation]::OSDescription)"
    Software      = "PowerShell $($PSVersionTable.PSVersion), .NET $([Environment]::Version), " +
        (Rscript "$PSScriptRoot/baselines.R" version).Trim()
    Fresh         = $fresh
    BesideR       = $besideR
    BesideSimpler = $besideSimpler
    Accuracy      = $accuracy
    Growth        = $growth
    Long          = $long
    Kernels       = Format-Kernel
}
if (-not $Brief) {
    (Get-Content "$PSScriptRoot/page.md") -replace '\{(\w+)\}', { $parts[$_.Groups[1].Value] -join "`n" } | Set-Content $Path
}

Format-Target | Tee-Object "$Scratch/targets.md"
if ($failedRows) { throw "These rows failed: $($failedRows -join '; ')" }
