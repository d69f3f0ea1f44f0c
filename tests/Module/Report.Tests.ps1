BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $study = "$Root/examples/study.xlsx"
    $strata = Invoke-RankMctp SDH, SGOT Dose -Path $study -By Sex -Control 0
    $tumours = Get-RankExample Tumours
    $hostile = Invoke-RankMctp -Sample ([ordered]@{ '<script>alert(1)</script>' = 1..9; '=1+1' = 5..20 + 'NA'; '_x0041_' = 2..9 })

    function Get-Page([object[]] $Given) {
        $Given | Export-RankReport TestDrive:/report.html -ErrorAction Stop
        [xml] ((Get-Content TestDrive:/report.html -Raw) -replace '^<!DOCTYPE html>')
    }
    function Get-Methods([object[]] $Given) { (Get-Page $Given).SelectSingleNode('//section[@id = "methods"]').InnerText }
    function Get-Part([string] $Path, [string] $Name) {
        $package = [IO.Compression.ZipFile]::OpenRead($Path)
        try { [xml] [IO.StreamReader]::new($package.GetEntry($Name).Open()).ReadToEnd() } finally { $package.Dispose() }
    }

    # The library is loaded privately, so its types have no names in the session.
    function Get-OpenXmlType([string] $Name) {
        [AppDomain]::CurrentDomain.GetAssemblies().Where{ $_.FullName -like 'DocumentFormat.*' } |
            ForEach-Object { $_.GetType("DocumentFormat.OpenXml.$Name") } | Where-Object { $_ } | Select-Object -First 1
    }
}

Describe 'The page' {
    It 'loads nothing from outside, and keeps labels as text' {
        $hostile | Export-RankReport TestDrive:/hostile.html -Title '</title><img src=x>'
        $page = [xml] ((Get-Content TestDrive:/hostile.html -Raw) -replace '^<!DOCTYPE html>')
        $page.SelectNodes('//*[local-name() = "script" or local-name() = "img" or local-name() = "link"] | //@src | //@href').Count | Should -Be 0
        $page.html.body.h1 | Should -Be '</title><img src=x>'
        $page.html.body.InnerText | Should -BeLike '*<script>alert(1)</script>*1 row dropped*1 missing value dropped*'
    }

    It 'starts with an overview that links to each analysis' {
        $page = Get-Page $strata
        $links = $page.SelectNodes('//section[1]//td/a')
        $links.InnerText | Should -Be 'SDH (F)', 'SGOT (F)', 'SDH (M)', 'SGOT (M)'
        $links.ForEach{ $page.SelectSingleNode("//section[@id = '$($_.href.Substring(1))']/h2").InnerText } | Should -Be $links.InnerText
    }

    It 'speaks only of the rows that it was given' {
        $text = (Get-Page ($Perfusates | Invoke-RankMctp)[1]).html.body.InnerText
        $text | Should -BeLike '*1 of the 6 comparisons*'
        $text | Should -Not -Match 'global test|Letters|No comparison'
    }

    It 'takes omnibus tests that were saved' {
        $tests = $tumours | Invoke-RankOmnibusTest Volume Dose -Factor Day -Subject Rat
        (Get-Page ($tests | ConvertTo-Csv | ConvertFrom-Csv)).SelectNodes('//tbody/tr/td[1]').InnerText | Should -Be 'Dose', 'Day', 'Dose:Day'
    }
}

Describe 'The methods paragraph' {
    It 'says <Says>' -ForEach @(
        @{ Says = 'RankSci 1.*, with the seed 42*Wolfsegger'; Not = 'relative effect of'; Run = { $Perfusates | Get-RankBootstrapInterval -Seed 42 } }
        @{ Says = 'counts equally*No adjustment was made across'; Not = '\bweighted|guard'; Run = { $Irritation | Invoke-RankMctp } }
        @{ Says = 'counts by its size'; Not = 'equally'; Run = { $Irritation | Invoke-RankMctp -Weighting Weighted } }
        @{ Says = "RankSci's own, and not part of the published"; Not = 'acted in'; Run = { Invoke-RankMctp -Sample @{ A = 1..6; B = 11..16 } } }
        @{ Says = 'adjusted across 2 analyses'; Not = 'No adjustment'; Run = { Invoke-RankMctp SDH, SGOT Dose -Path $study -Across Bonferroni } }
        @{ Says = 'wider hypothesis'; Not = 'simultaneous intervals'; Run = { Invoke-RankStepDown -Sample @{ A = 1..4; B = 3..6; C = 7..10 } } }
        @{ Says = 'not adjusted'; Not = 'adjusted for all'; Run = { $Irritation | Invoke-RankSumTest -Method Dunn -Adjustment None } }
        @{ Says = 'within the subjects'; Not = 'location only'; Run = { Get-RankShiftInterval -Sample @{ A = 1..8; B = 9..2 } -Paired } }
        @{ Says = 'independent unit*each level of Day'; Not = 'averaged'; Run = { $tumours | Invoke-RankMctp Volume Dose -AtEach Day -Subject Rat } }
    ) {
        $text = Get-Methods (& $Run)
        $text | Should -BeLike "*$Says*"
        $text | Should -Not -Match $Not
    }

    It 'names the direction of <Says>' -ForEach @(
        @{ Says = 'hazard ratio (b over a)'; Above = 1; Run = { $lives | Compare-RankGroup Days Arm -Event Died } }
        @{ Says = 'hazard ratio (a over b)'; Above = 0; Run = { $lives | Compare-RankGroup Days Arm -Event Died -Control b } }
        @{ Says = 'fold change (a over b)'; Above = 1; Run = { $lives | Get-RankShiftInterval Days Arm -Ratio -Control b } }
        @{ Says = 'shift (b minus a)'; Above = -99; Run = { $lives | Get-RankShiftInterval Days Arm } }
        @{ Says = 'a value of a exceeds one of b'; Above = 0.5; Run = { $lives | Invoke-RankPairwise Days Arm -Control b } }
        @{ Says = 'effects (each group minus A)'; Above = -1; Run = { $Perfusates | Invoke-RankMctp -Control A } }
        @{ Says = 'effects (as in A+B minus A)'; Above = -1; Run = { $Perfusates | Invoke-RankMctp } }
    ) {
        $lives = 1..12 | ForEach-Object { [pscustomobject]@{ Arm = $_ -le 6 ? 'a' : 'b'; Days = $_ -le 6 ? 10 + $_ : 1 + $_; Died = 1 } }
        $rows = @(& $Run)
        $rows[0].Estimate | Should -BeGreaterThan $Above
        Get-Methods $rows | Should -BeLike "*$Says*"
        Get-Methods ($rows | ConvertTo-Csv | ConvertFrom-Csv) | Should -BeLike "*$Says*"
    }

    It 'stands once for endpoints on which a guard did and did not act' {
        $text = Get-Methods $strata
        [regex]::Count($text, 'The analysis used') | Should -Be 1
        $text | Should -BeLike "*acted in $(@($strata.Where{ $_.Note } | Group-Object Response, Stratum).Count) of the 4 analyses*"
    }
}

Describe 'The workbook' {
    It 'holds numbers to the last digit, and reads back as rows' {
        $strata | Export-RankReport TestDrive:/strata.xlsx
        $path = Convert-Path TestDrive:/strata.xlsx
        (Get-Part $path xl/workbook.xml).workbook.sheets.sheet.name | Should -Be 'Comparisons', 'Groups', 'Methods and warnings', 'Study table', 'Source data', 'Record'
        $cells = (Get-Part $path xl/worksheets/sheet1.xml).GetElementsByTagName('x:c').Where{ $_.r -match '^D' } | Select-Object -Skip 1
        $cells.ForEach{ [double] $_.v } | Should -BeExactly $strata.Estimate
        (Import-RankData $path -WorksheetName Comparisons | Get-RankEffectiveDose).LowestEffective |
            Should -Be ($strata | Get-RankEffectiveDose).LowestEffective
    }

    It 'keeps a formula as text' {
        $hostile | Export-RankReport TestDrive:/hostile.xlsx
        $sheet = Get-Part (Convert-Path TestDrive:/hostile.xlsx) xl/worksheets/sheet2.xml
        $sheet.GetElementsByTagName('x:f').Count | Should -Be 0
        $sheet.GetElementsByTagName('x:c').Where{ $_.r -in 'A3', 'A4' }.ForEach{ "$($_.t) $($_.InnerText)" } |
            Should -Be 'inlineStr =1+1', 'inlineStr _x005F_x0041_'
    }
}

Describe 'The document' {
    It 'has the table of a study report, and figures' {
        $doses = Invoke-RankMctp -Control Vehicle -Sample ([ordered]@{ Vehicle = 1..9; Low = 2..10; High = 9..15 + 4, 30 })
        $doses.PValue.ForEach{ $_ -le 0.05 } | Should -Be $false, $true
        $doses | Export-RankReport TestDrive:/doses.docx
        $document = Get-Part (Convert-Path TestDrive:/doses.docx) word/document.xml
        $cells = $document.GetElementsByTagName('w:tbl')[0].GetElementsByTagName('w:tc').ForEach{ $_.GetElementsByTagName('w:t').InnerText -join '|' }
        $cells[1..3] | Should -Be Vehicle, Low, High
        $cells[5..6] | Should -Be '5 [3, 7] (9)', '6 [4, 8] (9)'
        $cells[7] | Should -Match '^12 \[10, 14\] \(9\) \*+$'
        $document.GetElementsByTagName('w:drawing').Count | Should -Be 2
    }

    It 'leaves out a figure that its font cannot draw, and says so' {
        $chinese = Invoke-RankMctp -Sample @{ '对照' = 1..9; B = 3..12 }
        (Invoke-Captured { $chinese | Export-RankReport TestDrive:/chinese.docx }).Warnings[0] | Should -BeLike 'A figure is left out*'
        (Get-Part (Convert-Path TestDrive:/chinese.docx) word/document.xml).DocumentElement.InnerText | Should -BeLike '*对照*'
    }
}

# Validation is slow, and no culture has a part in it.
Describe 'The Open XML schema' -Tag Process {
    It 'accepts <Extension> of comparisons, effects, tests and saved rows' -ForEach @(
        @{ Extension = 'xlsx'; Type = 'SpreadsheetDocument' }, @{ Extension = 'docx'; Type = 'WordprocessingDocument' }
    ) {
        $open = Get-RankShiftInterval -Sample @{ "A`e" = 1..9; B = 3..12 } -Alternative Greater | ConvertTo-Csv | ConvertFrom-Csv
        $mixed = @($hostile) + $open + ($Irritation | Get-RankEffect) + ($tumours | Invoke-RankOmnibusTest Volume Dose -Factor Day -Subject Rat)
        $file = $mixed | Export-RankReport "TestDrive:/mixed.$Extension" -PassThru
        $document = (Get-OpenXmlType "Packaging.$Type")::Open($file.FullName, $false)
        try {
            foreach ($version in 'Office2010', 'Microsoft365') {
                (Get-OpenXmlType Validation.OpenXmlValidator)::new($version).Validate($document).Description | Should -BeNullOrEmpty
            }
        }
        finally { $document.Dispose() }
    }
}
