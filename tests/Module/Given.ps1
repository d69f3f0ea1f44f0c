# What the test files share. Each dot-sources this in BeforeAll.
$Root = Convert-Path "$PSScriptRoot/../.."
$Irritation = Import-Csv "$Root/tests/reference/data/irritation.csv"
$Perfusates = Import-Csv "$Root/tests/reference/data/perfusates.csv"
$WarningPreference = 'SilentlyContinue'

# Runs a block, and sorts what it wrote into rows, warnings and errors.
function Invoke-Captured([scriptblock] $Captured) {
    $ErrorActionPreference = $WarningPreference = 'Continue'
    $all = @(& $Captured 2>&1 3>&1)
    [pscustomobject]@{
        Rows     = $all.Where{ $_ -isnot [Management.Automation.ErrorRecord] -and $_ -isnot [Management.Automation.WarningRecord] }
        Warnings = $all.Where{ $_ -is [Management.Automation.WarningRecord] }.ForEach{ $_.Message }
        Errors   = $all.Where{ $_ -is [Management.Automation.ErrorRecord] }
    }
}

function Assert-Refused([string] $Id, [string] $Words, [scriptblock] $Block) {
    $result = Invoke-Captured $Block
    $result.Errors | Should -HaveCount 1
    $result.Errors[0].FullyQualifiedErrorId | Should -BeLike "$Id,*"
    $result.Errors[0].Exception.Message | Should -BeLike "*$Words*"
    $result.Rows | Should -HaveCount 0
}

function Assert-Near([double[]] $Expected, [double[]] $Actual, [double] $Tolerance) {
    $Actual | Should -HaveCount $Expected.Count
    foreach ($k in 0..($Expected.Count - 1)) { [math]::Abs($Actual[$k] - $Expected[$k]) | Should -BeLessOrEqual $Tolerance }
}

# The numbers of result rows, to the last bit, as one text.
function Get-Figure { $input | Select-Object Estimate, Lower, Upper, PValue | ConvertTo-Json -Compress }

# Runs pwsh in a process of its own, with its user folders in the test drive.
function Invoke-Fresh {
    $saved = @{}
    foreach ($name in 'HOME', 'XDG_DATA_HOME', 'XDG_CACHE_HOME', 'PSModulePath') { $saved[$name] = [Environment]::GetEnvironmentVariable($name) }
    try {
        $env:HOME = $env:XDG_CACHE_HOME = "$TestDrive/user"
        $env:XDG_DATA_HOME = (New-Item "$TestDrive/user/.local/share" -ItemType Directory -Force).FullName
        $env:PSModulePath = "$TestDrive/modules"

        # The .NET tool has no program of its own for this platform, and runs as pwsh.dll under dotnet.
        $program = [Environment]::ProcessPath
        $tool = @(if ((Split-Path $program -LeafBase) -eq 'dotnet') { Join-Path $PSHOME pwsh.dll })
        & $program @tool -NoProfile -NonInteractive @args
    }
    finally { foreach ($name in $saved.Keys) { [Environment]::SetEnvironmentVariable($name, $saved[$name] ?? [NullString]::Value) } }
}
