using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankSci.Distributions;

/// <summary>A statistic of one arrangement: the group of each value, from the smallest value to the largest.</summary>
internal delegate double ArrangementStatistic(int[] groups);

/// <summary>The equally likely ways to deal ordered values to groups of given sizes, and the law of a statistic over them.</summary>
internal sealed class Arrangements
{
    /// <summary>Enumeration recurses once for each value.</summary>
    public const int MostEnumeratedValues = 2000;

    /// <summary>Past this many groups no design can be enumerated, so symmetries are not looked for.</summary>
    private const int MostGroupsEnumerated = 10;

    private readonly int[] _sizes;

    /// <summary>The nearest earlier group that can swap with each group without changing the statistic, or -1.</summary>
    private readonly int[] _twin;

    private int[] _order;

    public Arrangements(int[] sizes, Func<int, int, bool> exchangeable)
    {
        _order = [.. Enumerable.Range(0, sizes.Length)];
        _sizes = sizes;
        _twin = new int[sizes.Length];
        int[] alike = new int[sizes.Length];
        Count = 1;
        for (int g = 0; g < sizes.Length; g++)
        {
            int twin = sizes.Length <= MostGroupsEnumerated ? g - 1 : -1;
            while (twin >= 0 && !(sizes[twin] == sizes[g] && exchangeable(twin, g)))
            {
                twin--;
            }

            _twin[g] = twin;
            alike[g] = twin < 0 ? 1 : alike[twin] + 1;
            for (int k = 1; k <= sizes[g] && double.IsFinite(Count); k++)
            {
                Count *= (double)(Total + k) / k;
            }

            Count /= alike[g];
            Total += sizes[g];
        }

        Count = Math.Round(Count);
    }

    public int Total { get; }

    /// <summary>The number of arrangements, counting once those that differ by a swap of exchangeable groups.</summary>
    public double Count { get; }

    /// <summary>The arrangements of a family of contrasts: two groups are exchangeable if swapping them maps it onto itself.</summary>
    public static Arrangements Of(int[] sizes, IReadOnlyList<Contrast> rows, bool twoSided) => new(sizes, (g, h) => rows.All(row =>
    {
        double[] swapped = (double[])row.Weights.Clone();
        (swapped[g], swapped[h]) = (swapped[h], swapped[g]);
        return rows.Any(other => other.Weights.SequenceEqual(swapped) || (twoSided && other.Weights.SequenceEqual(swapped.Select(weight => -weight))));
    }));

    /// <summary>The same arrangements, drawn from the groups in this order.</summary>
    public Arrangements InOrder(int[]? order)
    {
        var copy = (Arrangements)MemberwiseClone();
        copy._order = order ?? _order;
        return copy;
    }

    /// <param name="create">Makes the statistic, with buffers that one thread may use.</param>
    /// <param name="ties">The pooled values, for a statistic that treats tied ones alike.</param>
    public DiscreteLaw Enumerate(Func<ArrangementStatistic> create, RunContext context, PooledSample? ties = null)
    {
        if (ties is { TieSum: > 0 } && new TiedArrangements(_sizes, ties.Runs) is var tables && tables.AreFewer(Count))
        {
            return tables.Enumerate(create(), context.Token);
        }

        int depth = Math.Min(Total, Count < 5_000 ? 0 : (int)Math.Ceiling(Math.Log(400, _sizes.Length)));
        var prefixes = new List<int[]>();
        int[] start = new int[depth];
        Deal(start, 0, [.. _sizes], () => prefixes.Add([.. start]));

        var all = new Dictionary<long, Atom>();
        context.ForWithProgress(prefixes.Count, parallel: true, index =>
        {
            Dictionary<long, Atom> atoms = Complete(prefixes[index], create(), context.Token);
            lock (all)
            {
                foreach ((long key, Atom atom) in atoms)
                {
                    all[key] = all.TryGetValue(key, out Atom known) ? new(Math.Max(known.Value, atom.Value), known.Count + atom.Count) : atom;
                }
            }
        });
        double[] values = [.. all.Values.Select(atom => atom.Value)], counts = [.. all.Values.Select(atom => (double)atom.Count)];
        Array.Sort(values, counts);
        return new DiscreteLaw(values, counts, observed: 0);
    }

    /// <param name="fromTop">See <see cref="PooledSample.FromTop"/>.</param>
    public DiscreteLaw Draw(Func<ArrangementStatistic> create, Resampling resampling, bool fromTop, RunContext context) =>
        DiscreteLaw.OfValues(Replicates(create, resampling.Seed, fromTop, context)(0, resampling.Replicates), observed: 1);

    public ReplicateSource Replicates(Func<ArrangementStatistic> create, int seed, bool fromTop, RunContext context) => (first, end) =>
    {
        int[] ordered = Ordered();
        double[] values = new double[end - first];
        int share = Math.Clamp(100_000 / Total, 1, 1000);
        context.ForWithProgress((values.Length + share - 1) / share, parallel: true, part =>
        {
            ArrangementStatistic statistic = create();
            int[] groups = new int[Total];
            for (int b = part * share; b < Math.Min(values.Length, (part + 1) * share); b++)
            {
                context.Token.ThrowIfCancellationRequested();
                Shuffle(ordered, groups, new RandomStream(seed, first + b), fromTop);
                values[b] = statistic(groups);
            }
        });
        return values;
    };

    /// <summary>The arrangement that <see cref="Replicates"/> draws under this number.</summary>
    public int[] Replicate(int seed, int number, bool fromTop)
    {
        int[] groups = new int[Total];
        Shuffle(Ordered(), groups, new RandomStream(seed, number), fromTop);
        return groups;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Shuffle(int[] ordered, int[] groups, RandomStream random, bool fromTop)
    {
        for (int k = 0; k < groups.Length; k++)
        {
            int other = random.NextIndex(k + 1);
            groups[k] = groups[other];
            groups[other] = ordered[k];
        }

        if (fromTop)
        {
            Array.Reverse(groups);
        }
    }

    private int[] Ordered() => [.. _order.SelectMany(g => Enumerable.Repeat(g, _sizes[g]))];

    private Dictionary<long, Atom> Complete(int[] prefix, ArrangementStatistic statistic, CancellationToken token)
    {
        int[] groups = new int[Total], left = [.. _sizes];
        for (int k = 0; k < prefix.Length; k++)
        {
            left[groups[k] = prefix[k]]--;
        }

        var atoms = new Dictionary<long, Atom>();
        Deal(groups, prefix.Length, left, () =>
        {
            token.ThrowIfCancellationRequested();
            double value = statistic(groups);

            // Dropping the last twelve bits joins most copies of one value; DiscreteLaw's tolerance joins the rest.
            long bits = BitConverter.DoubleToInt64Bits(Math.Abs(value)) >> 12;
            ref Atom atom = ref CollectionsMarshal.GetValueRefOrAddDefault(atoms, value < 0 ? -bits : bits, out bool known);
            atom = new(known && atom.Value > value ? atom.Value : value, atom.Count + 1);
        });
        return atoms;
    }

    /// <summary>A group gets its first value only after its twin has one, which keeps one arrangement of each symmetric set.</summary>
    private void Deal(int[] groups, int position, int[] left, Action visit)
    {
        if (position == groups.Length)
        {
            visit();
            return;
        }

        for (int g = 0; g < left.Length; g++)
        {
            if (left[g] > 0 && (_twin[g] < 0 || left[_twin[g]] < _sizes[g]))
            {
                groups[position] = g;
                left[g]--;
                Deal(groups, position + 1, left, visit);
                left[g]++;
            }
        }
    }

    private readonly record struct Atom(double Value, long Count);
}
