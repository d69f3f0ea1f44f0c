#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tests and packages RankSci. Each task is the script of its name in build/.
.EXAMPLE
dotnet tool restore && dotnet pwsh ./build.ps1 Demo
#>
param(
    [Parameter(Position = 0)]
    [ValidateSet('Build', 'Demo', 'Test', 'Package', 'Install', 'Validate', 'Benchmark')]
    [string] $Task = 'Build'
)
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true

Push-Location $PSScriptRoot
try {
    & ./build/Build.ps1
    if ($Task -ne 'Build') { & "./build/$Task.ps1" }
}
finally { Pop-Location }
