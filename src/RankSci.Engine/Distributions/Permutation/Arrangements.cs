using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankSci.Distributions;

/// <summary>
/// A statistic of one arrangement: the group of each unit, block after block, and in a block from the smallest value to the largest.
/// NaN where the arrangement is not allowed.
/// </summary>
internal delegate double ArrangementStatistic(int[] groups);

/// <summary>How random arrangements are laid over the units, so that a seed gives the same p-values for the same data.</summary>
/// <param name="Order">The groups in their <see cref="LabelOrder"/>; null if they stand in one already.</param>
/// <param name="FromTop">See <see cref="PooledSample.FromTop"/>.</param>
internal readonly record struct Dealing(int[]? Order = null, bool FromTop = false);

/// <summary>The equally likely ways to deal the units of each block to groups of given sizes, and the law of a statistic over them.</summary>
internal sealed class Arrangements
{
    /// <summary>Past this many groups no design can be enumerated, so symmetries are not looked for.</summary>
    private const int MostGroupsEnumerated = 10;

    /// <summary>From this many arrangements on, threads share them, in about as many parts.</summary>
    private const int Parts = 400;

    /// <summary>A replicate that is not allowed is drawn again, up to this often.</summary>
    private const int Attempts = 100;

    private const int PageLength = 8;

    private readonly int[][] _blocks;
    private readonly int[] _blockOfUnit;

    /// <summary>The nearest earlier group that can swap with each group without changing the statistic, or -1.</summary>
    private readonly int[] _twin;

    /// <param name="blocks">The size of each group in each block.</param>
    /// <param name="exchangeable">Whether two groups of equal sizes can swap without changing the statistic.</param>
    public Arrangements(int[][] blocks, Func<int, int, bool> exchangeable)
    {
        _blocks = blocks;
        _blockOfUnit = [.. blocks.SelectMany((sizes, block) => Enumerable.Repeat(block, sizes.Sum()))];
        _twin = new int[blocks[0].Length];
        int[] alike = new int[_twin.Length];
        for (int g = 0; g < _twin.Length; g++)
        {
            int twin = _twin.Length <= MostGroupsEnumerated && blocks[0][g] > 0 ? g - 1 : -1;
            while (twin >= 0 && !(Array.TrueForAll(blocks, sizes => sizes[twin] == sizes[g]) && exchangeable(twin, g)))
            {
                twin--;
            }

            _twin[g] = twin;
            alike[g] = twin < 0 ? 1 : alike[twin] + 1;
        }

        Count = Math.Round(Math.Exp(blocks.Sum(LogCount) - alike.Sum(count => Math.Log(count))));
    }

    public int Total => _blockOfUnit.Length;

    /// <summary>The number of arrangements, counting once those that differ by a swap of exchangeable groups.</summary>
    public double Count { get; }

    /// <summary>The logarithm of the number of arrangements of one block.</summary>
    public static double LogCount(int[] sizes) =>
        MathNet.Numerics.SpecialFunctions.FactorialLn(sizes.Sum()) - sizes.Sum(MathNet.Numerics.SpecialFunctions.FactorialLn);

    /// <summary>The arrangements of a family of contrasts: two groups are exchangeable if swapping them maps it onto itself.</summary>
    public static Arrangements Of(int[] sizes, IReadOnlyList<Contrast> rows, bool twoSided) => new([sizes], (g, h) => rows.All(row =>
    {
        double[] swapped = (double[])row.Weights.Clone();
        (swapped[g], swapped[h]) = (swapped[h], swapped[g]);
        double[] opposite = twoSided ? Array.ConvertAll(swapped, weight => -weight) : swapped;
        return rows.Any(other => other.Weights.SequenceEqual(swapped) || other.Weights.SequenceEqual(opposite));
    }));

    /// <param name="create">Makes the statistic, with buffers that one thread may use.</param>
    /// <param name="runs">The runs of ties in the only block, for a statistic that treats tied units alike.</param>
    public DiscreteLaw Enumerate(Func<ArrangementStatistic> create, RunContext context, int[]? runs = null)
    {
        if (runs?.Length < Total && new TiedArrangements(_blocks[0], runs) is var tables && tables.AreFewer(Count))
        {
            return tables.Enumerate(create(), context.Token);
        }

        int depth = Math.Min(Total, Count < 2 * Parts ? 0 : (int)Math.Ceiling(Math.Log(Parts, _twin.Length)));
        var prefixes = new List<int[]>();
        int[] start = new int[depth];
        Deal(start, 0, Places(), () => prefixes.Add([.. start]));
        var all = new Dictionary<long, Atom>();
        context.ForWithProgress(prefixes.Count, parallel: true, index =>
        {
            Dictionary<long, Atom> atoms = Complete(prefixes[index], create(), context.Token);
            lock (all)
            {
                foreach ((long key, Atom atom) in atoms)
                {
                    Add(all, key, atom);
                }
            }
        });
        return DiscreteLaw.OfAtoms([.. all.Values.Select(atom => atom.Value)], [.. all.Values.Select(atom => (double)atom.Count)]);
    }

    public Draws Draws(Func<ArrangementStatistic> create, int seed, Dealing dealing)
    {
        int[] ordered = Ordered(dealing);
        return new(PageLength, Math.Max(Total, 100), () =>
        {
            ArrangementStatistic statistic = create();
            int[] groups = new int[Total];
            double Replicate(RandomStream random)
            {
                double value = double.NaN;
                for (int attempt = 0; attempt < Attempts && double.IsNaN(value); attempt++)
                {
                    Shuffle(ordered, groups, ref random, dealing.FromTop);
                    value = statistic(groups);
                }

                return value;
            }

            return (page, values) =>
            {
                for (int k = 0; k < values.Length; k++)
                {
                    values[k] = Replicate(new RandomStream(seed, page * PageLength + k));
                }
            };
        });
    }

    /// <summary>The arrangement that <see cref="Draws"/> starts with under this number.</summary>
    public int[] Replicate(int seed, int number, Dealing dealing)
    {
        int[] groups = new int[Total];
        var random = new RandomStream(seed, number);
        Shuffle(Ordered(dealing), groups, ref random, dealing.FromTop);
        return groups;
    }

    private static void Add(Dictionary<long, Atom> atoms, long key, Atom added)
    {
        ref Atom atom = ref CollectionsMarshal.GetValueRefOrAddDefault(atoms, key, out bool known);
        atom = new(known && atom.Value > added.Value ? atom.Value : added.Value, atom.Count + added.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shuffle(int[] ordered, int[] groups, ref RandomStream stream, bool fromTop)
    {
        RandomStream random = stream;
        int[] blockOfUnit = _blockOfUnit;
        for (int k = 0, first = 0; k < groups.Length; k++)
        {
            first = blockOfUnit[k] == blockOfUnit[first] ? first : k;
            int other = first + random.NextIndex(k - first + 1);
            groups[k] = groups[other];
            groups[other] = ordered[k];
        }

        stream = random;
        if (fromTop)
        {
            Array.Reverse(groups);
        }
    }

    private int[] Ordered(Dealing dealing)
    {
        IEnumerable<int> order = dealing.Order ?? Enumerable.Range(0, _twin.Length);
        return [.. _blocks.SelectMany(sizes => order.SelectMany(g => Enumerable.Repeat(g, sizes[g])))];
    }

    /// <summary>The free places of each group in each block, before any unit is dealt.</summary>
    private int[][] Places() => Array.ConvertAll(_blocks, sizes => sizes[..]);

    private Dictionary<long, Atom> Complete(int[] prefix, ArrangementStatistic statistic, CancellationToken token)
    {
        int[] groups = [.. prefix, .. new int[Total - prefix.Length]];
        int[][] free = Places();
        for (int k = 0; k < prefix.Length; k++)
        {
            free[_blockOfUnit[k]][prefix[k]]--;
        }

        var atoms = new Dictionary<long, Atom>();
        Deal(groups, prefix.Length, free, () =>
        {
            token.ThrowIfCancellationRequested();
            double value = statistic(groups);

            // Dropping the last twelve bits joins most copies of one value; DiscreteLaw's tolerance joins the rest.
            long bits = BitConverter.DoubleToInt64Bits(Math.Abs(value)) >> 12;
            if (!double.IsNaN(value))
            {
                Add(atoms, value < 0 ? -bits : bits, new(value, 1));
            }
        });
        return atoms;
    }

    /// <summary>A group gets its first unit only after its twin has one, which keeps one arrangement of each symmetric set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deal(int[] groups, int position, int[][] free, Action visit)
    {
        if (position == groups.Length)
        {
            visit();
            return;
        }

        int[] left = free[_blockOfUnit[position]];
        for (int g = 0; g < left.Length; g++)
        {
            if (left[g] > 0 && (_twin[g] < 0 || free[0][_twin[g]] < _blocks[0][g]))
            {
                groups[position] = g;
                left[g]--;
                Deal(groups, position + 1, free, visit);
                left[g]++;
            }
        }
    }

    private readonly record struct Atom(double Value, long Count);
}
