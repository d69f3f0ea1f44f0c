namespace RankSci;

/// <summary>These blocks had only one of the groups of some comparisons.</summary>
internal sealed record OneSidedBlocks(string Column, string[] Blocks, string[] Comparisons) : Omission;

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

    public Concern? Notice =>
        _blocks.Count == 0 ? null : new OneSidedBlocks(blocking!.Name, [.. _blocks.Select(block => blocking.Labels![block])], [.. _comparisons]);
}
