# What each row must reach and what it aims for. This is the benchmark's own output, and no part of the page.
$targets = [Collections.Generic.List[psobject]]::new()

# A Must or an Aim of zero is none. Less is better, unless the unit is a speedup.
function Add-Target([string] $Work, [string] $Baseline, [double] $Value, [string] $Unit, [double] $Must, [double] $Aim) {
    [int] $sign = $Unit -eq '× as fast' ? -1 : 1
    [string] $verdict = if ($Must -and $sign * $Value -gt $sign * $Must) { 'MISSED' }
    elseif ($Aim -and $sign * $Value -le $sign * $Aim) { 'aim met' }
    elseif ($Must) { 'met' }
    $targets.Add([pscustomobject]@{
            Work = $Work; Baseline = $Baseline; Found = "$(Format-Ratio $Value)$Unit"; Must = $Must; Aim = $Aim; Verdict = $verdict
        })
}

function Format-Ratio([double] $Ratio) { $Ratio.ToString($Ratio -lt 10 ? 'F2' : $Ratio -lt 100 ? 'F1' : 'N0') }

function Format-Target {
    '| Work | Beside | Found | Must | Aim | Verdict |'
    '|---|---|---|---|---|---|'
    foreach ($target in $targets) {
        [string[]] $bounds = ($target.Must, $target.Aim).ForEach{ $_ ? "$_" : '' }
        "| $($target.Work) | $($target.Baseline) | $($target.Found) | $($bounds -join ' | ') | $($target.Verdict) |"
    }
}
