namespace RankSci;

/// <summary>A whole group, at one level of the other factors.</summary>
/// <param name="Events">Null unless the outcome is yes or no.</param>
/// <param name="Median">Of the subjects; for levels in words, a position among them. Null among values that were not measured.</param>
internal sealed record CellOutline(string Group, string? At, int Count, int? Events, double? Median)
{
    public static CellOutline[] Of(Dataset data)
    {
        Dataset subjects = data.BySubject();
        int[]? events = data.YesCounts();
        CellOutline Outline(int cell)
        {
            var own = new GroupSummary(subjects, cell);
            return new(own.Group, own.At, own.Count, events?[cell], own.Median);
        }

        return [.. Enumerable.Range(0, data.Count).Select(Outline)];
    }
}
