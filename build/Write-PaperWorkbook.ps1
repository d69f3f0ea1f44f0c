<#
.SYNOPSIS
Simulates the study of docs/paper-figure.md, and writes it to examples/paper.xlsx. Every run gives the same values.
.EXAMPLE
dotnet pwsh ./build/Write-PaperWorkbook.ps1
#>
$ErrorActionPreference = 'Stop'
[Random] $random = [Random]::new(1)
[string[]] $arms = 'Vehicle', 'Low', 'High'

function Get-Normal { [math]::Sqrt(-2 * [math]::Log(1 - $random.NextDouble())) * [math]::Cos(2 * [math]::PI * $random.NextDouble()) }

# Eight mice an arm are measured for three weeks and then examined. Ten others are followed until they reach their end point.
$sheets = [ordered]@{ Growth = @(); Necropsy = @(); Survival = @(); Cultures = @() }
foreach ($dose in 0..2) {
    foreach ($number in 1..8) {
        $mouse = [ordered]@{ Mouse = 'M{0:00}' -f (8 * $dose + $number); Arm = $arms[$dose] }
        [double] $start = 100 * [math]::Exp(0.12 * (Get-Normal))
        [double] $rate = (0.12, 0.1, 0.065)[$dose] + 0.012 * (Get-Normal)
        foreach ($day in 0, 3, 7, 10, 14, 17, 21) {
            [double] $volume = $start * [math]::Exp($rate * $day + 0.08 * (Get-Normal))
            $sheets.Growth += $mouse + [ordered]@{ Day = $day; Volume = [math]::Round($volume) }
        }
        $sheets.Necropsy += $mouse + [ordered]@{
            Weight     = [math]::Round($volume / 1000 * [math]::Exp(0.1 * (Get-Normal)), 2)
            Necrosis   = ('none', 'mild', 'moderate', 'severe')[[math]::Clamp([int] (0.4 + 0.9 * $dose + 0.7 * (Get-Normal)), 0, 3)]
            Metastasis = $random.NextDouble() -lt (0.85, 0.55, 0.1)[$dose] ? 'yes' : 'no'
        }
    }
    foreach ($number in 1..10) {
        [double] $days = (30, 37, 55)[$dose] * [math]::Exp(0.25 * (Get-Normal))
        $sheets.Survival += [ordered]@{
            Mouse = 'S{0:00}' -f (10 * $dose + $number); Arm = $arms[$dose]; Day = [math]::Min(60, [int] $days); Dead = [int] ($days -le 60)
        }
    }
}

# Three experiments, each with three cultures an arm.
foreach ($experiment in 1..3) {
    foreach ($dose in 0, 0, 0, 1, 1, 1, 2, 2, 2) {
        [double] $share = (7, 11, 5)[$experiment - 1] * (1, 1.4, 2.2)[$dose] * [math]::Exp(0.18 * (Get-Normal))
        $sheets.Cultures += [ordered]@{ Experiment = $experiment; Arm = $arms[$dose]; Apoptosis = [math]::Round($share, 1) }
    }
}

function Format-Row([object[]] $Cells) {
    "<row>$(-join $Cells.ForEach{ $_ -is [string] ? "<c t='inlineStr'><is><t>$_</t></is></c>" : "<c><v>$_</v></c>" })</row>"
}

[string] $schemas = 'http://schemas.openxmlformats.org'
[string] $links = "$schemas/officeDocument/2006/relationships"
[string] $type = 'application/vnd.openxmlformats-officedocument.spreadsheetml'
[string[]] $names = $sheets.Keys
[int[]] $numbers = 1..$names.Count
$parts = [ordered]@{
    '[Content_Types].xml'        = "<Types xmlns='$schemas/package/2006/content-types'>" +
        "<Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>" +
        "<Override PartName='/xl/workbook.xml' ContentType='$type.sheet.main+xml'/>" +
        -join $numbers.ForEach{ "<Override PartName='/xl/worksheets/sheet$_.xml' ContentType='$type.worksheet+xml'/>" } + '</Types>'
    '_rels/.rels'                = "<Relationships xmlns='$schemas/package/2006/relationships'>" +
        "<Relationship Id='r1' Type='$links/officeDocument' Target='xl/workbook.xml'/></Relationships>"
    'xl/workbook.xml'            = "<workbook xmlns='$schemas/spreadsheetml/2006/main' xmlns:r='$links'><sheets>" +
        -join $numbers.ForEach{ "<sheet name='$($names[$_ - 1])' sheetId='$_' r:id='r$_'/>" } + '</sheets></workbook>'
    'xl/_rels/workbook.xml.rels' = "<Relationships xmlns='$schemas/package/2006/relationships'>" +
        -join $numbers.ForEach{ "<Relationship Id='r$_' Type='$links/worksheet' Target='worksheets/sheet$_.xml'/>" } + '</Relationships>'
}
foreach ($number in $numbers) {
    [object[]] $rows = $sheets[$number - 1]
    $parts["xl/worksheets/sheet$number.xml"] = "<worksheet xmlns='$schemas/spreadsheetml/2006/main'><sheetData>" +
        (Format-Row $rows[0].Keys) + -join $rows.ForEach{ Format-Row $_.Values } + '</sheetData></worksheet>'
}

[IO.Compression.ZipArchive] $package = [IO.Compression.ZipArchive]::new([IO.File]::Create("$PSScriptRoot/../examples/paper.xlsx"), 'Create')
try {
    foreach ($name in $parts.Keys) {
        [IO.Compression.ZipArchiveEntry] $entry = $package.CreateEntry($name)
        $entry.LastWriteTime = [datetime] '2000-01-01'
        [IO.StreamWriter] $writer = $entry.Open()
        $writer.Write($parts[$name])
        $writer.Dispose()
    }
}
finally { $package.Dispose() }
