namespace RankSci.Output;

/// <summary>Which way round an estimate is, by the names of the groups: Drug over Vehicle.</summary>
/// <param name="IsExample">True if the rows have several references, so that the first row stands for all.</param>
internal sealed record Direction(string Treatment, string Reference, bool IsExample = false)
{
    public string Probability => IsExample
        ? $"the probability that a value of one group exceeds one of the other (as in {Treatment} above {Reference}), ties counting half"
        : $"the probability that a value of {Treatment} exceeds one of {Reference}, ties counting half";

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
