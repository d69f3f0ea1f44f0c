using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics;

namespace RankSci.Distributions;

/// <summary>
/// The exact joint law of the groups' sums of whole scores. Each block's comes from its tables of ties by groups, and is added to
/// that of the blocks before it. The sums of all groups but the last are packed into one number.
/// </summary>
internal sealed class SumTables
{
    private const double QuickWork = 5e6, MostWork = 1.5e9;

    /// <summary>The number of a block's arrangements has to fit a double, and the packed sums a long.</summary>
    private const double LargestLogarithm = 700, MostPacked = 9e18;

    private static readonly EqualityComparer<int[]> SameCounts = EqualityComparer<int[]>.Create(
        (one, other) => one.AsSpan().SequenceEqual(other),
        counts => counts.Aggregate(0, HashCode.Combine));

    private readonly ScoreBlock[] _blocks;
    private readonly long _unit;
    private readonly double _work;

    /// <summary>For each group, the number of values that its sum can take.</summary>
    private readonly double[] _radices;

    /// <param name="blocks">With their scores in increasing order.</param>
    public SumTables(ScoreBlock[] blocks)
    {
        _blocks = blocks;
        _unit = Math.Max(1, Euclid.GreatestCommonDivisor(Array.ConvertAll(blocks, block => block.Step())));
        _radices = [.. blocks[0].Sizes.Skip(1).Select(_ => 1.0)];
        double states = 1;
        foreach (ScoreBlock block in blocks)
        {
            double logCount = Arrangements.LogCount(block.Sizes);
            double tables = Math.Min(Math.Exp(logCount), new TiedArrangements(block.Sizes, block.Runs()).Tables);
            _work += logCount < LargestLogarithm ? tables * (block.Scores.Length + states) : double.PositiveInfinity;
            for (int g = 0; g < _radices.Length; g++)
            {
                _radices[g] += block.Scores.TakeLast(block.Sizes[g]).Sum(score => (score - block.Scores[0]) / _unit);
            }

            states = Math.Min(states * tables, Product);
        }
    }

    private double Product => _radices.Aggregate(1.0, (product, radix) => product * radix);

    /// <param name="statistic">A function of the groups' sums.</param>
    public ExactWay Way(Func<double[], double> statistic, CancellationToken token) =>
        new(Product < MostPacked ? _work : double.PositiveInfinity, QuickWork, MostWork, () => Enumerate(statistic, token));

    private static ref double At(Dictionary<long, double> law, long sums) => ref CollectionsMarshal.GetValueRefOrAddDefault(law, sums, out _);

    /// <summary>Adds the law of the sum of two independent parts, times a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Convolve(
        Dictionary<long, double> into,
        Dictionary<long, double> first,
        KeyValuePair<long, double>[] second,
        double factor,
        CancellationToken token)
    {
        foreach ((long sums, double chance) in first)
        {
            token.ThrowIfCancellationRequested();
            foreach ((long added, double share) in second)
            {
                At(into, sums + added) += chance * factor * share;
            }
        }
    }

    private DiscreteLaw Enumerate(Func<double[], double> statistic, CancellationToken token)
    {
        var law = new Dictionary<long, double> { [0] = 1 };
        foreach (ScoreBlock block in _blocks)
        {
            var next = new Dictionary<long, double>(law.Count);
            Convolve(next, law, [.. LawOf(block, token)], 1, token);
            law = next;
        }

        double[] least = [.. _radices.Select((_, g) => _blocks.Sum(block => block.Sizes[g] * block.Scores[0]))];
        double total = _blocks.Sum(block => block.Scores.Sum());
        return DiscreteLaw.OfAtoms([.. law.Keys.Select(packed => statistic(Unpack(packed, least, total)))], [.. law.Values]);
    }

    /// <summary>Given the groups' counts among the lower half of the scores, the two halves are independent.</summary>
    private Dictionary<long, double> LawOf(ScoreBlock block, CancellationToken token)
    {
        int[] runs = block.Runs();
        int cut = 0;
        int middle = 0;
        while (2 * middle + runs[cut] < block.Scores.Length)
        {
            middle += runs[cut++];
        }

        Dictionary<int[], Dictionary<long, double>> lower = HalfOf(block, [.. runs[..cut], block.Scores.Length - middle], middle, isLower: true, token);
        Dictionary<int[], Dictionary<long, double>> upper = HalfOf(block, [middle, .. runs[cut..]], middle, isLower: false, token);
        var law = new Dictionary<long, double>();
        foreach ((int[] counts, Dictionary<long, double> own) in lower)
        {
            double chance = own.Values.Sum();
            if (chance > 0)
            {
                Convolve(law, own, [.. upper[counts]], 1 / chance, token);
            }
        }

        return law;
    }

    /// <summary>The chances of one half's sums, for each way in which the groups share the lower half.</summary>
    /// <param name="runs">The runs of ties in this half, and the other half as one run.</param>
    private Dictionary<int[], Dictionary<long, double>> HalfOf(ScoreBlock block, int[] runs, int middle, bool isLower, CancellationToken token)
    {
        long[] places = [.. _radices.Select((_, g) => _radices.Take(g).Aggregate(1L, (place, radix) => place * (long)radix)), 0];
        long[] steps = [.. block.Scores.Select((score, k) => k < middle == isLower ? (long)(score - block.Scores[0]) / _unit : 0)];
        double all = Math.Exp(Arrangements.LogCount(block.Sizes));
        var half = new Dictionary<int[], Dictionary<long, double>>(SameCounts);
        new TiedArrangements(block.Sizes, Array.FindAll(runs, run => run > 0)).ForEach((groups, ways) =>
        {
            token.ThrowIfCancellationRequested();
            int[] counts = new int[places.Length];
            long sums = 0;
            for (int k = 0; k < groups.Length; k++)
            {
                sums += steps[k] * places[groups[k]];
                counts[groups[k]] += k < middle ? 1 : 0;
            }

            At(CollectionsMarshal.GetValueRefOrAddDefault(half, counts, out _) ??= [], sums) += ways / all;
        });
        return half;
    }

    private double[] Unpack(long packed, double[] least, double total)
    {
        double[] sums = new double[least.Length + 1];
        for (int g = 0; g < least.Length; g++)
        {
            (packed, long steps) = Math.DivRem(packed, (long)_radices[g]);
            sums[g] = least[g] + steps * _unit;
        }

        sums[^1] = total - sums.Sum();
        return sums;
    }
}
