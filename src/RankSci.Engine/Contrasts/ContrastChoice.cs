namespace RankSci.Contrasts;

/// <summary>The comparisons that the user asked for, before the groups are known.</summary>
internal sealed record ContrastChoice(Family Family = Family.Tukey, string? Control = null, IReadOnlyList<UserContrast>? Custom = null)
{
    public int ControlIn(Dataset data) => Control is null ? 0 : data.IndexOf(Control);

    /// <summary>The rows over the cells of the design.</summary>
    public Contrast[] Rows(Dataset data) => data.Design.Factors.Count == 1
        ? GroupRows(data)
        : CellContrasts.Expand(GroupRows(data), Custom is null ? Family : Family.Dunnett, data.Design);

    /// <summary>The same rows. Analyses of the same groups share them, since each would keep its own for as long as its result.</summary>
    public Contrast[] Rows(Dataset data, RunContext context)
    {
        int[] sizes = Family.Pools() ? data.Design.LevelCounts(0) : [];
        return Custom is null && data.Design.Factors.Count == 1
            ? context.Cached(new Groups(this, data.CaseSensitive, data.Design.Groups, sizes), () => Rows(data))
            : Rows(data);
    }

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

    /// <summary>All that the rows of a named family depend on.</summary>
    private sealed record Groups(ContrastChoice Choice, bool CaseSensitive, string[] Labels, int[] Sizes)
    {
        public bool Equals(Groups? other) => other is not null
            && (Choice, CaseSensitive) == (other.Choice, other.CaseSensitive)
            && Labels.SequenceEqual(other.Labels)
            && Sizes.SequenceEqual(other.Sizes);

        public override int GetHashCode() => HashCode.Combine(Labels.Aggregate(0, HashCode.Combine), Sizes.Aggregate(0, HashCode.Combine));
    }
}
