# Times pieces of work, each in a pwsh of its own. Rows that share a piece of work share its time.
[string[]] $pwsh = "$PSHOME/pwsh.dll", '-NoProfile'
[hashtable] $measured = @{}

# Work that takes longer has failed, and must not hold up the other rows.
[timespan] $patience = [timespan]::FromMinutes(2)

function Get-Manifest([string] $Release) {
    if ($Release -eq 'Precompiled') { return ($measured.Precompiled ??= New-Precompiled) }
    $Release ? (& "$PSScriptRoot/Get-Release.ps1" $Release $Scratch) : "$PSScriptRoot/../../RankSci.psd1"
}

function Get-Baseline([string] $Name) { & "$PSScriptRoot/Get-Baseline.ps1" $Name $Scratch }

function Invoke-Work([hashtable] $Work, [string] $Release, [int] $Calls) {
    [string[]] $own = $Work.Prepare, $Work.Run, (Get-Manifest $Release), ($Brief ? 1 : $Calls)
    $start = [Diagnostics.ProcessStartInfo]::new('dotnet', [string[]] ($pwsh + '-File' + "$PSScriptRoot/Measure-Work.ps1" + $own))
    $start.RedirectStandardOutput = $true
    $process = [Diagnostics.Process]::Start($start)
    $output = $process.StandardOutput.ReadToEndAsync()
    if (-not $process.WaitForExit($patience)) {
        $process.Kill()
        throw "Stopped after $($patience.TotalSeconds) s."
    }

    $cost = $process.ExitCode ? @{ Failure = "pwsh ended with code $($process.ExitCode)." } : ($output.Result | ConvertFrom-Json)
    if ($cost.Failure) { throw $cost.Failure }
    $cost
}

# Its Seconds and Megabytes, and its Refusal if it passed a limit.
function Measure-Cost([hashtable] $Work, [string] $Release, [int] $Calls) {
    $measured["$($Work.Prepare) | $($Work.Run) | $Release | $Calls"] ??= Invoke-Work $Work $Release $Calls
    $measured["$($Work.Prepare) | $($Work.Run) | $Release | $Calls"]
}

# Only work that was done has a time to compare.
function Get-Second([psobject] $Cost) { $Cost.Refusal ? $(throw $Cost.Refusal) : $Cost.Seconds }

function Measure-Time([hashtable] $Work, [string] $Release) { Get-Second (Measure-Cost $Work $Release) }

function Get-Median([double[]] $Values) { ($Values | Sort-Object)[[math]::Floor($Values.Count / 2)] }

# The median over five fresh processes, each of which gives the median of its first 25 calls.
function Measure-FirstCall([hashtable] $Work) { Get-Median (1..($Brief ? 1 : 5)).ForEach{ Get-Second (Invoke-Work $Work -Calls 25) } }

# The module as Install leaves it.
function New-Precompiled {
    Push-Location "$PSScriptRoot/../.."
    try {
        [string] $staged = & ./build/New-Stage.ps1
        if (-not (& ./build/Optimize-Stage.ps1 $staged)) { throw 'The module could not be precompiled.' }
        "$staged/RankSci.psd1"
    }
    finally { Pop-Location }
}

function Get-StartCommand {
    [string] $test = 'Get-RankExample Irritation | Invoke-RankMctp Score Concentration'
    [string] $table = 'Get-RankExample Irritation | Compare-RankGroup Score Concentration'
    [string] $job = 'Compare-RankGroup SDH, SGOT Dose -By Sex -Control 0 -Path (Get-RankExample Study) -WarningAction Ignore | ' +
        "Export-RankReport $($file -replace "csv'$", "docx'") -Force"
    [hashtable] $imports = @{ Portable = Get-Manifest; Precompiled = Get-Manifest Precompiled; Before = Get-Manifest 1.2.0 }
    [hashtable] $commands = @{
        Idle    = '$null'
        Tested  = "Import-Module '$($imports.Portable)'; `$null = $test"
        Printed = "Import-Module '$($imports.Portable)'; $test"
    }
    foreach ($build in $imports.Keys) {
        $commands["Table$build"] = "Import-Module '$($imports[$build])'; $table"
        $commands["Job$build"] = "Import-Module '$($imports[$build])'; $job"
    }
    $commands
}

# The times from the start of pwsh to its end, by name. The commands take turns, so that a slow moment falls on all of them.
# Their order is shuffled, since pwsh compiles ahead what the session before it needed.
function Measure-Start {
    if ($measured.Start) { return $measured.Start }

    [hashtable] $commands = Get-StartCommand
    [hashtable] $times = @{}
    foreach ($round in 1..($Brief ? 1 : 15)) {
        foreach ($name in $commands.Keys | Sort-Object { Get-Random }) {
            $times[$name] += @((Measure-Command { dotnet @pwsh -Command $commands[$name] }).TotalSeconds)
            if ($LASTEXITCODE) { throw "pwsh failed on: $($commands[$name])" }
        }
    }

    foreach ($name in $commands.Keys) { $times[$name] = Get-Median $times[$name] }
    ($measured.Start = $times)
}

function Measure-Kernel {
    [string] $program = "$PSScriptRoot/../../artifacts/bin/RankSci.Benchmarks/release/RankSci.Benchmarks.dll"
    dotnet $program "$Scratch/kernels.txt" | Out-Null
    if ($LASTEXITCODE) { throw "The kernels ended with code $LASTEXITCODE." }
    Get-Content "$Scratch/kernels.txt"
}
