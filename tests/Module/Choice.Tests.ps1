BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $pressure = Get-RankExample Pressure
}

Describe 'Compare-RankGroup' {
    It 'prints a command that gives the same p-values: <Example> <Options.Keys>' -ForEach @(
        @{ Example = 'Pressure'; Options = @{ Value = 'After'; Group = 'Dose' } }
        @{ Example = 'Pressure'; Options = @{ Value = 'After'; Group = 'Dose'; GroupOrder = 'Low', 'High'; Ratio = $true } }
        @{ Example = 'Pressure'; Options = @{ Value = 'After'; Group = 'Dose'; Ordered = $true; Alternative = 'Less' } }
        @{ Example = 'Pressure'; Options = @{ Value = 'After'; Group = 'Dose'; Covariate = 'Before'; ConfidenceLevel = 0.9 } }
        @{ Example = 'Pressure'; Options = @{ Value = 'Before', 'After'; Stack = $true; Group = 'Column'; Subject = 'Rat' } }
        @{ Example = 'Irritation'; Options = @{ Value = 'Score'; Group = 'Concentration'; Control = '5' } }
        @{ Example = 'Tumours'; Options = @{ Value = 'Volume'; Group = 'Dose'; AtEach = 'Day'; Subject = 'Rat'; Control = 'Vehicle' } }
        @{ Example = 'Survival'; Options = @{ Value = 'Day'; Group = 'Arm'; Event = 'Dead'; Control = 'Vehicle' } }
    ) {
        $all = Get-RankExample $Example | Compare-RankGroup @Options -Verbose -WarningAction Ignore 4>&1
        $command = $all.Where{ "$_" -like 'The same p-values*' } -replace '^.*?: '
        $again = Get-RankExample $Example | & ([scriptblock]::Create("`$input | $command"))
        $again.PValue | Should -Not -BeNullOrEmpty
        $all.Where{ $_ -is [RankSci.GroupDifference] }.PValue | Should -Be $again.PValue
    }

    It 'quotes labels in that command' {
        $rows = foreach ($k in 1..8) { [pscustomobject]@{ Group = $k % 2 ? "it's `$(exit)" : 'b'; Value = $k } }
        "$($rows | Compare-RankGroup -Control "it's `$(exit)" -Verbose 4>&1)" | Should -BeLike "*-Control 'it''s `$(exit)'*"
    }

    It 'says how many animals would do for three against three' {
        (Invoke-Captured { Compare-RankGroup -Sample @{ A = 1..3; B = 4..6 } }).Warnings | Should -BeLike '*no outcome*at least 4*'
    }

    It 'keeps each interval at the level that was asked for across analyses' {
        $alone = $pressure | Compare-RankGroup After Dose
        $across = ($pressure | Compare-RankGroup After, Before Dose -Across Bonferroni).Where{ $_.Response -eq 'After' }
        $across.ShiftLower | Should -Be $alone.ShiftLower
        Assert-Near $alone.PValue.ForEach{ [math]::Min(1.0, 2 * $_) } $across.PValue 1e-12
    }

    It 'goes on where a group has no values on a day' {
        $left = (Get-RankExample Tumours).Where{ $_.Dose -ne 'Low' -or $_.Day -ne 21 }
        $result = Invoke-Captured { $left | Compare-RankGroup Volume Dose -AtEach Day -Subject Rat -Control Vehicle -Dropout Chance }
        $result.Rows | Should -HaveCount 7
        $result.Rows[-1].Significant | Should -BeTrue
        "$($result.Warnings)" | Should -BeLike "*No comparison was made for 'Low - Vehicle at 21'*"
    }

    It 'is simulated as the test that it chooses: <Same>' -ForEach @(@{ Same = 'StepDown'; Size = 4 }, @{ Same = 'Mctp'; Size = 10 }) {
        $both = 'Compare', $Same | ForEach-Object { Invoke-RankSimulation $_ -Size $Size -Location 0, 0, 1.5 -Runs 100 }
        $both[0].AnyPairPowerCount | Should -BeGreaterThan 0
        $both[0].AnyPairPowerCount | Should -Be $both[1].AnyPairPowerCount
    }

    It 'refuses with <Words>' -ForEach @(
        @{ Id = 'ValueNotNumeric'; Words = 'above zero'; Block = { Compare-RankGroup -Sample @{ A = 0..3; B = 4..7 } -Ratio } }
        @{ Id = 'GroupTooSmall'; Words = "Eye 'right', Dose 'High'"; Block = {
                $pressure | ForEach-Object { foreach ($eye in 'left', 'right') { $_ | Select-Object *, @{ Name = 'Eye'; Expression = { $eye } } } } |
                    Where-Object { $_.Eye -eq 'left' -or $_.Dose -ne 'High' } | Compare-RankGroup After Eye -Subject Rat -AtEach Dose
            }
        }
        @{ Id = 'GroupNotFound'; Words = "no group 'Saline'"; Block = { $pressure | Compare-RankGroup After Dose -Control Saline } }
        @{ Id = 'InvalidParameter'; Words = '-AtEach'; Block = { Get-RankExample Tumours | Compare-RankGroup Volume Dose -Interaction Day } }
    ) { Assert-Refused $Id $Words $Block }
}

Describe '-Covariate' {
    It 'drops and counts a subject without one' {
        $gap = $pressure | Select-Object Dose, After, @{ Name = 'Before'; Expression = { $_.Rat -eq 'R3' ? $null : $_.Before } }
        $summary = $gap | Invoke-RankMctp After Dose -Covariate Before -Summary
        $summary.Missing | Should -Be 1
        $summary.Comparisons | Get-Figure | Should -Be ($pressure.Where{ $_.Rat -ne 'R3' } | Invoke-RankMctp After Dose -Covariate Before | Get-Figure)
    }

    It 'goes with an area as with the values that it equals' {
        $course = 0..($pressure.Count - 1) | ForEach-Object {
            $rat = $_
            0, 1 | ForEach-Object { $day = $_; $pressure[$rat] | Select-Object Dose, Before, After, @{ n = 'Rat'; e = { $rat } }, @{ n = 'Day'; e = { $day } } }
        }
        $areas = $course | Invoke-RankMctp After Dose -Subject Rat -AreaOver Day -Covariate Before
        Assert-Near ($pressure | Invoke-RankMctp After Dose -Covariate Before).PValue $areas.PValue 1e-9
    }

    It 'raises the simulated power' {
        $without = Invoke-RankSimulation -Size 8 -Location 0, 0, 1 -Runs 200
        $with = Invoke-RankSimulation -Size 8 -Location 0, 0, 1 -Runs 200 -CovariateCorrelation 0.9
        $with.AnyPairPower | Should -BeGreaterThan ($without.AnyPairPower + 0.2)
    }

    It 'refuses with <Words>' -ForEach @(
        @{ Words = '-Calibrate'; Block = { $pressure | Invoke-RankMctp After Dose -Covariate Before -Calibrate } }
        @{ Words = 'one value from each subject'; Block = { Get-RankExample Tumours | Invoke-RankMctp Volume Dose -Subject Rat -Covariate Day } }
        @{ Words = 'Mctp or Compare'; Block = { Invoke-RankSimulation StepDown -Size 5, 5 -CovariateCorrelation 0.5 } }
    ) { Assert-Refused InvalidParameter $Words $Block }
}
