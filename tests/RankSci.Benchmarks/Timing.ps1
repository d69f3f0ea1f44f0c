# What the page's script needs to time a piece of work, and to write the figures.
[string[]] $pwsh = "$PSHOME/pwsh.dll", '-NoProfile'
[string] $current = "$PSScriptRoot/../../RankSci.psd1"

function New-Work([string] $Prepare, [string] $Run) { @{ Prepare = $Prepare; Run = $Run } }
function New-SampleWork([int] $Groups, [int] $Size, [string] $Command = 'Invoke-RankMctp') {
    New-Work "`$inputs::Groups($Groups, $Size, `$seed)" "$Command -Sample `$data"
}
function New-FileWork([int] $Size, [int] $Endpoints, [string] $More) {
    New-Work "`$inputs::WriteCsv('$Scratch/timed.csv', 5, $Size, $Endpoints, `$seed)" "Invoke-RankMctp V* -Path `$data $More"
}
function New-CourseWork([int] $Groups, [int] $Rats, [int] $Days, [int] $Replicates, [string] $Command) {
    New-Work "`$inputs::WriteCourse('$Scratch/timed.csv', $Groups, $Rats, $Days, $Replicates, `$seed)" "$Command -Path `$data"
}
function New-BootstrapWork([int] $Replicates) {
    New-Work 'Get-RankExample Perfusates' "`$data | Get-RankBootstrapInterval Filtration Perfusate -Replicates $Replicates -Seed `$seed"
}

function Measure-Work([hashtable] $Work, [string] $Module = $current, [int] $Calls) {
    Write-Host "$($Work.Prepare) | $($Work.Run)"
    dotnet @pwsh -File "$PSScriptRoot/Measure-Work.ps1" $Work.Prepare $Work.Run $Module $Calls | ConvertFrom-Json
}

# The costs now and in another release. Short work differs from one process to the next, so each gets two in turn.
function Compare-Work([hashtable] $Work, [string] $Release) {
    $first = (Measure-Work $Work), (Measure-Work $Work $Release)
    if ($first[1].Seconds -gt 0.5) { return $first }
    $second = (Measure-Work $Work), (Measure-Work $Work $Release)
    foreach ($k in 0, 1) { $first[$k].Seconds -le $second[$k].Seconds ? $first[$k] : $second[$k] }
}

# The median over five fresh processes, each of which gives the median of its first 25 calls.
function Measure-FirstCall([hashtable] $Work) { (1..5 | ForEach-Object { Measure-Work $Work -Calls 25 } | Sort-Object Seconds)[2] }

# The commands take turns, so that a slow moment of the machine falls on all of them.
function Measure-Start([string[]] $Commands) {
    $rounds = foreach ($round in 1..21) { , @(foreach ($command in $Commands) { (Measure-Command { dotnet @pwsh -Command $command }).TotalSeconds }) }
    foreach ($k in 0..($Commands.Count - 1)) { ($rounds.ForEach{ $_[$k] } | Sort-Object)[10] }
}

function Format-Time([double] $Seconds) {
    if ($Seconds -lt 0.9995) { return '{0:G3} ms' -f (1000 * $Seconds) }
    ($Seconds -lt 100 ? '{0:G3} s' : '{0:N0} s') -f $Seconds
}
function Format-Cost([psobject] $Cost) { '{0}, {1:N0} MB' -f (Format-Time $Cost.Seconds), $Cost.Megabytes }
function Format-Growth([hashtable[]] $Works) { $Works.ForEach{ Format-Cost (Measure-Work $_) } -join ' | ' }
function Format-Pair([double] $Own, [double] $Baseline) { "$(Format-Time $Own) | $(Format-Time $Baseline)" }
function Format-Speedup([psobject] $Cost, [double] $Baseline) {
    [double] $ratio = $Baseline / $Cost.Seconds
    "$(Format-Pair $Cost.Seconds $Baseline) | $($ratio.ToString($ratio -lt 100 ? 'F1' : 'N0'))× as fast"
}
function Format-Share([double] $Own, [double] $Baseline) { '{0} | {1:F2}× its time' -f (Format-Pair $Own $Baseline), ($Own / $Baseline) }
function Format-Accuracy([double[]] $Errors) { (0..2).ForEach{ '{0:0.0e+0} | {1:0.0e+0}' -f $Errors[$_], $Errors[$_ + 3] } -join ' | ' }
