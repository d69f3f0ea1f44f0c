BeforeAll {
    . "$PSScriptRoot/Given.ps1"
    $rows = $Perfusates | Invoke-RankMctp
    function Get-SvgText([string] $Path) { ([xml] (Get-Content $Path -Raw)).GetElementsByTagName('text').InnerText }
}

Describe 'Get-RankLetter' {
    It 'orders the groups by effect, and gives one letter to those whose difference is not significant' {
        $rows.Where{ -not $_.Significant }.Comparison | Should -Be 'A+I - A', 'A+I - A+B'
        ($rows | Get-RankLetter).ForEach{ "$($_.Group) $($_.Letters)" } | Should -BeExactly 'A+B+I a', 'A+B b', 'A+I bc', 'A c'
    }

    It 'refuses rows that are not all pairs' {
        Assert-Refused InvalidContrast 'each pair' { $Perfusates | Invoke-RankMctp -Control A | Get-RankLetter }
        Assert-Refused InvalidContrast 'each pair' { $rows | Where-Object Significant | Get-RankLetter }
        Assert-Refused InvalidContrast 'each pair' { $rows[0, 1, 3] | ConvertTo-Csv | ConvertFrom-Csv | Get-RankLetter }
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

Describe 'Rows that a release saved as <_>' -ForEach 'csv', 'json', 'clixml' {
    BeforeAll {
        $format = $_
        function Import-Saved([string] $Name) {
            $path = "$PSScriptRoot/saved/$Name.$format"
            switch ($format) { csv { Import-Csv $path } json { Get-Content $path -Raw | ConvertFrom-Json } clixml { Import-Clixml $path } }
        }
    }

    It 'open from <_>' -ForEach '1.0.0', '1.1.0', '1.2.0', '1.3.0' {
        $saved = Import-Saved $_
        ($saved | Get-RankLetter).ForEach{ "$($_.Group) $($_.Letters)" } | Should -BeExactly '2 a', '5 a', '10 b'
        $saved | Export-RankReport TestDrive:/old.html
        Get-Content TestDrive:/old.html -Raw | Should -BeLike '*10 - 2*0.4158*0.2808*0.5347*'
    }

    It 'keep the levels of a design from <_>' -ForEach '1.1.0', '1.2.0', '1.3.0' {
        $doses = Import-Saved "$_-design" | Get-RankEffectiveDose
        $doses.ForEach{ "$($_.At) $($_.LowestEffective)" } | Should -Be '0 ', '7 ', '14 High', '21 High'
    }

    It 'keep the story of a chosen test from <_>' -ForEach '1.2.0', '1.3.0' {
        Import-Saved "$_-compare" | Export-RankReport TestDrive:/story.html
        $page = Get-Content TestDrive:/story.html -Raw
        'Mann-Whitney', 'Low', $_ | ForEach-Object { $page | Should -BeLike "*$_*" }
    }

    It 'keep the whole groups of incomplete blocks from 1.3.0' {
        Import-Saved 1.3.0-blocks | Export-RankReport TestDrive:/blocks.html
        Get-Content TestDrive:/blocks.html -Raw | Should -BeLike '*<td>4/10</td><td>0/5</td><td>4/10</td>*left out 1 block*'
    }

    It 'keep blocks, margins, incidences and hazard ratios from 1.3.0' {
        Import-Saved 1.3.0-outcomes | Export-RankReport TestDrive:/outcomes.html
        $page = Get-Content TestDrive:/outcomes.html -Raw
        'van Elteren', 'margin', 'Fisher', 'hazard ratio' | ForEach-Object { $page | Should -BeLike "*$_*" }
    }
}

Describe 'Designs' {
    BeforeAll { $days = Get-RankExample Tumours | Invoke-RankMctp Volume Dose -AtEach Day -Subject Rat }

    It 'get letters at each level, fresh or saved' {
        $days.Where{ $_.Significant }.ForEach{ "$($_.Comparison) $($_.At)" } |
            Should -Be 'High - Vehicle 14', 'High - Low 14', 'High - Vehicle 21', 'High - Low 21'
        foreach ($given in $days, ($days | ConvertTo-Csv | ConvertFrom-Csv)) {
            $letters = $given | Get-RankLetter
            $letters.At | Should -Be 0, 0, 0, 7, 7, 7, 14, 14, 14, 21, 21, 21
            -join $letters.Letters | Should -BeExactly aaaaaaabbabb
            $letters[-3].Group | Should -Be High
        }
    }

    It 'show their levels and subjects in the table and the text plot' {
        $days | Out-String | Should -Match '(?s)Day within subjects; 24 subjects.*Comparison +At .*High - Low +21 '
        ($days | Show-RankPlot -Width 100) -match '^High - Low at 21 ' | Should -HaveCount 1
    }

    It 'show each term with both degrees of freedom' {
        Get-RankExample Tumours | Invoke-RankOmnibusTest Volume Dose -Factor Day -Subject Rat | Out-String |
            Should -Match '(?m)^Dose:Day .* [\d.]+, [\d.]+ '
    }
}

Describe 'The terminal' {
    BeforeAll { $escaped = Invoke-RankMctp -Sample ([ordered]@{ "A`e[2J" = 1..5; "B`e]0;title`a" = 6..10 }) }

    It 'gets a mark that filters rightly, and none for the other rows' {
        $marks = ($rows | Out-String) -split '\r?\n' -match '^A\+' | ForEach-Object { $_ -replace '^.*\d' -replace ' ' }
        $marks | Should -Be '*', '', '*', '', '*', '*'
        ($rows | Where-Object Significant -EQ $marks[0]).Comparison | Should -Be $rows.Where{ $_.Significant }.Comparison
    }

    It 'marks only a row to act on, and says what to do' {
        $open = Get-RankShiftInterval -Sample @{ A = 1..3; B = 3..5 }
        $open | Out-String | Should -Match '(?s)Inf +[\d.]+ +\+.*\+ So few values.*Report the estimate alone'
        $escaped.Note | Should -BeLike '*do not overlap*can be reported.'
        $escaped | Out-String | Should -Not -Match 'Note|\+'
    }

    It 'does not break a label within a word' {
        $word = 'Dexamethasone_phosphate_10mg_per_kg'
        Invoke-RankMctp -Sample ([ordered]@{ Vehicle = 1..9; $word = 3..12 }) | Out-String -Width 120 | Should -BeLike "*$word*"
    }

    It 'gets no escape code through any view, while the properties keep the text' {
        $analysis = $escaped.GetAnalysis()
        $effects = Get-RankEffect -Sample @{ "A`e[2J" = 1..5; B = 6..10 }
        $region = (Get-RankShiftInterval -Sample @{ "A`e[2J" = 1..9; "B`e[2J" = 6..15 } -Method S -Summary).Region
        $dose = Invoke-RankMctp -Sample ([ordered]@{ "0`e[2J" = 1..9; "1`e[2J" = 6..15 }) -Contrast Dunnett | Get-RankEffectiveDose
        foreach ($item in $escaped, $analysis, $analysis.Groups, $effects, $region, $dose, ($escaped | Get-RankLetter)) {
            ($item | Out-String) + ($item | Format-List | Out-String) | Should -Match '(?s)^[^\x1b\x07]*\[2J[^\x1b\x07]*$'
        }
        $escaped.Reference | Should -Be "A`e[2J"
    }

    It 'lists every property of a row, but the empty ones of other outcomes' {
        $others = '^(TreatmentEvents|ReferenceEvents|HazardRatio.*|Margin|Verdict)$'
        $dose = $Irritation | Invoke-RankMctp -Contrast Dunnett | Get-RankEffectiveDose
        $items = $rows[0], ($Perfusates | Get-RankEffect)[0], ($Perfusates | Invoke-RankOmnibusTest), ($rows | Get-RankLetter)[0], $dose
        foreach ($item in $items + $rows[0].GetAnalysis().Groups[0]) {
            [regex]::Matches(($item | Format-List | Out-String), '(?m)^\w+(?= +:)').Value | Should -Be ($item.PSObject.Properties.Name -notmatch $others)
        }
    }

    It 'shows an open end, within the width' {
        $lines = $Irritation | Invoke-RankMctp -Control 2 -Alternative Greater | Show-RankPlot -Width 60
        $lines -match '^10 - 2 +\| +\[-+\*-+>' | Should -HaveCount 1
        $lines.Where{ $_.Length -gt 60 } | Should -BeNullOrEmpty
    }
}

Describe '<Writer>' -ForEach @{ Writer = 'Export-RankPlot'; Name = 'out.svg' }, @{ Writer = 'Export-RankReport'; Name = 'out.html' } {
    BeforeEach {
        $folder = New-Item "TestDrive:/$(New-Guid)" -ItemType Directory
        $path = Join-Path $folder $Name
        Set-Content $path old
    }

    It 'replaces a file, and leaves no other' {
        ($rows | & $Writer $path -Force -PassThru).FullName | Should -Be $path
        Get-Content $path -Raw | Should -BeLike '*<svg*'
        (Get-ChildItem $folder -Force).Name | Should -Be $Name
    }

    It 'keeps the old file under -WhatIf, under -NoClobber and on failure' {
        $rows | & $Writer $path -Force -WhatIf
        Assert-Refused FileExists '-NoClobber' { $rows | & $Writer $path -NoClobber }
        Assert-Refused InvalidRows 'not a result' { $rows[0], 'text' | & $Writer $path -Force }
        Assert-Refused UnwritableFile 'folder' { $rows | & $Writer "$folder/absent/$Name" }
        Get-Content $path | Should -Be old
    }
}

# No culture has a part in these.
Describe 'Nothing is lost' -Tag Process {
    BeforeEach {
        $folder = (New-Item "TestDrive:/$(New-Guid)" -ItemType Directory).FullName
        $raw = (Copy-Item "$Root/examples/study.xlsx" "$folder/raw.xlsx" -PassThru).FullName
        $before = (Get-FileHash $raw).Hash
    }
    AfterEach { (Get-FileHash $raw).Hash | Should -Be $before }

    It 'when the target is the source' {
        Assert-Refused FileExists 'even with -Force' { Invoke-RankMctp SDH Dose -Path $raw | Export-RankReport "$folder/./raw.xlsx" -Force }
    }

    It 'when the source was imported first' {
        $data = Import-RankData $raw | Select-Object SDH, Dose
        Assert-Refused FileExists 'even with -Force' { $data | Invoke-RankMctp SDH Dose | Export-RankReport $raw -Force }
    }

    # Windows lets only administrators make symbolic links.
    It 'when the target is a <_> to the source' -Skip:$IsWindows -ForEach 'SymbolicLink', 'HardLink' {
        $link = New-Item "$folder/link.xlsx" -ItemType $_ -Target $raw
        Assert-Refused FileExists 'even with -Force' { Invoke-RankMctp SDH Dose -Path $raw | Export-RankReport $link.FullName -Force }
    }

    It 'when the target lies in a linked folder' -Skip:$IsWindows {
        $null = New-Item "$folder-link" -ItemType SymbolicLink -Target $folder
        Assert-Refused FileExists 'even with -Force' { Invoke-RankMctp SDH Dose -Path $raw | Export-RankReport "$folder-link/raw.xlsx" -Force }
        Remove-Item "$folder-link"
    }

    It 'when the target is a workbook of others, unless it is forced' {
        $copy = (Copy-Item $raw "$folder/copy.xlsx" -PassThru).FullName
        $found = Invoke-RankMctp SDH Dose -Path $raw
        Assert-Refused FileExists 'did not write' { $found | Export-RankReport $copy }
        $found | Export-RankReport $copy -Force -ErrorAction Stop
        (Import-RankData $copy -WorksheetName Comparisons).Comparison | Should -Be $found.Comparison
        $rows | Export-RankReport $copy -ErrorAction Stop
        Assert-Refused FileExists 'even with -Force' { Import-RankData $copy -WorksheetName Comparisons | Export-RankReport $copy }
    }

    It 'under the name of another format' {
        Assert-Refused InvalidParameter '.xlsx' { $rows | Export-RankReport "$folder/results.csv" }
        Assert-Refused InvalidParameter '.png' { $rows | Export-RankPlot $raw -Force }
        Set-Content "$folder/notes" 'by hand'
        Assert-Refused FileExists '-Force' { $rows | Export-RankReport "$folder/notes" }
        1..2 | ForEach-Object { $rows | Export-RankReport "$folder/report" -ErrorAction Stop }
        Get-Content "$folder/report" -First 1 | Should -Be '<!DOCTYPE html>'
    }

    It 'of the permissions of a file that is replaced' -Skip:$IsWindows {
        $rows | Export-RankPlot "$folder/plot.svg"
        [IO.File]::SetUnixFileMode("$folder/plot.svg", 'UserRead, UserWrite, GroupWrite')
        $rows | Export-RankPlot "$folder/plot.svg"
        [IO.File]::GetUnixFileMode("$folder/plot.svg") | Should -Be ([IO.UnixFileMode] 'UserRead, UserWrite, GroupWrite')
    }
}
