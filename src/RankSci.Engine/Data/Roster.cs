using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankSci.Data;

/// <summary>The subjects of one cell, and which of them gave each of its sorted values.</summary>
/// <param name="Members">The subjects, numbered from zero across the design, in increasing order.</param>
/// <param name="Repeats">The number of values of each member.</param>
/// <param name="Owners">For each value, its subject's place in <paramref name="Members"/>.</param>
internal sealed record Roster(int[] Members, int[] Repeats, int[] Owners)
{
    /// <summary>True when each member has as many values as any other, so that all values weigh the same.</summary>
    public bool IsEven { get; } = Repeats.Length == 0 || !Repeats.AsSpan().ContainsAnyExcept(Repeats[0]);

    /// <summary>
    /// Numbers the subjects by their ranks within their cells, and not by their names or the order of the rows. Sums and
    /// random draws then run over the same subjects in the same order, also when the data are negated.
    /// </summary>
    public static Roster[] Of(IReadOnlyList<Sample> cells)
    {
        var marks = new Dictionary<int, Mark>();
        int[] order = LabelOrder.Of([.. cells.Select(cell => cell.Label)]);
        for (int place = 0; place < order.Length; place++)
        {
            AddMarks(cells[order[place]], place, marks);
        }

        int[] ids = [.. marks.Keys];
        (ulong up, ulong down) = (0, 0);
        foreach (Mark mark in marks.Values)
        {
            up += Hash(0, (long)mark.Up);
            down += Hash(0, (long)mark.Down);
        }

        Array.Sort(Array.ConvertAll(ids, id => up <= down ? marks[id].Up : marks[id].Down), ids);
        var numbers = new Dictionary<int, int>(ids.Length);
        for (int k = 0; k < ids.Length; k++)
        {
            numbers[ids[k]] = k;
        }

        int[] places = new int[ids.Length];
        return [.. cells.Select(cell => Of(cell, numbers, places))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Roster Of(Sample cell, Dictionary<int, int> numbers, int[] places)
    {
        int[] owners = new int[cell.Count];
        var members = new List<int>();
        Array.Clear(places);
        for (int k = 0; k < owners.Length; k++)
        {
            owners[k] = numbers[cell.Subjects![k]];
            if (places[owners[k]]++ == 0)
            {
                members.Add(owners[k]);
            }
        }

        members.Sort();
        int[] repeats = new int[members.Count];
        for (int m = 0; m < repeats.Length; m++)
        {
            repeats[m] = places[members[m]];
            places[members[m]] = m;
        }

        foreach (ref int owner in owners.AsSpan())
        {
            owner = places[owner];
        }

        for (int first = 0, end; first < owners.Length; first = end)
        {
            end = cell.EndOfEqualRows(first);
            owners.AsSpan(first..end).Sort();
        }

        return new Roster([.. members], repeats, owners);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddMarks(Sample cell, int number, Dictionary<int, Mark> marks)
    {
        for (int first = 0, end; first < cell.Count; first = end)
        {
            end = cell.EndOfEqualRows(first);
            long rank = (long)first + end - cell.Count;
            ulong up = Hash(number, rank);
            ulong down = Hash(number, -rank);
            for (int k = first; k < end; k++)
            {
                ref Mark mark = ref CollectionsMarshal.GetValueRefOrAddDefault(marks, cell.Subjects![k], out _);
                mark = new(mark.Up + up, mark.Down + down);
            }
        }
    }

    private static ulong Hash(int cell, long value) => new RandomStream(cell, value).Next();

    /// <summary>A sum of hashes of a subject's cells and ranks, counted upward and downward.</summary>
    private readonly record struct Mark(ulong Up, ulong Down);
}
