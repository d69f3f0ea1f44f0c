namespace RankSci.Input;

/// <summary>The rows that share their -By labels: for each group, one bucket for each response.</summary>
internal sealed class Stratum(int[] labels, int responses)
{
    private readonly Dictionary<int, GroupRows> _groups = [];

    /// <summary>The number of this stratum's label in each -By column.</summary>
    public int[] Labels { get; } = labels;

    public IReadOnlyDictionary<int, GroupRows> Groups => _groups;

    public int Unlabelled { get; set; }

    /// <summary>The observations so far of each response.</summary>
    public long[] Totals { get; } = new long[responses];

    /// <summary>Set when the stratum has too many groups. Its further rows are not kept.</summary>
    public bool Overflowed { get; private set; }

    public GroupRows? Group(int id)
    {
        if (!_groups.TryGetValue(id, out GroupRows? group) && !(Overflowed = _groups.Count >= Limits.Groups))
        {
            group = _groups[id] = new GroupRows(new Bucket[responses]);
            for (int k = 0; k < responses; k++)
            {
                group.Buckets[k] = new Bucket();
            }
        }

        return group;
    }
}

/// <summary>One group of one stratum.</summary>
internal sealed class GroupRows(Bucket[] buckets)
{
    public Bucket[] Buckets { get; } = buckets;

    public long Rows { get; set; }
}
