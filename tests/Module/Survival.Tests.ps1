# The figures of the example are those of R's survival and coin; LogRankTests.cs has more of them.
BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $mice = Get-RankExample Survival
    $usual = @{ Value = 'Day'; Group = 'Arm'; Event = 'Dead'; Control = 'Vehicle'; Distribution = 'Asymptotic' }
    $rows = $mice | Invoke-RankStepDown @usual
    function Get-Recoded([hashtable] $Codes) { $mice | Select-Object Arm, Day, @{ n = 'Dead'; e = { $Codes[$_.Dead] } } }
    function Get-Edited([string] $Column, $Cell) { $copy = Get-RankExample Survival; $copy[2].$Column = $Cell; $copy }
}

Describe 'Times to an event' {
    It 'gives hazard ratios, events and medians' {
        Assert-Near (0.96330889551144, 0.1537625762973) $rows.Estimate 1e-12
        $rows.TreatmentEvents + $rows.ReferenceEvents | Should -Be 9, 5, 9, 9
        $rows.TreatmentMedian + $rows.ReferenceMedian | Should -Be 31, 59, 29, 29
        Assert-Near 22.60343806557 ($mice | Invoke-RankOmnibusTest Day Arm -Event Dead -Distribution Asymptotic).Statistic 1e-9
    }

    It 'shows no hazard ratio from <_> where nobody died' -ForEach 'Compare-RankGroup', 'Invoke-RankStepDown' {
        $rows = 1..10 | ForEach-Object { [pscustomobject]@{ Arm = $_ % 2 ? 'a' : 'b'; Day = 60; Dead = 0 } } | & $_ Day Arm -Event Dead -WarningAction Ignore
        foreach ($given in $rows, ($rows | ConvertTo-Csv | ConvertFrom-Csv)) {
            $given | Export-RankReport TestDrive:/alive.html -Force -WarningAction Ignore
            $page = Get-Content TestDrive:/alive.html -Raw
            $page | Should -BeLike '*no events*'
            $page | Should -Not -BeLike '*observed and expected*'
        }
        $rows | Out-String | Should -BeLike '*no events*'
    }

    It 'tests doses in their order' {
        $ordered = $mice | Compare-RankGroup Day Arm -Event Dead -GroupOrder Vehicle, Low, High -Ordered -Alternative Greater
        ($ordered | Get-RankEffectiveDose).LowestEffective | Should -Be High
        Assert-Near $rows.HazardRatio $ordered.HazardRatio 1e-12
    }

    It 'gives the same digits for any order of the rows' {
        $drawn = { $input | Invoke-RankStepDown Day Arm -Event Dead -GroupOrder Vehicle, Low, High | Get-Figure }
        $mice | Sort-Object { ($_.Mouse * 7) % 31 } | & $drawn | Should -Be ($mice | & $drawn)
    }

    It 'reads the codes <Yes> and <No>' -ForEach @(
        @{ Yes = $true; No = $false; More = @{} }, @{ Yes = 'YES'; No = 'no'; More = @{} }, @{ Yes = '1.0'; No = '0,0'; More = @{} },
        @{ Yes = 2; No = 1; More = @{ EventValue = 2 } }, @{ Yes = 0; No = 1; More = @{ EventValue = 0 } },
        @{ Yes = 'Died'; No = 'alive'; More = @{ EventValue = 'died', 'culled' } }
    ) {
        Get-Recoded @{ 1 = $Yes; 0 = $No } | Invoke-RankStepDown @usual @More | Get-Figure | Should -Be ($rows | Get-Figure)
    }

    It 'reads counts, named subjects and strata' {
        $counted = $mice | Group-Object Arm, Day, Dead | Select-Object Count -ExpandProperty Group | Sort-Object Arm, Day, Dead -Unique
        $counted | Invoke-RankStepDown @usual -Frequency Count -GroupOrder Vehicle, Low, High | Get-Figure | Should -Be ($rows | Get-Figure)
        $mice | Invoke-RankStepDown @usual -Subject Mouse | Get-Figure | Should -Be ($rows | Get-Figure)
        $twice = 'F', 'M' | ForEach-Object { $sex = $_; $mice | Select-Object *, @{ n = 'Sex'; e = { $sex } } }
        $across = $twice | Invoke-RankStepDown @usual -By Sex -Across Bonferroni
        Assert-Near (2 * $rows[1].PValue) $across[3].PValue 1e-15
        $across[3].TreatmentEvents | Should -Be 5
    }

    It "reads Prism's layout from a file and from objects" {
        $lines = $mice | ForEach-Object { $m = $_; "m$($m.Mouse % 20),$($m.Day)," + (('Vehicle', 'Low', 'High').ForEach{ $_ -eq $m.Arm ? $m.Dead : '' } -join ',') }
        Set-Content "$TestDrive/prism.csv" (, 'Title,Days,Vehicle,Low,High' + $lines)
        $wide = @{ Wide = $true; EventTime = 'Days'; Control = 'Vehicle'; Distribution = 'Asymptotic' }
        Invoke-RankStepDown -Path "$TestDrive/prism.csv" @wide | Get-Figure | Should -Be ($rows | Get-Figure)
        Import-Csv "$TestDrive/prism.csv" | Invoke-RankStepDown @wide | Get-Figure | Should -Be ($rows | Get-Figure)
    }

    It 'counts and explains a time without a code, and a survivor without a time' {
        $result = Invoke-Captured { Get-Edited Dead '' | Invoke-RankStepDown @usual }
        $result.Rows[0].ReferenceCount | Should -Be 9
        "$($result.Warnings)" | Should -BeLike '*1 time without an event code*write 0*'
        $copy = Get-RankExample Survival
        $copy[20].Day = $null
        "$((Invoke-Captured { $copy | Invoke-RankStepDown @usual }).Warnings)" | Should -BeLike '*1 animal without the event had no time*'
    }

    It 'names the codes that it took as censored, if they are several' {
        $result = Invoke-Captured { Get-Edited Dead 'daed' | Invoke-RankStepDown @usual -EventValue 1 }
        "$($result.Warnings)" | Should -BeLike "*'daed', '0' were all taken as censored*"
    }

    It 'refuses <Words>' -ForEach @(
        @{ Id = 'ValueNotNumeric'; Words = "Row 3, column 'Day': '-4' is a negative time"; Block = { Get-Edited Day (-4) | Invoke-RankStepDown @usual } }
        @{ Id = 'ValueNotNumeric'; Words = "'>60' is a limit"; Block = { Get-Edited Day '>60' | Invoke-RankStepDown @usual } }
        @{ Id = 'ValueNotNumeric'; Words = "'2' is no known code*-EventValue"; Block = { Get-Edited Dead 2 | Invoke-RankStepDown @usual } }
        @{ Id = 'InvalidParameter'; Words = "No row has the code 'dead'"; Block = { $mice | Invoke-RankStepDown @usual -EventValue dead } }
        @{ Id = 'ColumnNotFound'; Words = "no column 'Status'"; Block = { $mice | Invoke-RankStepDown Day Arm -Event Status } }
        @{ Id = 'InvalidParameter'; Words = 'one time for each animal'; Block = { Get-Edited Mouse 1 | Invoke-RankStepDown @usual -Subject Mouse } }
    ) { Assert-Refused $Id $Words $Block }

    It 'stops at <Words>' -ForEach @(
        @{ Words = '-Method Friedman cannot take'; Block = { $mice | Invoke-RankOmnibusTest Day Arm -Event Dead -Method Friedman } }
        @{ Words = 'cannot take -AtEach'; Block = { $mice | Invoke-RankStepDown @usual -AtEach Mouse } }
        @{ Words = 'column of times with -EventTime'; Block = { $mice | Invoke-RankStepDown -Wide -Event Dead } }
        @{ Words = '-EventTime*with -Group'; Block = { $mice | Invoke-RankStepDown -Group Arm -EventTime Day } }
        @{ Words = 'Its medians are 29, 31, 59'; Block = { $rows | Get-RankSampleSize } }
        @{ Words = '-Method Mctp cannot take censored'; Block = { Invoke-RankSimulation Mctp 5, 5 -MedianTime 10 } }
    ) { Assert-Refused InvalidParameter $Words $Block }

    It 'shows and reports each group, also from saved rows with an infinite ratio' {
        $spared = Get-RankExample Survival | ForEach-Object { if ($_.Arm -eq 'Vehicle') { $_.Dead = 0 }; $_ } | Invoke-RankStepDown @usual
        $spared[0].Estimate | Should -Be ([double]::PositiveInfinity)
        $spared | Out-String | Should -Match 'Vehicle +10 +0 +not reached'
        foreach ($given in $spared, ($spared | ConvertTo-Csv | ConvertFrom-Csv), ($spared | ConvertTo-Json | ConvertFrom-Json)) {
            $given | Export-RankReport "$TestDrive/report.html" -Force
            $text = (Get-Content "$TestDrive/report.html" -Raw) -replace '<[^>]+>', ' ' -replace '\s+', ' '
            $text | Should -Match 'Low 10 9 .*31'
            $text | Should -Match 'closed log-rank test'
        }
    }

    It 'draws the curves, with the numbers at risk and the comparisons' {
        $rows | Export-RankPlot "$TestDrive/curves.svg" -Kind Survival
        $texts = ([xml] (Get-Content "$TestDrive/curves.svg" -Raw)).GetElementsByTagName('text').InnerText -join ' '
        $texts | Should -Match 'At risk 10 10 7 4 1 0 0 Vehicle'
        $texts | Should -Match 'High - Vehicle 0.048 \(0.0049 to 0.23\) p = 1.6 × 10⁻⁵'
        Assert-Refused InvalidRows 'censored times as if they were events' { $rows | Export-RankPlot "$TestDrive/boxes.svg" -Kind Box }
    }

    It 'plans a study from median times' {
        # By Schoenfeld's formula, a hazard ratio of 3 takes 26 events for a power of 80%; small groups need a few more.
        $size = Get-RankSampleSize -MedianTime 10, 30 -StudyEnd 1000 -Runs 300
        $size.Total | Should -BeIn (26..36)
        $longer = Invoke-RankSimulation -Size 8, 8 -MedianTime 10, 60 -Runs 100 -Option @{ Contrast = 'Dunnett'; Alternative = 'Greater' }
        $longer.AnyPairPower | Should -BeGreaterThan 0.8
    }
}
