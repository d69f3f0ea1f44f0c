BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $doses = Invoke-RankMctp -Control Saline -Sample ([ordered]@{ High = 20..27; Low = 12..19; Saline = 2, 4, 4, 4, 5, 5, 7, 9 })
    $enzymes = Invoke-RankMctp SDH, SGOT Dose -Path "$Root/examples/study.xlsx" -By Sex -Control 0
    $visits = foreach ($mouse in 1..16) {
        foreach ($minutes in 0, 15, 30, 120) {
            $arm = $mouse -le 8 ? 'Drug' : 'Vehicle'
            [pscustomobject]@{ Mouse = $mouse; Arm = $arm; Minutes = $minutes; Level = 10 + $mouse * 7 % 8 + ($mouse -le 8 ? $minutes : 0) }
        }
    }
    $course = $visits | Invoke-RankMctp Level Arm -AtEach Minutes -Subject Mouse -Control Vehicle

    function Get-Svg([object[]] $Given, [hashtable] $With) {
        $Given | Export-RankPlot TestDrive:/figure.svg @With -ErrorAction Stop
        [xml] (Get-Content TestDrive:/figure.svg -Raw)
    }
    function Get-Text([xml] $Svg) { $Svg.GetElementsByTagName('text').InnerText }
    function Get-Label([xml] $Svg, [string] $Anchor, [string[]] $Texts) {
        $all = $Svg.GetElementsByTagName('text').Where{ $_.ParentNode.'text-anchor' -eq $Anchor }
        foreach ($text in $Texts) { $all.Where({ $_.InnerText -eq $text }, 'First') }
    }

    # Reads heights off the axis, by the labels of two ticks. Their middles lie 2.45 points above their baselines.
    function Get-Reading([xml] $Svg, [int] $Low, [int] $High, [double[]] $Heights) {
        $bottom, $top = (Get-Label $Svg end $Low, $High).ForEach{ [double] $_.y - 2.45 }
        foreach ($height in $Heights) { $Low + ($High - $Low) * ($height - $bottom) / ($top - $bottom) }
    }
}

Describe 'Times' {
    It 'are to scale in a <_> plot, unless equal spacing is asked for' -ForEach 'Course', 'Subject' {
        $first, $second, $last = (Get-Label (Get-Svg $course @{ Kind = $_; Width = 170 }) middle 0, 15, 120).ForEach{ [double] $_.x }
        Assert-Near 0.125 (($second - $first) / ($last - $first)) 0.001

        $svg = Get-Svg $course @{ Kind = $_; Width = 170; EqualSpacing = $true }
        $first, $second, $last = (Get-Label $svg middle 0, 15, 120).ForEach{ [double] $_.x }
        Assert-Near (1 / 3) (($second - $first) / ($last - $first)) 0.001
        (Get-Text $svg) -join ' ' | Should -BeLike '*not to scale*'
    }
}

Describe 'The groups' {
    It 'start with the control, in grey, and take the colours that were chosen' {
        $svg = Get-Svg $doses @{ Kind = 'Box'; Color = @{ high = 'red' } }
        (Get-Text $svg) -match '^(High|Low|Saline)$' | Should -Be 'Saline', 'High', 'Low'
        $fills = $svg.GetElementsByTagName('circle').ForEach{ $_.ParentNode.fill }
        $fills[0, 8] | Should -Be '#404040', '#ff0000'
    }

    It 'keep the order of -GroupOrder' {
        $rows = Invoke-RankMctp -Sample @{ A = 1..5; Vehicle = 2..6; B = 3..7 } -GroupOrder A, Vehicle, B -Control Vehicle
        $svg = Get-Svg $rows @{ Kind = 'Box' }
        (Get-Text $svg) -match '^(A|B|Vehicle)$' | Should -Be 'A', 'Vehicle', 'B'
        $svg.GetElementsByTagName('circle')[5].ParentNode.fill | Should -Be '#404040'
    }

    It 'show all <Count> animals' -ForEach @{ Count = 160; Levels = 2 }, @{ Count = 2000; Levels = 97 } {
        $sample = @{}
        foreach ($group in 1..8) { $sample["G$group"] = (1..($Count / 8)).ForEach{ $_ % $Levels } }
        $svg = Get-Svg (Get-RankEffect -Sample $sample) @{ Kind = 'Dot'; Width = 85 }
        $places = [regex]::Matches($svg.OuterXml, '<circle cx="[\d.]+" cy="[\d.]+"').Value
        [Collections.Generic.HashSet[string]]::new([string[]] $places).Count | Should -Be $Count
    }

    It 'show mean and SD on request' {
        # Saline has a mean of 5, and squares that sum to 32.
        $svg = Get-Svg $doses @{ Kind = 'Dot'; MeanSD = $true }
        $ends = $svg.GetElementsByTagName('polyline')[0].points -split ' ' -replace '.*,'
        Assert-Near (5 - [math]::Sqrt(32 / 7)), (5 + [math]::Sqrt(32 / 7)) (Get-Reading $svg 5 25 $ends) 0.01
        $svg.GetElementsByTagName('polygon').Count | Should -Be 3
    }

    It 'show mean and SEM on request' {
        $svg = Get-Svg $doses @{ Kind = 'Dot'; MeanSEM = $true }
        $ends = $svg.GetElementsByTagName('polyline')[0].points -split ' ' -replace '.*,'
        Assert-Near (5 - [math]::Sqrt(32 / 7 / 8)), (5 + [math]::Sqrt(32 / 7 / 8)) (Get-Reading $svg 5 25 $ends) 0.01
        (Get-Text $svg) -join ' ' | Should -BeLike '*mean and SEM*'
    }
}

Describe 'Marks' {
    It 'stand on end where stars would run together' {
        $svg = Get-Svg (Invoke-RankMctp -Control A -Sample @{ A = 1..12; B = 21..32; C = 21..32; D = 21..32; E = 21..32; F = 21..32 }) @{
            Kind = 'Box'; Width = 40
        }
        $svg.GetElementsByTagName('text').Where{ $_.InnerText -eq '***' -and $_.transform } | Should -HaveCount 5
    }

    It 'are the same for a summary that was saved' {
        $summary = $visits | Invoke-RankMctp Level Arm -Interaction Minutes -Subject Mouse -Control Vehicle -Summary
        $summary | Export-Clixml TestDrive:/summary.xml
        $saved = Get-Svg (Import-Clixml TestDrive:/summary.xml) @{ Kind = 'Data' }
        $saved.OuterXml | Should -Be (Get-Svg $summary @{ Kind = 'Data' }).OuterXml
    }

    It 'join the levels of an interaction' {
        $rows = $visits | Invoke-RankMctp Level Arm -Interaction Minutes -Subject Mouse -Control Vehicle
        $svg = Get-Svg $rows @{ Kind = 'Course'; Bare = $true }
        (Get-Text $svg) -like 'Interaction*' | Should -HaveCount 1
        $ends = $svg.GetElementsByTagName('polyline').ForEach{ , ($_.points -split ' ') }.Where{ $_.Count -eq 4 }[-3..-1].ForEach{ $_[3] }
        Assert-Near (Get-Label $svg middle 15, 30, 120).x ($ends -replace ',.*') 1.01
    }
}

Describe 'The user''s words and axes' {
    It 'give each endpoint its title and range' {
        $with = @{ Kind = 'Box'; YLabel = @{ sdh = 'SDH (U/L)'; SGOT = 'AST (U/L)' }; YRange = @{ SGOT = 0, 200 } }
        $text = Get-Text (Get-Svg $enzymes $with)
        $text -like '*(U/L)' | Should -Be 'SDH (U/L)', 'AST (U/L)', 'SDH (U/L)', 'AST (U/L)'
        $text -eq '200' | Should -HaveCount 2
    }

    It 'rename labels in a <_> plot, and no number of the caption' -ForEach 'Box', 'Interval', 'Overview' {
        $rows = Invoke-RankMctp -Sample ([ordered]@{ '0' = 1..6; '5' = 3..8; '95' = 4..9 }) -Control 0
        $text = (Get-Text (Get-Svg $rows @{ Kind = $_; Width = 170; Rename = @{ 0 = 'Air'; 5 = 'Low'; 95 = 'High' } })) -join ' '
        $text | Should -Match '(Air Low High|Low - Air .*High - Air).* 9?5% si'
    }

    It 'tell of values beyond the range' {
        $result = Invoke-Captured { Get-Svg $doses @{ Kind = 'Box'; YRange = 0, 25 } }
        $result.Warnings | Should -BeLike '*outside -YRange*'
        $result.Rows[0].GetElementsByTagName('circle').Count | Should -Be 22
        (Get-Text $result.Rows[0]) -join ' ' | Should -BeLike '*arrowheads*'
    }

    It 'set the smallest text, at the width that was asked for' {
        $svg = Get-Svg $doses @{ Kind = 'Box'; FontSize = 10; Width = 85 }
        $svg.svg.width | Should -Be '85mm'
        ($svg.GetElementsByTagName('text').ForEach{ [double] $_.ParentNode.'font-size' } | Measure-Object -Minimum).Minimum | Should -Be 10
    }

    It 'reach a report' {
        $enzymes | Export-RankReport TestDrive:/units.html -YLabel @{ SDH = 'SDH (U/L)' } -Color @{ 5000 = '#123456' }
        $page = Get-Content TestDrive:/units.html -Raw
        [regex]::Count($page, '>SDH \(U/L\)</text>') | Should -Be 2
        $page | Should -BeLike '*fill="#123456"*'
    }

    It 'are refused: <Words>' -ForEach @(
        @{ Words = 'is no colour'; With = @{ Color = @{ High = 'reddish' } } }
        @{ Words = 'takes a table'; With = @{ Color = 'red', 'blue' } }
        @{ Words = "names 'Hihg'"; With = @{ Rename = @{ Hihg = 'H' } } }
        @{ Words = 'lower and then the upper'; With = @{ Kind = 'Box'; YRange = 9, 1 } }
        @{ Words = 'cannot reach zero'; With = @{ Kind = 'Box'; YRange = 0, 50; LogScale = $true } }
        @{ Words = '-MeanSD has no effect'; With = @{ MeanSD = $true } }
    ) { Assert-Refused InvalidParameter $Words { $doses | Export-RankPlot TestDrive:/refused.svg @With } }

    It 'are shortened where a label is very long' {
        $rows = Invoke-RankMctp -Sample ([ordered]@{ ('a b ' * 250) = 1..6; ('x' * 40000) = 11..16 })
        foreach ($kind in 'Box', 'Interval') {
            $result = Invoke-Captured { -join (Get-Text (Get-Svg $rows @{ Kind = $kind })) }
            $result.Warnings | Should -BeLike '*shortened*'
            $result.Rows[0].Length | Should -BeLessThan 1500
        }
    }
}

Describe 'An option that does nothing' {
    BeforeAll {
        $given = @{
            Words = Invoke-RankMctp -Sample @{ A = 'low', 'low', 'mid'; B = 'mid', 'high', 'high' } -ValueOrder low, mid, high
            Doses = $doses
            Pairs = Invoke-RankMctp -Sample ([ordered]@{ Before = 1, 2, 3; After = 6, 4, 5 }) -Paired
            Deaths = Get-RankExample Survival | Invoke-RankOmnibusTest Day Arm -Event Dead
        }
    }

    It 'says so: <Option> on <Rows>' -ForEach @(
        @{ Option = 'YRange'; Rows = 'Words'; With = @{ Kind = 'Data'; YRange = 0, 50 } }
        @{ Option = 'MeanSD'; Rows = 'Words'; With = @{ Kind = 'Data'; MeanSD = $true } }
        @{ Option = 'EqualSpacing'; Rows = 'Doses'; With = @{ Kind = 'Box'; EqualSpacing = $true } }
        @{ Option = 'EqualSpacing'; Rows = 'Pairs'; With = @{ Kind = 'Subject'; EqualSpacing = $true } }
        @{ Option = 'Color'; Rows = 'Doses'; With = @{ Color = @{ Saline = 'red' } } }
        @{ Option = 'LogScale'; Rows = 'Deaths'; With = @{ LogScale = $true } }
        @{ Option = 'Annotation'; Rows = 'Deaths'; With = @{ Annotation = 'Stars' } }
    ) {
        $result = Invoke-Captured { Get-Svg $given[$Rows] $With }
        $result.Warnings | Should -HaveCount 1
        $result.Warnings | Should -BeLike "*-$Option has no effect*"
        $result.Rows | Should -HaveCount 1
    }

    It 'is none that some figure of a report follows' {
        (Invoke-Captured { $doses + $course | Export-RankReport TestDrive:/some.html -EqualSpacing -Color @{ Saline = 'red' } }).Warnings |
            Should -BeNullOrEmpty
        (Invoke-Captured { $doses | ConvertTo-Csv | ConvertFrom-Csv | Export-RankReport TestDrive:/none.html -LogScale }).Warnings |
            Should -BeLike '-LogScale has no effect*'
    }
}

Describe 'Subjects that left' {
    BeforeAll {
        # The eight treated mice are last seen at 30 minutes, if their number is odd.
        $culled = $visits.Where{ -not ($_.Minutes -eq 120 -and $_.Mouse -in 1, 3, 5, 7) }
    }

    It 'are no points under -Dropout <_>, and n gives both counts' -ForEach 'Highest', 'Lowest' {
        $rows = $culled | Invoke-RankMctp Level Arm -AtEach Minutes -Subject Mouse -Dropout $_
        $svg = Get-Svg $rows @{ Kind = 'Subject'; Width = 170; EqualSpacing = $true }
        $heights = $svg.GetElementsByTagName('circle').cy
        Assert-Near ($culled.Level | Sort-Object) (Get-Reading $svg 20 120 $heights | Sort-Object) 0.05
        (Get-Text $svg) -match '^(Left|n = 4/8)$' | Should -HaveCount 2
    }

    It 'end a course where the median falls among them' {
        $rows = $culled | Invoke-RankMctp Level Arm -AtEach Minutes -Subject Mouse -Dropout Highest
        $svg = Get-Svg $rows @{ Kind = 'Course' }

        # Three squares on the line, and one each in the legend and before the row of n.
        $svg.GetElementsByTagName('polygon').Count | Should -Be 5
        Get-Label $svg middle 4/8 | Should -HaveCount 1
    }

    It 'and changes, areas and peaks name the axis: <Title>' -ForEach @(
        @{ Title = 'Level, % change from Minutes 0'; With = @{ AtEach = 'Minutes'; Baseline = 0; Change = 'Percent' } }
        @{ Title = 'Level, area under the curve'; With = @{ AreaOver = 'Minutes' } }
        @{ Title = 'Level, peak'; With = @{ PeakOver = 'Minutes' } }
    ) { Get-Text (Get-Svg ($visits | Invoke-RankMctp Level Arm -Subject Mouse @With) @{ Kind = 'Data' }) | Should -Contain $Title }
}

Describe 'A TIFF' {
    It 'has the size that was asked for, three channels and LZW' {
        $doses | Export-RankPlot TestDrive:/figure.tif -Kind Box -Width 127 -Height 76.2 -Dpi 50
        $hex = [Convert]::ToHexString((Get-Content TestDrive:/figure.tif -AsByteStream -Raw))

        # The fields 256, 257, 259 and 277, each with its type, count and value.
        $hex | Should -BeLike '49492A00*0001040001000000FA*010104000100000096*030103000100000005*150103000100000003*'
    }
}
