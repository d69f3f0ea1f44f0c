using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankSci.Input;

/// <summary>The rows that share their -By labels: for each cell of the design, one bucket for each response.</summary>
internal sealed class Stratum(int responses)
{
    /// <summary>So few cells are searched one by one, which spares most strata a dictionary.</summary>
    private const int Few = 8;

    private const long BytesOfOmitted = 250;

    private Dictionary<long, CellRows>? _index;
    private Dictionary<int, CellRows>? _omitted;

    /// <summary>In order of first appearance.</summary>
    public List<CellRows> Cells { get; } = [];

    /// <summary>One cell for each group that -GroupOrder leaves out.</summary>
    public IEnumerable<CellRows> Omitted => _omitted?.Values ?? Enumerable.Empty<CellRows>();

    /// <summary>The rows that have its -By labels.</summary>
    public long Rows { get; set; }

    public int Unlabelled { get; set; }

    /// <summary>The observations so far of each response.</summary>
    public long[] Totals { get; } = new long[responses];

    /// <summary>Set when the stratum has too many cells. Its further rows are not kept.</summary>
    public bool Overflowed { get; private set; }

    /// <param name="group">The number of the group's label.</param>
    /// <param name="levels">The number of the combination of the other factors' labels.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    /// <summary>The cell that counts the values of a group which is left out.</summary>
    public CellRows OmittedCell(int group, Budget budget)
    {
        if (!(_omitted ??= []).TryGetValue(group, out CellRows? cell))
        {
            budget.Take(0, Totals.Length * BytesOfOmitted);
            _omitted[group] = cell = new CellRows(group, 0, Totals.Length) { IsOmitted = true };
        }

        return cell;
    }

    /// <summary>Takes over the rows of a stratum whose labels mean the same, once all rows are read.</summary>
    public void Absorb(Stratum other)
    {
        Cells.AddRange([.. other.Cells, .. other.Omitted]);
        Unlabelled += other.Unlabelled;
        Overflowed |= other.Overflowed;
        for (int k = 0; k < Totals.Length; k++)
        {
            Totals[k] += other.Totals[k];
        }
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
        var cell = new CellRows(group, levels, Totals.Length);
        Cells.Add(cell);
        _index?.Add(Key(group, levels), cell);
        _index ??= Cells.Count > Few ? Cells.ToDictionary(known => Key(known.Group, known.Levels)) : null;
        return cell;
    }
}

/// <summary>One cell of one stratum.</summary>
internal sealed class CellRows(int group, int levels, int responses)
{
    public int Group { get; } = group;

    public int Levels { get; } = levels;

    public Bucket[] Buckets { get; } = Array.ConvertAll(new Bucket?[responses], _ => new Bucket());

    public long Rows { get; set; }

    /// <summary>True if its values are only counted.</summary>
    public bool IsOmitted { get; init; }
}
