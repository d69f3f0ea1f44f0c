namespace RankSci;

/// <summary>Gathers the blocks that say nothing about some comparison, since they have only one of its groups.</summary>
internal sealed class UnusedBlocks(BesideColumn? blocking)
{
    private readonly SortedSet<int> _blocks = [];
    private readonly HashSet<string> _comparisons = [];

    /// <param name="used">Those of the units that are in blocks with another group.</param>
    public void Note(string comparison, Cohort all, Cohort used)
    {
        if (blocking is not null && used.Units.Length < all.Units.Length)
        {
            _blocks.UnionWith(all.Units.Select(unit => unit.Block).Except(used.Units.Select(unit => unit.Block)));
            _comparisons.Add(comparison);
        }
    }

    public Notice? Notice => _blocks.Count == 0 ? null : new(
        "unused blocks",
        $"{Prose.Count(_blocks.Count, "block")} of '{blocking!.Name}' had only one of the groups in {Prose.Quoted(_comparisons)}, and " +
        $"had to be left out there: {Prose.Quoted([.. _blocks.Select(block => blocking.Labels![block])], 8)}. " +
        "The result can be used, and its n counts the other blocks.")
    {
        LeavesOut = true,
    };
}
