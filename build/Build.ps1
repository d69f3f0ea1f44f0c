# Compiles the module and lays it out in bin/, where RankSci.psd1 looks for it.
dotnet build src/RankSci.Cmdlets --configuration Release --verbosity quiet --nologo | Out-Host

$compiled = 'artifacts/bin/RankSci.Cmdlets/release'
if (Test-Path bin) { Remove-Item bin -Recurse -Force }
$null = New-Item bin/lib -ItemType Directory
Copy-Item "$compiled/RankSci.*.dll", src/RankSci.Cmdlets/Output/Views/RankSci.Format.ps1xml bin

# Third-party assemblies lie apart, where only PrivateAssemblies finds them.
# Left out are the parts of PDFsharp that draw charts and bar codes, sign documents or hold sample fonts.
[string[]] $unused = 'PdfSharp.BarCodes.*', 'PdfSharp.Charting.*', 'PdfSharp.Cryptography.*', 'PdfSharp.Quality.*', 'PdfSharp.Snippets.*',
    'PdfSharp.WPFonts.*', 'System.Security.Cryptography.Pkcs.*'
Get-ChildItem "$compiled/*.dll" -Exclude ($unused + 'RankSci.*') | Copy-Item -Destination bin/lib
Copy-Item "$compiled/*.notices" bin/lib -Recurse

# The help needs the cmdlets loaded. Another process does that, so that this one does not lock their files.
# The .NET tool has no program of its own for this platform, and runs as pwsh.dll under dotnet.
[string] $program = [Environment]::ProcessPath
[string[]] $tool = @(if ((Split-Path $program -LeafBase) -eq 'dotnet') { Join-Path $PSHOME pwsh.dll })
& $program @tool -NoProfile -NonInteractive -File (Join-Path $PSScriptRoot Write-Help.ps1) | Out-Host
