BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $study = "$Root/examples/study.xlsx"
    $enzymes = Compare-RankGroup SDH, SGOT Dose -Path $study -By Sex -Control 0

    function Get-Page([object[]] $Given, [hashtable] $With = @{}) {
        $Given | Export-RankReport TestDrive:/report.html -ErrorAction Stop @With
        [xml] ((Get-Content TestDrive:/report.html -Raw) -replace '^<!DOCTYPE html>')
    }
    function Get-StudyRow([xml] $Page) { $Page.SelectNodes('//table[@class = "centered"]//tr').ForEach{ $_.ChildNodes.InnerText -join ' | ' } }
    function Get-Record([xml] $Page, [string] $Kind) { $Page.SelectNodes("//dt[starts-with(., '$Kind')]").ForEach{ $_.NextSibling.InnerText } }
    function Get-SourceData([object[]] $Given) {
        $Given | Export-RankReport TestDrive:/source.xlsx -ErrorAction Stop
        Import-RankData TestDrive:/source.xlsx -WorksheetName 'Source data'
    }

    function New-Organ([string] $Organ, [string] $Sex, [double[]] $Means) {
        foreach ($k in 0..2) {
            foreach ($step in -0.25, -0.15, -0.05, 0.05, 0.15, 0.25) {
                [pscustomobject]@{ Organ = $Organ; Sex = $Sex; Dose = (0, 20, 200)[$k]; OMSTRESN = $Means[$k] + $step }
            }
        }
    }
    $organs = @(New-Organ Liver M 9, 9, 11) + (New-Organ Liver F 6, 7, 8) + (New-Organ Brain M 2, 2, 2) + (New-Organ Brain F 2, 2, 2)
    $weights = $organs | Compare-RankGroup OMSTRESN Dose -By Organ, Sex -Control 0
}

Describe 'The study table' {
    It 'has a table for each sex, with means, marks and the dose of the whole study' {
        $page = Get-Page $weights @{ MeanSD = $true; Rename = @{ Liver = 'Liver (g)' } }
        $rows = Get-StudyRow $page
        $rows[0, 3] | Should -Be 'Males | 0 | 20 | 200', 'Females | 0 | 20 | 200'
        $rows[1] | Should -BeExactly 'Liver (g) | 9.00 ± 0.19 (6) | 9.00 ± 0.19 (6) | 11.00 ± 0.19 (6) **'
        $page.html.body.InnerText | Should -BeLike '*closed rank test*in this table: 200, set by Liver (g).*whole study: 20, set by Liver (g) (F).*'
    }

    It 'divides the SD by the root of n for -MeanSEM' {
        (Get-StudyRow (Get-Page $weights @{ MeanSEM = $true }))[2] | Should -BeLike 'Brain | 2.000 ± 0.076 (6) |*'
    }

    It 'has the marks of the comparisons when only effective doses are given' {
        Get-StudyRow (Get-Page ($weights | Get-RankEffectiveDose)) | Should -BeExactly (Get-StudyRow (Get-Page $weights))
        (Get-StudyRow (Get-Page ($weights | Get-RankEffectiveDose | ConvertTo-Csv | ConvertFrom-Csv)))[4] | Should -BeExactly 'Liver | control | * | *'
    }

    It 'keeps medians, marks and sexes in saved rows' {
        (Get-StudyRow (Get-Page ($weights | ConvertTo-Csv | ConvertFrom-Csv)))[0, 1] |
            Should -BeExactly 'Males | 0 | 20 | 200', 'Liver | 9 (6) | 9 (6) | 11 (6) **'
    }

    It 'finds no dose among groups that are none' {
        $clones = $organs | Select-Object Organ, OMSTRESN, @{ n = 'Line'; e = { "Clone $($_.Dose)" } }
        (Get-Page ($clones | Compare-RankGroup OMSTRESN Line -By Organ -Control 'Clone 0')).html.body.InnerText | Should -Not -Match 'effective dose'
    }

    It 'stands in the workbook too' {
        (Invoke-Captured { $weights | Export-RankReport TestDrive:/weights.xlsx -MeanSD }).Warnings | Should -BeNullOrEmpty
        $cells = Import-RankData TestDrive:/weights.xlsx -WorksheetName 'Study table' -Range A2:D4 -AsIs
        $cells[0].Males, $cells[0].'200' | Should -BeExactly 'Liver', '11.00 ± 0.19 (6) **'
    }

    It 'gives both counts where animals had left' {
        $data = (Get-RankExample Tumours).Where{ -not ($_.Dose -eq 'Vehicle' -and $_.Day -eq 21) }
        $rows = $data | Compare-RankGroup Volume Dose -AtEach Day -Subject Rat -Dropout Highest -Control Vehicle | ConvertTo-Csv | ConvertFrom-Csv
        (Get-Page $rows).SelectNodes('//td').InnerText -eq '8 vs 8 (0 measured)' | Should -HaveCount 2
    }
}

Describe 'The methods of a whole study' -Tag Process {
    It 'are one paragraph of at most 300 words that names no cmdlet or parameter' {
        $mice = 0..26 | ForEach-Object {
            [pscustomobject]@{
                Dose = ('Vehicle', 'Low', 'High')[$_ % 3]; Value = 5 + $_; Dead = [int] ($_ -lt 22)
                Score = ('none', 'mild', 'severe')[$_ % 7 % 3]; Necrosis = ('no', 'yes')[$_ % 2]; IL6 = $_ -lt 3 ? '<1' : $_
            }
        }
        $course = (Get-RankExample Tumours).Where{ -not ($_.Dose -eq 'Vehicle' -and $_.Day -eq 21) }
        $rows = @(
            $course | Compare-RankGroup Volume Dose -AtEach Day -Subject Rat -Dropout Highest -Control Vehicle
            $mice | Compare-RankGroup Value Dose -Event Dead -Control Vehicle
            $mice | Compare-RankGroup Score Dose -ValueOrder none, mild, severe -Control Vehicle
            $mice | Compare-RankGroup Necrosis Dose -ValueOrder no, yes -Control Vehicle
            $mice | Invoke-RankMctp IL6 Dose -Control Vehicle
        )
        $text = (Get-Page $rows).SelectSingleNode('//section[@id = "methods"]/p').InnerText
        $text.Split(' ').Count | Should -BeLessOrEqual 300
        $text | Should -Not -Match '\w-Rank[A-Z]| -[A-Z]'
        $text | Should -BeLike '*left (8) were ranked highest*IL6, values below the limit*log-rank*each group over Vehicle*'
        [regex]::Count($text, 'two-sided') | Should -Be 1
    }

    It 'say how the size was chosen' {
        $size = Get-RankSampleSize Compare -Location 0, 3 -Runs 100 -Option @{ ConfidenceLevel = 0.99 }
        foreach ($given in $size, ($size | ConvertTo-Csv | ConvertFrom-Csv), ($size | ConvertTo-Json | ConvertFrom-Json), @($size; $enzymes)) {
            (Get-Page $given).SelectSingleNode('//section[@id = "methods"]/p').InnerText |
                Should -BeLike "*($($size.Size[0]) per group, $($size.Total) in all)*power of 80%*two-sided at 1%*location 0, 3*"
        }
    }

    It 'say that a size was chosen for a margin, or for each block' {
        $within = Get-RankSampleSize Compare -Location 0, 0 -Runs 20 -Option @{ Margin = 2.5 }
        $blocked = Get-RankSampleSize Compare -Location 0, 3 -Runs 20 -BlockCount 3
        $text = (Get-Page (@($within; $blocked) | ConvertTo-Json | ConvertFrom-Json)).SelectSingleNode('//section[@id = "methods"]/p').InnerText
        $text | Should -BeLike '*80% to show that every comparison is within the margin of 2.5 *'
        $text | Should -BeLike "*($($blocked.Size[0]) per group in each of 3 blocks, $(6 * $blocked.Size[0]) in all)*80% to find the difference*"
    }
}

Describe 'The record' {
    It 'names the input with its sheet and checksum, and no folder, also from saved rows' {
        $failing = Compare-RankGroup SDH Dose -Path $study, "$TestDrive/absent.csv" -ErrorAction Ignore
        foreach ($given in $enzymes, ($enzymes | ConvertTo-Json | ConvertFrom-Json), $failing) {
            $page = Get-Page $given
            Get-Record $page 'Input study.xlsx, sheet ' | Should -Be "SHA-256 $((Get-FileHash $study).Hash)"
            $page.OuterXml.Contains((Split-Path $study)) -or $page.OuterXml.Contains($TestDrive) | Should -BeFalse
        }
    }

    It 'has a command that gives the same rows, of <_>' -ForEach @(
        { Compare-RankGroup $column $group -Path $file -Control $labels[1] -GroupOrder $labels -Delimiter "`t" }
        { Get-Item -LiteralPath $file | Invoke-RankSumTest $column $group -Distribution MonteCarlo -Seed -7 -Replicates 99 -ConfidenceLevel 0.9 }
        { Invoke-RankMctp $column $group -LiteralPath $file -ContrastMatrix @{ '$a' = @{ $labels[0] = -1; $labels[2] = 1 } } -Unguarded:$false }
        { Invoke-RankMctp $column $group -Path $file -ContrastMatrix (, (-1, (1 / 3), (2 / 3))) -Culture en-US -Encoding ([Text.Encoding]::UTF8) }
        { Import-RankData $file | Get-RankEffect $column $group -MissingValue '', "a`nb" }
    ) {
        $labels = "it's `$(throw 1)", 'a "b" $HOME; c', "$([char] 0x2019)); throw 2 #"
        $column, $group = "v'`$x", "G'`$X"
        $file = Join-Path (New-Item "$TestDrive/in put" -ItemType Directory -Force) "o'[1] `$y.tsv"
        0..17 | ForEach-Object { [pscustomobject]@{ $group = $labels[$_ % 3]; $column = $_ * 7 % 11 + $_ % 3 } } |
            Export-Csv -LiteralPath $file -Delimiter "`t"
        $rows = & $_
        $command = Get-Record (Get-Page ($rows | ConvertTo-Csv | ConvertFrom-Csv)) Command
        $data = Import-RankData $file
        Push-Location -LiteralPath (Split-Path $file)
        try { $again = & ([scriptblock]::Create($command)) } finally { Pop-Location }
        $again | ConvertTo-Csv | Should -BeExactly ($rows | ConvertTo-Csv)
    }

    It 'has a checksum of piped values, which their order does not change' {
        $changed = $Irritation[0] | Select-Object * -ExcludeProperty Value | Add-Member Value 9 -PassThru
        $sums = $Irritation, $Irritation[59..0], (@($changed) + $Irritation[1..59]) | ForEach-Object { Get-Record (Get-Page ($_ | Invoke-RankMctp)) Values }
        $sums[0] | Should -Match '^SHA-256 [0-9a-f]{64}$'
        $sums[1] | Should -Be $sums[0]
        $sums[2] | Should -Not -Be $sums[0]
    }

    It 'refuses a source file that is not there' {
        Assert-Refused UnreadableFile 'absent.csv' { $enzymes | Export-RankReport TestDrive:/none.html -SourceFile TestDrive:/absent.csv }
    }

    It 'has the time and the user only with -Stamp' {
        Get-Record (Get-Page $enzymes[0]) Written | Should -Match '^by RankSci [0-9.]+$'
        Get-Record (Get-Page $enzymes[0] @{ Stamp = $true }) Written | Should -BeLike "* on 2???-??-?? *$([Environment]::UserName)"
    }
}

Describe 'The source data' {
    It 'give the same p-values, though the data were analysed twice' {
        $source = Get-SourceData (@($enzymes) + (Invoke-RankMctp SDH Dose -Path $study -By Sex))
        ($source | Compare-RankGroup Value Group -By Endpoint -Control 0).PValue | Should -BeExactly $enzymes.PValue
    }

    It 'keep censored values, words and events' {
        $rows = Compare-RankGroup -Sample ([ordered]@{ A = '<=1', 1, 2, 'NA', 4; B = 3, 5, '>9', 6 })
        $source = Get-SourceData $rows
        $source.ForEach{ "$($_.Value) $($_.Used)" }[0, 4, 8] | Should -Be '<=1 True', ' False', '>9 True'
        ($source | Compare-RankGroup).PValue | Should -BeExactly $rows.PValue

        $rows = Get-RankExample Survival | Compare-RankGroup Day Arm -Event Dead
        (Get-SourceData $rows | Compare-RankGroup Value -Event Event).PValue | Should -BeExactly $rows.PValue
        (Get-SourceData (Compare-RankGroup -Sample @{ A = 'a', 'b'; B = 'b', 'c' } -ValueOrder a, b, c)).Value | Should -Be a, b, b, c
    }

    It 'hold the values as they were measured, and tell which were not used' {
        $all = Get-RankExample Tumours
        $data = $all.Where{ -not ($_.Rat -eq $all[0].Rat -and $_.Day -eq 0) -and -not ($_.Rat -eq $all[-1].Rat -and $_.Day -eq 21) }
        $course = @{ AreaOver = 'Day'; Baseline = 0; Dropout = 'Highest' }
        $rows = $data | Compare-RankGroup Volume Dose -Subject Rat @course
        $source = Get-SourceData $rows
        $source.Value | Sort-Object | Should -Be ($data.Volume | Sort-Object)
        $source.Where{ $_.Value -and "$($_.Used)" -eq 'False' }.Subject | Get-Unique | Should -Be $all[0].Rat
        ($source | Compare-RankGroup Value -Subject Subject @course).PValue | Should -BeExactly $rows.PValue

        (Get-SourceData (Invoke-RankStepDown -Sample ([ordered]@{ A = 1, 2, 3, 4; B = 2, 'NA', 5, 7 }) -Paired)).Where{ "$($_.Used)" -eq 'False' }.Group | Should -Be A, B
    }

    It 'are left out past the rows of a worksheet' -Tag Process {
        $counted = 'Group,Value,N', 'a,1,300000', 'a,2,300000', 'b,1,200000', 'b,2,300000' | ConvertFrom-Csv | Invoke-RankMctp -Frequency N
        (Invoke-Captured { $counted | Export-RankReport TestDrive:/many.xlsx }).Warnings | Should -BeLike 'The source data were left out*1,100,000*'
        (Import-RankData TestDrive:/many.xlsx -WorksheetName Comparisons).PValue | Should -Be $counted.PValue
    }
}

Describe 'A table in Word' {
    It 'has minus signs, which stay with their digits' {
        Compare-RankGroup -Sample ([ordered]@{ 'A-1' = 11..16; B = 1, 3, 4, 6, 7, 9 }) | Export-RankReport TestDrive:/minus.docx
        $package = [IO.Compression.ZipFile]::OpenRead((Convert-Path TestDrive:/minus.docx))
        try { $document = [xml] [IO.StreamReader]::new($package.GetEntry('word/document.xml').Open()).ReadToEnd() } finally { $package.Dispose() }
        $cells = $document.GetElementsByTagName('w:tc').InnerText
        $cells | Should -Contain 'B - A-1'
        $cells -match '^\u2212[0-9.]+ to \u2212[0-9.]+$' | Should -HaveCount 1
    }
}

Describe 'A long command in Word' {
    It 'has short lines, which give the same rows when they are copied' {
        $labels = "it's the vehicle -Or so", 'a low dose, by mouth', 'a high dose; by mouth', 'the reference compound'
        $data = 0..23 | ForEach-Object { [pscustomobject]@{ Treatment = $labels[$_ % 4]; Weight = $_ * 7 % 11 + $_ % 4 } }
        $rows = $data | Compare-RankGroup Weight Treatment -GroupOrder $labels -Control $labels[0] -ConfidenceLevel 0.9
        $rows | Export-RankReport TestDrive:/long.docx
        $package = [IO.Compression.ZipFile]::OpenRead((Convert-Path TestDrive:/long.docx))
        try { $document = [xml] [IO.StreamReader]::new($package.GetEntry('word/document.xml').Open()).ReadToEnd() } finally { $package.Dispose() }
        $lines = @($document.GetElementsByTagName('w:p')).Where{ $_.InnerText -like '$data | *' }[0].GetElementsByTagName('w:t').InnerText
        $lines.Where{ $_.Length -gt 100 } | Should -BeNullOrEmpty
        & ([scriptblock]::Create($lines -join "`n")) | ConvertTo-Csv | Should -BeExactly ($rows | ConvertTo-Csv)
    }
}
