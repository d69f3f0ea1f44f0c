# What tables, figures and methods say where a comparison uses only a part of the data, or a subject has many values.
BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $WarningPreference = 'SilentlyContinue'
    function Get-Page { $input | Export-RankReport TestDrive:/report.html -Force; Get-Content TestDrive:/report.html -Raw }
    function Get-Saved { $input | ConvertTo-Csv | ConvertFrom-Csv }

    # Two mice of the vehicle are culled before day 14, and m11 is lost by chance.
    $course = foreach ($arm in 0, 1) {
        foreach ($mouse in 1..6) {
            foreach ($day in (0, 7, 14).Where{ $_ -lt 14 -or "$arm$mouse" -notin '05', '06', '11' }) {
                [pscustomobject]@{ Mouse = "m$arm$mouse"; Arm = ('Vehicle', 'Drug')[$arm]; Day = $day; Volume = 100 + $mouse + $day * (30 - 20 * $arm + $mouse) }
            }
        }
    }
    $culled = @{ Value = 'Volume'; Group = 'Arm'; Subject = 'Mouse'; Dropout = 'Highest'; LostByChance = 'm11' }
}

Describe 'The study table' {
    It 'counts a mouse with many cells once' {
        # The wild types have the medians 41 to 45, and one has 30 cells of 55.
        $cells = foreach ($mouse in 1..6) {
            1..($mouse -eq 6 ? 30 : 3) | ForEach-Object { [pscustomobject]@{ Mouse = "w$mouse"; Group = 'WT'; A = $mouse -eq 6 ? 55 : 40 + $mouse; B = $_ } }
            1..3 | ForEach-Object { [pscustomobject]@{ Mouse = "k$mouse"; Group = 'KO'; A = 50 + $mouse; B = $_ + $mouse } }
        }
        $cells | Compare-RankGroup A, B Group -Subject Mouse | Get-Page | Should -BeLike '*<td>43.5 `[*`] (6)</td><td>53.5 `[*'
    }

    It 'has whole groups from saved rows too, where a donor lacks a treatment' {
        $donors = foreach ($donor in 1..8) {
            foreach ($k in (0..2).Where{ $donor -lt 8 -or $_ -ne 1 }) {
                [pscustomobject]@{ Donor = "d$donor"; Group = ('Control', 'X', 'Z')[$k]; Level = 40 + 2 * $donor + $k * $donor; Response = [int] ($k -eq 1 -or $donor -gt 6) }
            }
        }
        $donors | Compare-RankGroup Level, Response Group -Subject Donor -Control Control | Get-Saved | Get-Page |
            Should -BeLike '*<td>49 (8)</td>*<td>2/8</td>*of the subjects that had every treatment*'
    }

    It 'keeps the order of the doses for saved rows that were filtered' {
        $rows = foreach ($dose in 'Vehicle', 'Low', 'High') { 1..8 | ForEach-Object { [pscustomobject]@{ Group = $dose; A = $_ + ($dose -eq 'High' ? 20 : 0); B = $_ - ($dose -eq 'High' ? 20 : 0) } } }
        $rows | Compare-RankGroup A, B Group | Where-Object Significant | Get-Saved | Get-Page | Should -BeLike '*<th>Vehicle</th><th>Low</th><th>High</th>*'
    }
}

Describe 'A course with a loss by chance' {
    It 'does not count that mouse among those that were ranked' {
        $course | Compare-RankGroup @culled -AtEach Day | Get-Page | Should -BeLike '*left the study (2, besides those lost by chance) were ranked*'
    }

    It 'marks a value as used if any analysis used it' {
        @($course | Compare-RankGroup @culled -AreaOver Day) + ($course | Compare-RankGroup @culled -AtEach Day) | Export-RankReport TestDrive:/both.xlsx
        $source = Import-RankData TestDrive:/both.xlsx -WorksheetName 'Source data'
        $source.Count | Should -Be $course.Count
        $source.Where{ $_.Subject -eq 'm11' }.ForEach{ "$($_.Endpoint) $($_.Used)" } | Should -Be 'Volume True', 'Volume True'
    }

    It 'does not take the ranks of leavers for measurements beside a normalised group' {
        $signs = $course | Select-Object Mouse, Arm, Day, @{ n = 'Volume'; e = { [int] ($_.Arm -eq 'Drug' -and $_.Day -eq 14) } }
        ($signs | Compare-RankGroup @culled -AtEach Day)[0].Warnings | Should -Not -BeLike '*Every value of*'
    }
}

Describe 'Compare-RankGroup' {
    It 'says that a difference comes from the complete pairs, where the test takes all subjects' {
        $gaps = [ordered]@{ A = 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, $null, $null, $null, $null; B = 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1 }
        Compare-RankGroup -Sample $gaps -Paired | Out-String | Should -BeLike '*comes only from the subjects that have both values*'
    }

    It 'shows no p-value of all groups for a rise where every dose is lower' {
        $falling = [ordered]@{ Vehicle = 32..40; Low = 31..39; Mid = 11..19; High = 1..9 }
        Compare-RankGroup -Sample $falling -Control Vehicle -Alternative Greater | Out-String | Should -Not -BeLike '*All groups*'
        Compare-RankGroup -Sample $falling -Control Vehicle -Alternative Less | Out-String | Should -BeLike '*All groups*'
    }

    It 'has one overview for measurements and a yes/no outcome' {
        $rows = 0..15 | ForEach-Object { [pscustomobject]@{ Dose = $_ -lt 8 ? 0 : 10; Weight = 25 + 0.31 * $_; Lesion = [int] ($_ -gt 11) } }
        $rows | Compare-RankGroup Weight, Lesion Dose | Export-RankPlot TestDrive:/overview.svg -Kind Overview -ErrorAction Stop
        Get-Content TestDrive:/overview.svg -Raw | Should -BeLike '*Weight*Lesion*P(reference*'
    }
}

Describe 'Two panels of survival' {
    It 'are named apart in a report' {
        $mice = 1..16 | ForEach-Object { [pscustomobject]@{ Arm = $_ -le 8 ? 'a' : 'b'; Day = $_; Dead = 1 } }
        $mice, $mice[1..15] | ForEach-Object { $_ | Compare-RankGroup Day Arm -Event Dead | New-RankPanel } | Get-Page |
            Should -BeLike '*Survival (panel A)*Survival (panel B)*'
    }
}
