# Reads the Markdown pages of docs/help/, with the parser that PowerShell ships. docs/architecture.md describes their layout.

function Get-Block([string] $Path) {
    [string] $source = Get-Content -LiteralPath $Path -Raw
    foreach ($block in (ConvertFrom-Markdown -InputObject $source).Tokens) {
        [string] $kind = $block.GetType().Name -replace 'Block$'
        if ($kind -eq 'LinkReferenceDefinitionGroup') { continue }
        [string] $text = $source.Substring($block.Span.Start, $block.Span.Length)
        [pscustomobject]@{
            Kind  = $kind -eq 'Heading' ? "Heading$($block.Level)" : $kind
            Raw   = $text
            Text  = $kind -eq 'FencedCode' ? $block.Lines.ToString() : (ConvertTo-PlainText ($text -replace '^#+ '))
            Items = @(if ($kind -eq 'List') { $text -split '(?m)^- ' -ne '' | ForEach-Object { ConvertTo-PlainText $_ } })
        }
    }
}

function ConvertTo-PlainText([string] $Markdown) { ($Markdown -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`|\*\*' -replace '\s+', ' ').Trim() }

# A cmdlet's page. Its parameters are its own list, and then those of the pages that its Parameters section links to.
function Read-HelpPage([string] $Path) {
    $page = @{ Synopsis = $null; Description = @(); Parameters = @{}; Examples = @() }
    [string] $section = ''
    foreach ($block in Get-Block $Path) {
        if ($block.Kind -eq 'Heading2') { $section = $block.Text }
        elseif ($block.Kind -eq 'Heading1') { continue }
        elseif (-not $page.Synopsis) { $page.Synopsis = $block.Text }
        elseif (-not $section) { $page.Description += $block.Kind -eq 'List' ? $block.Items.ForEach{ "- $_" } : $block.Text }
        elseif ($section -ne 'Examples') {
            foreach ($item in $block.Items) { $name, $text = $item.TrimStart('-') -split ': ', 2; $page.Parameters[$name] = $text }
            foreach ($link in [regex]::Matches($block.Raw, '\(([\w-]+-parameters\.md)\)')) {
                $shared = (Read-HelpPage (Join-Path (Split-Path $Path) $link.Groups[1].Value)).Parameters
                foreach ($name in $shared.Keys) { $page.Parameters[$name] ??= $shared[$name] }
            }
        }
        elseif ($block.Kind -eq 'Heading3') { $page.Examples += @{ Title = $block.Text; Code = ''; Remarks = @() } }
        elseif ($block.Kind -eq 'FencedCode') { $page.Examples[-1].Code = $block.Text }
        else { $page.Examples[-1].Remarks += $block.Text }
    }
    $page
}

function Split-Line([string] $Text, [string] $First, [string] $Rest) {
    [string] $indent = $First
    foreach ($line in [regex]::Matches($Text, "\S.{0,$(78 - $Rest.Length)}(?=\s|$)|\S+")) { "$indent$line"; $indent = $Rest }
}

# A page as the plain text of an about topic, in 80 columns.
function ConvertTo-AboutText([string] $Path) {
    foreach ($block in Get-Block $Path) {
        switch ($block.Kind) {
            Heading1 { 'TOPIC', "    $($block.Text)", '', 'SHORT DESCRIPTION' }
            Heading2 { $block.Text.ToUpperInvariant() }
            FencedCode { $block.Text.Split("`n").ForEach{ "        $_" }; '' }
            List { $block.Items.ForEach{ Split-Line $_ '    - ' '      ' }; '' }
            default { Split-Line $block.Text '    ' '    '; '' }
        }
    }
}

Export-ModuleMember Read-HelpPage, ConvertTo-AboutText
