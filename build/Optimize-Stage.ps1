<#
.SYNOPSIS
Precompiles a staged module with ReadyToRun, for this processor and the .NET that runs this script. Returns whether it could.
.DESCRIPTION
Where it cannot, the module stays as it was, and -Verbose says why. The assemblies keep their portable code, which any other
processor or version of .NET uses in place of the precompiled code.
.PARAMETER Name
Wildcards for the assemblies to precompile.
.PARAMETER Packages
The folder that holds the compiler's package, or gets it.
#>
[CmdletBinding()]
param([string] $Stage, [string[]] $Name = '*', [string] $Packages = "$PSScriptRoot/../artifacts/modules")
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $false

function Invoke-Quietly([string] $Program, [string[]] $Arguments) {
    [string] $log = & $Program @Arguments 2>&1 | Out-String
    if ($LASTEXITCODE) { throw $log }
}

function Get-Compiler {
    [string] $system = $IsWindows ? 'win' : $IsMacOS ? 'osx' : 'linux'
    [string] $package = "microsoft.netcore.app.crossgen2.$system-$([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)"
    [string] $version = [Environment]::Version
    [string] $program = Join-Path $Packages $package.ToLowerInvariant() $version tools ($IsWindows ? 'crossgen2.exe' : 'crossgen2')
    if (-not (Test-Path -LiteralPath $program)) {
        Invoke-Quietly dotnet 'restore', "$PSScriptRoot/Precompiler.proj", '--packages', $Packages,
            "-p:Compiler=$package", "-p:CompilerVersion=$version"
    }
    $program
}

# The place of each method's implementation flags in an assembly, whose table of methods starts each row with an address of four bytes.
function Get-FlagPlace([byte[]] $Assembly) {
    $image = [Reflection.PortableExecutable.PEReader]::new([IO.MemoryStream]::new($Assembly))
    $metadata = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($image)
    $tables = [Reflection.Metadata.Ecma335.MetadataReaderExtensions]
    [int] $first = $image.PEHeaders.MetadataStartOffset + $tables::GetTableMetadataOffset($metadata, 'MethodDef') + 4
    [int] $rowSize = $tables::GetTableRowSize($metadata, 'MethodDef')
    for ([int] $row = 0; $row -lt $metadata.MethodDefinitions.Count; $row++) { $first + $row * $rowSize }
    $image.Dispose()
}

# Writes an assembly with the AggressiveOptimization marks of another that has the same methods, or with none.
# The compiler passes over marked methods, so it sees none. Without its mark, .NET would slow a hot loop down to take its profile.
function Write-OptimizationMark([string] $From, [string] $To, [string] $MarksOf) {
    [int] $mark = [int] [Reflection.MethodImplAttributes]::AggressiveOptimization -shr 8
    [byte[]] $bytes = [IO.File]::ReadAllBytes($From)
    [int[]] $places = Get-FlagPlace $bytes
    [byte[]] $marked = $MarksOf ? [IO.File]::ReadAllBytes($MarksOf) : $null
    [int[]] $markedPlaces = $MarksOf ? (Get-FlagPlace $marked) : @()
    for ([int] $row = 0; $row -lt $places.Count; $row++) {
        [int] $wanted = $MarksOf ? $marked[$markedPlaces[$row] + 1] -band $mark : 0
        $bytes[$places[$row] + 1] = $bytes[$places[$row] + 1] -band -bnot $mark -bor $wanted
    }
    [IO.File]::WriteAllBytes($To, $bytes)
}

# The compiler looks for each library under the private name by which Build.ps1 made RankSci ask for it. Returns the path of such a copy.
function Copy-Library([IO.FileInfo] $File) {
    $resolver = [Mono.Cecil.DefaultAssemblyResolver]::new()
    $resolver.AddSearchDirectory($File.DirectoryName)
    $module = [Mono.Cecil.ModuleDefinition]::ReadModule($File.FullName, [Mono.Cecil.ReaderParameters] @{ AssemblyResolver = $resolver })
    try {
        foreach ($identity in @($module.Assembly.Name) + $module.AssemblyReferences.Where{ $_.Name -in $libraries.BaseName }) {
            $identity.Name = "RankSci.Private.$($identity.Name)"
            $identity.PublicKey = $identity.PublicKeyToken = [byte[]]::new(0)
        }
        [string] $copy = Join-Path $scratch "$($module.Assembly.Name.Name).dll"
        $module.Write($copy)
        $copy
    }
    finally { $module.Dispose(); $resolver.Dispose() }
}

function Get-Compiled([string] $File) { Join-Path $scratch "$(Split-Path $File -LeafBase).ni.dll" }

function Invoke-Compiler([string[]] $Files, [string[]] $References) {
    [string] $runtime = Join-Path ([Runtime.InteropServices.RuntimeEnvironment]::GetRuntimeDirectory()) *.dll
    [string[]] $options = '--optimize', '--instruction-set', 'native'

    # Lists and queries of RankSci's types are code of .NET, and are precompiled too. .NET uses each only while its own code is unchanged.
    $options += ('System.Private.CoreLib', 'System.Linq', 'System.Collections').ForEach{ "--opt-cross-module:$_" }
    $options += '--non-local-generics-module:*'

    # Each path is joined to its option. PowerShell would expand a bare wildcard, and the compiler would take those files as input.
    $options += (@($runtime) + $References).ForEach{ "--reference:$_" }
    foreach ($file in $Files) { Invoke-Quietly $compiler ($options + $file + "--out:$(Get-Compiled $file)") }
}

function Test-Chosen([IO.FileInfo] $File) { $Name.Where{ $File.BaseName -like $_ }.Count -gt 0 }

[IO.FileInfo[]] $own = Get-ChildItem -LiteralPath "$Stage/bin" -Filter *.dll
[IO.FileInfo[]] $libraries = Get-ChildItem -LiteralPath "$Stage/bin/lib" -Filter *.dll
[IO.FileInfo[]] $chosen = ($own + $libraries).Where{ Test-Chosen $_ }
[string] $scratch = [IO.Directory]::CreateTempSubdirectory('RankSci')
try {
    [string] $compiler = Get-Compiler
    $null = [Reflection.Assembly]::Load([IO.File]::ReadAllBytes("$PSScriptRoot/../artifacts/tools/Mono.Cecil.dll"))
    [IO.FileInfo[]] $ownChosen = $own.Where{ $_ -in $chosen }
    [string[]] $renamed = $libraries.Where{ $_ -in $chosen }.ForEach{ Copy-Library $_ }
    foreach ($file in $ownChosen) { Write-OptimizationMark $file "$scratch/$($file.Name)" }
    Invoke-Compiler $ownChosen.ForEach{ "$scratch/$($_.Name)" } ($own.FullName + $renamed + [psobject].Assembly.Location)
    Invoke-Compiler $libraries.Where{ $_ -in $chosen }.FullName $libraries.FullName
    foreach ($file in $ownChosen) { Write-OptimizationMark (Get-Compiled $file) (Get-Compiled $file) -MarksOf $file }
    foreach ($file in $chosen) { [IO.File]::Copy((Get-Compiled $file), $file.FullName, $true) }
    $true
}
catch {
    Write-Verbose "The module stays portable: $_"
    $false
}
finally { Remove-Item -LiteralPath $scratch -Recurse -Force }
