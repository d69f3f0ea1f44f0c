# Stages what a user needs, and packs it as artifacts/package/RankSci.<version>.nupkg.
$staged = & ./build/New-Stage.ps1
Compress-PSResource -Path $staged -DestinationPath (Split-Path $staged) -PassThru | ForEach-Object FullName
