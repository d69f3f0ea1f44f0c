# Installs the built module for the current user, in place of an installed copy of the same version.
# It is precompiled for this machine where that can be done, and else stays portable. $Precompile has wildcards for the assemblies.
param([string[]] $Precompile = '*')
$staged = & ./build/New-Stage.ps1
Write-Progress 'Installing RankSci' 'Precompiling, which takes up to a minute'
[bool] $precompiled = $Precompile -and (& ./build/Optimize-Stage.ps1 $staged $Precompile)
Write-Progress 'Installing RankSci' -Completed
[string] $modules = $IsWindows ?
    (Join-Path ([Environment]::GetFolderPath('MyDocuments')) PowerShell Modules) :
    [System.Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')
[string] $target = Join-Path $modules RankSci (Import-PowerShellDataFile RankSci.psd1).ModuleVersion

# On Windows the move fails while a session has the module loaded, and so leaves the old copy whole.
if (Test-Path -LiteralPath $target) {
    [string] $old = "$target.$(New-Guid)"
    [IO.Directory]::Move($target, $old)
    Remove-Item -LiteralPath $old -Recurse -Force
}
$null = [IO.Directory]::CreateDirectory((Split-Path $target))
Copy-Item -LiteralPath $staged -Destination $target -Recurse
"RankSci is installed in $target$($precompiled ? ', precompiled for this machine' : '')"
