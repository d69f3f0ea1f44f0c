BeforeAll { . "$PSScriptRoot/Given.ps1" }

Describe 'Invoke-RankSimulation' {
    # Two groups of 30, one shifted by half a standard deviation: the t test has a power of 0.478 (R 4.2.2, power.t.test).
    # 400 runs have a standard error of 0.025, and rank tests lose about 0.02.
    It 'runs <_>' -ForEach 'Mctp', 'Pairwise', 'Successive', 'Bootstrap', 'Shift', 'Estimator', 'RankSum', 'StepDown', 'Parametric' {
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

    # Three standard errors of 1,000 runs.
    It 'covers the true effects with <Name>' -ForEach @(
        @{ Name = 'pairs'; Design = @{ Paired = $true; Correlation = 0.4; MissingShare = 0.2 } }
        @{ Name = 'clusters'; Design = @{ ValuesPerSubject = 3 } }
        @{ Name = 'a time course'; Design = @{ AtEach = 3; Trend = (0, 0, 0), (0, 0.3, 0.6) } }
        @{ Name = 'two factors'; Design = @{ Interaction = 2; Between = 'Interaction'; Trend = 0, 0.5 } }
    ) { Assert-Near 0.95 (Invoke-RankSimulation -Size 30, 30 -Location 0, 0.4 @Design -Runs 1000).Coverage 0.021 }

    It 'adds up over parts that were saved' {
        $design = @{ Size = 7, 7, 7; Location = 0, 0, 1.5; Seed = 5 }
        $parts = 1, 301 | ForEach-Object {
            Invoke-RankSimulation @design -Runs 300 -FirstRun $_ | Export-Clixml TestDrive:/part.xml
            Import-Clixml TestDrive:/part.xml
        }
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

    # R 4.2.2: power.t.test(delta = 0.5, sd = sqrt(0.8), power = 0.8, type = 'paired') gives 27.1 pairs; ranks need a few more.
    It 'counts paired subjects once' {
        $found = Get-RankSampleSize RankSum -Location 0, 0.5 -Paired -Correlation 0.6 -Runs 600
        $found.Method | Should -BeLike 'Signed-rank*'
        $found.Total | Should -BeIn (25..33)
    }

    It 'takes a pilot as rows, from the pipeline, from a file, or as a result with its options' {
        $expected = Get-RankSampleSize Pairwise -Pilot $Irritation -Option @{ Control = 5 } -Runs 100
        $found = @(
            $Irritation | Get-RankSampleSize Pairwise -Option @{ Control = 5 } -Runs 100
            Get-RankSampleSize Pairwise -Pilot "$Root/tests/reference/data/irritation.csv" -Option @{ Control = 5 } -Runs 100
            Get-RankSampleSize -Pilot ($Irritation | Invoke-RankPairwise -Control 5) -Runs 100
            $Irritation | Invoke-RankPairwise -Control 5 | Get-RankSampleSize -Runs 100
        )
        $found.ForEach{ "$($_.Method) $($_.Size) $($_.Power)" } | Should -Be (@("$($expected.Method) $($expected.Size) $($expected.Power)") * 4)
    }

    It 'does not promise much from a small pilot that happens not to overlap' {
        $result = Invoke-Captured { Get-RankSampleSize -Pilot @{ A = 4.1, 5.0, 5.6, 6.2; B = 6.5, 7.3, 8.0, 8.8 } -Runs 400 }
        $result.Rows[0].Size[0] | Should -BeGreaterThan 7
        $result.Rows[0].CautiousSize[0] | Should -BeGreaterThan $result.Rows[0].Size[0]
        $result.Warnings | Should -BeLike 'A pilot of 4*'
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
