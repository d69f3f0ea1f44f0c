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

    # Left alone, each would run for many minutes. Each wait only turns a hang into a failure.
    It 'stops <_>' -ForEach 'Invoke-RankSimulation -Size (@(50) * 12) -Runs 10000000', 'Get-RankBootstrapInterval -Sample @{ A = 1..50000; B = 1..50000 } -Replicates 10000000' {
        $shell = [powershell]::Create()
        $null = $shell.AddCommand('Import-Module').AddArgument("$Root/RankSci.psd1").Invoke()
        $shell.Commands.Clear()
        $null = $shell.AddScript($_).BeginInvoke()
        $patience = [timespan]::FromMinutes(1)
        $clock = [Diagnostics.Stopwatch]::StartNew()
        while (-not $shell.Streams.Progress.Count -and $shell.InvocationStateInfo.State -in 'NotStarted', 'Running' -and $clock.Elapsed -lt $patience) {
            Start-Sleep -Milliseconds 50
        }
        [int] $reports = $shell.Streams.Progress.Count
        $shell.StopAsync($null, $null).Wait($patience) | Should -BeTrue
        $shell.Streams.Error | Should -BeNullOrEmpty
        $reports | Should -BeGreaterThan 0 -Because 'long work shows its progress'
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

    # The other module's libraries have the names of RankSci's and no types, so any use of them fails.
    It 'uses its own libraries when another module <Way>' -ForEach @(
        @{ Way = 'has loaded newer ones'; Version = '99.0.0.0'; Script = 'foreach ($file in $theirs) { Add-Type -Path $file }' }
        @{ Way = 'has loaded older ones'; Version = '0.1.0.0'; Script = 'foreach ($file in $theirs) { Add-Type -Path $file }' }
        @{ Way = 'offers its own to all who ask'; Version = '99.0.0.0'; Script = 'Add-Type $offer; [Offer]::Start($theirs)' }
    ) {
        $folder = (New-Item "$TestDrive/$(New-Guid)" -ItemType Directory).FullName
        Add-Type -Path "$Root/artifacts/tools/Mono.Cecil.dll"
        [string[]] $names = (Get-ChildItem "$Root/bin/lib/*.dll" -Exclude System.*, Microsoft.*).BaseName
        foreach ($name in $names) {
            $identity = [Mono.Cecil.AssemblyNameDefinition]::new($name, $Version)
            [Mono.Cecil.AssemblyDefinition]::CreateAssembly($identity, $name, [Mono.Cecil.ModuleKind]::Dll).Write("$folder/$name.dll")
        }
        Set-Content "$folder/job.ps1" @"
            `$ErrorActionPreference = 'Stop'
            [string[]] `$theirs = Get-ChildItem *.dll
            `$offer = 'public static class Offer { public static void Start(string[] files) =>
                System.Runtime.Loader.AssemblyLoadContext.Default.Resolving += (context, name) =>
                    System.Array.Find(files, file => System.IO.Path.GetFileName(file) == name.Name + ".dll") is string found
                        ? context.LoadFromAssemblyPath(found) : null; }'
            $Script
            Import-Module '$Root/RankSci.psd1'
            $mainJob
            `$rows = Invoke-RankMctp SDH Dose -Path (Get-RankExample Study) -WarningAction Ignore
            'xlsx', 'docx' | ForEach-Object { `$rows | Export-RankReport "out.`$_" }
            'png', 'pdf' | ForEach-Object { `$rows | Export-RankPlot "out.`$_" }
            (Import-RankData '$Root/tests/reference/data/tiny.csv').Count -gt 0
            (Get-Item out.xlsx, out.docx, out.png, out.pdf).Count
            [RankSci.Comparison].Name
            '$($names -join "', '")' | ForEach-Object { "`$([Reflection.Assembly]::Load(`$_).GetName().Version)" } | Get-Unique
"@
        Invoke-Fresh -WorkingDirectory $folder -Command ./job.ps1 | Should -Be 5347, True, 4, Comparison, $Version
    }

    # On Windows the user's folders cannot be moved into the test drive.
    It 'installs by <Way>, and runs with its help' -Skip:$IsWindows -ForEach @(
        @{ Way = 'the Install task'; Script = '1..2 | ForEach-Object { ./build/Install.ps1 -Precompile @() }' }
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

Describe 'The scheduled job' -Tag Process {
    BeforeAll {
        # It requires the module by name, which is loaded here.
        $nightly = "$Root/examples/Invoke-NightlyAnalysis.ps1"
        $folder = (New-Item "$TestDrive/plain" -ItemType Directory).FullName
        $output = Join-Path $folder results.csv
        Import-RankData "$Root/examples/study.xlsx" | Select-Object Dose, SDH | Export-Csv "$folder/pooled.csv"
        Copy-Item "$Root/examples/study.xlsx" $folder
        Set-Content "$folder/~`$study.xlsx" 'open in Excel'
    }

    It 'takes data with nothing to split by, given <Case>' -ForEach @(
        @{ Case = 'no -By'; With = @{}; Strata = 'pooled.csv', 'study.xlsx, F', 'study.xlsx, M' }
        @{ Case = 'an empty text'; With = @{ By = '' }; Strata = 'pooled.csv', 'study.xlsx' }
        @{ Case = 'an empty list'; With = @{ By = @() }; Strata = 'pooled.csv', 'study.xlsx' }
    ) {
        & $nightly -Folder $folder -Output $output -Value SDH @With
        $LASTEXITCODE | Should -Be 0
        $rows = Import-Csv $output
        $rows.Stratum | Get-Unique | Should -Be $Strata
        $pooled = Invoke-RankMctp SDH Dose -Path "$Root/examples/study.xlsx" -Contrast Dunnett
        Assert-Near $pooled.PValue $rows.Where{ $_.Stratum -eq 'pooled.csv' }.PValue 0
    }

    It 'writes study tables by sex, with the record, and takes them for no data the next night' {
        $report = Join-Path $folder tables.xlsx
        1..2 | ForEach-Object { & $nightly -Folder $folder -Output $output -Value SDH -Report $report; $LASTEXITCODE | Should -Be 0 }
        $chosen = Compare-RankGroup SDH Dose -Path "$Root/examples/study.xlsx" -By Sex -Control 0
        Assert-Near $chosen.PValue (Import-Csv $output).Where{ $_.Stratum -like 'study*' }.PValue 0
        (Import-RankData $report -WorksheetName Record).Where{ $_.Kind -eq 'Input' }.Name | Should -Be pooled.csv, study.xlsx
        Remove-Item $report
    }

    It 'takes the doses of a study in SEND from its design, and keeps recovery animals apart' {
        # A file is told by its content, so these can be text.
        $send = (New-Item "$TestDrive/send" -ItemType Directory).FullName
        'SETCD,TXPARMCD,TXVAL', 'a,TRTDOS,200.0', 'b,TRTDOS,0.0', 'c,TRTDOS,200', 'd,TRTDOS,0' | Set-Content "$send/tx.xpt"
        $animals = 0..31 | ForEach-Object {
            [pscustomobject]@{ USUBJID = "S-$_"; SEX = $_ -lt 16 ? 'M' : 'F'; SETCD = 'abcd'[$_ % 4]; ARM = $_ % 4 -lt 2 ? 'No recovery' : 'With recovery' }
        }
        $animals | Export-Csv "$send/dm.xpt"
        0..31 | ForEach-Object {
            [pscustomobject]@{ USUBJID = "S-$_"; OMSPEC = 'LIVER'; OMTESTCD = 'WEIGHT'; OMSTRESN = $_ + ($_ % 4 ? 0 : 100); OMSTRESU = 'g' }
        } | Export-Csv "$send/om.xpt"
        & $nightly -Folder $send -Output "$send/results.csv" -Report "$send/tables.html"
        $LASTEXITCODE | Should -Be 0
        $page = [xml] ((Get-Content "$send/tables.html" -Raw) -replace '^<!DOCTYPE html>')
        $page.SelectNodes('//section[1]/h3').InnerText[0..3] -replace ':.*' | Should -Be 'Main, Males', 'Main, Females', 'Recovery, Males', 'Recovery, Females'
        $page.SelectNodes('//tbody/tr')[0].ChildNodes.InnerText | Should -Be 'LIVER, WEIGHT (g)', '7.0 ± 5.2 (4)', '106.0 ± 5.2 (4) *'
        'om', 'dm', 'tx' | ForEach-Object { $page.html.body.footer.InnerText | Should -Match (Get-FileHash "$send/$_.xpt").Hash }
    }

    It 'still splits by sex when a column of values is missing' {
        & $nightly -Folder $folder -Output $output -Value SDH, Absent 2>&1 | Out-String | Should -BeLike '*Absent*'
        $LASTEXITCODE | Should -Be 1
        (Import-Csv $output).Stratum | Get-Unique | Should -Be 'pooled.csv', 'study.xlsx, F', 'study.xlsx, M'
    }

    It 'reports a file that lacks the column of -By' {
        & $nightly -Folder $folder -Output $output -Value SDH -By Sex 2>&1 | Out-String | Should -BeLike '*Sex*'
        $LASTEXITCODE | Should -Be 1
        (Import-Csv $output).Stratum | Get-Unique | Should -Be 'study.xlsx, F', 'study.xlsx, M'
    }
}

Describe 'A rehearsal' {
    # It runs in the background, where a fault would pass unseen and only make the first call slow.
    It 'runs to its end: <_>' -ForEach 'RankSci.Rehearsal', 'RankSci.Output.DocumentRehearsal' {
        $type = [RankSci.PrivateAssemblies].Assembly.GetType($_)
        { $type.GetMethod('Run').Invoke($null, @()) } | Should -Not -Throw
    }
}
