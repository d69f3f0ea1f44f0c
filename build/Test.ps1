# Checks formatting, builds everything under the analyzers, and runs xunit and Pester.
# The last line is the count of all tests; a step that fails without a failed test counts as one.
$PSNativeCommandUseErrorActionPreference = $false
[int] $passed = 0
[int] $failed = 0
$results = 'artifacts/test-results'
if (Test-Path $results) { Remove-Item $results -Recurse -Force }
$null = New-Item $results -ItemType Directory

dotnet build RankSci.slnx --configuration Release --verbosity quiet --nologo
if ($LASTEXITCODE) { $failed++ }

dotnet format RankSci.slnx --verify-no-changes --no-restore
if ($LASTEXITCODE) { $failed++ }

dotnet test RankSci.slnx --configuration Release --no-build --nologo --logger trx --results-directory $results
[bool] $crashed = $LASTEXITCODE -ne 0
foreach ($file in Get-ChildItem $results -Filter *.trx) {
    $counters = ([xml] (Get-Content -LiteralPath $file.FullName -Raw)).TestRun.ResultSummary.Counters
    $passed += $counters.passed
    $failed += $counters.executed - $counters.passed
}
if ($crashed -and -not $failed) { $failed++ }

# Each culture gets a process of its own, so that the module is also imported under it. The last run is on the oldest PowerShell.
foreach ($run in 'en-US', 'de-DE', 'tr-TR', 'oldest') {
    $count = "$results/pester-$run.json"
    [string[]] $arguments = '-NoProfile', '-File', './build/Invoke-ModuleTest.ps1', '-CountPath', $count
    try {
        if ($run -eq 'oldest') { & (./build/Get-OldestPowerShell.ps1) @arguments }
        else { dotnet pwsh @arguments -Culture $run }
    }
    catch { Write-Warning $_ }
    if (-not (Test-Path $count)) { $failed++; continue }
    $pester = Get-Content $count -Raw | ConvertFrom-Json
    $passed += $pester.Passed
    $failed += $pester.Failed
}

"$passed passed, $failed failed"
if ($failed) { [Environment]::Exit(1) }
