BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $sheets = "$Root/tests/RankSci.Cmdlets.Tests/data/sheets"
    Set-Content $TestDrive/arms.csv 'Study,ARM,Treated', 'S1,Vehicle,no', 'S1,High,yes'

    New-Item -ItemType Directory $TestDrive/parts/data/sheets/S, $TestDrive/parts/data/tables/T, $TestDrive/parts/data/sets | Out-Null
    Set-Content $TestDrive/parts/document.json '{"sheets":{"data":["S"]}}'
    Set-Content $TestDrive/parts/data/sheets/S/sheet.json '{"title":"Fig 2","table":{"uid":"T","dataFormat":"y_single","dataSets":["A","B"]}}'
    Set-Content $TestDrive/parts/data/sets/A.json '{"title":"Before"}'
    Set-Content $TestDrive/parts/data/sets/B.json '{"title":"After"}'
    Set-Content $TestDrive/parts/data/tables/T/data.csv '1.5,2', '2,4', '3,6', '4,8', '5,10', '6,12'
    [IO.Compression.ZipFile]::CreateFromDirectory("$TestDrive/parts", "$TestDrive/study.prism")

    function Get-Completion([string] $Line) { (TabExpansion2 $Line).CompletionMatches.ListItemText }
}

Describe 'Prism and SAS files' {
    It 'leave out a row at time 0, also as imported rows' {
        $rows = Import-RankData $sheets/time-zero.pzfx | Compare-RankGroup -Wide -EventTime Days -WarningAction SilentlyContinue
        [math]::Round($rows.PValue, 4) | Should -Be 0.0556
    }

    # All six differences have one sign, so p = 2 / 2^6.
    It 'need no -Wide to be paired' { (Compare-RankGroup -Path $TestDrive/*.prism -Paired).PValue | Should -Be 0.03125 }

    # The groups of five do not overlap, so p = 2 / 252.
    It 'are joined on a named column' {
        $row = Compare-RankGroup BWSTRESN Treated -Path $sheets/bw.xpt -SampleSheet $TestDrive/arms.csv -JoinOn ARM
        [math]::Round(252 * $row.PValue, 9) | Should -Be 2
    }

    It 'refuse -JoinOn without a sample sheet' { { Import-RankData $sheets/bw.xpt -JoinOn ARM -ErrorAction Stop } | Should -Throw '*without -SampleSheet*' }

    It 'complete their names' {
        Get-Completion "Compare-RankGroup -Path '$TestDrive/study.prism' -WorksheetName " | Should -Be 'Fig 2'
        Get-Completion "Compare-RankGroup -Path '$sheets/bw.xpt' -SampleSheet '$TestDrive/arms.csv' -JoinOn A" | Should -Be 'ARM'
        Get-Completion "Compare-RankGroup -Path '$sheets/bw.xpt' -Group ARM -Control " | Should -Be 'Vehicle', 'High'
    }
}
