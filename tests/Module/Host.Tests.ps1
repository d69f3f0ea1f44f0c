BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $mainJob = '[math]::Round((Get-RankExample Irritation | Invoke-RankMctp Score Concentration)[1].Upper * 1e4)'
}

Describe 'In any session' {
    It 'runs under ForEach-Object -Parallel' {
        $found = 1..4 | ForEach-Object -Parallel {
            Import-Module "$using:Root/RankSci.psd1"
            ($using:Perfusates | Invoke-RankMctp)[0].PValue
        }
        $found | Should -Be (@(($Perfusates | Invoke-RankMctp)[0].PValue) * 4)
    }

    # Left alone, each would run for many minutes. The wait only turns a hang into a failure.
    It 'stops <_>' -ForEach 'Invoke-RankSimulation -Size (@(50) * 12) -Runs 10000000', 'Get-RankBootstrapInterval -Sample @{ A = 1..50000; B = 1..50000 } -Replicates 10000000' {
        $shell = [powershell]::Create()
        $null = $shell.AddCommand('Import-Module').AddArgument("$Root/RankSci.psd1").AddStatement().AddScript($_).BeginInvoke()
        while (-not $shell.Streams.Progress.Count -and $shell.InvocationStateInfo.State -in 'NotStarted', 'Running') { Start-Sleep -Milliseconds 50 }
        $shell.StopAsync($null, $null).Wait(60000) | Should -BeTrue
        $shell.InvocationStateInfo.State | Should -Be Stopped
        $shell.Dispose()
    }
}

# A new process does not take this one's culture, so these run under one culture only.
Describe 'In a fresh process' -Tag Process {
    It 'works beside MathNet.Numerics 4.15, and after Import-Module -Force' {
        Invoke-Fresh -Command "
            Add-Type -Path '$Root/artifacts/modules/mathnet.numerics/4.15.0/lib/netstandard2.0/MathNet.Numerics.dll'
            Import-Module '$Root/RankSci.psd1'; $mainJob
            Import-Module '$Root/RankSci.psd1' -Force; $mainJob
            [RankSci.Comparison].Name; [MathNet.Numerics.Constants].Assembly.GetName().Version.Major" | Should -Be 5347, 5347, Comparison, 4
    }

    # On Windows the user's folders cannot be moved into the test drive.
    It 'installs by <Way>, and runs with its help' -Skip:$IsWindows -ForEach @(
        @{ Way = 'the Install task'; Script = './build/Install.ps1; ./build/Install.ps1' }
        @{ Way = 'Install-PSResource'; Script = 'Register-PSResourceRepository Lab -Uri (Split-Path (./build/Package.ps1)) -Trusted; Install-PSResource RankSci -Repository Lab -Quiet' }
    ) {
        if ($Script -like '*PSResource*' -and -not (Test-Path "$PSHOME/Modules/Microsoft.PowerShell.PSResourceGet")) {
            Set-ItResult -Skipped -Because 'this PowerShell comes without PSResourceGet'
        }
        $null = Invoke-Fresh -WorkingDirectory $Root -Command $Script
        Invoke-Fresh -WorkingDirectory $TestDrive -Command '(Invoke-RankMctp SDH Dose -Path (Get-RankExample Study) -WarningAction Ignore).Count' | Should -Be 3
        Invoke-Fresh -WorkingDirectory $TestDrive -Command "$mainJob; (Get-Module RankSci).ModuleBase; (Get-Help Invoke-RankMctp).Synopsis; Get-Help about_RankSci" |
            Out-String | Should -BeLike "5347*$TestDrive*Tests which groups differ*CONTRAST FAMILIES*"
        Get-ChildItem "$TestDrive/user" -Recurse -Force -Include LICENSE, THIRD-PARTY-NOTICES.md |
            Where-Object { Test-Path (Join-Path $_.Directory RankSci.psd1) } | Should -HaveCount 2
        Remove-Item "$TestDrive/user" -Recurse -Force
    }

    It 'the scheduled job writes what it can, and exits with 1 on bad data' {
        $module = New-Item "$TestDrive/modules/RankSci" -ItemType Directory
        Copy-Item "$Root/RankSci.psd1", "$Root/bin" $module -Recurse
        $folder = New-Item "$TestDrive/incoming" -ItemType Directory
        Copy-Item "$Root/examples/study.xlsx" $folder
        $job = '-File', "$Root/examples/Invoke-NightlyAnalysis.ps1", '-Folder', $folder.FullName, '-Output', "$TestDrive/results.csv"

        Invoke-Fresh @job
        $LASTEXITCODE | Should -Be 0
        Import-Csv TestDrive:/results.csv | Should -HaveCount 8

        Import-RankData "$folder/study.xlsx" | ForEach-Object { if ($_.Sex -eq 'M') { $_.SDH = 'clotted' }; $_ } | Export-Csv "$folder/second.csv"
        Invoke-Fresh @job 2>&1 | Out-String | Should -BeLike '*second.csv*clotted*'
        $LASTEXITCODE | Should -Be 1
        Import-Csv TestDrive:/results.csv | Should -HaveCount 14
    }
}

Describe 'The rehearsal at import' {
    # It runs in the background, where a fault would pass unseen and only make the first call slow.
    It 'runs to its end' {
        { [RankSci.PrivateAssemblies].Assembly.GetType('RankSci.Rehearsal').GetMethod('Run').Invoke($null, @()) } | Should -Not -Throw
    }
}
