# Lists all that a script can depend on, a line each. interface.txt is this list; lines may be added to it, and never removed.
foreach ($command in Get-Command -Module RankSci | Sort-Object Name -Culture '') {
    foreach ($parameter in $command.Parameters.Values | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters) | Sort-Object Name -Culture '') {
        $name = "$command -$($parameter.Name)"
        $set = @($parameter.ParameterSets.Values)
        $traits = if ($set.IsMandatory -contains $true) { 'mandatory' }
        $traits = @($traits; $set.Position.Where{ $_ -ge 0 }.ForEach{ "position $_" }; if ($set.ValueFromPipeline -contains $true) { 'piped' })
        "$name [$($parameter.ParameterType)] $($traits -join ', ')".TrimEnd()
        $parameter.Aliases.ForEach{ "$name alias $_" }
        $parameter.Attributes.Where{ $_ -is [ValidateSet] }.ForEach{ $_.ValidValues }.ForEach{ "$name $_" }
    }
}
$types = [RankSci.Comparison], [RankSci.Analysis], [RankSci.GroupEffect], [RankSci.GroupSummary], [RankSci.OmnibusTest], [RankSci.ShiftRegion],
    [RankSci.SimulationResult], [RankSci.SampleSize], [RankSci.GroupLetter], [RankSci.Example], [RankSci.FigurePanel]
foreach ($type in $types) { $type.GetProperties().ForEach{ "$type.$($_.Name) [$($_.PropertyType)]" } }
[Enum]::GetNames([RankSci.Analysis].Assembly.GetType('RankSci.Fault')).ForEach{ "error $_" }
