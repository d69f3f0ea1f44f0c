namespace RankSci.Input;

/// <summary>The groups that -GroupOrder leaves out of an analysis. The user asked for that, so only a report tells of them.</summary>
internal static class OmittedGroups
{
    private const int MostNamed = 50;

    /// <param name="cells">The cells of those groups.</param>
    public static Notice? Describe(IEnumerable<CellRows> cells, Grouping grouping, int response)
    {
        IGrouping<int, long>[] groups =
        [
            .. cells
                .GroupBy(cell => grouping.Meanings[cell.Group], cell => cell.Buckets[response].Count + cell.Buckets[response].Unread)
                .OrderBy(group => group.Key),
        ];
        if (groups.Length == 0)
        {
            return null;
        }

        IEnumerable<string> named = groups.Take(MostNamed).Select(own => Invariant($"'{grouping.Column.Names[own.Key]}' ({own.Sum():N0})"));
        string more = groups.Length > MostNamed ? Invariant($" and {groups.Length - MostNamed:N0} more") : "";
        string counts = $"{Prose.Count(groups.Length, "group")} with {Prose.Count(groups.Sum(group => group.Sum()), "observation")}";
        string listed = string.Join(", ", named) + more;
        return new("omitted groups", $"-GroupOrder left out {counts}: {listed}.")
        {
            Paper = $"{counts} left out by request: {listed}.",
            LeavesOut = true,
            IsQuiet = true,
        };
    }
}
