#Requires -Version 7.4 -Modules RankSci
<#
.SYNOPSIS
A scheduled job: compares each dose with the control in every data file of a folder, and writes one CSV file and the study tables.
.DESCRIPTION
Bad data in one file or endpoint is reported on the error stream, and the rest is still written. The exit code is then 1.

A folder with dm.xpt and tx.xpt is a study in the standard SEND, and needs no names of columns. Its organ weights, laboratory
values and body weights are compared by sex, against the lowest dose. The organs of recovery animals are compared apart. Each
animal's dose is written to a file that ends in .animals.csv, beside the results. Keep it: the commands in the record read it.
.PARAMETER Output
The CSV file of all comparisons. For tables without -Report, they are those of Invoke-RankMctp.
.PARAMETER By
The column to split the data by. Without it, a file is split by Sex if it has such a column. -By '' splits no file.
.PARAMETER Report
Reports to write, in .docx, .xlsx or .html: the study tables by sex, the methods and the record. Compare-RankGroup then chooses the
tests, for the CSV file too.
.PARAMETER Control
The control group in tables. Without it, that is each file's first group, or its lowest dose if the groups are numbers.
.EXAMPLE
pwsh -File Invoke-NightlyAnalysis.ps1 -Folder ./incoming -Output results.csv
.EXAMPLE
pwsh -File Invoke-NightlyAnalysis.ps1 -Folder ./incoming -Output results.csv -Value Weight -Group Diet
.EXAMPLE
pwsh -File Invoke-NightlyAnalysis.ps1 -Folder ./send -Output results.csv -Report tables.docx
#>
param(
    [Parameter(Mandatory)] [string] $Folder,
    [Parameter(Mandatory)] [string] $Output,
    [string[]] $Value = ('SDH', 'SGOT'),
    [string] $Group = 'Dose',
    [string[]] $By,
    [string[]] $Report,
    [string] $Control
)
$ErrorActionPreference = 'Stop'
[bool] $findsSex = -not $PSBoundParameters.ContainsKey('By')

# The arguments for a table of measurements.
function Get-TableArgument([IO.FileInfo] $File, [bool] $NeedsControl) {
    [hashtable] $arguments = @{ Value = $Value; Group = $Group }
    [hashtable] $quietly = @{ ErrorAction = 'SilentlyContinue'; WarningAction = 'Ignore' }
    [string[]] $columns = @($By | Where-Object { $_ })
    if ($findsSex) {
        $bySex = $File | Get-RankEffect @arguments -By Sex @quietly -ErrorVariable tried
        $columns = -not $bySex -and $tried.FullyQualifiedErrorId -like 'ColumnNotFound,*' ? @() : 'Sex'
    }
    if ($columns) { $arguments.By = $columns }
    if ($Control) { $arguments.Control = $Control }
    elseif ($NeedsControl) {
        $File | Get-RankEffect @arguments @quietly | Select-Object -First 1 | ForEach-Object { $arguments.Control = $_.Group }
    }
    $arguments
}

# SEND gives each animal a set in dm.xpt, and each set its dose in tx.xpt.
function Get-SendAnimal([IO.FileInfo] $Animals, [IO.FileInfo] $Sets) {
    [hashtable] $facts = @{}
    Import-RankData -LiteralPath $Sets | ForEach-Object { $facts["$($_.SETCD) $($_.TXPARMCD)"] = "$($_.TXVAL)" }
    Import-RankData -LiteralPath $Animals | ForEach-Object {
        [string] $dose = $facts["$($_.SETCD) TRTDOS"] -replace '\.0+$'
        [pscustomobject]@{
            USUBJID = $_.USUBJID
            Sex     = $_.SEX
            Dose    = "$dose $($facts["$($_.SETCD) TRTDOSU"])".Trim()
            Phase   = $_.ARM -match '(?<!no |non-?|without )recov' ? 'Recovery' : 'Main'
        }
    }
}

# The arguments for a domain of SEND, whose columns start with its two letters. A column counts if every result has a label in it.
function Get-DomainArgument([IO.FileInfo] $File) {
    [string] $domain = $File.BaseName.ToUpperInvariant()
    $measured = Import-RankData -LiteralPath $File | Where-Object { "$($_."${domain}STRESN")" }
    [string[]] $labels = "${domain}SPEC", "${domain}LAT", "${domain}TESTCD", 'VISITDY', "${domain}NOMDY", "${domain}TPT" |
        Where-Object { $column = $_; -not $measured.Where({ -not "$($_.$column)" }, 'First') }
    foreach ($test in $measured | Group-Object "${domain}TESTCD") {
        [string[]] $units = $test.Group."${domain}STRESU" | Sort-Object -Unique
        [string] $name = @{ OWBW = 'to body weight'; OWBR = 'to brain weight' }[$test.Name] ?? $test.Name
        if ($units.Count -eq 1 -and $units[0]) { $names[$test.Name] = "$name ($units)" }
    }
    [string[]] $phase = $domain -eq 'OM' -and $animals.Phase -contains 'Recovery' ? 'Phase' : @()
    @{ Value = "${domain}STRESN"; Group = 'Dose'; By = @($phase; $labels; 'Sex').Where{ $_ }; SampleSheet = $sheet; JoinOn = 'USUBJID' }
}

# Excel keeps a file named ~$... beside each workbook that is open. Last night's results are no data either.
[string[]] $written = @($Output; $Report).Where{ $_ }.ForEach{ $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($_) }
[string] $sheet = [IO.Path]::ChangeExtension($written[0], 'animals.csv')
$all = Get-ChildItem -LiteralPath $Folder -File | Where-Object { $_.Name -notlike '~$*' -and $_.FullName -notin $written + $sheet }
$tables = @($all | Where-Object Extension -In '.csv', '.tsv', '.xlsx', '.xls')
$design = @($all | Where-Object Name -In 'dm.xpt', 'tx.xpt' | Sort-Object Name)
$domains = @($all | Where-Object { $_.Name -in 'om.xpt', 'lb.xpt', 'bw.xpt', 'bg.xpt' -and ($Report -or -not $tables) })
if (-not $tables -and -not $domains) { throw "There is no data file in '$Folder'." }
if ($domains -and $design.Count -ne 2) { throw "'$Folder' has $($domains[0].Name), but lacks dm.xpt or tx.xpt, which give each animal's dose." }

$problems = @()
[hashtable] $names = @{}
$rows = @(
    foreach ($file in $tables) {
        [hashtable] $arguments = Get-TableArgument $file -NeedsControl ([bool] $Report)
        if ($Report) { $file | Compare-RankGroup @arguments -ErrorAction Continue -ErrorVariable +problems }
        else { $file | Invoke-RankMctp @arguments -Contrast Dunnett -ErrorAction Continue -ErrorVariable +problems }
    }
    if ($domains) {
        $animals = Get-SendAnimal @design
        $animals | Export-Csv -LiteralPath $sheet
        [string] $lowest = $animals.Dose | Where-Object { $_ -match '^[0-9.]+( |$)' } | Sort-Object { [double] $_.Split()[0] } | Select-Object -First 1
    }
    foreach ($file in $domains) {
        try { [hashtable] $arguments = Get-DomainArgument $file }
        catch { Write-Error -ErrorRecord $_ -ErrorAction Continue -ErrorVariable +problems; continue }
        Compare-RankGroup -LiteralPath $file @arguments -Control $lowest -ErrorAction Continue -ErrorVariable +problems
    }
)

if ($rows) {
    $rows | Export-Csv -LiteralPath $Output
    [hashtable] $ofSend = $domains ? @{ Rename = $names; SourceFile = $design.FullName } : @{}
    foreach ($path in $Report) {
        $rows | Export-RankReport $path -Title 'Study tables' -MeanSD @ofSend -ErrorAction Continue -ErrorVariable +problems
    }
}
exit [int] ($problems.Count -gt 0)
