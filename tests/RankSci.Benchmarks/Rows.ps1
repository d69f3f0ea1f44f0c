# Writes the rows of the page. A row is known by its first cell; one that was not chosen stays as the page has it.
[string[]] $earlierPage = (Test-Path $Path) ? (Get-Content $Path) : @()
$failedRows = [Collections.Generic.List[string]]::new()

function Test-Chosen([string] $Name) { $Row.Where{ $Name -like $_ }.Count -gt 0 }

# Runs what writes one or more lines. If it fails, the line says so, and the other rows go on.
function Invoke-Row([string] $Name, [scriptblock] $Lines) {
    $watch = [Diagnostics.Stopwatch]::StartNew()
    try { [string] $text = (& $Lines) -join "`n" }
    catch {
        $failedRows.Add($Name)
        $text = "| $Name | **failed**: $("$_" -replace '[|\s]+', ' ') |"
    }
    Write-Host ('{0,4:F0} s  {1}' -f $watch.Elapsed.TotalSeconds, $text)
    $text
}

function Format-Row([string] $Label, [scriptblock] $Cells) {
    if (Test-Chosen $Label) { return Invoke-Row $Label { "| $Label | $((& $Cells) -join ' | ') |" -replace '\|  ', '| ' } }
    $earlierPage.Where({ $_.StartsWith("| $Label | ") }, 'First')[0] ?? "| $Label | not run |"
}

function Format-Kernel {
    if (Test-Chosen Kernels) { return Invoke-Row Kernels { Measure-Kernel } }
    $earlierPage.Where({ $_.StartsWith('| Kernel | ') }, 'SkipUntil') | Select-Object -Skip 2 | Join-String -Separator "`n"
}

function Format-Time([double] $Seconds) {
    if ($Seconds -lt 0.9995) { return '{0:G3} ms' -f (1000 * $Seconds) }
    ($Seconds -lt 100 ? '{0:G3} s' : '{0:N0} s') -f $Seconds
}

function Format-Cost([psobject] $Cost) {
    '{0}{1}, {2:N0} MB' -f ($Cost.Refusal ? 'refused after ' : ''), (Format-Time $Cost.Seconds), $Cost.Megabytes
}

# The rows with a baseline. $Times gives RankSci's time and the baseline's.
function Format-Speedup([string] $Work, [string] $Baseline, [scriptblock] $Times, [double] $Must, [double] $Aim) {
    Format-Row $Work {
        $own, $other = & $Times
        Add-Target $Work $Baseline ($other / $own) '× as fast' $Must $Aim
        $Baseline, (Format-Time $own), (Format-Time $other), $targets[-1].Found
    }
}

function Format-Share([string] $Work, [string] $Baseline, [scriptblock] $Times, [double] $Must, [double] $Aim) {
    Format-Row $Work {
        $own, $other = & $Times
        Add-Target $Work $Baseline ($own / $other) '× its time' $Must $Aim
        $Baseline, (Format-Time $own), (Format-Time $other), $targets[-1].Found
    }
}

# The same for two pieces of work of this version, and for one piece in this version and in an earlier release.
function Compare-Work([string] $Work, [string] $Baseline, [hashtable] $Timed, [hashtable] $Beside, [double] $Must, [double] $Aim) {
    Format-Share $Work $Baseline { (Measure-Time $Timed), (Measure-Time $Beside) } $Must $Aim
}

function Compare-Release([string] $Work, [string] $Release, [hashtable] $Timed, [double] $Must, [double] $Aim, [switch] $Share) {
    & ($Share ? 'Format-Share' : 'Format-Speedup') $Work $Release { (Measure-Time $Timed), (Measure-Time $Timed $Release) } $Must $Aim
}

# $Costs gives RankSci's cost and the baseline's.
function Format-Memory([string] $Work, [string] $Baseline, [scriptblock] $Costs, [double] $Must) {
    Format-Row $Work {
        $own, $other = (& $Costs).Megabytes
        Add-Target $Work $Baseline ($own / $other) '× its memory' $Must
        $Baseline, ('{0:N0} MB' -f $own), ('{0:N0} MB' -f $other), $targets[-1].Found
    }
}

function Format-Growth([string] $Work, [hashtable[]] $Sizes) {
    Format-Row $Work { (0..2).ForEach{ $_ -lt $Sizes.Count ? (Format-Cost (Measure-Cost $Sizes[$_])) : '' } }
}

# $Must and $Aim are in seconds.
function Format-Long([string] $Work, [hashtable] $Timed, [double] $Must, [double] $Aim, [int] $Calls) {
    Format-Row $Work {
        $cost = Measure-Cost $Timed -Calls $Calls
        if ($Must -or $Aim) { Add-Target $Work '' $cost.Seconds ' s' $Must $Aim }
        Format-Cost $cost
    }
}

function Format-Accuracy([int] $Groups) {
    Format-Row "$Groups groups" {
        [double[]] $errors = Get-Baseline "errors$Groups"
        (0, 3, 1, 4, 2, 5).ForEach{ '{0:0.0e+0}' -f $errors[$_] }
    }
}
