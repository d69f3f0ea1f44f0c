BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $pooled, $lives, $generics = 'pooled', 'pooled-survival', 'generics' | ForEach-Object { , (Import-Csv "$Root/tests/reference/data/$_.csv") }
    $lesion = [ordered]@{ Vehicle = 1, 1 + , 0 * 8; Drug = , 1 * 7 + 0, 0, 0 }
    $litters = 0..23 | ForEach-Object { [pscustomobject]@{ Litter = "L$($_ % 3)"; Group = $_ -lt 12 ? 'a' : 'b'; Value = [int] ($_ % 12 -lt ($_ -lt 12 ? 2 : 9)) } }

    function Get-Page([object[]] $Given) {
        $Given | Export-RankReport TestDrive:/report.html -ErrorAction Stop
        [xml] ((Get-Content TestDrive:/report.html -Raw) -replace '^<!DOCTYPE html>')
    }
    function Get-Result([object[]] $Given) {
        (Get-Page $Given).SelectNodes('//table[.//th = "p-value"]//tr | //section[@id = "methods"]/p').ForEach{ $_.ChildNodes.InnerText -join ' | ' } -join "`n"
    }
}

Describe 'A report, of fresh and saved rows and of its own workbook,' -Tag Process {
    It 'says <Says>' -ForEach @(
        @{ Says = "van Elteren's test (van Elteren 1960)*within 3 blocks of Experiment (E1, E2 and E3)*van Elteren PH"; Run = { $pooled | Compare-RankGroup -Block Experiment } }
        @{ Says = "van Elteren's test*3 blocks"; Run = { $pooled | Invoke-RankOmnibusTest -Block Experiment } }
        @{ Says = "stratified log-rank test*Cox's model with Firth's penalty*Heinze G"; Run = { $lives | Compare-RankGroup -Block Experiment -Event Dead } }
        @{ Says = "7/10 vs 2/10 | 0.5*Fisher's exact test*proportions (Drug minus Vehicle)*Newcombe RG"; Run = { Compare-RankGroup -Sample $lesion } }
        @{ Says = '7/10 vs 2/10 | 3.5*proportions (Drug over Vehicle)*Koopman PAR'; Run = { Compare-RankGroup -Sample $lesion -Ratio } }
        @{ Says = "McNemar's test*Tango T"; Run = { Compare-RankGroup -Sample $lesion -Paired } }
        @{ Says = '9/12 vs 2/12*Mantel-Haenszel test*blocks of Litter*Miettinen O'; Run = { $litters | Compare-RankGroup -Block Litter } }
        @{ Says = "Verdict*Within*'within' if the*interval lay between -5 and 5"; Run = { $generics | Compare-RankGroup -Margin 5 -Control Standard } }
        @{ Says = 'each dose, in the order*closed log-rank*assumed not to fall'; Run = { Get-RankExample Survival | Compare-RankGroup Day Arm -Event Dead -Ordered } }
    ) {
        $rows = & $Run
        $text = Get-Result $rows
        $text | Should -BeLike "*$Says*"
        Get-Result ($rows | ConvertTo-Csv | ConvertFrom-Csv) | Should -BeExactly $text
        $rows | Export-RankReport TestDrive:/rows.xlsx
        Get-Result (Import-RankData TestDrive:/rows.xlsx -WorksheetName ($rows[0].Term ? 'Tests' : 'Comparisons')) | Should -BeExactly $text
    }
}

Describe 'A report' {
    It 'shows Cox''s ratio with its limits, and not the ratio of observed to expected events' {
        $row = @(Get-RankExample Survival | Invoke-RankStepDown Day Arm -Event Dead -Control Vehicle)[-1]
        $cells = (Get-Page $row).SelectNodes('//table[.//th = "Hazard ratio"]//td').InnerText
        Assert-Near $row.HazardRatio, $row.HazardRatioLower, $row.HazardRatioUpper $cells[1..3] 0.001
        [math]::Abs($row.Estimate - $row.HazardRatio) | Should -BeGreaterThan 0.01
    }

    It 'does not name Fisher for the contrast test' {
        (Get-Page (Invoke-RankMctp -Sample $lesion)).OuterXml | Should -Not -Match Fisher
    }

    It 'has x/n in the study table, also from saved rows' {
        $rows = @(Compare-RankGroup -Sample $lesion) + (Compare-RankGroup -Sample ([ordered]@{ Vehicle = , 'no' * 5; Drug = , 'yes' * 5 }))
        foreach ($given in $rows, ($rows | ConvertTo-Json | ConvertFrom-Json)) {
            (Get-Page $given).SelectNodes('//table[@class = "centered"]//td[position() > 1]').InnerText | Should -Be '2/10', '7/10', '0/5', '5/5 **'
        }
    }

    It 'has the blocks in the source data, and in a record that their order does not change' {
        $data = $pooled + [pscustomobject]@{ Group = 'Vehicle'; Experiment = 'A0'; Value = 1 }
        $rows = $data | Compare-RankGroup -Block Experiment -Margin 20
        $rows | Export-RankReport TestDrive:/pooled.xlsx
        $source = Import-RankData TestDrive:/pooled.xlsx -WorksheetName 'Source data'
        ($source | Compare-RankGroup -Block Block).PValue | Should -BeExactly $rows.PValue
        $source.Where{ "$($_.Used)" -eq 'False' }.Block | Should -Be A0
        $values, $command = (Get-Page $rows).SelectNodes('//code').InnerText
        & ([scriptblock]::Create($command)) | ConvertTo-Csv | Should -BeExactly ($rows | ConvertTo-Csv)
        (Get-Page ($data[-1..-$data.Count] | Compare-RankGroup -Block Experiment)).SelectSingleNode('//code').InnerText | Should -Be $values
    }
}
