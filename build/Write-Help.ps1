# Writes the files that Get-Help reads, in en-US/, from the pages in docs/help/ and the cmdlets' own metadata.
$ErrorActionPreference = 'Stop'
[string] $root = Split-Path $PSScriptRoot
Import-Module "$root/RankSci.psd1", "$PSScriptRoot/HelpPage.psm1"

$xml = [xml]::new()
$namespaces = @{
    ''      = 'http://msh'
    maml    = 'http://schemas.microsoft.com/maml/2004/10'
    command = 'http://schemas.microsoft.com/maml/dev/command/2004/10'
    dev     = 'http://schemas.microsoft.com/maml/dev/2004/10'
}

function Add-Element([Xml.XmlNode] $Parent, [string] $Path, [string] $Text, [hashtable] $Attributes = @{}) {
    foreach ($name in $Path.Split('/')) { $Parent = $Parent.AppendChild($xml.CreateElement($name, $namespaces[$name -replace ':?\w+$'])) }
    if ($Text) { $Parent.InnerText = $Text }
    foreach ($name in $Attributes.Keys | Sort-Object) { $Parent.SetAttribute($name, $Attributes[$name]) }
    , $Parent
}

function Add-Paragraph([Xml.XmlNode] $Parent, [string] $Name, [string[]] $Text) {
    $element = Add-Element $Parent $Name
    foreach ($paragraph in $Text) { $null = Add-Element $element maml:para $paragraph }
}

function Add-Parameter([Xml.XmlNode] $Parent, [Management.Automation.CommandParameterInfo] $Parameter, [hashtable] $Texts) {
    [string] $text = $Texts[$Parameter.Name] ?? $(throw "docs/help does not describe -$($Parameter.Name) of $command.")
    [string[]] $piped = @(if ($Parameter.ValueFromPipeline) { 'ByValue' } if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' })
    $element = Add-Element $Parent command:parameter -Attributes @{
        required      = "$($Parameter.IsMandatory)".ToLowerInvariant()
        position      = $Parameter.Position -ge 0 ? $Parameter.Position : 'named'
        pipelineInput = $piped ? "true ($($piped -join ', '))" : 'false'
        globbing      = $Parameter.Attributes.Where{ $_ -is [SupportsWildcards] } ? 'true' : 'false'
        aliases       = $Parameter.Aliases -join ', '
    }
    $null = Add-Element $element maml:name $Parameter.Name
    Add-Paragraph $element maml:description $text
    [string] $type = ([Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType).Name
    foreach ($set in $Parameter.Attributes.Where{ $_ -is [ValidateSet] }) {
        $group = Add-Element $element command:parameterValueGroup
        foreach ($value in $set.ValidValues) { $null = Add-Element $group command:parameterValue $value @{ required = 'false' } }
    }
    if ($type -ne 'SwitchParameter' -or $Parent.LocalName -eq 'parameters') { $null = Add-Element $element command:parameterValue $type @{ required = 'true' } }
    $null = Add-Element $element dev:type/maml:name $type
    $null = Add-Element $element dev:defaultValue ($text -cmatch 'Default: ([^ ]+)\.$' ? $Matches[1] : '')
}

$items = Add-Element $xml helpItems -Attributes @{ schema = 'maml' }
foreach ($command in Get-Command -Module RankSci) {
    $page = Read-HelpPage "$root/docs/help/$($command.Name).md"
    $item = Add-Element $items command:command
    $details = Add-Element $item command:details
    $null = Add-Element $details command:name $command.Name
    $null = Add-Element $details command:verb $command.Verb
    $null = Add-Element $details command:noun $command.Noun
    Add-Paragraph $details maml:description $page.Synopsis
    Add-Paragraph $item maml:description $page.Description

    $syntax = Add-Element $item command:syntax
    $all = [ordered]@{}
    foreach ($set in $command.ParameterSets) {
        $line = Add-Element $syntax command:syntaxItem
        $null = Add-Element $line maml:name $command.Name
        foreach ($parameter in $set.Parameters.Where{ $_.Name -notin [Management.Automation.Cmdlet]::CommonParameters } | Sort-Object { $_.Position -lt 0 ? [int]::MaxValue : $_.Position } -Stable) {
            Add-Parameter $line $parameter $page.Parameters
            $all[$parameter.Name] ??= $parameter
        }
    }
    $parameters = Add-Element $item command:parameters
    foreach ($parameter in $all.Values) { Add-Parameter $parameters $parameter $page.Parameters }

    $outputs = Add-Element $item command:returnValues
    foreach ($type in $command.OutputType) { $null = Add-Element $outputs command:returnValue/dev:type/maml:name $type.Name }
    $examples = Add-Element $item command:examples
    foreach ($example in $page.Examples) {
        $element = Add-Element $examples command:example
        $null = Add-Element $element maml:title "Example $($examples.ChildNodes.Count): $($example.Title)"
        $null = Add-Element $element dev:code $example.Code
        Add-Paragraph $element dev:remarks ($example.Remarks + '')
    }
    $null = Add-Element $item command:relatedLinks/maml:navigationLink/maml:linkText about_RankSci
}

$null = New-Item "$root/en-US" -ItemType Directory -Force
$xml.Save("$root/en-US/RankSci.Cmdlets.dll-Help.xml")
ConvertTo-AboutText "$root/docs/help/about_RankSci.md" | Set-Content "$root/en-US/about_RankSci.help.txt"
