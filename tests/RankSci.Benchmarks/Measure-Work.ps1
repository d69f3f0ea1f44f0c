<#
.SYNOPSIS
Times one piece of work in this process, which must be a fresh one, and prints its seconds and peak megabytes as JSON.
.DESCRIPTION
Every call gets new data: $Prepare sees $seed and $inputs, and $Run sees what it gave as $data. The memory is the peak of the
first call, above that of the idle process, with the data included. The time is the median after a warm-up; work that takes
longer than ten seconds is timed once, cold. With -Calls, it is the median of that many first calls.
#>
param([string] $Prepare, [string] $Run, [string] $Module, [int] $Calls)
$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
function Get-Peak { [Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64 / 1e6 }

[double] $idle = Get-Peak
Import-Module $Module
$inputs = [Reflection.Assembly]::LoadFrom("$PSScriptRoot/../../artifacts/bin/RankSci.Benchmarks/release/RankSci.Benchmarks.dll").GetType('RankSci.Benchmarks.Inputs')
$make, $work = [scriptblock]::Create($Prepare), [scriptblock]::Create($Run)
[int] $seed = 0

function Measure-Call {
    $script:seed++
    $data = & $make
    $watch = [Diagnostics.Stopwatch]::StartNew()
    $null = & $work
    $watch.Elapsed.TotalSeconds
}

function Measure-Series([int] $Fewest, [double] $Seconds) {
    $watch = [Diagnostics.Stopwatch]::StartNew()
    for ($done = 0; $done -lt $Fewest -or $watch.Elapsed.TotalSeconds -lt $Seconds; $done++) { Measure-Call }
}

[double[]] $times = Measure-Call
[double] $memory = (Get-Peak) - $idle
if ($Calls) { $times = $times + @(Measure-Series ($Calls - 1) 0) | Sort-Object }
elseif ($times[0] -lt 10) {
    if ($times[0] -lt 2) { $null = Measure-Series 1 4 }
    $times = Measure-Series ($times[0] -lt 2 ? 5 : 3) 2 | Sort-Object
}
@{ Seconds = $times[[math]::Floor($times.Count / 2)]; Megabytes = $memory } | ConvertTo-Json
