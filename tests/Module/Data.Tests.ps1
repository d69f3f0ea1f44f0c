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
        $rows = foreach ($day in 1..50) { foreach ($k in 1..8) { @{ Day = $day; Group = $k % 2; A = $k; B = $day -eq 7 -and $k -eq 3 ? 'lost' : -$k } } }
        $result = Invoke-Captured { $rows | Invoke-RankMctp A, B -By Day }
        $result.Rows | Should -HaveCount 99
        $result.Errors.Exception.Message | Should -BeLike "7, B: Row 51, column 'B': 'lost'*"
        $result.Warnings | Should -BeLike '*-Calibrate*98 more*'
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
