namespace RankSci.Output;

/// <summary>Which way round an estimate is, by the names of the groups: Drug over Vehicle.</summary>
/// <param name="IsExample">True if the rows have several references, so that the first row stands for all.</param>
internal sealed record Direction(string Treatment, string Reference, bool IsExample = false)
{
    public string Probability => IsExample
        ? $"the probability that a value of one group exceeds one of the other (as in {Treatment} above {Reference}), ties counting half"
        : $"the probability that a value of {Treatment} exceeds one of {Reference}, ties counting half";

    /// <summary>The same in fewer words.</summary>
    public string Chance => IsExample
        ? $"the probability of the larger value (as in {Treatment} above {Reference})"
        : $"the probability that {Treatment} exceeds {Reference}";

    /// <summary>Null unless all comparisons are with one reference, or one example serves all.</summary>
    public static Direction? CommonTo(IEnumerable<Panel> panels)
    {
        Panel[] compared = [.. panels.Where(panel => panel.HasComparisons)];
        if (!Array.TrueForAll(compared, panel => Verdicts.Control(panel.Rows) is not null))
        {
            return Array.TrueForAll(compared, panel => Of(panel).IsExample) ? Of(compared[0]) : null;
        }

        Direction[] all = [.. compared.Select(Of).Distinct()];
        return all.DistinctBy(own => own.Reference).Count() == 1 ? (all.Length == 1 ? all[0] : new("each group", all[0].Reference)) : null;
    }

    public static Direction Of(Panel panel)
    {
        if (panel.Rows.Count == 0 || !panel.Rows.TrueForAll(row => row.IsPair))
        {
            return new("the groups of positive weight", "those of negative weight");
        }

        string Named(string group) => Description.LevelName(panel.Description?.Design.Factors[0].Name ?? "Group", group);
        ResultRow first = panel.Rows[0];
        bool oneReference = panel.Rows.TrueForAll(row => row.Reference == first.Reference);
        bool oneTreatment = panel.Rows.TrueForAll(row => row.Treatment == first.Treatment);
        return new(oneReference && !oneTreatment ? "each group" : Named(first.Treatment!), Named(first.Reference!), !oneReference);
    }

    /// <summary>Ratios have the null value 1, and differences 0.</summary>
    public string For(EffectScale scale) => $"{(IsExample ? "as in " : "")}{Treatment} {(scale.Null == 1 ? "over" : "minus")} {Reference}";
}
