<#
.SYNOPSIS
Redraws the images in docs/ with the built module, by running the commands that docs/gallery.md and docs/paper-figure.md show.
.EXAMPLE
dotnet pwsh ./build/Write-Gallery.ps1
#>
$ErrorActionPreference = 'Stop'
[string] $root = Split-Path $PSScriptRoot
Import-Module "$root/RankSci.psd1"

Push-Location (New-Item "$root/docs/gallery" -ItemType Directory -Force)
try {
    Remove-Item *.svg
    foreach ($block in [regex]::Matches((Get-Content "$root/docs/gallery.md" -Raw), '(?s)```powershell\n(.*?)```')) {
        (& ([scriptblock]::Create($block.Groups[1].Value))).Name
    }

    # The example writes its own files too, which the docs do not keep.
    [IO.FileInfo[]] $written = . "$root/examples/New-PaperFigure.ps1"
    $written | Remove-Item
    ($panels | Export-RankPlot paper.svg -Columns 4 -PassThru).Name
}
finally { Pop-Location }
