namespace RankSci;

/// <summary>The blocks within which the groups were compared.</summary>
/// <param name="Name">That of their column.</param>
/// <param name="Count">Of those that have two groups or more.</param>
/// <param name="Labels">Those of the first few.</param>
internal sealed record BlockOutline(string Name, int Count, IReadOnlyList<string> Labels)
{
    private const int MostNamed = 12;

    /// <summary>The blocks that have only one group, and so say nothing about any comparison.</summary>
    public int Unmixed { get; init; }

    public int UnmixedValues { get; init; }

    /// <summary>True if some block lacks some group, at some level of the other factors.</summary>
    public bool AreIncomplete { get; init; }

    public static BlockOutline? Of(Dataset data)
    {
        if (data.Blocking is not { Labels: { } labels } column)
        {
            return null;
        }

        double[][] ofCells = data.Columns(BesideRole.Block)[0];
        HashSet<double> mixed = Mixed(data);
        double[] unmixed = [.. ofCells.SelectMany(cell => cell).Where(block => !mixed.Contains(block))];
        bool isComplete = unmixed.Length == 0 && Array.TrueForAll(ofCells, cell => cell.Length == 0 || cell.Distinct().Count() == mixed.Count);
        return new(column.Name, mixed.Count, [.. mixed.Order().Take(MostNamed).Select(block => labels[(int)block])])
        {
            Unmixed = unmixed.Distinct().Count(),
            UnmixedValues = unmixed.Length,
            AreIncomplete = !isComplete,
        };
    }

    /// <summary>The blocks that have more than one group.</summary>
    public static HashSet<double> Mixed(Dataset data) =>
    [
        .. data.Columns(BesideRole.Block)[0]
            .SelectMany((blocks, cell) => blocks.Distinct().Select(block => (Block: block, Group: data.Design.Level(cell, 0))))
            .Distinct()
            .GroupBy(each => each.Block)
            .Where(groups => groups.Count() > 1)
            .Select(groups => groups.Key),
    ];
}
