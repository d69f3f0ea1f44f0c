BeforeAll {
    . "$PSScriptRoot/Given.ps1"

    function New-Copy {
        [string] $folder = New-Item "$TestDrive/$(New-Guid)" -ItemType Directory
        Copy-Item "$Root/RankSci.psd1", "$Root/bin", "$Root/examples" $folder -Recurse
        $folder
    }

    function Test-Precompiled([string] $Path) {
        $reader = [Reflection.PortableExecutable.PEReader]::new([IO.File]::OpenRead($Path))
        try { $reader.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size -gt 0 }
        finally { $reader.Dispose() }
    }
}

# The Windows build under Wine has no SDK, and the older PowerShell would need a compiler of its own.
Describe 'Precompiling' -Tag Process -Skip:($IsWindows -or $PSVersionTable.PSVersion -lt '7.6') {
    It 'leaves the module as it was, and says nothing, where the compiler cannot be had' {
        $copy = New-Copy
        $env:RestoreSources = (New-Item "$TestDrive/empty" -ItemType Directory).FullName
        try { & "$Root/build/Optimize-Stage.ps1" $copy -Packages "$TestDrive/packages" *>&1 | Should -BeExactly $false }
        finally { $env:RestoreSources = $null }
        (Get-ChildItem "$copy/bin" -Recurse -File | Get-FileHash).Hash | Should -Be (Get-ChildItem "$Root/bin" -Recurse -File | Get-FileHash).Hash
    }

    # Only the assemblies that compute are precompiled here: the writers of documents would take half a minute.
    It 'changes no digit' {
        $copy = New-Copy
        Test-Precompiled "$copy/bin/RankSci.Engine.dll" | Should -BeFalse
        $said, $done = (& "$Root/build/Optimize-Stage.ps1" $copy RankSci.*, MathNet.* -Verbose 4>&1).Where({ $_ -isnot [bool] }, 'Split')
        if (-not $done[0] -and -not (Test-Path "$Root/artifacts/modules/*.crossgen2.*/$([Environment]::Version)")) {
            Set-ItResult -Skipped -Because 'the package of the compiler cannot be restored here'
        }
        $done | Should -BeTrue -Because "$said"
        'RankSci.Engine', 'RankSci.Cmdlets', 'lib/MathNet.Numerics' | ForEach-Object { Test-Precompiled "$copy/bin/$_.dll" | Should -BeTrue }

        Set-Content "$TestDrive/digits.ps1" {
            param($Module)
            $ErrorActionPreference = 'Stop'
            Import-Module $Module
            $WarningPreference = $ProgressPreference = 'SilentlyContinue'
            $trial = Get-RankExample Irritation
            $many = [ordered]@{}
            0..14 | ForEach-Object { $group = $_; $many["g$group"] = (1..20).ForEach{ ($_ * $_ + 7 * $group) % 23 + $group / 5 } }
            $rows = @(
                $trial | Invoke-RankMctp Score Concentration -Calibrate
                $trial | Get-RankBootstrapInterval Score Concentration
                Invoke-RankMctp -Sample $many -Contrast Dunnett
                Invoke-RankMctp -Sample $many -Contrast Successive -Alternative Greater
                Compare-RankGroup SDH, SGOT Dose -By Sex -Path (Get-RankExample Study)
                Get-RankExample Experiments | Compare-RankGroup Titre Strain -Block Experiment
                Get-RankExample Lesions | Compare-RankGroup Necrosis Dose -Control 0
                Get-RankExample Survival | Compare-RankGroup Day Arm -Event Dead
            )
            foreach ($row in $rows) {
                $row.PSObject.Properties.Where{ $_.Value -is [double] }.ForEach{ "$($_.Name) $($_.Value.ToString('R'))" }
            }
            [Runtime.JitInfo]::GetCompiledMethodCount($true)
        }
        $portable, $precompiled = $Root, $copy | ForEach-Object { , (Invoke-Fresh -File "$TestDrive/digits.ps1" "$_/RankSci.psd1") }
        $portable.Count | Should -BeGreaterThan 200
        $precompiled | Select-Object -SkipLast 1 | Should -BeExactly ($portable | Select-Object -SkipLast 1)
        [int] $precompiled[-1] | Should -BeLessThan (0.8 * [int] $portable[-1]) -Because 'the precompiled code is what ran'
    }
}
