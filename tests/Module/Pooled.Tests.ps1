# Blocks, yes/no outcomes and margins, in each shape that data come in. The reference cases hold the peers' figures.
BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $data = "$Root/tests/reference/data"
    $pooled = Import-Csv "$data/pooled.csv"
    $usual = @{ Value = 'Value'; Group = 'Group'; Control = 'Vehicle'; Block = 'Experiment' }
    function Get-Found { $input | Select-Object Estimate, PValue, Shift, ShiftLower, ShiftUpper | ConvertTo-Json -Compress }
    function New-Rows([string] $Header, [string] $Rows) { ($Header, $Rows -split ' ') | ConvertFrom-Csv }
    $inBlocks = $pooled | Compare-RankGroup @usual
    $incidence = Import-Csv "$data/incidence.csv" | Compare-RankGroup Value Group -Control Vehicle
}

Describe 'Blocks' {
    It 'counts the arrangements within the blocks' {
        # Each of 4 blocks has 6 arrangements, and one of all is as extreme on either side.
        $rows = foreach ($block in 1..4) { 1..4 | ForEach-Object { [pscustomobject]@{ Group = $_ -le 2 ? 'Vehicle' : 'Drug'; Experiment = $block; Value = 100 * $block + $_ } } }
        $row = $rows | Compare-RankGroup @usual
        Assert-Near (2 / 1296) $row.PValue 1e-12
        $row.Shift | Should -Be 2
    }

    It 'is not moved by what is added to a block' {
        $moved = $pooled | Select-Object Group, Experiment, @{ n = 'Value'; e = { [double] $_.Value + 1024 * [int] $_.Experiment.Substring(1) } }
        $row = $moved | Compare-RankGroup @usual
        Assert-Near ($inBlocks.PValue, $inBlocks.Shift, $inBlocks.ShiftLower) ($row.PValue, $row.Shift, $row.ShiftLower) 1e-9
    }

    It 'takes the replicates of a subject as one value' {
        $twice = 0..($pooled.Count - 1) | ForEach-Object { $mouse = $_; $pooled[$_], $pooled[$_] | Select-Object *, @{ n = 'Mouse'; e = { $mouse } } }
        $twice | Compare-RankGroup @usual -Subject Mouse | Get-Found | Should -Be ($inBlocks | Get-Found)
    }

    It 'counts a row of -Frequency as so many rows' {
        $counted = $pooled | Select-Object *, @{ n = 'Animals'; e = { 2 } } | Compare-RankGroup @usual -Frequency Animals
        $counted | Get-Found | Should -Be ($pooled + $pooled | Compare-RankGroup @usual | Get-Found)
    }

    It 'serves each analysis of -By' {
        $both = 'F', 'M' | ForEach-Object { $sex = $_; $pooled | Select-Object *, @{ n = 'Sex'; e = { $sex } } }
        Assert-Near ($inBlocks.PValue, $inBlocks.PValue) ($both | Compare-RankGroup @usual -By Sex).PValue 1e-12
    }

    It 'analyses an area as the value of its subject' {
        $course = 0..($pooled.Count - 1) | ForEach-Object { $mouse = $_; 0, 1 | ForEach-Object { $day = $_; $pooled[$mouse] | Select-Object *, @{ n = 'Mouse'; e = { $mouse } }, @{ n = 'Day'; e = { $day } } } }
        Assert-Near $inBlocks.PValue ($course | Compare-RankGroup @usual -Subject Mouse -AreaOver Day).PValue 1e-12
    }

    It 'says that a block with one group was not used' {
        $row = $pooled + (New-Rows 'Group,Experiment,Value' 'Vehicle,E9,5 Vehicle,E9,500') | Compare-RankGroup @usual
        Assert-Near $inBlocks.PValue $row.PValue 1e-12
        $row.LeftOut | Should -BeLike '*E9*'
    }

    It 'warns where the effect points opposite ways' {
        $rows = foreach ($block in 1, -1) { 1..16 | ForEach-Object { [pscustomobject]@{ Group = $_ -le 8 ? 'Vehicle' : 'Drug'; Experiment = "E$block"; Value = $block * $_ } } }
        (Invoke-Captured { $rows | Compare-RankGroup @usual }).Warnings -like '*-AtEach*' | Should -HaveCount 1
    }

    It 'refuses <Words>' -ForEach @(
        @{ Words = 'the blocks are the groups'; Rows = 'Vehicle,a,1 Vehicle,a,2 Drug,b,3 Drug,b,4' }
        @{ Words = 'has just one value'; Rows = 'Vehicle,a,1 Vehicle,b,2 Drug,c,3 Drug,d,4' }
        @{ Words = 'no block'; Rows = 'Vehicle,a,1 Low,a,2 Vehicle,a,3 Low,b,3 High,b,4 High,b,5' }
    ) { Assert-Refused InvalidParameter $Words { New-Rows 'Group,Experiment,Value' $Rows | Compare-RankGroup @usual } }
}

Describe 'Blocks that each lack a group' {
    BeforeAll {
        # Each run has the vehicle and one drug, which adds 6 days. Only the second run has lesions.
        $runs = foreach ($arm in 'R1 Vehicle 10', 'R1 DrugA 16', 'R2 Vehicle 40', 'R2 DrugB 46') {
            $run, $name, $first = -split $arm
            0..4 | ForEach-Object { [pscustomobject]@{ Run = $run; Arm = $name; Day = $_ + $first; Dead = 1; Lesion = [int] ($run -eq 'R2' -and $_ -gt 0) } }
        }
        $inRuns = @{ Group = 'Arm'; Block = 'Run'; Control = 'Vehicle'; WarningAction = 'Ignore' }
        function Get-Page { $input | Export-RankReport TestDrive:/runs.html -Force; Get-Content TestDrive:/runs.html -Raw }
    }

    It 'give <_> the median times of the animals that were compared' -ForEach 'Compare-RankGroup', 'Invoke-RankStepDown' {
        $rows = $runs | & $_ Day @inRuns -Event Dead
        $rows.ReferenceMedian | Should -Be 12, 42
        $rows.TreatmentMedian | Should -Be 18, 48
    }

    It 'keep the whole control group in the study table of saved rows' {
        $page = $runs | Compare-RankGroup Day, Lesion @inRuns | ConvertTo-Csv | ConvertFrom-Csv | Get-Page
        $page | Should -BeLike '*<td>27 (10)</td>*<td>4/10</td><td>0/5</td><td>4/5</td>*some lack a group*'
    }

    It 'are not counted where they have one group only' {
        $page = $runs | Where-Object Arm -NE DrugB | Compare-RankGroup Day @inRuns | Get-Page
        $page | Should -BeLike '*10 values analysed*5 more lay in blocks with only one group*within 1 block of Run (R1)*left out 1 block*'
    }
}

Describe 'Planning' {
    It 'tells where the parameters go that a pilot does not take' {
        Assert-Refused ColumnNotFound 'Give any other parameter to Compare-RankGroup' { Get-RankSampleSize -Pilot (New-Rows 'Control,Drug' '1,2 3,4') }
    }

    It 'refuses a fold change of values around zero for that cause' {
        { Get-RankSampleSize -Location 0, 0 -Option @{ Margin = 1.2; Ratio = $true } -Runs 100 -ErrorAction Stop } | Should -Throw '*needs values above zero*'
    }
}

Describe 'Four groups of 4' {
    It 'are told of -BreakTies, with which they can differ' {
        $apart = [ordered]@{ A = 1..4; B = 5..8; C = 9..12; D = 13..16 }
        (Invoke-RankStepDown -Sample $apart -WarningAction Ignore)[0].Warnings | Should -BeLike '*Invoke-RankStepDown -BreakTies could*'
        (Invoke-RankStepDown -Sample $apart -BreakTies).Significant | Should -Contain $true
    }
}

Describe 'Yes or no' {
    It 'reads <No> and <Yes> as 0 and 1' -ForEach @(@{ No = 'no'; Yes = 'Yes' }, @{ No = 'FALSE'; Yes = 'TRUE' }, @{ No = $false; Yes = $true }) {
        $worded = Import-Csv "$data/incidence.csv" | Select-Object Group, @{ n = 'Value'; e = { $_.Value -eq '1' ? $Yes : $No } }
        $worded | Compare-RankGroup Value Group -Control Vehicle | Get-Found | Should -Be ($incidence | Get-Found)
    }

    It 'takes the second word of -ValueOrder as the event, in counted rows' {
        $row = New-Rows 'Group,Value,N' 'Vehicle,absent,8 Vehicle,present,2 Drug,absent,3 Drug,present,7' |
            Compare-RankGroup Value Group -Control Vehicle -ValueOrder absent, present -Frequency N
        $row.TreatmentEvents, $row.ReferenceEvents | Should -Be 7, 2
        # R's fisher.test.
        Assert-Near (0.0697785187, 0.5) ($row.PValue, $row.Shift) 1e-9
    }

    It 'gives pairs the sign test of those that changed' {
        $row = Compare-RankGroup -Sample ([ordered]@{ Before = 0, 0, 0, 0, 0, 0, 0, 1, 1, 0; After = 1, 1, 1, 1, 1, 1, 1, 0, 1, 0 }) -Paired
        Assert-Near (2 * 9 / 256) $row.PValue 1e-12
    }

    It 'tells under -Verbose which endpoint got which test' {
        $rows = 1..12 | ForEach-Object { [pscustomobject]@{ Group = $_ -le 6 ? 'a' : 'b'; Weight = $_ * $_ % 17; Lesion = [int] ($_ -gt 7) } }
        $all = $rows | Compare-RankGroup Weight, Lesion Group -Verbose 4>&1
        $commands = $all.Where{ "$_" -like 'For *' } -replace '^.*?: '
        $commands.ForEach{ $rows | & ([scriptblock]::Create("`$input | $_")) }.PValue | Should -Be $all.Where{ $_ -is [RankSci.Comparison] }.PValue
    }

    It 'gives <Groups> large groups the <Test>' -ForEach @(@{ Groups = 9; Test = 'Closed Fisher test' }, @{ Groups = 13; Test = 'Multiple contrast test' }) {
        $screen = [ordered]@{}
        1..$Groups | ForEach-Object { $screen["g$_"] = @(1) * ($_ % 3 + 1) + @(0) * (9 - $_ % 3) }
        (Compare-RankGroup -Sample $screen -Control g1 -WarningAction Ignore)[0].Method | Should -BeLike "$Test*"
    }

    It 'names the stray number among yes and no' {
        Assert-Refused ValueNotNumeric "'b' also has the value 2" { New-Rows 'Group,Value' 'a,yes a,no a,no b,yes b,2 b,no' | Compare-RankGroup Value Group }
    }

    It 'refuses a yes among measurements' {
        Assert-Refused ValueNotNumeric "'yes'" { New-Rows 'Group,Value' 'a,1.5 a,yes b,3 b,4' | Compare-RankGroup Value Group }
    }
}

Describe 'A margin' {
    # The interval of 1 to 10 against these, moved by 0.5, reaches about 3 to either side.
    It 'is <Verdict> for a shift of <Shift> and a margin of <Margin>' -ForEach @(
        @{ Shift = 0.5; Margin = 8; Verdict = 'Within' }, @{ Shift = 0.5; Margin = 2; Verdict = 'Undecided' }
        @{ Shift = 20.5; Margin = 8; Verdict = 'Beyond' }, @{ Shift = -20.5; Margin = 8; Verdict = 'Beyond' }
    ) {
        (Compare-RankGroup -Sample ([ordered]@{ A = 1..10; B = (1..10).ForEach{ $_ + $Shift } }) -Margin $Margin).Verdict | Should -Be $Verdict
    }

    It 'lets a fall pass where only a rise matters' {
        (Compare-RankGroup -Sample ([ordered]@{ A = 21..30; B = 1..10 }) -Control A -Margin 2 -Alternative Greater).Verdict | Should -Be Within
    }

    It 'sees no conflict in an interval on the side that was not tested' {
        Compare-RankGroup -Sample ([ordered]@{ A = 21..28; B = 1..8 }) -Control A -Margin 2 -Alternative Greater | Out-String |
            Should -Not -BeLike '*Interval and test differ*'
    }

    It 'never finds values Within whose steps are as coarse as it' {
        $ticks = @(10) * 30 + 11, 11, 9
        (Compare-RankGroup -Sample ([ordered]@{ A = $ticks; B = $ticks }) -Margin 0.5).Verdict | Should -Be Undecided
    }
}
