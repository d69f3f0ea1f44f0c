BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $rows = $Perfusates | Invoke-RankMctp
    $strata = Invoke-RankMctp SDH, SGOT Dose -Path "$Root/examples/study.xlsx" -By Sex
    $course = Get-RankExample Tumours | Invoke-RankMctp Volume Dose -AtEach Day -Subject Rat -Control Vehicle
    $doses = Invoke-RankMctp -Control Vehicle -Sample ([ordered]@{
            Vehicle = 1..9; '10 mg/kg' = 2..10; '30 mg/kg' = 8..16 + 3; '100 mg/kg' = 9..17 + 4
        })

    function Get-Svg([object[]] $Given, [hashtable] $With = @{}) {
        $Given | Export-RankPlot TestDrive:/plot.svg @With -ErrorAction Stop
        [xml] (Get-Content TestDrive:/plot.svg -Raw)
    }
    function Get-Text([xml] $Svg) { $Svg.GetElementsByTagName('text').InnerText }
    function Get-Point([xml] $Svg) {
        $Svg.GetElementsByTagName('circle') | ForEach-Object { @{ X = [double] $_.cx; Y = [double] $_.cy; R = [double] $_.r; Fill = $_.ParentNode.fill } }
    }

    # The middle of a tick's label is 0.35 of its 7 points above its baseline.
    function Get-TickHeight([xml] $Svg, [string] $Label) {
        $Svg.GetElementsByTagName('text') | Where-Object { $_.InnerText -eq $Label -and $_.ParentNode.'text-anchor' -eq 'end' } |
            ForEach-Object { [double] $_.y - 2.45 }
    }
}

Describe 'A figure is true' {
    It 'of rows that were filtered' {
        $doses.Significant | Should -Be $false, $true, $true
        $text = (Get-Text (Get-Svg $doses[0] @{ Kind = 'Box' })) -join ' '
        $text | Should -BeLike '*Not significant: 10 mg/kg - Vehicle*1 of the 3 comparisons*'
        $text | Should -Not -Match 'No comparison|differ'
        (Get-Text (Get-Svg ($doses[0] | ConvertTo-Csv | ConvertFrom-Csv))) -join ' ' | Should -BeLike '*1 of the 3 comparisons*'
    }

    It 'draws no letters from pairs that it was not given' {
        $result = Invoke-Captured { Get-Text (Get-Svg $rows[0, 1] @{ Kind = 'Box'; Annotation = 'Letters' }) }
        $result.Warnings | Should -BeLike '*filtered out*'
        $result.Rows -cmatch '^[abc]+$' | Should -BeNullOrEmpty
    }

    It 'carries the advice on a row, and no note that asks nothing of the reader' {
        $few = Get-RankShiftInterval -Sample @{ A = 1..3; B = 3..5 }
        $apart = Invoke-RankMctp -Sample ([ordered]@{ A = 1..6; B = 11..16 })
        $few.Advice, $apart.Note | ForEach-Object { $_ | Should -Not -BeNullOrEmpty }
        foreach ($kind in 'Interval', 'Box') {
            (Get-Text (Get-Svg $few @{ Kind = $kind })) -join ' ' | Should -BeLike '*So few values give no finite interval.'
            (Get-Text (Get-Svg $apart @{ Kind = $kind })) -join ' ' | Should -Not -Match 'guard|overlap'
        }
    }

    It 'in its letters, stars and p-values' {
        (Get-Text (Get-Svg $rows @{ Kind = 'Box'; Annotation = 'Letters' })) -cmatch '^[abc]+$' | Should -BeExactly 'c', 'b', 'bc', 'a'

        # The p-values are 0.0625, 0.0016 and 2.7e-07, from the shortest bracket.
        $trial = $Irritation | Invoke-RankMctp
        (Get-Text (Get-Svg $trial @{ Kind = 'Box'; Annotation = 'Stars' })) -match '^(ns|\*+)$' | Should -Be 'ns', '**', '***'
        (Get-Text (Get-Svg $trial @{ Kind = 'Box' })) -match '^p [=<]' | Should -Be 'p = 0.063', 'p = 0.0016', 'p = 2.7 × 10⁻⁷'
    }

    It 'on a log scale, with zeros under a break' {
        $svg = Get-Svg (Invoke-RankMctp -Sample ([ordered]@{ A = 0, 1, 10; B = 100, 1000, 10000 })) @{ Kind = 'Box'; LogScale = $true }
        Assert-Near (0, 1, 10, 100, 1000, 10000 | ForEach-Object { Get-TickHeight $svg $_ }) (Get-Point $svg).Y 0.02
        (Get-Text $svg) -join ' ' | Should -BeLike '*Zeros stand under the break*'
    }

    It 'with censored values open, at their limit' {
        $svg = Get-Svg (Invoke-RankMctp -Sample ([ordered]@{ A = '<2', '<2', 4; B = 4, 6, 8 })) @{ Kind = 'Box' }
        Assert-Near (@(Get-TickHeight $svg 2) * 2) (Get-Point $svg).Where{ $_.Fill -eq '#ffffff' }.Y 0.02
    }

    It 'with no line for a limit that is not known' {
        $summary = Invoke-RankMctp -Sample ([ordered]@{ A = 'ND', 'ND', 4, 5; B = 4, 6, 8, '>9' }) -BelowRange ND -Summary
        $summary | Export-Clixml TestDrive:/limits.xml
        foreach ($given in $summary, (Import-Clixml TestDrive:/limits.xml)) {
            $svg = Get-Svg $given @{ Kind = 'Dot' }
            $dashed = $svg.GetElementsByTagName('polyline').Where{ $_.ParentNode.'stroke-dasharray' }
            Assert-Near (Get-TickHeight $svg 9) ($dashed.points -replace '.*,') 0.02
            (Get-Text $svg) -join ' ' | Should -BeLike '*below the range of measurement, whose limit is not known*'
        }
    }

    It 'where nothing was measured' {
        $none = Invoke-RankMctp -Sample @{ A = 'ND', 'ND'; B = 'ND', 'ND' } -BelowRange ND
        Get-Text (Get-Svg $none @{ Kind = 'Data' }) | Should -Contain 'Below the range'
        (Get-Point (Get-Svg $none @{ Kind = 'Box' })).Fill | Should -Be (@('#ffffff') * 4)
    }

    It 'in its shares' {
        $expected = $Irritation | Group-Object Group, Value -NoElement | Sort-Object { [int] ($_.Name -split ',')[0] }, Name | ForEach-Object Count
        $svg = Get-Svg ($Irritation | Invoke-RankMctp) @{ Kind = 'Share' }
        $svg.GetElementsByTagName('text').Where{ $_.ParentNode.'font-size' -eq '6.5' -and $_.InnerText -match '^\d+$' }.InnerText | Should -Be $expected
    }
}

Describe 'Points' {
    It 'do not hide each other' {
        $points = Get-Point (Get-Svg ($Irritation | Invoke-RankMctp) @{ Kind = 'Box' })
        $points | Should -HaveCount 60
        $gaps = foreach ($i in 1..59) {
            foreach ($other in $points[0..($i - 1)]) { [double]::Hypot($points[$i].X - $other.X, $points[$i].Y - $other.Y) - 2 * $other.R }
        }
        ($gaps | Measure-Object -Minimum).Minimum | Should -BeGreaterThan 0
    }

    It 'stand at the median of each subject, over its replicates' {
        $cells = foreach ($mouse in 1..4) { 0, 1, 5 | ForEach-Object { @{ Mouse = $mouse; Group = $mouse -gt 2; Value = 2 * $mouse - 1 + $_ } } }
        $svg = Get-Svg ($cells | Invoke-RankMctp -Subject Mouse) @{ Kind = 'Box' }
        $faint, $large = (Get-Point $svg).Where({ $_.R -lt 1 }, 'Split')
        $faint | Should -HaveCount 12
        Assert-Near (2, 4, 6, 8 | ForEach-Object { Get-TickHeight $svg $_ }) $large.Y 0.02
    }

    It 'are joined by subject, not by rank' {
        $svg = Get-Svg (Invoke-RankMctp -Sample ([ordered]@{ Before = 1, 2, 3; After = 6, 4, 5 }) -Paired) @{ Kind = 'Subject' }
        $ends = $svg.GetElementsByTagName('polyline').Where{ $_.ParentNode.stroke -ne '#000000' }.points -split ' ' -replace '.*,'
        Assert-Near (1, 6, 2, 4, 3, 5 | ForEach-Object { Get-TickHeight $svg $_ }) $ends 0.02
        Assert-Refused InvalidRows '-Subject' { $rows | Export-RankPlot TestDrive:/lines.svg -Kind Subject }
    }
}

Describe 'Panels' {
    It 'form a grid, in which the strata of an endpoint share their scale' {
        $svg = Get-Svg $strata @{ Kind = 'Box'; Columns = 4 }
        $titles = $svg.GetElementsByTagName('text').Where{ $_.InnerText -match '^S\w+ \(.\)$' }
        $titles.InnerText | Should -Be 'SDH (F)', 'SGOT (F)', 'SDH (M)', 'SGOT (M)'
        $titles.y | Select-Object -Unique | Should -HaveCount 1
        $heights = Get-TickHeight $svg 20
        $heights | Should -HaveCount 2
        $heights[0] | Should -Be $heights[1]
    }

    It 'become pages of a PDF' {
        $strata | Export-RankPlot TestDrive:/pages.pdf -Kind Box -Columns 1 -Height 90
        [regex]::Count((Get-Content TestDrive:/pages.pdf -Raw -Encoding latin1), '/Type\s*/Page\b') | Should -Be 4
    }

    It 'of kind <_> keep to the size that was asked for' -ForEach 'Interval', 'Box', 'Subject', 'Course', 'Overview', 'Data' {
        $svg = Get-Svg $course @{ Kind = $_; Width = 85; Height = 120 }
        $svg.svg.width, $svg.svg.height | Should -Be '85mm', '120mm'
        $svg.GetElementsByTagName('text').Where{ [double] $_.y -gt 340 -or [double] $_.x -gt 241 -or [double] $_.x -lt 0 } | Should -BeNullOrEmpty
    }

    It 'keep room for their intervals beside long labels and small p-values' {
        $apart = Invoke-RankMctp -Sample ([ordered]@{ 'Untreated animals' = 1..40; 'Treated animals' = 25..64 })
        Get-Point (Get-Svg $apart @{ Width = 40 }) | Should -HaveCount 1
    }

    It 'take titles, and lose their caption' {
        $text = Get-Text (Get-Svg $rows @{ Kind = 'Box'; Title = 'Top'; XLabel = 'Across'; YLabel = 'Up'; Bare = $true })
        $text -match '^(Top|Across|Up)$' | Should -HaveCount 3
        $text -match 'contrast test' | Should -BeNullOrEmpty
    }

    It 'refuse <Words>' -ForEach @(
        @{ Words = '-Dpi has no effect'; With = @{ Dpi = 600 } }
        @{ Words = '-LogScale has no effect'; With = @{ LogScale = $true } }
        @{ Words = 'needs a -Height of'; With = @{ Kind = 'Box'; Height = 20 } }
        @{ Words = 'too narrow'; With = @{ Width = 85; Columns = 9 } }
    ) { Assert-Refused InvalidParameter $Words { $rows | Export-RankPlot TestDrive:/refused.svg @With } }
}

Describe 'Text' {
    BeforeAll { $signs = Invoke-RankMctp -Sample ([ordered]@{ 'IFN-γ ≥ 5 µg' = 1..9; 'Контроль CD4⁺' = 3..12 }) }

    It 'stays text in <_> plots' -ForEach 'Interval', 'Box' {
        $svg = Get-Svg (Invoke-RankMctp -Sample ([ordered]@{ '<script>a()</script>' = 1..9; '$(exit) & "µ" (\' = 5..20 })) @{ Kind = $_ }
        $svg.GetElementsByTagName('script').Count | Should -Be 0
        -join (Get-Text $svg) | Should -BeLike '*<script>a()</script>*'
    }

    It 'is embedded in a PDF, with the map that lets it be selected' {
        $signs | Export-RankPlot TestDrive:/signs.pdf -Kind Box
        $pdf = Get-Content TestDrive:/signs.pdf -Raw -Encoding latin1
        $pdf | Should -Match '/FontFile2'
        $map = foreach ($stream in [regex]::Matches($pdf, '(?s)stream\r?\n(x.*?)endstream')) {
            $packed = [IO.MemoryStream]::new([Text.Encoding]::Latin1.GetBytes($stream.Groups[1].Value))
            [IO.StreamReader]::new([IO.Compression.ZLibStream]::new($packed, [IO.Compression.CompressionMode]::Decompress)).ReadToEnd()
        }
        foreach ($code in '03B3', '2265', '00B5', '041A') { -join (@($map) + $pdf) | Should -Match "<$code>" }
    }

    It 'is drawn in a PNG of the size and resolution that were asked for' {
        $signs | Export-RankPlot TestDrive:/signs.png -Kind Box -Width 127 -Height 76.2 -Dpi 100
        $hex = [Convert]::ToHexString((Get-Content TestDrive:/signs.png -AsByteStream -Raw))

        # IHDR with 500 by 300 pixels, and pHYs with 3,937 of them to the metre.
        $hex | Should -BeLike '89504E47*49484452000001F40000012C*7048597300000F6100000F6101*'
    }

    It 'that the font lacks is refused in <_>, which names SVG' -ForEach 'pdf', 'png' {
        $path = "TestDrive:/chinese.$_"
        Assert-Refused UnsupportedText SVG { Invoke-RankMctp -Sample @{ '对照' = 1..9; B = 3..12 } | Export-RankPlot $path }
        $path | Should -Not -Exist
    }
}

Describe 'In a fresh process' -Tag Process {
    It 'no library for figures or documents loads before a figure needs it' {
        $loaded = '"=" + (@([AppDomain]::CurrentDomain.GetAssemblies().GetName().Name) -match "^(PdfSharp|OfficeIMO.Core|DocumentFormat.OpenXml)$")'
        Set-Content TestDrive:/lazy.ps1 "
            Import-Module '$Root/RankSci.psd1'; `$rows = Get-RankExample Irritation | Invoke-RankMctp Score Concentration
            `$null = `$rows | Out-String; `$null = `$rows | Show-RankPlot; $loaded
            `$rows | Export-RankPlot '$TestDrive/fresh.png' -Dpi 72; $loaded"
        Invoke-Fresh -File "$TestDrive/lazy.ps1" | Should -Be '=', '=OfficeIMO.Core'
    }
}
