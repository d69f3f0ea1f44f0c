using System.Runtime.InteropServices;

namespace RankSci.Input;

/// <summary>The rows that share their -By labels: for each cell of the design, one bucket for each response.</summary>
internal sealed class Stratum(int responses)
{
    /// <summary>So few cells are searched one by one, which spares most strata a dictionary.</summary>
    private const int Few = 8;

    private Dictionary<long, CellRows>? _index;

    /// <summary>In order of first appearance.</summary>
    public List<CellRows> Cells { get; } = [];

    public int Unlabelled { get; set; }

    /// <summary>The observations so far of each response.</summary>
    public long[] Totals { get; } = new long[responses];

    /// <summary>Set when the stratum has too many cells. Its further rows are not kept.</summary>
    public bool Overflowed { get; private set; }

    /// <param name="group">The number of the group's label.</param>
    /// <param name="levels">The number of the combination of the other factors' labels.</param>
    public CellRows? Cell(int group, int levels, Budget budget)
    {
        if (_index is not null)
        {
            return _index.TryGetValue(Key(group, levels), out CellRows? known) ? known : Open(group, levels, budget);
        }

        foreach (CellRows cell in CollectionsMarshal.AsSpan(Cells))
        {
            if (cell.Group == group && cell.Levels == levels)
            {
                return cell;
            }
        }

        return Open(group, levels, budget);
    }

    private static long Key(int group, int levels) => (long)levels * int.MaxValue + group;

    private CellRows? Open(int group, int levels, Budget budget)
    {
        Overflowed = Cells.Count >= Limits.Groups;
        if (Overflowed)
        {
            return null;
        }

        // Its buckets, its summaries, and a comparison with some of the other cells.
        budget.Take(0, Totals.Length * (400L + 250 * Math.Min(Cells.Count, 12)));
        var cell = new CellRows(group, levels, new Bucket[Totals.Length]);
        for (int k = 0; k < Totals.Length; k++)
        {
            cell.Buckets[k] = new Bucket();
        }

        Cells.Add(cell);
        _index?.Add(Key(group, levels), cell);
        _index ??= Cells.Count > Few ? Cells.ToDictionary(known => Key(known.Group, known.Levels)) : null;
        return cell;
    }
}

/// <summary>One cell of one stratum.</summary>
internal sealed class CellRows(int group, int levels, Bucket[] buckets)
{
    public int Group { get; } = group;

    public int Levels { get; } = levels;

    public Bucket[] Buckets { get; } = buckets;

    public long Rows { get; set; }
}
