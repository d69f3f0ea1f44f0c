# Copies the built module, and nothing else of the repository, to a folder of its own. Returns that folder.
[string] $staged = 'artifacts/package/RankSci'
if (Test-Path artifacts/package) { Remove-Item artifacts/package -Recurse -Force }
$null = New-Item $staged -ItemType Directory
Copy-Item RankSci.psd1, bin, en-US, examples, LICENSE, THIRD-PARTY-NOTICES.md $staged -Recurse
Convert-Path $staged
