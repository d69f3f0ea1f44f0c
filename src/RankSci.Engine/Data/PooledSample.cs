namespace RankSci.Data;

/// <summary>All values of an analysis in increasing order, and their runs of ties.</summary>
internal sealed class PooledSample
{
    public PooledSample(params ReadOnlySpan<double[]> groups)
    {
        Values = Placements.Pool(groups);
        var runs = new List<int>();
        for (int first = 0, end; first < Values.Length; first = end)
        {
            for (end = first + 1; end < Values.Length && Values[end] == Values[first];)
            {
                end++;
            }

            double t = end - first;
            runs.Add(end - first);
            TieSum += t * t * t - t;
        }

        Runs = [.. runs];
    }

    public double[] Values { get; }

    /// <summary>The length of each run of equal values.</summary>
    public int[] Runs { get; }

    /// <summary>Σ (t³ - t) over the runs.</summary>
    public double TieSum { get; }

    /// <summary>The sample variance of the midranks.</summary>
    public double RankVariance => Runs.Length == 1 ? 0 : VarianceOfRanks(Values.Length, TieSum);

    /// <summary>A permutation law depends on the data through this alone.</summary>
    public string Key => TieSum == 0 ? "untied" : string.Join(',', Runs);

    public static double VarianceOfRanks(double n, double tieSum) => (n * n * n - n - tieSum) / (12 * (n - 1));

    /// <summary>The midrank of each of these sorted values, less the mean of all ranks.</summary>
    public double[] CentredRanks(double[] sorted)
    {
        double[] ranks = new double[sorted.Length];
        Placements.Fill(sorted, Values, ranks);
        for (int k = 0; k < ranks.Length; k++)
        {
            ranks[k] = (ranks[k] - Values.Length) / 2;
        }

        return ranks;
    }

    /// <summary>
    /// Whether random arrangements are to be laid over the values from the top down. Negating the data and swapping
    /// the sides flips the answer, so that a seed then draws the mirror image of each arrangement, and the same p-values.
    /// </summary>
    public bool FromTop(Alternative alternative)
    {
        for (int k = 0; k < Runs.Length / 2; k++)
        {
            if (Runs[k] != Runs[^(k + 1)])
            {
                return Runs[k] > Runs[^(k + 1)];
            }
        }

        return alternative == Alternative.Less;
    }
}
