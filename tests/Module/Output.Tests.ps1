BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $rows = $Perfusates | Invoke-RankMctp
    $hostile = Invoke-RankMctp -Sample ([ordered]@{ '<script>alert(1)</script>' = 1..9; '$(exit) & "µ" (\' = 5..20 + 'NA' })
    function Get-SvgText([string] $Path) { ([xml] (Get-Content $Path -Raw)).GetElementsByTagName('text').InnerText }
}

Describe 'Get-RankLetter' {
    It 'orders the groups by effect, and gives one letter to those that do not differ' {
        $rows.Where{ -not $_.Significant }.Comparison | Should -Be 'A+I - A', 'A+I - A+B'
        ($rows | Get-RankLetter).ForEach{ "$($_.Group) $($_.Letters)" } | Should -BeExactly 'A+B+I a', 'A+B b', 'A+I bc', 'A c'
    }

    It 'refuses rows that are not all pairs' {
        Assert-Refused InvalidContrast 'each pair' { $Perfusates | Invoke-RankMctp -Control A | Get-RankLetter }
        Assert-Refused InvalidContrast 'each pair' { $rows | Where-Object Significant | Get-RankLetter }
        Assert-Refused InvalidRows 'not a result' { $Perfusates | Get-RankLetter }
    }
}

Describe 'Rows that come back from <Format>' -ForEach @(
    @{ Format = 'CSV'; Trip = { $input | ConvertTo-Csv | ConvertFrom-Csv } }
    @{ Format = 'JSON'; Trip = { $input | ConvertTo-Json | ConvertFrom-Json } }
    @{ Format = 'CLIXML'; Trip = { $input | Export-Clixml TestDrive:/rows.xml; Import-Clixml TestDrive:/rows.xml } }
) {
    It 'give the same letters and plots' {
        ($rows | & $Trip | Get-RankLetter).Letters | Should -Be ($rows | Get-RankLetter).Letters
        foreach ($fresh in $rows, ($Perfusates | Get-RankShiftInterval -Alternative Greater -Control A), ($Perfusates | Get-RankEffect)) {
            ($fresh | & $Trip | Show-RankPlot) -match '[\[\]]' | Should -Be (($fresh | Show-RankPlot) -match '[\[\]]')
        }
        $rows | Export-RankPlot TestDrive:/fresh.svg
        $rows | & $Trip | Export-RankPlot TestDrive:/saved.svg
        Get-SvgText TestDrive:/saved.svg | Should -Be (Get-SvgText TestDrive:/fresh.svg)
    }

    It 'give a report, but no box plot' {
        $rows | & $Trip | Export-RankReport TestDrive:/saved.html
        Get-Content TestDrive:/saved.html -Raw | Should -BeLike '*A+B+I - A*6.5e-09*Konietschke*'
        Assert-Refused InvalidRows 'raw' { $rows | & $Trip | Export-RankPlot TestDrive:/box.svg -Kind Box }
    }
}

Describe 'Rows that release 1.0.0 saved' {
    It 'open from <_>' -ForEach 'csv', 'json', 'clixml' {
        $path = "$PSScriptRoot/saved/1.0.0.$_"
        $saved = switch ($_) { csv { Import-Csv $path } json { Get-Content $path -Raw | ConvertFrom-Json } clixml { Import-Clixml $path } }
        ($saved | Get-RankLetter).ForEach{ "$($_.Group) $($_.Letters)" } | Should -BeExactly '2 a', '5 a', '10 b'
        $saved | Export-RankReport TestDrive:/old.html
        Get-Content TestDrive:/old.html -Raw | Should -BeLike '*10 - 2*0.4158*0.2808*0.5347*'
    }
}

Describe 'Plots' {
    It 'have a panel for each analysis' {
        Invoke-RankMctp SDH, SGOT Dose -Path "$Root/examples/study.xlsx" -By Sex | Export-RankPlot TestDrive:/panels.svg
        (Get-SvgText TestDrive:/panels.svg) -match '^S\w+ \(' | Should -Be 'SDH (F)', 'SGOT (F)', 'SDH (M)', 'SGOT (M)'
    }

    It 'put letters over boxes' {
        $rows | Export-RankPlot TestDrive:/box.svg -Kind Box -Annotation Letters
        (Get-SvgText TestDrive:/box.svg) -cmatch '^[abc]+$' | Should -BeExactly 'c', 'b', 'bc', 'a'
    }

    It 'keep labels as text in <_> plots' -ForEach 'Interval', 'Box' {
        $hostile | Export-RankPlot TestDrive:/hostile.svg -Kind $_
        ([xml] (Get-Content TestDrive:/hostile.svg -Raw)).GetElementsByTagName('script').Count | Should -Be 0
        -join (Get-SvgText TestDrive:/hostile.svg) | Should -BeLike '*<script>alert(1)</script>*'
        $hostile | Export-RankPlot TestDrive:/hostile.pdf -Kind $_
        Get-Content TestDrive:/hostile.pdf -Raw -Encoding latin1 | Should -Match '(?s)^%PDF-.*%%EOF\s*$'
    }

    It 'name SVG for a label that PDF cannot draw' {
        Assert-Refused UnsupportedText SVG { Invoke-RankMctp -Sample @{ '对照' = 1..9; B = 3..12 } | Export-RankPlot TestDrive:/chinese.pdf }
        'TestDrive:/chinese.pdf' | Should -Not -Exist
    }

    It 'show an open end in the terminal, within the width' {
        $lines = $Irritation | Invoke-RankMctp -Control 2 -Alternative Greater | Show-RankPlot -Width 60
        $lines -match '^10 - 2 +\| +\[-+\*-+>' | Should -HaveCount 1
        $lines.Where{ $_.Length -gt 60 } | Should -BeNullOrEmpty
    }
}

Describe 'The report' {
    It 'loads nothing from outside, and keeps labels as text' {
        $hostile | Export-RankReport TestDrive:/report.html -Title '</title><img src=x>'
        $page = [xml] ((Get-Content TestDrive:/report.html -Raw) -replace '^<!DOCTYPE html>')
        $page.SelectNodes('//*[local-name() = "script" or local-name() = "img" or local-name() = "link"] | //@src | //@href').Count | Should -Be 0
        $page.html.body.h1 | Should -Be '</title><img src=x>'
        $page.html.body.InnerText | Should -BeLike '*<script>alert(1)</script>*1 row dropped*1 missing value dropped*'
    }

    It 'says how to repeat the analysis' {
        $Perfusates | Get-RankBootstrapInterval -Seed 42 | Export-RankReport TestDrive:/report.html
        Get-Content TestDrive:/report.html -Raw | Should -BeLike "*RankSci $((Get-Module RankSci).Version), with the seed 42*Wolfsegger*"
    }
}

Describe '<Writer>' -ForEach @{ Writer = 'Export-RankPlot'; Name = 'out.svg' }, @{ Writer = 'Export-RankReport'; Name = 'out.html' } {
    BeforeEach {
        $folder = New-Item "TestDrive:/$(New-Guid)" -ItemType Directory
        $path = Join-Path $folder $Name
        Set-Content $path old
    }

    It 'replaces a file, and leaves no other' {
        ($rows | & $Writer $path -PassThru).FullName | Should -Be $path
        Get-Content $path -Raw | Should -BeLike '*<svg*'
        (Get-ChildItem $folder -Force).Name | Should -Be $Name
    }

    It 'keeps the old file under -WhatIf, under -NoClobber and on failure' {
        $rows | & $Writer $path -WhatIf
        Assert-Refused FileExists '-NoClobber' { $rows | & $Writer $path -NoClobber }
        Assert-Refused InvalidRows 'not a result' { $rows[0], 'text' | & $Writer $path }
        Assert-Refused UnwritableFile 'folder' { $rows | & $Writer "$folder/absent/$Name" }
        Get-Content $path | Should -Be old
    }
}
