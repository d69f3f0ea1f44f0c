BeforeAll {
    . "$PSScriptRoot/Given.ps1"

    function Get-Svg([object[]] $Given, [hashtable] $With = @{}) {
        $Given | Export-RankPlot TestDrive:/outcome.svg @With -ErrorAction Stop
        [xml] (Get-Content TestDrive:/outcome.svg -Raw)
    }
    function Get-Text([xml] $Svg) { $Svg.GetElementsByTagName('text').InnerText }
    function Get-Saved { $input | ConvertTo-Csv | ConvertFrom-Csv }
    function Get-Place([xml] $Svg, [string[]] $Ticks) {
        foreach ($tick in $Ticks) { [double] $Svg.GetElementsByTagName('text').Where({ $_.InnerText -ceq $tick }, 'First').x }
    }

    # The corners of the polygons of one colour, as x and y in turn.
    function Get-Shape([xml] $Svg, [string] $Fill) {
        $Svg.GetElementsByTagName('polygon').Where{ $_.ParentNode.fill -eq $Fill }.ForEach{ , [double[]] ($_.points -split '[ ,]') }
    }
}

Describe 'Blocks' {
    BeforeAll {
        # Each experiment has values of its own, so that the height of a point tells its block.
        $mice = foreach ($k in 0..11) { [pscustomobject]@{ Run = 'E' + (3 - $k % 3); Arm = $k -lt 6 ? 'A' : 'B'; Value = 100 * ($k % 3) + $k } }
    }

    It 'give each animal its symbol, also from a saved summary' {
        $summary = $mice | Compare-RankGroup Value Arm -Block Run -Summary
        $summary | Export-Clixml TestDrive:/blocks.xml
        $svg = Get-Svg $summary @{ Kind = 'Dot'; Color = @{ B = 'black' } }
        (Get-Svg (Import-Clixml TestDrive:/blocks.xml) @{ Kind = 'Dot'; Color = @{ B = 'black' } }).OuterXml | Should -Be $svg.OuterXml

        # The key has a circle, a square and a triangle. From the top, the values belong to E1, E2 and E3.
        $key = (Get-Text $svg) -match '^E\d$'
        $corners = @{ $key[0] = 0; $key[1] = 4; $key[2] = 3 }
        $points = $svg.SelectNodes('//*[@fill="#4c4c4c"]/*').ForEach{
            $_.cy ? @{ Y = [double] $_.cy; Corners = 0 } : @{ Y = [double] ($_.points -replace '.*,'); Corners = ($_.points -split ' ').Count }
        }
        ($points | Sort-Object { $_.Y }).Corners | Should -Be $corners['E1', 'E1', 'E2', 'E2', 'E3', 'E3']
    }

    It 'are named where they are too many for symbols' {
        $litters = foreach ($k in 0..21) { [pscustomobject]@{ Litter = [int] [math]::Floor($k / 2); Arm = $k % 2; Value = 1.5 * $k } }
        $svg = Get-Svg ($litters | Compare-RankGroup Value Arm -Block Litter)
        $svg.GetElementsByTagName('circle').Count | Should -Be 22
        (Get-Text $svg) -join ' ' | Should -BeLike '*blocks are drawn together*'
    }
}

Describe 'A yes/no outcome' {
    BeforeAll {
        $sample = [ordered]@{ Control = @(1) * 2 + @(0) * 8; Dosed = @(1) * 7 + @(0) * 3 }
        $lesions = Compare-RankGroup -Sample $sample
    }

    It 'is drawn as proportions with x/n, also from saved rows' {
        $svg = Get-Svg $lesions @{ Color = @{ Control = 'black'; Dosed = 'black' } }
        (Get-Text $svg) -match '/10$' | Should -Be '2/10', '7/10'
        $heights = (Get-Shape $svg '#8c8c8c').ForEach{ $_[5] - $_[1] }
        Assert-Near (2 / 7) ($heights[0] / $heights[1]) 0.001
        (Get-Svg ($lesions | Get-Saved) @{ Color = @{ Control = 'black'; Dosed = 'black' } }).OuterXml | Should -Be $svg.OuterXml
    }

    It 'has its difference in the interval plot' {
        $svg = Get-Svg ($lesions | Get-Saved) @{ Kind = 'Interval' }
        Get-Text $svg | Should -Contain '7/10 vs 2/10'
        $zero, $step = Get-Place $svg '0.0', '0.2'
        Assert-Near 0.5 (0.2 * ($svg.GetElementsByTagName('circle')[0].cx - $zero) / ($step - $zero)) 0.002
    }

    It 'has its ratio on a log axis, and none without events' {
        $svg = Get-Svg (Compare-RankGroup -Sample $sample -Ratio) @{ Kind = 'Interval' }
        $one, $ten = Get-Place $svg '1', '10'
        Assert-Near ([math]::Log10(3.5)) (($svg.GetElementsByTagName('circle')[0].cx - $one) / ($ten - $one)) 0.002

        $none = Get-Svg (Compare-RankGroup -Sample @{ A = 0, 0, 0, 0; B = 0, 0, 0, 0 } -Ratio) @{ Kind = 'Interval' }
        Get-Text $none | Should -Contain 'no estimate'
        $none.GetElementsByTagName('circle').Count | Should -Be 0
    }
}

Describe 'The hazard ratio' {
    It 'of <_> is that of the Cox model, with its interval' -ForEach 'Compare-RankGroup', 'Invoke-RankStepDown' {
        $rows = Get-RankExample Survival | & $_ Day Arm -Event Dead -Control Vehicle
        $shown = (Get-Text (Get-Svg $rows)) -match '^[\d.]+ \(.* to .*\)$'
        Assert-Near $rows[1].HazardRatio, $rows[1].HazardRatioLower, $rows[1].HazardRatioUpper ($shown[1] -split '[^\d.]+' -ne '') 0.005

        $svg = Get-Svg ($rows | Get-Saved)
        $tenth, $one = Get-Place $svg '0.1', '1'
        Assert-Near ([math]::Log10($rows[1].HazardRatio)) (($svg.GetElementsByTagName('circle')[1].cx - $one) / ($one - $tenth)) 0.002
    }
}

Describe 'A margin' {
    BeforeAll { $sample = [ordered]@{ Standard = (1..30).ForEach{ 50 + $_ / 7 }; Copy = (1..30).ForEach{ 50.3 + $_ / 7 } } }

    It 'is a band in the interval plot, beside the verdict' {
        $rows = Compare-RankGroup -Sample $sample -Margin 4
        foreach ($given in $rows, ($rows | Get-Saved)) {
            $svg = Get-Svg $given
            Assert-Near (Get-Place $svg '−4', '4') @(Get-Shape $svg '#e4e4e4')[0][0, 2] 0.02
            Get-Text $svg | Should -Contain 'Within'
        }
        ($rows | Show-RankPlot) -match '^Copy - Standard +\.+\[.*\]\.+ +Within' | Should -HaveCount 1
    }

    It 'is open on the side that does not matter' {
        $svg = Get-Svg (Compare-RankGroup -Sample $sample -Margin 4 -Alternative Greater)
        $left, $right = @(Get-Shape $svg '#e4e4e4')[0][0, 2]
        Assert-Near (Get-Place $svg '4') $right 0.02
        (Get-Text $svg) -join ' ' | Should -BeLike '*the margin, up to 4.*'
    }
}
