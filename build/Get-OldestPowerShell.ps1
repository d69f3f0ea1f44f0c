# Publishes PowerShell 7.4 with .NET 8 for this platform, once, and returns the path of the program.
[string] $folder = Join-Path (Split-Path $PSScriptRoot) artifacts pwsh74
[string] $modules = Join-Path $folder Modules
if (-not (Test-Path -LiteralPath $modules)) {
    dotnet publish (Join-Path $PSScriptRoot pwsh74) --output $folder --verbosity quiet --nologo | Out-Host
    if ($LASTEXITCODE) { throw 'PowerShell 7.4 could not be published.' }

    # PowerShell looks for its own modules beside the program.
    [string] $shipped = Join-Path $folder runtimes ($IsWindows ? 'win' : 'unix') lib net8.0 Modules
    Copy-Item -LiteralPath $shipped -Destination $modules -Recurse
}
Join-Path $folder ($IsWindows ? 'pwsh.exe' : 'pwsh')
