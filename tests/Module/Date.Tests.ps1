BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $sheets = "$Root/tests/RankSci.Cmdlets.Tests/data/sheets"
}

Describe 'Dates and lengths of time' {
    It 'give <_> the days since -StartDate' -ForEach 'Compare-RankGroup', 'Invoke-RankStepDown', 'Invoke-RankOmnibusTest' {
        $file = "$sheets/survival-dates.csv"
        $rows = Import-Csv $file | Select-Object Arm, Dead, @{ n = 'Start'; e = { [datetime] $_.Injected } }, @{ n = 'End'; e = { [datetime] $_.Ended } }
        $days = $rows | Select-Object Arm, Dead, @{ n = 'Day'; e = { ($_.End - $_.Start).Days } } | & $_ Day Arm -Event Dead | Get-Figure
        & $_ Ended Arm -Path $file -Event Dead -StartDate Injected | Get-Figure | Should -Be $days
        & $_ Ended Arm -Path $file -Event Dead -StartDate 2025-04-01 | Get-Figure | Should -Be $days
        $rows | & $_ End Arm -Event Dead -StartDate Start | Get-Figure | Should -Be $days
        $rows | & $_ End Arm -Event Dead -StartDate ([datetime] '2025-04-01 14:00') | Get-Figure | Should -Be $days
    }

    It 'are refused where they are in doubt' {
        $table = @{ Path = "$sheets/survival-dates.csv"; Value = 'Ended'; Group = 'Arm'; Event = 'Dead' }
        Assert-Refused ValueNotNumeric 'is a date*-StartDate' { Compare-RankGroup @table }
        Assert-Refused ValueNotNumeric 'lies before its start' { Compare-RankGroup @table -StartDate 2025-04-13 }
        Assert-Refused AmbiguousNumber '1 April 2025 or 4 January 2025' { Compare-RankGroup @table -StartDate 01/04/2025 }
        Assert-Refused InvalidParameter 'is no date' { Compare-RankGroup @table -StartDate 2025-13-45 }
        Assert-Refused ColumnNotFound "'Born'" { Compare-RankGroup @table -StartDate Born }
        (Compare-RankGroup @table -Start 1 -StartDate 01/04/2025 -Culture en-GB -Summary).Groups[0].Minimum | Should -Be 11
    }

    It 'are days from the first in a course' {
        $course = @{ Group = 'Arm'; Stack = $true; Subject = 'Mouse'; AreaOver = 'Column' }
        $lines = Get-Content "$sheets/date-columns.csv"
        $expected = @('Mouse,Arm,d0,d3,d10') + $lines[1..99] | ConvertFrom-Csv | Compare-RankGroup d* @course -Baseline 0 | Get-Figure
        Compare-RankGroup 2025* -Path "$sheets/date-columns.csv" @course -Baseline ([datetime] '2025-02-03') | Get-Figure | Should -Be $expected
    }

    It 'are milliseconds as values, and keep their text as labels' {
        $fast, $slow = (1.5, 2.25, 3).ForEach{ [timespan]::FromMilliseconds($_) }, (2, 3, 4).ForEach{ [timespan]::FromSeconds($_) }
        (Get-RankEffect -Sample ([ordered]@{ fast = $fast; slow = $slow }) -Summary).Groups.Median | Should -Be 2.25, 3000
        $rows = foreach ($wait in 1, 2) { foreach ($time in $fast) { [pscustomobject]@{ Wait = [timespan]::FromMinutes($wait); Time = $time } } }
        $groups = ($rows | Get-RankEffect Ti* Wait -Summary).Groups
        $groups.Median + $groups.Group | Should -Be 2.25, 2.25, '00:01:00', '00:02:00'
    }
}

Describe '-FillDown' {
    It 'is named by the warning, and fills files and piped rows alike' {
        $file = "$sheets/label-once.csv"
        (Invoke-Captured { Compare-RankGroup Copies Treatment -Path $file }).Warnings -like '*-FillDown Treatment.' | Should -HaveCount 1
        (Compare-RankGroup Copies Treatment -Path $file -FillDown Treatment -Summary).Groups.ForEach('Count') | Should -Be 10, 10
        (Import-Csv $file | Get-RankEffect Cop* Treatment -FillDown Treatment -Summary).Groups.ForEach('Count') | Should -Be 10, 10
        (Import-RankData $file -FillDown Treatment | Group-Object Treatment).ForEach('Count') | Should -Be 10, 10
    }
}
