# Runs every benchmark, and writes the page.
param([string] $Path, [string] $Scratch)
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
. "$PSScriptRoot/Timing.ps1"

[string] $release = & "$PSScriptRoot/Get-Release.ps1" $Scratch
[string] $test = 'Get-RankExample Irritation | Invoke-RankMctp Score Concentration'
$idle, $started, $printed, $printedBefore = Measure-Start @(
    '$null'
    "Import-Module '$current'; `$null = $test"
    "Import-Module '$current'; $test"
    "Import-Module '$release'; $test"
)
$r = & "$PSScriptRoot/Get-Baseline.ps1" $Scratch

[string] $dunnett = 'Invoke-RankMctp -Contrast Dunnett'
[string] $pilot = '-Pilot (Get-RankExample Irritation) -Value Score -Group Concentration -PowerType AllPairs'
[string] $calibrated = '-Option @{ Calibrate = $true } -Seed $data'
[string] $briefly = '-Runs 200 -Option @{ Calibrate = $true; Replicates = 1000 } -Seed $data'
$works = [ordered]@{
    Usual       = New-SampleWork 5 25
    Ten         = New-SampleWork 10 100
    Forty       = New-SampleWork 40 25 $dunnett
    Endpoints   = New-FileWork 10 1000
    Bootstrap   = New-BootstrapWork 100000
    Shift       = New-SampleWork 2 100000 Get-RankShiftInterval
    Millions    = New-SampleWork 5 1000000
    File        = New-FileWork 200000 1
    Simulation  = New-Work '$seed' 'Invoke-RankSimulation -Size 25, 25, 25, 25, 25 -Seed $data'
    Calibration = New-SampleWork 50 10 'Invoke-RankMctp -Calibrate'
    TiedSize    = New-Work '$seed' "Get-RankSampleSize $pilot $briefly"
    UntiedSize  = New-Work '$seed' "Get-RankSampleSize -Location 0, 0, 0, 0, 1 $calibrated"
}
$now, $before = @{}, @{}
foreach ($name in $works.Keys) { $now[$name], $before[$name] = Compare-Work $works[$name] $release }
function Format-Change([string] $Name) { Format-Speedup $now[$Name] $before[$Name].Seconds }

[string] $atEach = 'Invoke-RankMctp -Subject Rat -AtEach Day'
$course = Measure-Work (New-CourseWork 3 10 6 1 $atEach)
$clusters = Measure-Work (New-CourseWork 5 200 1 1000 'Invoke-RankMctp -Subject Rat')
$unclustered = Measure-Work (New-CourseWork 5 200 1 1000 Invoke-RankMctp)
$closed = Measure-Work (New-SampleWork 5 5 Invoke-RankStepDown)
$permuted = Measure-Work (New-SampleWork 5 5 'Invoke-RankMctp -Calibrate')
$across = Measure-Work (New-FileWork 10 1000 '-Across BenjaminiHochberg')
$sorted = Measure-Work (New-Work ', $inputs::Normal(5000000, $seed)' '[Array]::Sort($data)')
function New-OutputWork([int] $Endpoints, [string] $Command, [string] $Extension) {
    [string] $rows = "Invoke-RankMctp V* -Path `$inputs::WriteCsv('$Scratch/timed.csv', 5, 10, $Endpoints, `$seed)"
    New-Work $rows "`$data | $Command '$Scratch/timed.$Extension'"
}

dotnet "$PSScriptRoot/../../artifacts/bin/RankSci.Benchmarks/release/RankSci.Benchmarks.dll" "$Scratch/kernels.txt" | Out-Null
[string] $processor = $IsLinux ? ((Get-Content /proc/cpuinfo) -match '^model name')[0].Split(': ')[1] : $env:PROCESSOR_IDENTIFIER ?? (sysctl -n machdep.cpu.brand_string)

$page = @"
# Performance

``dotnet pwsh ./build.ps1 Benchmark`` writes this page, in about a quarter of an hour. It needs git, and R with mvtnorm (on Debian,
``r-base-core`` and ``r-cran-mvtnorm``). These figures are from $processor, $([Environment]::ProcessorCount) cores, $([Runtime.InteropServices.RuntimeInformation]::OSDescription), PowerShell $($PSVersionTable.PSVersion),
.NET $([Environment]::Version), $($r.version). R uses one core, and RankSci all.

Each piece of work runs as a cmdlet in a pwsh of its own, with new data or a new seed for every call. Its time is the median after
a warm-up of some seconds, except in the first table; work of over ten seconds is timed once. Memory is the peak of the first
call above an idle pwsh, with the module and the data.

## In a new session

For the first 25 calls, the time is their median, and the median of that over five sessions. The very first call also compiles
the code, and is part of the last rows.

| Work | Baseline | RankSci | Baseline's time | Ratio | Must | Aim |
|---|---|---|---|---|---|---|
| First 25 calls: all pairs, 5 groups of 25 | mvtnorm | $(Format-Speedup (Measure-FirstCall $works.Usual) $r.five) | | |
| First 25 calls: all pairs, 10 groups of 100 | mvtnorm | $(Format-Speedup (Measure-FirstCall $works.Ten) $r.ten) | 700× | 2,000× |
| First 25 calls: 40 groups of 25 against a control | mvtnorm | $(Format-Speedup (Measure-FirstCall $works.Forty) $r.forty) | 200× | 1,000× |
| Start pwsh, import, and test the irritation trial | a pwsh that does nothing | $(Format-Share $started $idle) | 1.6× | 1.2× |
| The same, and print the table | a pwsh that does nothing | $(Format-Share $printed $idle) | 1.49× | 1.2× |
| The same | release 1.0.0 | $(Format-Share $printed $printedBefore) | | |

## Warm

| Work | Baseline | RankSci | Baseline's time | Ratio | Must | Aim |
|---|---|---|---|---|---|---|
| All pairs, 5 groups of 25 | mvtnorm | $(Format-Speedup $now.Usual $r.five) | 100× | 1,000× |
| All pairs, 10 groups of 100 | mvtnorm | $(Format-Speedup $now.Ten $r.ten) | 100× | 1,000× |
| 3 doses at each of 6 days, 10 rats a dose, from a file | mvtnorm | $(Format-Speedup $course $r.course) | 200× | |
| 1,000 endpoints of 5 groups of 10, from one file | mvtnorm, scaled from 10 | $(Format-Speedup $now.Endpoints $r.endpoints) | 300× | 2,000× |
| The same with ``-Across`` | without it | $(Format-Share $across.Seconds $now.Endpoints.Seconds) | 1.5× | |
| Closed test, all pairs of 5 groups of 5 | ``-Calibrate`` | $(Format-Share $closed.Seconds $permuted.Seconds) | 3× | |
| Bootstrap, 100,000 replicates, perfusates | a plain R loop | $(Format-Speedup $now.Bootstrap $r.bootstrap) | 200× | 1,000× |
| Shift interval, 2 groups of 100,000 | wilcox.test | $(Format-Speedup $now.Shift $r.shift) | 100× | 500× |
| Contrast test, 5 groups of a million | Array.Sort of the values | $(Format-Share $now.Millions.Seconds $sorted.Seconds) | 2× | 1× |
| A million rows from a file, with the test | read.csv alone | $(Format-Share $now.File.Seconds $r.file) | 0.5× | |
| A million rows from 1,000 subjects, $('{0:N0}' -f $clusters.Megabytes) MB | without ``-Subject``, $('{0:N0}' -f $unclustered.Megabytes) MB | $(Format-Share $clusters.Seconds $unclustered.Seconds) | 2× | |

The baseline of the contrast test is its integrals alone: one ``pmvt`` for each comparison and one ``qmvt``, at default settings,
on the statistics and correlations of the same kind of analysis.

$((Get-Content "$PSScriptRoot/bounds.md" -Raw).Trim())

## Beside release 1.0.0, warm

Each time under half a second is the better of two sessions. The pilot takes 200 runs of 1,000 replicates, since the defaults
are 500 times the work for 1.0.0; the last table of [Growth](#growth) has their time now.

| Work | RankSci | 1.0.0 | Ratio | Must | Aim |
|---|---|---|---|---|---|
| ``-Calibrate``, all pairs of 50 groups of 10 | $(Format-Change Calibration) | 3× | 10× |
| Sample size with ``-Calibrate``, the irritation trial as a pilot | $(Format-Change TiedSize) | 10× | 50× |
| Sample size with ``-Calibrate``, five normal groups, default runs | $(Format-Change UntiedSize) | 10× | 50× |
| 40 groups of 25 against a control | $(Format-Change Forty) | | |
| All pairs, 5 groups of 25 | $(Format-Change Usual) | | |
| All pairs, 10 groups of 100 | $(Format-Change Ten) | | |
| 1,000 endpoints | $(Format-Change Endpoints) | | |
| Bootstrap | $(Format-Change Bootstrap) | | |
| Shift interval | $(Format-Change Shift) | | |
| 5 groups of a million | $(Format-Change Millions) | | |
| A million rows from a file | $(Format-Change File) | | |
| 10,000 simulated runs of all pairs, 5 groups of 25 | $(Format-Change Simulation) | | |

## Accuracy beside R

The largest error over three analyses of equal groups, for which the studentized range (R's ``ptukey``) is the exact law.
Relative errors are over p-values above 0.0001. From 8 to 20 groups RankSci corrects its samples by that very law, so the second
row shows its interpolation alone; the tests compare it with the general sampler on estimated correlations.

| All pairs | P-value: RankSci | mvtnorm | Relative: RankSci | mvtnorm | Critical value: RankSci | mvtnorm |
|---|---|---|---|---|---|---|
| 5 groups | $(Format-Accuracy (-split $r.errors5)) |
| 10 groups | $(Format-Accuracy (-split $r.errors10)) |

## Growth

| Work | Usual | 10 times | 100 times |
|---|---|---|---|
| Observations: all pairs of 5 groups of 25 | $(Format-Cost $now.Usual) | $(Format-Growth (250, 2500).ForEach{ New-SampleWork 5 $_ }) |
| Observations: all pairs of 5 groups of 10,000 | $(Format-Growth (10000, 100000).ForEach{ New-SampleWork 5 $_ }) | $(Format-Cost $now.Millions) |
| Observations: shifts of 3 groups of 10,000 | $(Format-Growth (10000, 100000, 1000000).ForEach{ New-SampleWork 3 $_ Get-RankShiftInterval }) |
| Rows of a file: 100,000 | $(Format-Growth (New-FileWork 20000 1)) | $(Format-Cost $now.File) | $(Format-Growth (New-FileWork 2000000 1)) |
| Groups: 4 of 25, against a control | $(Format-Growth (New-SampleWork 4 25 $dunnett)) | $(Format-Cost $now.Forty) | $(Format-Growth (New-SampleWork 400 25 $dunnett)) |
| Groups: bootstrap of 4 of 25, against a control | $(Format-Growth (4, 40, 400).ForEach{ New-SampleWork $_ 25 Get-RankBootstrapInterval }) |
| Replicates: bootstrap of the perfusates, 10,000 | $(Format-Growth (New-BootstrapWork 10000)) | $(Format-Cost $now.Bootstrap) | $(Format-Growth (New-BootstrapWork 1000000)) |
| Subjects: 3 doses at each of 6 days, 10 rats a dose | $(Format-Cost $course) | $(Format-Growth (100, 1000).ForEach{ New-CourseWork 3 $_ 6 1 $atEach }) |
| Days: the same | $(Format-Cost $course) | $(Format-Growth (New-CourseWork 3 10 60 1 $atEach)) | |
| Observations: closed test of 5 groups of 5; from 20 on its laws are asymptotic | $(Format-Cost $closed) | $(Format-Growth (New-SampleWork 5 50 Invoke-RankStepDown)) | |
| Endpoints: 1,000 with ``-Across`` | $(Format-Cost $across) | $(Format-Growth (New-FileWork 10 10000 '-Across BenjaminiHochberg')) | |
| Endpoints: boxes of 20, as a PDF | $(Format-Growth (20, 200).ForEach{ New-OutputWork $_ 'Export-RankPlot -Kind Box' pdf }) | |
| Endpoints: a report of 20, as a workbook | $(Format-Growth (20, 200).ForEach{ New-OutputWork $_ Export-RankReport xlsx }) | |

The contrast test grows faster than the number of groups or days: each cell is placed in every other, and the law of the maximum
needs more directions in more dimensions, until its fixed amount of work is spent.

| At a limit, and other long work | Cost |
|---|---|
| All pairs of 100 groups of 25 | $(Format-Growth (New-SampleWork 100 25)) |
| 50 million observations in 5 groups | $(Format-Growth (New-SampleWork 5 10000000)) |
| 10 million replicates | $(Format-Growth (New-BootstrapWork 10000000)) |
| Sample size with ``-Calibrate``, the irritation trial as a pilot, default runs | $(Format-Growth (New-Work '$seed' "Get-RankSampleSize $pilot $calibrated")) |
| Exact shift intervals, 3 groups of 6 | $(Format-Growth (New-SampleWork 3 6 'Get-RankShiftInterval -Distribution Exact')) |
| Exact shift intervals, 4 groups of 4 | $(Format-Growth (New-SampleWork 4 4 'Get-RankShiftInterval -Distribution Exact')) |

## Kernels

The engine alone on one thread, by BenchmarkDotNet.

| Kernel | Mean | Allocated |
|---|---|---|
$((Get-Content "$Scratch/kernels.txt") -join "`n")
"@
Set-Content $Path $page
