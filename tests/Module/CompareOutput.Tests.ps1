BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $weights = [ordered]@{ Vehicle = 225, 230, 240, 245, 250, 260, 270, 275; Low = 228, 241, 252, 266, 280; High = 405, 450, 500, 555 }
    $rows = Compare-RankGroup -Sample $weights -Control Vehicle
    function Get-Document([object[]] $Given) {
        $file = $Given | Export-RankReport TestDrive:/report.docx -PassThru -ErrorAction Stop
        $package = [IO.Compression.ZipFile]::OpenRead($file.FullName)
        try { [xml] [IO.StreamReader]::new($package.GetEntry('word/document.xml').Open()).ReadToEnd() } finally { $package.Dispose() }
    }
    function Get-Drawn([object[]] $Given, [hashtable] $Options = @{}) {
        $Given | Export-RankPlot TestDrive:/plot.svg @Options -ErrorAction Stop
        ([xml] (Get-Content TestDrive:/plot.svg -Raw)).GetElementsByTagName('text').InnerText -join ' '
    }
}

Describe 'The rows of Compare-RankGroup' {
    It 'show medians, shift, interval and p-value in 80 columns, under the reason for the test' {
        $text = $rows | Out-String -Width 80
        $text | Should -Match '(?s)Closed test.*Chosen because a group has fewer than 10.*intervals are not.*All groups: p'
        $text | Should -Match '(?m)^High - Vehicle +4 vs 8 +475 vs 247\.5 +225 +\d+ to \d+ +[\d.]+ \*'
        ($text -split '\r?\n').Where{ $_.Length -ge 80 } | Should -BeNullOrEmpty
    }

    It 'fit a time course of fold changes, whose last day has only ranks' {
        $days = Get-RankExample Xenografts | Compare-RankGroup Volume Arm -AtEach Day -Subject Mouse -Control Vehicle -Dropout Highest -Ratio
        $days | Out-String -Width 80 | Should -Match '(?m)^High - Vehicle 28 .* vs n/a +probability 0\.\d\d +[\d.e-]+ \*'
    }

    It 'show the probability where levels have no shift' {
        $grades = [ordered]@{ A = 'none', 'none', 'none', 'mild'; B = 'mild', 'severe', 'severe', 'severe' }
        Compare-RankGroup -Sample $grades -ValueOrder none, mild, severe | Out-String | Should -Match 'severe vs none +0\.97 '
    }

    It 'make a document of one paragraph, the study table, the comparisons and one figure, fresh or saved' {
        $documents = (Get-Document $rows), (Get-Document ($rows | ConvertTo-Csv -UseCulture | ConvertFrom-Csv -UseCulture))
        foreach ($document in $documents) {
            $document.GetElementsByTagName('w:tbl').Count | Should -Be 2
            $document.GetElementsByTagName('w:drawing').Count | Should -Be 1
            $document.GetElementsByTagName('w:tc').InnerText | Should -Contain '475 vs 247.5'
            $document.DocumentElement.InnerText | Should -BeLike '*closed rank test*Hodges-Lehmann*not adjusted*'
        }
        $documents[1].GetElementsByTagName('w:tbl')[1].InnerText | Should -Be $documents[0].GetElementsByTagName('w:tbl')[1].InnerText
    }

    It 'draw the data by default, and else the shifts' {
        Get-Drawn $rows | Should -Be (Get-Drawn $rows @{ Kind = 'Data' })
        Get-Drawn $rows @{ Kind = 'Interval' } | Should -BeLike '* 200 *Shift*each comparison alone*'
        Get-Drawn ($rows | ConvertTo-Json | ConvertFrom-Json) | Should -Be (Get-Drawn $rows @{ Kind = 'Interval' })
    }

    It 'keep the numbers of the test in a workbook' {
        $file = $rows | Export-RankReport TestDrive:/rows.xlsx -PassThru
        $back = Import-RankData $file.FullName -WorksheetName Comparisons
        $back.Estimate | Should -Be $rows.Estimate
        $back.Shift | Should -Be $rows.Shift
    }
}
