BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $sheets = "$Root/tests/RankSci.Cmdlets.Tests/data/sheets"
    $area = @{ Value = 'Volume'; Group = 'Arm'; Subject = 'Mouse'; AreaOver = 'Day'; Dropout = 'Highest' }
}

Describe 'A table that invites a wrong answer' {
    It 'is refused where one arm was last measured a day later' {
        Assert-Refused InvalidParameter "Day '14'*Day '15'*No subject has both" { Compare-RankGroup -Path "$sheets/a-day-later.csv" @area }
        Assert-Refused InvalidParameter 'No subject has both' { Import-Csv "$sheets/a-day-later.csv" | Invoke-RankMctp @area }
    }

    It 'names the cured mice that were ranked highest' {
        (Invoke-Captured { Compare-RankGroup -Path "$sheets/cured-and-gone.csv" @area }).Warnings | Should -BeLike '*-LostByChance D1, D2.'
        Assert-Near (2 / 792) (Compare-RankGroup -Path "$sheets/cured-and-gone.csv" @area -LostByChance D1, D2).PValue 1e-12
    }

    It 'gives shuffled rows the same drawn p-values' {
        $first, $second = foreach ($name in 'course', 'course-shuffled') {
            $rows = Compare-RankGroup Y Arm -Path "$sheets/$name.csv" -Subject Id -AtEach Day -Control A -Dropout Highest
            $rows[0].Method | Should -BeLike '*Monte Carlo*'
            ($rows | Sort-Object Comparison, At).PValue -join ' '
        }
        $second | Should -Be $first
    }

    It 'doubts a column called Censored until -EventValue says which code is the event' {
        $file = "$sheets/censored.csv"
        (Compare-RankGroup Day Arm -Path $file -Event Censored).Unsound | Should -BeLike '*-EventValue 0*'
        (Import-Csv $file | Compare-RankGroup Day Arm).Unsound | Should -BeLike '*add -Event Censored -EventValue 0*'
        (Invoke-RankMctp Day Arm -Path $file).Unsound | Should -BeLike '*Compare-RankGroup with -Event Censored*'
        $row = Compare-RankGroup Day Arm -Path $file -Event Censored -EventValue 0
        $row.Unsound | Should -BeNullOrEmpty
        Assert-Near 0.019 $row.PValue 0.0005
    }

    It 'calls a control that is 1 by construction unsound' {
        $file = "$sheets/normalised.csv"
        (Compare-RankGroup -Path $file -Wide -Control Scrambled)[0].Unsound | Should -BeLike '*add -Paired*'
        (Invoke-RankMctp -Sample @{ a = 100, 100, 100; b = 71, 78, 64 }).Unsound | Should -BeLike '*add -Paired*'
        $row = Compare-RankGroup -Path $file -Wide -Value Scrambled, sh1 -Paired
        $row.PValue, $row.Unsound | Should -Be 0.125, $null
    }

    It 'warns when -Rename gives two groups one name' {
        $rows = Compare-RankGroup -Path "$sheets/normalised.csv" -Wide
        foreach ($names in @{ sh1 = 'sh'; sh2 = 'sh' }, @{ sh1 = 'sh2' }) {
            $warnings = (Invoke-Captured { $rows | Export-RankPlot "$TestDrive/names.svg" -Rename $names -Force }).Warnings
            $warnings -like "-Rename gives 'sh1', 'sh2' one name*" | Should -HaveCount 1
        }

        $swapped = Invoke-Captured { $rows | Export-RankPlot "$TestDrive/names.svg" -Rename @{ sh1 = 'sh2'; sh2 = 'sh1' } -Force }
        $swapped.Warnings -like '-Rename*' | Should -HaveCount 0
    }
}
