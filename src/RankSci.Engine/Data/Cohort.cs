using System.Runtime.CompilerServices;

namespace RankSci.Data;

/// <summary>What a permutation gives a group to: a subject, or one turn of a subject that had every treatment.</summary>
/// <param name="Value">The median of any replicates.</param>
/// <param name="Subject">As the design's rosters number it; zero in a design without them.</param>
/// <param name="HadEvent">Of a time, that it is not censored. Of a yes/no outcome, that it is yes.</param>
internal readonly record struct Unit(double Value, int Group, int Block, int Subject, bool HadEvent) : IComparable<Unit>
{
    public int CompareTo(Unit other) => Block != other.Block ? Block.CompareTo(other.Block) : Value.CompareTo(other.Value);
}

/// <summary>The units that some groups have at one level of the other factors. They stand by block, and in it by rising value.</summary>
internal sealed class Cohort
{
    private readonly List<int> _starts = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cohort(Unit[] units, int groups, bool subjectsAreBlocks)
    {
        (Units, Sizes, SubjectsAreBlocks) = (units, new int[groups], subjectsAreBlocks);
        for (int k = 0; k < units.Length; k++)
        {
            Sizes[units[k].Group]++;
            if (k == 0 || units[k].Block != units[k - 1].Block)
            {
                _starts.Add(k);
            }
        }

        _starts.Add(units.Length);
    }

    public Unit[] Units { get; }

    public int[] Sizes { get; }

    public bool SubjectsAreBlocks { get; }

    public int BlockCount => _starts.Count - 1;

    /// <summary>Groups of different subjects.</summary>
    /// <param name="cells">The cell of each group; null for all, in a design of one factor.</param>
    public static Cohort Of(Dataset data, int[]? cells = null)
    {
        Unit[][] groups = [.. (cells ?? Enumerable.Range(0, data.Count)).Select((cell, group) => UnitsOf(data, cell, group))];
        return new(Merge(groups), groups.Length, subjectsAreBlocks: false);
    }

    /// <summary>Groups that share their subjects, each of which is a block.</summary>
    public static Cohort Of(Dataset data, SubjectTable table)
    {
        double yes = data.Yes;
        Unit[] units = [.. table.Columns.SelectMany((values, group) =>
            values.Zip(table.Subjects, (value, subject) => new Unit(value, group, Block: subject, subject, value == yes)))];
        Array.Sort(units);
        return new(units, table.Columns.Length, subjectsAreBlocks: true);
    }

    /// <summary>The end of the run of equal values that starts at <paramref name="first"/>.</summary>
    public static int EndOfTies(ReadOnlySpan<Unit> block, int first)
    {
        int end = first + 1;
        while (end < block.Length && block[end].Value == block[first].Value)
        {
            end++;
        }

        return end;
    }

    /// <summary>The place of a block among <see cref="Units"/>.</summary>
    public Range Block(int block) => _starts[block].._starts[block + 1];

    /// <summary>The size of each group in a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] SizesIn(int block)
    {
        int[] sizes = new int[Sizes.Length];
        foreach (ref readonly Unit unit in Units.AsSpan(Block(block)))
        {
            sizes[unit.Group]++;
        }

        return sizes;
    }

    /// <summary>Some of the groups, numbered in the order given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cohort Subset(params int[] groups)
    {
        int[] place = new int[Sizes.Length];
        Array.Fill(place, -1);
        int count = 0;
        for (int g = 0; g < groups.Length; g++)
        {
            place[groups[g]] = g;
            count += Sizes[groups[g]];
        }

        var units = new Unit[count];
        int filled = 0;
        foreach (ref readonly Unit unit in Units.AsSpan())
        {
            if (place[unit.Group] >= 0)
            {
                units[filled++] = unit with { Group = place[unit.Group] };
            }
        }

        return new(units, groups.Length, SubjectsAreBlocks);
    }

    /// <summary>The units of the blocks that have more than one group. The others say nothing about a comparison.</summary>
    public Cohort InMixedBlocks()
    {
        bool IsMixed(int block) => SizesIn(block).Count(size => size > 0) > 1;
        int[] mixed = [.. Enumerable.Range(0, BlockCount).Where(IsMixed)];
        return mixed.Length == BlockCount ? this : new([.. mixed.SelectMany(block => Units[Block(block)])], Sizes.Length, SubjectsAreBlocks);
    }

    /// <summary>The same units, as if no two had one value.</summary>
    public Cohort WithoutTies() => new([.. Units.Select((unit, k) => unit with { Value = k })], Sizes.Length, SubjectsAreBlocks);

    /// <summary>For two groups: the values of each in every block.</summary>
    public (double[] First, double[] Second)[] ValuesByBlock()
    {
        double[] Of(Unit[] block, int group) => [.. block.Where(unit => unit.Group == group).Select(unit => unit.Value)];
        return [.. Enumerable.Range(0, BlockCount).Select(b => Units[Block(b)]).Select(block => (Of(block, 0), Of(block, 1)))];
    }

    /// <summary>The units of a group that had the event.</summary>
    public int Events(int group) => Units.Count(unit => unit.Group == group && unit.HadEvent);

    /// <summary>A group's values in all blocks, in increasing order.</summary>
    public double[] Values(int group)
    {
        double[] values = [.. Units.Where(unit => unit.Group == group).Select(unit => unit.Value)];
        if (BlockCount > 1)
        {
            Array.Sort(values);
        }

        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Unit[] UnitsOf(Dataset data, int cell, int group)
    {
        Roster? roster = data.Design.Rosters?[cell];
        double[] values = roster is null ? data.Values[cell] : SubjectTable.Medians(data.Values[cell], roster);
        double[]? events = data.Column(BesideRole.Event, cell);
        double[]? blocks = data.Column(BesideRole.Block, cell);
        var units = new Unit[values.Length];
        for (int k = 0; k < data.Sizes[cell]; k++)
        {
            int member = roster?.Owners[k] ?? k;
            bool hadEvent = events is null ? values[member] == data.Yes : events[k] == 1;
            units[member] = new(values[member], group, (int)(blocks?[k] ?? 0), roster?.Members[member] ?? 0, hadEvent);
        }

        if (roster is not null || blocks is not null)
        {
            Array.Sort(units);
        }

        return units;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Unit[] Merge(ReadOnlySpan<Unit[]> groups)
    {
        if (groups.Length == 1)
        {
            return groups[0];
        }

        Unit[] x = Merge(groups[..(groups.Length / 2)]);
        Unit[] y = Merge(groups[(groups.Length / 2)..]);
        var all = new Unit[x.Length + y.Length];
        for (int i = 0, j = 0; i + j < all.Length;)
        {
            all[i + j] = j == y.Length || (i < x.Length && x[i].CompareTo(y[j]) <= 0) ? x[i++] : y[j++];
        }

        return all;
    }
}
