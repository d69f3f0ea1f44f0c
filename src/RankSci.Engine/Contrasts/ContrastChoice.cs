namespace RankSci.Contrasts;

/// <summary>The comparisons that the user asked for, before the groups are known.</summary>
internal sealed record ContrastChoice(Family Family = Family.Tukey, string? Control = null, IReadOnlyList<UserContrast>? Custom = null)
{
    public int ControlIn(Dataset data) => Control is null ? 0 : data.IndexOf(Control);

    /// <summary>The rows over the cells of the design.</summary>
    public Contrast[] Rows(Dataset data) => data.Design.Factors.Count == 1
        ? GroupRows(data)
        : CellContrasts.Expand(GroupRows(data), Custom is null ? Family : Family.Dunnett, data.Design);

    /// <summary>The rows, each with positive weights that sum to one.</summary>
    public Contrast[] NormalizedRows(Dataset data) => Array.ConvertAll(Rows(data), row => row.Normalized());

    private Contrast[] GroupRows(Dataset data)
    {
        if (Custom is null)
        {
            return ContrastFamily.Rows(Family, data.Design.Groups, data.Design.LevelCounts(0), Family.HasControl() ? ControlIn(data) : 0);
        }

        Limits.Check(Custom.Count, Limits.Comparisons, "comparisons", Cure.FewerContrasts);
        return [.. Custom.Select((row, index) => row.Resolve(data, index + 1))];
    }
}
