# Analyses the irritation trial of Konietschke, Hothorn and Brunner (2012).
Import-Module ./RankSci.psd1
Get-RankExample Irritation | Invoke-RankMctp Score Concentration | Out-Host
