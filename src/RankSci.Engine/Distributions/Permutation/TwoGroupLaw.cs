using MathNet.Numerics;

namespace RankSci.Distributions;

/// <summary>The exact law of a statistic of two groups that depends on the second group's sum of whole-number scores.</summary>
/// <param name="Scores">In increasing order, with sum zero.</param>
/// <param name="Size">The size of the second group.</param>
internal sealed record TwoGroupLaw(Func<double[]> Scores, int Total, int Size, Func<double, double> Statistic)
{
    private int Smaller => Math.Min(Size, Total - Size);

    /// <summary>Scores span at most 2N, so this bounds the table at 160 MB and the work at about a second.</summary>
    public bool IsFeasible => 2.0 * Total * Smaller * Smaller <= 2e7 && (double)Total * Total * Smaller * Smaller <= 6e9 && SpecialFunctions.BinomialLn(Total, Size) < 700;

    public DiscreteLaw Enumerate(CancellationToken token)
    {
        double[] scores = Scores();
        int unit = (int)scores.Aggregate(0L, (divisor, score) => Euclid.GreatestCommonDivisor(divisor, (long)(score - scores[0])));
        int[] steps = Array.ConvertAll(scores, score => (int)(score - scores[0]) / Math.Max(unit, 1));

        // ways[k][s] counts the choices of k among the scores so far whose steps sum to s.
        double[][] ways = [.. Enumerable.Range(0, Smaller + 1).Select(k => new double[k * steps[^1] + 1])];
        ways[0][0] = 1;
        for (int item = 0; item < Total; item++)
        {
            token.ThrowIfCancellationRequested();
            for (int k = Math.Min(item + 1, Smaller); k >= Math.Max(1, Smaller - (Total - 1 - item)); k--)
            {
                Vectors.AddScaled(ways[k].AsSpan(steps[item]), 1, ways[k - 1].AsSpan(0, (k - 1) * steps[item] + 1));
            }
        }

        int[] sums = [.. Enumerable.Range(0, ways[^1].Length).Where(s => ways[^1][s] > 0)];
        double[] values = Array.ConvertAll(sums, s => Statistic((Smaller == Size ? 1 : -1) * (Smaller * scores[0] + (double)s * unit)));
        double[] weights = Array.ConvertAll(sums, s => ways[^1][s]);
        Array.Sort(values, weights);
        return new DiscreteLaw(values, weights, observed: 0);
    }
}
