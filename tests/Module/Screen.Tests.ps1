BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $milliseconds = @{ Path = "$Root/tests/RankSci.Cmdlets.Tests/data/sheets/whole-milliseconds.csv"; Frequency = 'Count'; Ratio = $true }
    function Get-Screen { ($input | Out-String -Width 80).Trim() -replace '\r' }
}

Describe 'The table on screen' {
    It 'has the counts under three lines, in 80 columns: <Command> <Options.Keys>' -ForEach @(
        @{ Command = 'Compare-RankGroup'; Counts = '8 vs 8'; Options = @{ AtEach = 'Day'; Baseline = 0; Dropout = 'Highest' } }
        @{ Command = 'Compare-RankGroup'; Counts = '7 vs 8'; Options = @{ AtEach = 'Day'; Ordered = $true; Alternative = 'Greater' } }
        @{ Command = 'Invoke-RankMctp'; Counts = '8 vs 8'; Options = @{ Interaction = 'Day'; Alternative = 'Less' } }
        @{ Command = 'Get-RankShiftInterval'; Counts = '8 vs 7'; Options = @{ AtEach = 'Day'; Control = 'Vehicle'; Replicates = 500 } }
        @{ Command = 'Invoke-RankOmnibusTest'; Counts = "8 in 'Low'"; Options = @{ PeakOver = 'Day'; Dropout = 'Chance' } }
    ) {
        $text = Get-RankExample Tumours | & $Command Volume Dose -Subject Rat @Options | Get-Screen
        $text | Should -BeLike "*$Counts*"
        $lines = $text -split '\n'
        $lines.IndexOf('') | Should -Be 3
        $lines[4] | Should -Match '^(Comparison|Term) '
        $lines.Where{ $_.Length -ge 80 } | Should -BeNullOrEmpty
    }

    It 'gives up the medians before the counts' {
        $sample = [ordered]@{ 'Vehicle, twice a day' = (1..1200).ForEach{ 1.23457e-7 * $_ }; 'Drug, twice a day' = (1..1200).ForEach{ -2.34567e-7 * $_ } }
        $text = Compare-RankGroup -Sample $sample | Get-Screen
        $text | Should -Match '1200 vs 1200'
        $text | Should -Not -Match 'Medians'
        ($text -split '\n').Where{ $_.Length -ge 80 } | Should -BeNullOrEmpty
    }

    It 'explains a mark also where the last row was filtered out' {
        $days = Get-RankExample Tumours | Compare-RankGroup Volume Dose -Subject Rat -AtEach Day -Control Vehicle
        $days[-2] | Get-Screen | Should -Match '(?s)\+!\n\+ Some subjects had left'
    }

    It 'shows the smallest p-value of random replicates as a bound' {
        $apart = [ordered]@{ A = 1..15; B = 21..35; C = 41..55 }
        Invoke-RankStepDown -Sample $apart -Control A -Distribution MonteCarlo | Get-Screen | Should -Match '<1\.0e-04 \*'
        Invoke-RankStepDown -Sample $apart -Control A -Distribution Asymptotic | Get-Screen | Should -Not -Match '<\d'
    }
}

Describe 'A row that would contradict itself' {
    It 'shows the probability for whole milliseconds' {
        $row = Compare-RankGroup ms Build @milliseconds
        $row.Shift, $row.ShiftLower, $row.ShiftUpper | Should -Be 1, 1, 1
        foreach ($given in $row, [Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($row))) {
            $given | Get-Screen | Should -Match '3 vs 3 +0\.59 +1\.9e-51 \*'
        }
        $row | Get-Screen | Should -BeLike '*too coarse for a shift*'
    }

    It 'is warned of by Get-RankShiftInterval' {
        (Get-RankShiftInterval ms Build @milliseconds).Unsound | Should -BeLike '*too coarse for a shift*'
        (Get-RankExample Pressure | Get-RankShiftInterval After Dose).Warnings | Should -Not -BeLike '*coarse*'
    }

    # B wins 52.5 of the 64 pairs.
    It 'shows the probability for scores in numbers' {
        Compare-RankGroup -Sample ([ordered]@{ A = 0, 0, 0, 0, 1, 1, 1, 0; B = 1, 1, 2, 2, 1, 0, 3, 1 }) | Get-Screen |
            Should -Match '(?s)Probability +PValue.* 0\.82 .*too coarse'
    }

    It 'says under the table that <Cause>' -ForEach @(
        @{ Cause = 'only the test uses covariates'; Block = { Get-RankExample Pressure | Compare-RankGroup After Dose -Covariate Before } }
        @{ Cause = 'only the test pools the doses'; Block = {
                Compare-RankGroup -Ordered -Sample ([ordered]@{ A = 1, 3, 5, 7, 9, 11; B = 12..17; C = 4, 8, 10, 18, 19, 20 })
            }
        }
    ) { & $Block | Get-Screen | Should -Match "(?s)!\n.*\n! Interval and test differ: $Cause\. Report the p-value\." }

    # The first treatment raises every subject a little, and the second moves them far up and down by turns.
    It 'has no overall p-value that denies a finding' {
        $levels = [ordered]@{ A = 1..12; B = (1..12).ForEach{ $_ + ($_ -gt 3 ? $_ : -$_) / 10 }; C = (1..12).ForEach{ $_ + ($_ % 2 ? 50 : -50) - $_ / 7 } }
        $rows = Compare-RankGroup -Sample $levels -Paired -Control A
        $rows[0].Significant | Should -BeTrue
        $rows[0].OverallPValue | Should -BeGreaterThan 0.05
        $rows | Get-Screen | Should -Not -Match 'All groups'
    }
}
