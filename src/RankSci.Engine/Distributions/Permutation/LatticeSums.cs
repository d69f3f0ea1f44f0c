using MathNet.Numerics;

namespace RankSci.Distributions;

/// <summary>
/// The exact law of the second group's sum of whole scores, for two groups. It is counted in each block, and convolved over the blocks.
/// </summary>
/// <param name="blocks">With their scores in increasing order.</param>
internal sealed class LatticeSums(ScoreBlock[] blocks)
{
    /// <summary>Additions, as the processor's vectors do them.</summary>
    private const double QuickWork = 4e6, MostWork = 1.5e9;

    /// <summary>The counts that are held, at eight bytes each.</summary>
    private const double MostCounts = 2e7;

    /// <summary>The number of a block's arrangements has to fit a double.</summary>
    private const double LargestLogarithm = 700;

    private readonly long[] _steps = Array.ConvertAll(blocks, block => block.Step());

    /// <param name="statistic">A function of that sum.</param>
    public ExactWay Way(Func<double, double> statistic, CancellationToken token)
    {
        long unit = Math.Max(1, Euclid.GreatestCommonDivisor(_steps));
        (double work, double length) = (0, 1);
        for (int b = 0; b < blocks.Length; b++)
        {
            double taken = blocks[b].Sizes.Min();
            double sums = taken * (blocks[b].Scores[^1] - blocks[b].Scores[0]) / Math.Max(1, _steps[b]);
            work += blocks[b].Scores.Length * taken * sums / 16 + length * (sums + 1) / 4;
            length += sums * _steps[b] / unit;
            bool fits = Math.Max(taken * sums / 2, length) <= MostCounts && Arrangements.LogCount(blocks[b].Sizes) < LargestLogarithm;
            work = fits ? work : double.PositiveInfinity;
        }

        return new(work, QuickWork, MostWork, () => Enumerate(statistic, unit, (int)length, token));
    }

    /// <summary>The ways in which the smaller group's scores can sum to each number of steps above the least.</summary>
    private static double[] Count(ScoreBlock block, long step, CancellationToken token)
    {
        int taken = block.Sizes.Min();
        int[] steps = Array.ConvertAll(block.Scores, score => (int)((long)(score - block.Scores[0]) / Math.Max(step, 1)));

        // ways[k][s] counts the choices of k among the scores so far whose steps sum to s.
        double[][] ways = [.. Enumerable.Range(0, taken + 1).Select(k => new double[k * steps[^1] + 1])];
        ways[0][0] = 1;
        for (int item = 0; item < steps.Length; item++)
        {
            token.ThrowIfCancellationRequested();
            for (int k = Math.Min(item + 1, taken); k >= Math.Max(1, taken - (steps.Length - 1 - item)); k--)
            {
                Vectors.AddScaled(ways[k].AsSpan(steps[item]), 1, ways[k - 1].AsSpan(0, (k - 1) * steps[item] + 1));
            }
        }

        return ways[^1];
    }

    private DiscreteLaw Enumerate(Func<double, double> statistic, long unit, int length, CancellationToken token)
    {
        double[] law = new double[length], next = new double[length];
        (law[0], int filled, double least, double mass) = (1, 1, 0, 1);
        for (int b = 0; b < blocks.Length; b++)
        {
            (double[] scores, int[] sizes) = blocks[b];
            double[] ways = Count(blocks[b], _steps[b], token);
            least += sizes[1] <= sizes[0] ? sizes[1] * scores[0] : scores.Sum() - sizes[0] * scores[^1];
            if (sizes[1] > sizes[0])
            {
                Array.Reverse(ways);
            }

            // A power of two keeps the counts from overflowing, and changes none of their digits.
            double scale = Math.ScaleB(1, -Math.ILogB(mass * ways.Sum()));
            int stride = (int)(_steps[b] / unit);
            int longer = filled + (ways.Length - 1) * stride;
            Array.Clear(next, 0, longer);
            for (int s = 0; s < ways.Length; s++)
            {
                Vectors.AddScaled(next.AsSpan(s * stride), scale * ways[s], law.AsSpan(0, filled));
            }

            (law, next, filled, mass) = (next, law, longer, scale * mass * ways.Sum());
        }

        int[] sums = [.. Enumerable.Range(0, length).Where(s => law[s] > 0)];
        return DiscreteLaw.OfAtoms(Array.ConvertAll(sums, s => statistic(least + (double)s * unit)), Array.ConvertAll(sums, s => law[s]));
    }
}
