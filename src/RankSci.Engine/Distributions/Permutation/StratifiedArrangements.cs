namespace RankSci.Distributions;

/// <summary>
/// A few thousand arrangements that stand for very many random ones, and keep their far tail. The many are ordered by the
/// statistic without ties, and cut into strata of doubling length. From each stratum equally many are kept, and weigh as those
/// that they stand for. Ties change that order only a little, so the same few give the law under any ties.
/// </summary>
internal sealed class StratifiedArrangements
{
    /// <summary>The first stratum is kept whole. A tail beyond it is then known to a few percent.</summary>
    private const int KeptInStratum = 256;

    private readonly List<int[]> _arrangements = [];
    private readonly List<double> _weights = [];

    /// <param name="untied">Makes the statistic of values without ties.</param>
    public StratifiedArrangements(
        Arrangements arrangements,
        Func<ArrangementStatistic> untied,
        Resampling resampling,
        Dealing dealing,
        RunContext context)
    {
        double[] statistics = arrangements.Draws(untied, resampling.Seed, dealing).Between(0, resampling.Replicates, context);
        int[] rising = [.. Enumerable.Range(0, statistics.Length)];
        Array.Sort(statistics, rising);
        for (int left = rising.Length; left > 0;)
        {
            int weight = Math.Min(left, 1 << (_weights.Count / KeptInStratum));
            left -= weight;
            _arrangements.Add(arrangements.Replicate(resampling.Seed, rising[left + weight / 2], dealing));
            _weights.Add(weight);
        }
    }

    /// <param name="mirrored">True to lay each arrangement over the values from the other end.</param>
    public DiscreteLaw Law(ArrangementStatistic statistic, bool mirrored, CancellationToken token)
    {
        double[] values = new double[_weights.Count], weights = [.. _weights];
        int[] groups = new int[_arrangements[0].Length];
        for (int k = 0; k < values.Length; k++)
        {
            token.ThrowIfCancellationRequested();
            _arrangements[k].CopyTo(groups, 0);
            if (mirrored)
            {
                Array.Reverse(groups);
            }

            values[k] = statistic(groups);
        }

        Array.Sort(values, weights);
        return new DiscreteLaw(values, weights, observed: 1);
    }
}
