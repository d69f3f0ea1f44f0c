# Installs the built module for the current user, in place of an installed copy of the same version.
$staged = & ./build/New-Stage.ps1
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
"RankSci is installed in $target"
