namespace RankSci.Data;

/// <summary>The groups of one analysis, in order, with where they came from.</summary>
internal sealed record Dataset
{
    public const string FewerGroups = "Check that -Group names the column of labels, or choose groups with -GroupOrder.";

    /// <summary>Every method needs two groups, and two values in each to see any spread.</summary>
    public Dataset(IReadOnlyList<Sample> groups, int unlabelled = 0)
    {
        Limits.Check(groups.Count, Limits.Groups, "groups", FewerGroups);
        (Groups, Unlabelled) = (groups, unlabelled);
        Labels = new string[groups.Count];
        Sizes = new int[groups.Count];
        Values = new double[groups.Count][];
        for (int g = 0; g < groups.Count; g++)
        {
            (Labels[g], Sizes[g], Values[g]) = (groups[g].Label, groups[g].Count, groups[g].Values);
            Total += Sizes[g];
        }

        if (Total == 0)
        {
            throw new RankSciException(Fault.NoData, "There are no values to analyse: every row is empty or missing." + Relabel());
        }

        if (groups.Count < 2)
        {
            throw new RankSciException(Fault.TooFewGroups, $"A comparison needs two groups or more, and the only one is '{Labels[0]}'. Check that -Group names the column of labels.{Relabel()}");
        }

        foreach (Sample group in groups)
        {
            if (group.Count < 2)
            {
                string missing = group.Missing > 0 ? Invariant($" ({group.Missing} missing)") : "";
                throw new RankSciException(
                    Fault.GroupTooSmall,
                    $"Group '{group.Label}' has {(group.Count == 0 ? "no values" : "only one value")}{missing}, and each group needs at least two. Leave it out with -GroupOrder.{Relabel()}");
            }
        }

        string Relabel() => unlabelled == 0 ? "" : $" {Prose.Count(unlabelled, "row")} without a label dropped: if a label stands for the rows below it, repeat it in each.";
    }

    public IReadOnlyList<Sample> Groups { get; }

    public string[] Labels { get; }

    public int[] Sizes { get; }

    public double[][] Values { get; }

    public int Total { get; }

    public int Count => Sizes.Length;

    public string? Response { get; init; }

    public string? Stratum { get; init; }

    /// <summary>The file that the data were read from.</summary>
    public string? Source { get; init; }

    /// <summary>Rows dropped for an empty label. Those dropped for a missing value are counted in their group.</summary>
    public int Unlabelled { get; }

    /// <summary>The names of an ordinal response's levels. A value is then its level's position, from 1.</summary>
    public IReadOnlyList<string>? Levels { get; init; }

    /// <summary>Set when the data are censored from below: values under this limit are stored as minus infinity.</summary>
    public double? CensoredBelow { get; init; }

    /// <summary>Set when the data are censored from above: values over this limit are stored as infinity.</summary>
    public double? CensoredAbove { get; init; }

    public bool CaseSensitive { get; init; }

    /// <summary>What reading the data gave cause to warn of.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    public int IndexOf(string label)
    {
        string wanted = label.Trim();
        StringComparison comparison = CaseSensitive ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        int index = Array.FindIndex(Labels, known => known.Equals(wanted, comparison));
        return index >= 0
            ? index
            : throw new RankSciException(Fault.GroupNotFound, $"There is no group '{wanted}'. The groups are {Prose.Quoted(Labels, 30)}.");
    }
}
