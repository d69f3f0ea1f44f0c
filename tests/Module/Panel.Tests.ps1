BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $mice = Get-RankExample Xenografts | Where-Object Day -LE 14 | Where-Object Mouse -NE M24
    $growth = $mice | Invoke-RankMctp Volume Arm -AtEach Day -Subject Mouse -Control Vehicle
    $survival = Get-RankExample Survival | Compare-RankGroup Day Arm -Event Dead -Control Vehicle
    $doses = Compare-RankGroup -Sample ([ordered]@{ Low = 1000..1004; High = 2000..2005 }) -Alternative Greater
    $a = $growth | New-RankPanel -LogScale -YLabel 'Volume (mm³)' -Span 2 -SubjectName mice
    $b = $survival | New-RankPanel -XLabel Days
    $c = $doses | New-RankPanel -Kind Dot -MeanSEM -Title 'Two doses'

    function Get-Svg([object[]] $Given, [hashtable] $With = @{}) {
        $Given | Export-RankPlot TestDrive:/panels.svg @With -ErrorAction Stop
        [xml] (Get-Content TestDrive:/panels.svg -Raw)
    }
    function Get-Text([xml] $Svg) { $Svg.GetElementsByTagName('text').InnerText }
    function Get-Letter([xml] $Svg) { $Svg.GetElementsByTagName('text').Where{ $_.ParentNode.'font-size' -eq '11' } }

    # The black vertical lines that are long enough to be axes.
    function Get-Axis([xml] $Svg) {
        foreach ($line in $Svg.GetElementsByTagName('polyline').Where{ $_.ParentNode.stroke -eq '#000000' }) {
            $x1, $top, $x2, $bottom, $more = [double[]] ($line.points -split '[ ,]')
            if ($x1 -eq $x2 -and $bottom - $top -gt 60 -and -not $more) { @{ X = $x1; Top = $top; Bottom = $bottom } }
        }
    }
}

Describe 'A figure of panels' {
    BeforeAll {
        $svg = Get-Svg ($a, $b, $c) @{ Columns = 2; Width = 170 }
        $text = (Get-Text $svg) -join ' '
    }

    It 'has letters, and axes that line up' {
        $first, $second, $third = Get-Letter $svg
        $first.InnerText, $second.InnerText, $third.InnerText | Should -BeExactly 'A', 'B', 'C'
        $second.x, $second.y | Should -Be $first.x, $third.y
        $upper, $left, $right = Get-Axis $svg
        $left.X, $left.Top, $left.Bottom | Should -Be $upper.X, $right.Top, $right.Bottom
    }

    It 'has a legend by letter, with n, what it counts, the test and its side' {
        $text | Should -BeLike '*(A) Volume (mm³).*n = 9 to 10 mice*contrast test*two-sided*(B) Survival.*n = 10 *log-rank*two-sided*(C)*'
        $text | Should -BeLike '*(C) Two doses.*mean and SEM*n = 5 (Low), 6 (High) independent values*one-sided*'
        $text | Should -Not -Match '-Rank[A-Z]'
    }

    It 'gives a bracket its p-value' {
        # The largest of the 462 ways to choose 5 of 11 values.
        Get-Text $svg | Should -Contain 'p = 0.0022'
    }

    It 'draws a shared key once' {
        $keyed = (Get-Svg ($a, $b, $a) @{ Bare = $true }).GetElementsByTagName('text').Where{ $_.InnerText -eq 'Vehicle' }

        # In the key, and beside the numbers at risk.
        $keyed | Should -HaveCount 2
    }

    It 'gives a group one colour, also where the control is missing or one panel chose it' {
        $three = Invoke-RankMctp -Sample ([ordered]@{ Vehicle = 1..3; Low = 2..4; High = 3..5 }) | New-RankPanel -Color @{ High = 'red' }
        $fills = (Get-Svg (($doses | New-RankPanel), $three)).GetElementsByTagName('circle').ForEach{ $_.ParentNode.fill }
        $fills[0, 5, 11, 14, 17] | Should -Be '#56b4e9', '#ff0000', '#404040', '#56b4e9', '#ff0000'
    }

    It 'takes letters of your own, and puts several analyses under one' {
        $sexes = Compare-RankGroup SDH Dose -Path (Get-RankExample Study) -By Sex -Control 0 | New-RankPanel -Letter y
        $svg = Get-Svg ($sexes, $c, $c)
        (Get-Letter $svg).InnerText | Should -BeExactly 'y', 'z', 'aa'
        Get-Axis $svg | Should -HaveCount 4
    }

    It 'lends its options to the panels that can follow them' {
        $result = Invoke-Captured { (Get-Text (Get-Svg ($b, ($doses | New-RankPanel)) @{ MeanSD = $true })) -join ' ' }
        $result.Warnings | Should -BeNullOrEmpty
        $result.Rows | Should -BeLike '*(B)*mean and SD*'
        (Invoke-Captured { Get-Svg $b @{ MeanSD = $true } }).Warnings | Should -BeLike '-MeanSD has no effect*'
    }

    It 'draws the intervals of rows that were saved' {
        (Get-Text (Get-Svg ($doses | ConvertTo-Csv | ConvertFrom-Csv | New-RankPanel))) -join ' ' |
            Should -BeLike '*High - Low*Shift*n = 5 (Low), 6 (High)*'
    }

    It 'can be shown as text' { ($b, $c | Show-RankPlot) -like '(?)*' | Should -Be '(A)', '(B) Two doses' }

    It 'is refused: <Words>' -ForEach @(
        @{ Id = 'InvalidRows'; Words = 'together with plain rows'; Block = { $a, $doses | Export-RankPlot TestDrive:/no.svg } }
        @{ Id = 'InvalidRows'; Words = 'can go only to'; Block = { $a | Get-RankLetter } }
        @{ Id = 'InvalidRows'; Words = 'cannot be saved'; Block = { $c | Export-Clixml TestDrive:/c.xml; Import-Clixml TestDrive:/c.xml | Show-RankPlot } }
        @{ Id = 'InvalidParameter'; Words = 'Panel B has -Span 2'; Block = { $b, $a | Export-RankPlot TestDrive:/no.svg -Columns 1 } }
        @{ Id = 'InvalidParameter'; Words = '-LogScale has no effect'; Block = { $survival | New-RankPanel -LogScale } }
        @{ Id = 'InvalidParameter'; Words = '-EqualSpacing has no effect'; Block = { $doses | New-RankPanel -EqualSpacing } }
        @{ Id = 'InvalidParameter'; Words = '-MeanSEM has no effect'; Block = { $doses | New-RankPanel -Kind Interval -MeanSEM } }
        @{ Id = 'InvalidParameter'; Words = 'the letter A'; Block = { $c, ($doses | New-RankPanel -Letter A) | Export-RankPlot TestDrive:/no.svg } }
    ) { Assert-Refused $Id $Words $Block }
}

Describe 'A report of panels' {
    It 'has their figure in place of its own, and each analysis once, under its panel''s name' {
        $a, $c, ($doses | New-RankPanel -Kind Interval) | Export-RankReport TestDrive:/panels.html -Columns 2
        $page = Get-Content TestDrive:/panels.html -Raw
        [regex]::Count($page, '<svg') | Should -Be 1
        $page | Should -BeLike '*<figcaption>(A) Volume (mm³).*(B) Two doses.*(C) *'
        [regex]::Matches($page, 'id="analysis-\d+"><h2>(.*?)</h2>').ForEach{ $_.Groups[1].Value } | Should -Be 'Volume (mm³)', 'Two doses'
    }

    It 'has the legend in a workbook' {
        $b, $c | Export-RankReport TestDrive:/panels.xlsx
        $legend = Import-RankData TestDrive:/panels.xlsx -WorksheetName 'Methods and warnings' | Where-Object Kind -EQ Legend
        $legend.Text -replace '\..*' | Should -Be '(A) Survival', '(B) Two doses'
    }

    It 'is what the worked page makes, in at most 25 lines' {
        $script = Get-Content "$Root/examples/New-PaperFigure.ps1" -Raw
        (Get-Content "$Root/docs/paper-figure.md" -Raw).Contains($script) | Should -BeTrue
        $script.TrimEnd().Split("`n").Count | Should -BeLessOrEqual 25
    }
}

Describe 'Plain rows' {
    It 'each get the kind that suits them' {
        $text = (Get-Text (Get-Svg ($survival + $doses + ($Perfusates | Invoke-RankMctp)))) -join ' '
        $text | Should -BeLike '*At risk*Difference of relative effects*Kaplan-Meier*Boxes show*'
    }

    It 'call stacked columns by their files' {
        $rows = foreach ($name in 'IL6', 'TNF') {
            Set-Content "TestDrive:/$name.csv" 'Ctl,KO', '1,5', '2,6', '3,8', '4,9'
            Compare-RankGroup -Path "TestDrive:/$name.csv" -Wide
        }
        (Get-Text (Get-Svg ($rows + $doses + (Compare-RankGroup -Sample @{ A = 1..4; B = 5..8 })) @{ Bare = $true })) -match '^(IL6|TNF)$' | Should -Be 'IL6', 'TNF'
    }

    It 'share an axis only where that flattens none: <Column>' -ForEach @(
        @{ Column = 'OMSTRESN'; Title = 'Liver (M)' }
        @{ Column = 'Weight'; Title = 'Weight (Liver, M)' }
    ) {
        $organs = foreach ($organ in @{ Liver = 10; Adrenal = 0.1 }.GetEnumerator()) {
            foreach ($k in 0..15) {
                [pscustomobject]@{ Organ = $organ.Key; Sex = $k % 2 ? 'M' : 'F'; Dose = [int] ($k -ge 8); $Column = $organ.Value * (1 + $k / 16) }
            }
        }
        $text = Get-Text (Get-Svg ($organs | Compare-RankGroup $Column Dose -By Organ, Sex) @{ Bare = $true })
        $text | Should -Contain $Title
        $text -ceq '0.14' | Should -HaveCount 2
        $text -ceq '14' | Should -HaveCount 2
    }
}
