namespace RankSci.Shifts;

/// <summary>The n (n + 1) / 2 means of two sorted values, each with itself too. They are counted and selected, never listed.</summary>
internal sealed class WalshAverages(double[] sorted)
{
    public long Count { get; } = (long)sorted.Length * (sorted.Length + 1) / 2;

    /// <summary>The estimate of Hodges and Lehmann.</summary>
    public double Median => (Select((Count + 1) / 2) + Select(Count / 2 + 1)) / 2;

    /// <summary>The standard deviation of the signed sum of ranks 1 to n.</summary>
    public double Deviation => Math.Sqrt(sorted.Length * (sorted.Length + 1.0) * (2.0 * sorted.Length + 1) / 6);

    /// <summary>The most averages that may lie on one side of a shift which the signed-rank test accepts.</summary>
    public long Accepted(double critical) => (long)Math.Clamp(Math.Floor((Count + critical * Deviation) / 2 + 1e-7), 0, Count);

    public long CountUpTo(double limit)
    {
        long count = 0;
        for (int i = 0, j = sorted.Length - 1; i <= j; i++)
        {
            while (j >= i && (sorted[i] + sorted[j]) / 2 > limit)
            {
                j--;
            }

            count += j - i + 1;
        }

        return count;
    }

    /// <summary>The average of this rank, from 1; infinite beyond either end.</summary>
    public double Select(long rank) =>
        rank < 1 ? double.NegativeInfinity
        : rank > Count ? double.PositiveInfinity
        : Bisection.First(sorted[0], sorted[^1], limit => CountUpTo(limit) >= rank);
}
