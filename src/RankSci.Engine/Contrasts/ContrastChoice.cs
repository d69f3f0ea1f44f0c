namespace RankSci.Contrasts;

/// <summary>The comparisons that the user asked for, before the groups are known.</summary>
internal sealed record ContrastChoice(Family Family = Family.Tukey, string? Control = null, IReadOnlyList<UserContrast>? Custom = null)
{
    public string Name => Custom is not null ? "user contrasts" : Family switch
    {
        Family.Tukey => "all pairs",
        Family.Dunnett => "against a control",
        Family.Successive => "successive groups",
        _ => $"{Family} contrasts",
    };

    public int ControlIn(Dataset data) => Control is null ? 0 : data.IndexOf(Control);

    public Contrast[] Rows(Dataset data)
    {
        if (Custom is null)
        {
            return ContrastFamily.Rows(Family, data.Labels, data.Sizes, Family.HasControl() ? ControlIn(data) : 0);
        }

        Limits.Check(Custom.Count, Limits.Comparisons, "comparisons", "Give -ContrastMatrix fewer rows.");
        return [.. Custom.Select((row, index) => row.Resolve(data, index + 1))];
    }

    /// <summary>The rows, each with positive weights that sum to one.</summary>
    public Contrast[] NormalizedRows(Dataset data) => Array.ConvertAll(Rows(data), row => row.Normalized());
}
