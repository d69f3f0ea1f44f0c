#Requires -Version 7.4 -Modules RankSci
<#
.SYNOPSIS
A scheduled job: compares each dose with the control in every data file of a folder, and writes one CSV file.
.DESCRIPTION
Bad data in one file or endpoint is reported on the error stream, and the rest is still written. The exit code is then 1.
.EXAMPLE
pwsh -File Invoke-NightlyAnalysis.ps1 -Folder ./incoming -Output results.csv
#>
param(
    [Parameter(Mandatory)] [string] $Folder,
    [Parameter(Mandatory)] [string] $Output,
    [string[]] $Value = ('SDH', 'SGOT'),
    [string] $Group = 'Dose',
    [string[]] $By = 'Sex'
)
$ErrorActionPreference = 'Stop'

$rows = Get-ChildItem -LiteralPath $Folder -File | Where-Object Extension -In .csv, .tsv, .xlsx, .xls |
    Invoke-RankMctp $Value $Group -By $By -Contrast Dunnett -ErrorAction Continue -ErrorVariable problems

if ($rows) { $rows | Export-Csv -LiteralPath $Output }
exit [int] ($problems.Count -gt 0)
