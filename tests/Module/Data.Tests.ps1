BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $expected = $Irritation | Invoke-RankMctp | Get-Figure
    $study = "$Root/examples/study.xlsx"
}

Describe 'The irritation trial gives one result from' {
    It '<Name>' -ForEach @(
        @{ Name = 'hashtables'; Block = { $Irritation | ForEach-Object { @{ group = $_.Group; value = [decimal] $_.Value } } | Invoke-RankMctp } }
        @{ Name = '.NET objects'; Block = { $Irritation | ForEach-Object { [Tuple]::Create($_.Group, [int] $_.Value) } | Invoke-RankMctp Item2 Item1 } }
        @{ Name = '-InputObject'; Block = { Invoke-RankMctp -InputObject $Irritation } }
        @{ Name = 'rows in another order'; Block = { $Irritation | Get-Random -Shuffle -SetSeed 1 | Invoke-RankMctp } }
        @{ Name = 'rows among blank ones'; Block = { $Irritation | ForEach-Object { $_; $null; [pscustomobject]@{ Group = ''; Value = '' }; @{ Group = 5; Value = $null } } | Invoke-RankMctp } }
        @{ Name = 'a DataTable'; Block = {
                $table = [Data.DataTable]::new()
                $null = $table.Columns.Add('Group'), $table.Columns.Add('Value', [double]), $table.Rows.Add('2', [DBNull]::Value)
                $Irritation | ForEach-Object { $null = $table.Rows.Add($_.Group, [double] $_.Value) }
                $table | Invoke-RankMctp
            }
        }
        @{ Name = '-Sample'; Block = { Invoke-RankMctp -Sample @{ 10 = $Irritation[40..59].Value; 2 = $Irritation[0..19].Value; 5 = [double[]] $Irritation[20..39].Value } } }
        @{ Name = 'counts'; Block = { $Irritation | Group-Object Group, Value | Select-Object Count, { $_.Values[0] }, { $_.Values[1] } | Invoke-RankMctp ' $_.Values[1] ' '$_.Values[0]' -Frequency Count } }
        @{ Name = 'the table of the paper'; Block = { 'Group,0,1,2,3', '2,18,2,0,0', '5,12,6,2,0', '10,3,7,6,4' | ConvertFrom-Csv | Invoke-RankMctp -Frequency 0, 1, 2, 3 } }
        @{ Name = 'named levels'; Block = {
                $levels = 'none', 'slight', 'distinct', 'severe'
                $Irritation | ForEach-Object { @{ Group = $_.Group; Value = $levels[$_.Value] } } | Invoke-RankMctp -ValueOrder $levels
            }
        }
        @{ Name = 'censored values'; Block = { $Irritation | ForEach-Object { @{ Group = $_.Group; Value = $_.Value -replace '0', '<0.5' -replace '3', '>2' } } | Invoke-RankMctp } }
        @{ Name = 'a wide file'; Block = {
                @('5;2;10') + (0..19).ForEach{ $Irritation[($_ + 20), $_, ($_ + 40)].Value -join ';' } | Set-Content TestDrive:/wide.csv
                Invoke-RankMctp -Path TestDrive:/wide.csv -Wide
            }
        }
        @{ Name = 'a wide file, imported'; Block = { Import-RankData TestDrive:/wide.csv -Wide | Invoke-RankMctp } }
        @{ Name = 'a file saved in this culture, with brackets in its name'; Block = {
                $Irritation | Select-Object Group, @{ Name = 'Dose [mg]'; Expression = { $_.Value / 4 + 0.1 } } | Export-Csv -LiteralPath 'TestDrive:/a [1].csv' -UseCulture
                Invoke-RankMctp 'dose [MG]' -Path 'TestDrive:/a [1].csv'
            }
        }
        @{ Name = 'a file that is open for writing'; Block = {
                $Irritation | Export-Csv TestDrive:/open.csv
                $held = [IO.File]::Open("$TestDrive/open.csv", 'Open', 'ReadWrite', 'Read')
                try { Invoke-RankMctp -LiteralPath TestDrive:/open.csv } finally { $held.Dispose() }
            }
        }
    ) { & $Block | Get-Figure | Should -Be $expected }
}

Describe 'Labels' {
    It 'are never parsed' {
        $row = Invoke-RankMctp -Sample ([ordered]@{ 'b - 1' = 1..8; 'a-0' = 3..9 })
        $row.Treatment, $row.Reference | Should -BeExactly 'a-0', 'b - 1'
    }

    It 'run in numeric order, or as -GroupOrder says' {
        $rows = '0', '1500', '15000', '5000' | ForEach-Object { foreach ($value in 1..4) { @{ Group = $_; Value = $value } } }
        ($rows | Get-RankEffect).Group | Should -Be '0', '1500', '5000', '15000'
        ($rows | Get-SuccessiveBound -GroupOrder 5000, 0).Comparison | Should -Be '0 - 5000'
    }

    It 'ignore case with a warning, unless -CaseSensitive' {
        $rows = 'II', 'Ii', 'ii', 'X' | ForEach-Object { foreach ($value in 1..7) { @{ Group = $_; Value = $value } } }
        $result = Invoke-Captured { $rows | Get-RankEffect }
        $result.Rows.Group | Should -BeExactly 'II', 'X'
        $result.Warnings | Should -BeLike "*'II', 'Ii', 'ii'*-CaseSensitive*"
        ($rows | Get-RankEffect -CaseSensitive).Group | Should -BeExactly 'II', 'Ii', 'ii', 'X'
    }
}

Describe 'Many analyses' {
    It 'come in a stable order, each as it would alone' {
        $rows = Invoke-RankMctp 'S[DG]*' Dose -Path $study -By Sex -Control 0
        $rows.ForEach{ "$($_.Stratum) $($_.Response)" } | Get-Unique | Should -Be 'F SDH', 'F SGOT', 'M SDH', 'M SGOT'
        $rows[4, 5] | Get-Figure | Should -Be (Import-RankData $study | Where-Object Sex -EQ M | Invoke-RankMctp SDH Dose -Control 0 | Get-Figure)
    }

    It 'go on past a bad one, and gather their warnings' {
        $rows = foreach ($day in 1..50) { foreach ($k in 1..8) { @{ Day = $day; Group = $k % 2; A = $k -eq 1 ? $null : $k; B = $day -eq 7 -and $k -eq 3 ? 'lost' : -$k } } }
        $result = Invoke-Captured { $rows | Invoke-RankMctp A, B -By Day }
        $result.Rows | Should -HaveCount 99
        $result.Errors.Exception.Message | Should -BeLike "7, B: Row 51, column 'B': 'lost'*"
        $result.Warnings -like '*missing value*49 more*' | Should -HaveCount 1
        { $rows | Invoke-RankMctp A, B -By Day -ErrorAction Stop } | Should -Throw -ErrorId 'ValueNotNumeric,*'
    }

    It 'tell files apart' {
        $null = New-Item TestDrive:/runs -ItemType Directory
        'one', 'two' | ForEach-Object { $Irritation | Export-Csv "TestDrive:/runs/$_.csv" }
        Set-Content 'TestDrive:/runs/~$one.csv' 'a lock file'
        (Invoke-RankOmnibusTest -Path TestDrive:/runs/*.csv -ErrorAction Stop).Stratum | Should -Be 'one.csv', 'two.csv'
        (Get-ChildItem TestDrive:/runs | Sort-Object Name | Invoke-RankOmnibusTest -ErrorAction Stop).Stratum | Should -Be 'one.csv', 'two.csv'
        (Get-ChildItem TestDrive:/runs | Sort-Object Name | Import-RankData -ErrorAction Stop).File | Get-Unique | Should -Be 'one.csv', 'two.csv'
    }
}

Describe 'Files' {
    It 'are described under -Verbose' {
        Set-Content TestDrive:/german.csv 'Versuch 3', 'Group;Value', 'a;1,5', 'a;2', 'b;3', 'b;0,5' -Encoding unicode
        (Get-RankEffect -Path TestDrive:/german.csv -Verbose 4>&1).Message -join ' ' | Should -BeLike '*utf-16*semicolon*row 2*decimal comma*'
    }

    It 'complete <Tail>' -ForEach @(
        @{ Tail = '-Value SG'; Offered = 'SGOT' }
        @{ Tail = '-Group '; Offered = 'Sex', 'Dose', 'SDH', 'SGOT' }
        @{ Tail = '-Group Dose -Control '; Offered = '0', '1500', '5000' }
        @{ Tail = '-WorksheetName '; Offered = 'Notes', 'Liver' }
    ) { (TabExpansion2 "Invoke-RankMctp -Path '$study' $Tail").CompletionMatches.ListItemText | Should -Be $Offered }
}

Describe 'Piped rows that look like summaries' {
    It 'are kept, and named in a warning' {
        $result = Invoke-Captured { 'No,Group,Value', '1,a,1', '2,a,3', 'Mean,a,2', '3,b,4', '4,b,8' | ConvertFrom-Csv | Get-RankEffect }
        $result.Rows.Count | Should -Be 2
        $result.Rows[0].Count | Should -Be 3
        $result.Warnings -like "*1 row with 'Mean' in column 'No' (from row 3)*" | Should -HaveCount 1
    }
}

Describe 'Subjects and factors' {
    BeforeAll {
        $tumours = Get-RankExample Tumours
        $tumours | Group-Object Rat | ForEach-Object {
            $row = [ordered]@{ Rat = $_.Name; Dose = $_.Group[0].Dose }
            $_.Group | ForEach-Object { $row["Day $($_.Day)"] = $_.Volume }
            [pscustomobject] $row
        } | Export-Csv TestDrive:/course.csv
    }

    It 'a wide time course gives the result of its long form, either way round' {
        $doses = $tumours | Invoke-RankMctp Volume Dose -AtEach Day -Subject Rat -Control Vehicle | Get-Figure
        Invoke-RankMctp Day* Dose -Path TestDrive:/course.csv -Stack -Paired -AtEach Day -Control Vehicle | Get-Figure | Should -Be $doses
        Import-RankData TestDrive:/course.csv -Wide -Value Day* -GroupName Day |
            Invoke-RankMctp Value Dose -AtEach Day -Subject Rat -Control Vehicle | Get-Figure | Should -Be $doses
        Invoke-RankMctp -Path TestDrive:/course.csv -Wide -Paired -Value Day* -AverageOver Dose | Get-Figure |
            Should -Be ($tumours | Invoke-RankMctp Volume Day -AverageOver Dose -Subject Rat | Get-Figure)
    }

    It '-Paired -Sample pairs by position, past missing values' {
        $sample = [ordered]@{ A = 1, 4, $null, 6, 9, 3; B = 2, 7, 5, 'NA', 8, 5 }
        $rows = foreach ($group in 'A', 'B') { 0..5 | ForEach-Object { @{ Id = $_; Group = $group; Value = $sample[$group][$_] } } }
        Invoke-RankMctp -Sample $sample -Paired | Get-Figure | Should -Be ($rows | Invoke-RankMctp -Subject Id | Get-Figure)
    }

    It 'refuses <Words>' -ForEach @(
        @{ Words = 'one length'; Block = { Invoke-RankMctp -Sample @{ A = 1, 2, 3; B = 1, 2 } -Paired } }
        @{ Words = '-AtEach compares'; Block = { $tumours | Invoke-RankMctp Volume Dose, Day } }
        @{ Words = 'with -Subject'; Block = { $tumours | Invoke-RankMctp Volume Dose -Paired } }
        @{ Words = 'named twice'; Block = { $tumours | Invoke-RankMctp Volume Dose -AtEach Day -By Day } }
        @{ Words = 'only one thing'; Block = { $tumours | Invoke-RankMctp Volume Dose -AboveRange ND -MissingValue nd } }
        @{ Words = 'without a file'; Block = { $tumours | Invoke-RankMctp Volume Dose -VisibleOnly } }
    ) { Assert-Refused InvalidParameter $Words $Block }

    It 'warns once of subjects that were not named' {
        (Invoke-Captured { $tumours | Invoke-RankMctp Volume Dose }).Warnings -like '*-Subject Rat*' | Should -HaveCount 1
        (Invoke-Captured { $tumours | Invoke-RankMctp Volume Dose -By Day }).Warnings -like '*-Subject*' | Should -HaveCount 0
    }

    It 'completes -<_>' -ForEach 'Subject', 'AtEach', 'AverageOver', 'Interaction', 'Factor' {
        (TabExpansion2 "Invoke-RankMctp -Path TestDrive:/course.csv -$_ R").CompletionMatches.ListItemText | Should -Be 'Rat'
    }
}

Describe 'Import-RankData, piped, agrees with -Path' {
    BeforeAll {
        function Get-Answer {
            $input.ForEach{ "$($_.Group) $($_.Count) $($_.Median) $($_.Estimate)" } -join '; '
        }

        function Assert-Agreement([string] $File, [bool] $Wide) {
            $text = Get-Content -LiteralPath $File -Raw
            $direct = Get-RankEffect -LiteralPath $File -Wide:$Wide -ErrorAction Stop | Get-Answer
            Import-RankData -LiteralPath $File | Get-RankEffect -Wide:$Wide | Get-Answer | Should -BeExactly $direct -Because $text
            if ($Wide) { Import-RankData -LiteralPath $File -Wide | Get-RankEffect | Get-Answer | Should -BeExactly $direct -Because $text }
        }

        # Numbers in one of the layouts, with any mix of the things that laboratories add to them.
        function New-Sheet([random] $Random, [bool] $Wide) {
            $chance = { $Random.Next(4) -eq 0 }
            $comma = & $chance
            $digits = $Random.Next($comma ? 3 : 4)
            $write = { param([double] $Number, [int] $Digits) $Number.ToString("F$Digits", [cultureinfo]::InvariantCulture).Replace('.', $comma ? ',' : '.') }
            $header = $Wide ? (('WT', 'KO', 'Het'), ('0', '10', '50'), ('WT', '', 'KO', ''), ('WT', 'WT', 'KO', 'KO'))[$Random.Next(4)] : ('Group', 'Value')
            $first = $Wide ? 0 : 1
            $numbers = 1..$Random.Next(8, 14) | ForEach-Object { , $header.ForEach{ [math]::Round(9 * $Random.NextDouble(), $digits) } }
            $rows = for ($r = 0; $r -lt $numbers.Count; $r++) {
                , (@(if (-not $Wide) { 'ab'[$r % 2] }) + $numbers[$r][$first..9].ForEach{ & $write $_ $digits })
            }
            if (& $chance) { $rows[1][-1] = ('NA', '', '<1', '9*')[$Random.Next(4)] }
            elseif ($Random.Next(2)) {
                $means = ($first..($header.Count - 1)).ForEach{ $c = $_; & $write ($numbers.ForEach{ $_[$c] } | Measure-Object -Average).Average 4 }
                $rows += , (@(if (-not $Wide) { 'Mittel' }) + $means)
            }
            if (& $chance) {
                $header = @(('', 'Animal', 'No.')[$Random.Next(3)]) + $header
                $rows = for ($r = 0; $r -lt $rows.Count; $r++) { , (@($r -lt $numbers.Count ? $r + 1 : '') + $rows[$r]) }
            }
            $delimiter = ($comma ? ';', "`t" : ',', "`t")[$Random.Next(2)]
            $lines = (, $header + $rows).ForEach{ $_ -join $delimiter }
            if (& $chance) { $lines = $lines[0..4] + '' + $lines[0] + $lines[5..99] }
            if (& $chance) { 'Study 12', '' }
            $lines
        }
    }

    It 'for seeded sheets' {
        $random = [random]::new(1)
        foreach ($k in 1..48) {
            New-Sheet $random ($k % 4) | Set-Content TestDrive:/seeded.csv
            Assert-Agreement "$TestDrive/seeded.csv" ($k % 4)
        }
    }

    It 'for the sheets of laboratories' {
        $folder = "$Root/tests/RankSci.Cmdlets.Tests/data/sheets"
        $wide = 'grouped.csv', 'hidden-column.xlsx', 'id-column.csv', 'merged-header.xlsx', 'plate-reader.txt', 'repeated-header.csv',
        'row-numbers.csv', 'starred.csv', 'subcolumns.csv', 'summary-right.csv', 'summary-words.csv'
        $wide | ForEach-Object { Assert-Agreement "$folder/$_" $true }
        'dates-1904.xlsx', 'filtered.xlsx', 'row-names.tsv', 'time-label.xlsx' | ForEach-Object { Assert-Agreement "$folder/$_" $false }
    }
}

Describe 'Paths and messages' {
    It 'find a file whose brackets were escaped by tab completion' {
        $null = New-Item 'TestDrive:/run [2]' -ItemType Directory
        $Irritation | Export-Csv -LiteralPath 'TestDrive:/run [2]/b [1].csv'
        foreach ($path in 'TestDrive:/run `[2`]/b `[1`].csv', 'TestDrive:/run `[2`]/b*.csv') {
            Invoke-RankMctp -Path $path | Get-Figure | Should -Be $expected
            Import-RankData $path | Should -HaveCount 60
        }
    }

    It 'carry no escape codes' {
        Set-Content TestDrive:/codes.csv "Group,Value,`e]0;title`a", "`e[2Ja,1,1", "`e[2Ja,NA,1", "`e[2Ja,2,1", 'b,3,1', 'b,4,x'
        $messages = 'Value', '*title*' | ForEach-Object { Get-RankEffect $_ -Path TestDrive:/codes.csv -Verbose -WarningAction Continue -ErrorAction Continue *>&1 } |
            Where-Object { $_ -isnot [RankSci.GroupEffect] }
        $messages.ForEach{ $_.GetType().Name } | Sort-Object -Unique | Should -Be ErrorRecord, VerboseRecord, WarningRecord
        "$messages" | Should -Not -Match '\p{Cc}'
    }
}
