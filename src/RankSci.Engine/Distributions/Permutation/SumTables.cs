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

    private DiscreteLaw Enumerate(Func<double[], double> statistic, CancellationToken token)
    {
        var law = new Dictionary<long, double> { [0] = 1 };
        foreach (ScoreBlock block in _blocks)
        {
            KeyValuePair<long, double>[] own = [.. LawOf(block, token)];
            var next = new Dictionary<long, double>(law.Count);
            foreach ((long sums, double chance) in law)
            {
                token.ThrowIfCancellationRequested();
                foreach ((long added, double share) in own)
                {
                    At(next, sums + added) += chance * share;
                }
            }

            law = next;
        }

        double[] least = [.. _radices.Select((_, g) => _blocks.Sum(block => block.Sizes[g] * block.Scores[0]))];
        double total = _blocks.Sum(block => block.Scores.Sum());
        return DiscreteLaw.OfAtoms([.. law.Keys.Select(packed => statistic(Unpack(packed, least, total)))], [.. law.Values]);
    }

    private Dictionary<long, double> LawOf(ScoreBlock block, CancellationToken token)
    {
        long[] places = [.. _radices.Select((_, g) => _radices.Take(g).Aggregate(1L, (place, radix) => place * (long)radix)), 0];
        long[] steps = Array.ConvertAll(block.Scores, score => (long)(score - block.Scores[0]) / _unit);
        double all = Math.Exp(Arrangements.LogCount(block.Sizes));
        var law = new Dictionary<long, double>();
        new TiedArrangements(block.Sizes, block.Runs()).ForEach((groups, ways) =>
        {
            token.ThrowIfCancellationRequested();
            long sums = 0;
            for (int k = 0; k < groups.Length; k++)
            {
                sums += steps[k] * places[groups[k]];
            }

            At(law, sums) += ways / all;
        });
        return law;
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
