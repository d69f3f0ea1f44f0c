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

# .NET precompiles no method that is marked AggressiveOptimization. The mark only spares a method its unoptimised start, as precompiling does.
function Clear-OptimizationMark([Mono.Cecil.ModuleDefinition] $Module) {
    [int] $mark = [Reflection.MethodImplAttributes]::AggressiveOptimization
    foreach ($method in $Module.GetTypes().Methods) {
        [int] $marks = $method.ImplAttributes
        if ($marks -band $mark) { $method.ImplAttributes = [Enum]::ToObject([Mono.Cecil.MethodImplAttributes], $marks -bxor $mark) }
    }
}

# The compiler looks for each library under the private name by which Build.ps1 made RankSci ask for it.
function Rename-Library([Mono.Cecil.ModuleDefinition] $Module) {
    foreach ($identity in @($Module.Assembly.Name) + $Module.AssemblyReferences.Where{ $_.Name -in $libraries.BaseName }) {
        $identity.Name = "RankSci.Private.$($identity.Name)"
        $identity.PublicKey = $identity.PublicKeyToken = [byte[]]::new(0)
    }
}

# Returns the path of the changed copy.
function Copy-Assembly([IO.FileInfo] $File, [scriptblock] $Change) {
    $resolver = [Mono.Cecil.DefaultAssemblyResolver]::new()
    $resolver.AddSearchDirectory($File.DirectoryName)
    $resolver.AddSearchDirectory($PSHOME)
    $module = [Mono.Cecil.ModuleDefinition]::ReadModule($File.FullName, [Mono.Cecil.ReaderParameters] @{ AssemblyResolver = $resolver })
    try {
        & $Change $module
        [string] $copy = Join-Path $scratch "$($module.Assembly.Name.Name).dll"
        $module.Write($copy)
        $copy
    }
    finally { $module.Dispose(); $resolver.Dispose() }
}

# Each file gets its precompiled copy in the scratch folder, named .ni.dll.
function Invoke-Compiler([string[]] $Files, [string[]] $References) {
    [string] $runtime = Join-Path ([Runtime.InteropServices.RuntimeEnvironment]::GetRuntimeDirectory()) *.dll
    [string[]] $options = '--optimize', '--instruction-set', 'native'

    # Lists and queries of RankSci's types are code of .NET, and are precompiled too. .NET uses each only while its own code is unchanged.
    $options += ('System.Private.CoreLib', 'System.Linq', 'System.Collections').ForEach{ "--opt-cross-module:$_" }
    $options += '--non-local-generics-module:*'

    # Each path is joined to its option. PowerShell would expand a bare wildcard, and the compiler would take those files as input.
    $options += (@($runtime) + $References).ForEach{ "--reference:$_" }
    foreach ($file in $Files) {
        Invoke-Quietly $compiler ($options + $file + "--out:$(Join-Path $scratch (Split-Path $file -LeafBase)).ni.dll")
    }
}

function Test-Chosen([IO.FileInfo] $File) { $Name.Where{ $File.BaseName -like $_ }.Count -gt 0 }

[IO.FileInfo[]] $own = Get-ChildItem -LiteralPath "$Stage/bin" -Filter *.dll
[IO.FileInfo[]] $libraries = Get-ChildItem -LiteralPath "$Stage/bin/lib" -Filter *.dll
[IO.FileInfo[]] $chosen = ($own + $libraries).Where{ Test-Chosen $_ }
[string] $scratch = [IO.Directory]::CreateTempSubdirectory('RankSci')
try {
    [string] $compiler = Get-Compiler
    $null = [Reflection.Assembly]::Load([IO.File]::ReadAllBytes("$PSScriptRoot/../artifacts/tools/Mono.Cecil.dll"))
    [string[]] $unmarked = $own.Where{ $_ -in $chosen }.ForEach{ Copy-Assembly $_ ${function:Clear-OptimizationMark} }
    [string[]] $renamed = $libraries.Where{ $_ -in $chosen }.ForEach{ Copy-Assembly $_ ${function:Rename-Library} }
    Invoke-Compiler $unmarked ($own.FullName + $renamed + [psobject].Assembly.Location)
    Invoke-Compiler $libraries.Where{ $_ -in $chosen }.FullName $libraries.FullName
    foreach ($file in $chosen) { [IO.File]::Copy("$scratch/$($file.BaseName).ni.dll", $file.FullName, $true) }
    $true
}
catch {
    Write-Verbose "The module stays portable: $_"
    $false
}
finally { Remove-Item -LiteralPath $scratch -Recurse -Force }
