BeforeAll { . "$PSScriptRoot/Given.ps1" }

Describe 'Invoke-RankSimulation' {
    # Two groups of 30, one shifted by half a standard deviation: the t test has a power of 0.478 (R 4.2.2, power.t.test).
    # 400 runs have a standard error of 0.025, and rank tests lose about 0.02.
    It 'runs <_>' -ForEach 'Mctp', 'Pairwise', 'Successive', 'Bootstrap', 'Shift', 'Estimator', 'RankSum', 'Parametric' {
        $result = Invoke-RankSimulation $_ 30, 30 -Location 0, 0.5 -Runs 400 -Option ($_ -eq 'Bootstrap' ? @{ Replicates = 1000 } : @{})
        Assert-Near 0.478 $result.AnyPairPower 0.095
        $result.FamilywiseError | Should -BeNullOrEmpty
    }

    It 'covers the true effects of <Population> data' -ForEach @(
        'LogNormal', 'Exponential', 'Uniform', 'Logistic', 'DoubleExponential', 'T', 'ContaminatedOneSided', 'ContaminatedTwoSided' |
            ForEach-Object { @{ Population = $_; Design = @{ Location = 0, 0.2; Scale = 1, 2 } } }
        @{ Population = 'Ordinal'; Design = @{ Probability = (0.5, 0.3, 0.2), (0.2, 0.3, 0.5) } }
        @{ Population = 'Pilot'; Design = @{ Pilot = @{ A = 1, 2, 2, 5, 9; B = 2, 4, 6, 7 } } }
    ) {
        # Three standard errors of 1,000 runs.
        Assert-Near 0.95 (Invoke-RankSimulation -Size 40, 40 -Population $Population @Design -Runs 1000).Coverage 0.021
    }

    It 'passes -Option to the method, and refuses what the cmdlet would' {
        (Invoke-RankSimulation -Size 8, 8, 8 -Runs 10 -Option @{ Control = 2; Approximation = 'T' }).Method | Should -BeLike '*against a control*t approximation'
        Assert-Refused InvalidParameter "'Approximation'" { Invoke-RankSimulation -Size 8, 8 -Option @{ Aproximation = 'T' } }
        Assert-Refused InvalidParameter '-Seed has no effect' { Invoke-RankSimulation -Size 8, 8 -Option @{ Seed = 2 } }
        Assert-Refused InvalidParameter '-Location has 2 entries' { Invoke-RankSimulation -Size 8, 8, 8 -Location 0, 1 }
    }

    It 'adds up over jobs' {
        $design = @{ Size = 7, 7, 7; Location = 0, 0, 1.5; Seed = 5 }
        $parts = 1, 301 | ForEach-Object {
            Start-Job { param($Root, $Design, $First) Import-Module "$Root/RankSci.psd1"; Invoke-RankSimulation @Design -Runs 300 -FirstRun $First } -ArgumentList $Root, $design, $_
        } | Receive-Job -Wait -AutoRemoveJob
        $whole = Invoke-RankSimulation @design -Runs 600
        foreach ($count in 'Runs', 'FamilywiseErrorCount', 'CoverageCount', 'AnyPairPowerCount', 'AllPairsPowerCount') {
            $parts[0].$count + $parts[1].$count | Should -Be $whole.$count
        }
    }
}

Describe 'Get-RankSampleSize' {
    It 'gives sizes in the allocation, at which the simulation has that power' {
        $found = Get-RankSampleSize -Location 0, 1 -Allocation 2, 1 -Runs 1000
        $found.Size[0] | Should -Be (2 * $found.Size[1])
        $found.Power | Should -BeGreaterOrEqual 0.8
        $found.PreviousPower | Should -BeLessThan 0.8
        (Invoke-RankSimulation -Size $found.Size -Location 0, 1 -Runs 1000).AnyPairPower | Should -Be $found.Power
        ($found | ConvertTo-Csv | ConvertFrom-Csv).Size | Should -Be ($found.Size -join ', ')
    }

    It 'says when no size will do' {
        Assert-Refused PowerNotReached '-MaximumSize' { Get-RankSampleSize -Location 0, 0.1 -MaximumSize 20 -Runs 200 }
    }
}

Describe 'The view of a simulation' {
    It 'shows the size of every group' {
        Invoke-RankSimulation -Size 7, 8, 9, 10, 11 -Runs 10 | Out-String | Should -BeLike '*7, 8, 9, 10, 11*'
    }
}
