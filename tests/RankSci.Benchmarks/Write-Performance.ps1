# Runs every benchmark, and writes the page.
param([string] $Path, [string] $Scratch)
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
[string[]] $pwsh = "$PSHOME/pwsh.dll", '-NoProfile'

function Measure-Work([string] $Prepare, [string] $Run) {
    Write-Host "$Prepare | $Run"
    dotnet @pwsh -File "$PSScriptRoot/Measure-Work.ps1" $Prepare $Run | ConvertFrom-Json
}
function Measure-Sample([int] $Groups, [int] $Size, [string] $Command = 'Invoke-RankMctp') { Measure-Work "`$inputs::Groups($Groups, $Size, `$seed)" "$Command -Sample `$data" }
function Measure-File([int] $Size, [int] $Endpoints) { Measure-Work "`$inputs::WriteCsv('$Scratch/timed.csv', 5, $Size, $Endpoints, `$seed)" 'Invoke-RankMctp V* -Path $data' }
function Measure-Bootstrap([int] $Replicates) {
    Measure-Work 'Get-RankExample Perfusates' "`$data | Get-RankBootstrapInterval Filtration Perfusate -Replicates $Replicates -Seed `$seed"
}
function Format-Time([double] $Seconds) { $Seconds -lt 0.9995 ? ('{0:G3} ms' -f (1000 * $Seconds)) : (($Seconds -lt 100 ? '{0:G3} s' : '{0:N0} s') -f $Seconds) }
function Format-Cost([psobject] $Work) { '{0}, {1:N0} MB' -f (Format-Time $Work.Seconds), $Work.Megabytes }
function Format-Pair([double] $Own, [double] $Baseline) { "$(Format-Time $Own) | $(Format-Time $Baseline)" }
function Format-Speedup([psobject] $Work, [double] $Baseline) { '{0} | {1:N0}× as fast' -f (Format-Pair $Work.Seconds $Baseline), ($Baseline / $Work.Seconds) }
function Format-Share([double] $Own, [double] $Baseline) { '{0} | {1:F2}× its time' -f (Format-Pair $Own $Baseline), ($Own / $Baseline) }
function Format-Accuracy([double[]] $Errors) { (0..2).ForEach{ '{0:0.0e+0} | {1:0.0e+0}' -f $Errors[$_], $Errors[$_ + 3] } -join ' | ' }

# The commands take turns, so that a slow moment of the machine falls on all of them.
$test = "Import-Module '$PSScriptRoot/../../RankSci.psd1'; Get-RankExample Irritation | Invoke-RankMctp Score Concentration"
$starts = foreach ($round in 1..21) { , ('$null', $test.Replace('; ', '; $null = '), $test).ForEach{ (Measure-Command { dotnet @pwsh -Command $_ } -InputObject $_).TotalSeconds } }
$idle, $started, $printed = foreach ($k in 0..2) { ($starts.ForEach{ $_[$k] } | Sort-Object)[10] }

$r = & "$PSScriptRoot/Get-Baseline.ps1" $Scratch
$usual, $ten, $endpoints = (Measure-Sample 5 25), (Measure-Sample 10 100), (Measure-File 10 1000)
$bootstrap, $shift = (Measure-Bootstrap 100000), (Measure-Sample 2 100000 Get-RankShiftInterval)
$millions, $sorted = (Measure-Sample 5 1000000), (Measure-Work ', $inputs::Normal(5000000, $seed)' '[Array]::Sort($data)')
$file, $largeFile = (Measure-File 200000 1), (Measure-File 2000000 1)
$simulation = Measure-Work '$seed' 'Invoke-RankSimulation -Size 25, 25, 25, 25, 25 -Seed $data'
dotnet "$PSScriptRoot/../../artifacts/bin/RankSci.Benchmarks/release/RankSci.Benchmarks.dll" "$Scratch/kernels.txt" | Out-Null
[string] $processor = $IsLinux ? ((Get-Content /proc/cpuinfo) -match '^model name')[0].Split(': ')[1] : $env:PROCESSOR_IDENTIFIER ?? (sysctl -n machdep.cpu.brand_string)

$page = @"
# Performance

``dotnet pwsh ./build.ps1 Benchmark`` writes this page, in about ten minutes. It needs R with mvtnorm (on Debian, ``r-base-core``
and ``r-cran-mvtnorm``). These figures are from $processor, $([Environment]::ProcessorCount) cores, $([Runtime.InteropServices.RuntimeInformation]::OSDescription), PowerShell $($PSVersionTable.PSVersion),
.NET $([Environment]::Version), $($r.version). R uses one core, and RankSci all.

Each piece of work runs as a cmdlet in a pwsh of its own, with new data or a new seed for every call. Its time is the median after
a warm-up; work of over ten seconds is timed once. Memory is the peak of the first call above an idle pwsh, with the module and the data.

## Beside R

| Work | Baseline | RankSci | Baseline's time | Ratio | Must | Aim |
|---|---|---|---|---|---|---|
| All pairs, 5 groups of 25 | mvtnorm | $(Format-Speedup $usual $r.five) | 100× | 1,000× |
| All pairs, 10 groups of 100 | mvtnorm | $(Format-Speedup $ten $r.ten) | 100× | 1,000× |
| 1,000 endpoints of 5 groups of 10, from one file | mvtnorm, scaled from 10 | $(Format-Speedup $endpoints $r.endpoints) | 300× | 2,000× |
| Bootstrap, 100,000 replicates, perfusates | a plain R loop | $(Format-Speedup $bootstrap $r.bootstrap) | 200× | 1,000× |
| Shift interval, 2 groups of 100,000 | wilcox.test | $(Format-Speedup $shift $r.shift) | 100× | 500× |
| Contrast test, 5 groups of a million | Array.Sort of the values | $(Format-Share $millions.Seconds $sorted.Seconds) | 2× | 1× |
| A million rows from a file, with the test | read.csv alone | $(Format-Share $file.Seconds $r.file) | 0.5× | |
| Fresh pwsh: import, and test the irritation trial | a pwsh that does nothing | $(Format-Share $started $idle) | 1.6× | 1.2× |
| The same, and print the table | a pwsh that does nothing | $(Format-Share $printed $idle) | | |

The baseline of the contrast test is its integrals alone: one ``pmvt`` for each comparison and one ``qmvt``, at default settings,
on the statistics and correlations of the same kind of analysis.

$((Get-Content "$PSScriptRoot/bounds.md" -Raw).Trim())

## Accuracy beside R

The largest error over three analyses of equal groups, for which the studentized range (R's ``ptukey``) is the exact law.
Relative errors are over p-values above 0.0001.

| All pairs | P-value: RankSci | mvtnorm | Relative: RankSci | mvtnorm | Critical value: RankSci | mvtnorm |
|---|---|---|---|---|---|---|
| 5 groups | $(Format-Accuracy (-split $r.errors5)) |
| 10 groups | $(Format-Accuracy (-split $r.errors10)) |

## Growth

| Work | Usual | 10 times | 100 times |
|---|---|---|---|
| Observations: all pairs of 5 groups of 25 | $(Format-Cost $usual) | $(Format-Cost (Measure-Sample 5 250)) | $(Format-Cost (Measure-Sample 5 2500)) |
| Observations: all pairs of 5 groups of 10,000 | $(Format-Cost (Measure-Sample 5 10000)) | $(Format-Cost (Measure-Sample 5 100000)) | $(Format-Cost $millions) |
| Observations: shifts of 3 groups of 10,000 | $((10000, 100000, 1000000).ForEach{ Format-Cost (Measure-Sample 3 $_ Get-RankShiftInterval) } -join ' | ') |
| Rows of a file: 100,000 | $(Format-Cost (Measure-File 20000 1)) | $(Format-Cost $file) | $(Format-Cost $largeFile) |
| Groups: 4 of 25, against a control | $((4, 40, 400).ForEach{ Format-Cost (Measure-Sample $_ 25 'Invoke-RankMctp -Contrast Dunnett') } -join ' | ') |
| Groups: bootstrap of 4 of 25, against a control | $((4, 40, 400).ForEach{ Format-Cost (Measure-Sample $_ 25 Get-RankBootstrapInterval) } -join ' | ') |
| Replicates: bootstrap of the perfusates, 10,000 | $(Format-Cost (Measure-Bootstrap 10000)) | $(Format-Cost $bootstrap) | $(Format-Cost (Measure-Bootstrap 1000000)) |

The contrast test grows faster than the number of groups: each group is placed in every other, and the law of the maximum needs
more directions in more dimensions, until its fixed amount of work is spent.

| At a limit, and other long work | Cost |
|---|---|
| All pairs of 100 groups of 25 | $(Format-Cost (Measure-Sample 100 25)) |
| 50 million observations in 5 groups | $(Format-Cost (Measure-Sample 5 10000000)) |
| 10 million replicates | $(Format-Cost (Measure-Bootstrap 10000000)) |
| Exact shift intervals, 3 groups of 6 | $(Format-Cost (Measure-Sample 3 6 'Get-RankShiftInterval -Distribution Exact')) |
| Exact shift intervals, 4 groups of 4 | $(Format-Cost (Measure-Sample 4 4 'Get-RankShiftInterval -Distribution Exact')) |
| 10,000 simulated runs of all pairs, 5 groups of 25 | $(Format-Cost $simulation) |

## Kernels

The engine alone on one thread, by BenchmarkDotNet.

| Kernel | Mean | Allocated |
|---|---|---|
$((Get-Content "$Scratch/kernels.txt") -join "`n")
"@
Set-Content $Path $page
