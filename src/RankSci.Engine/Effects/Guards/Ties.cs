namespace RankSci.Effects;

/// <summary>What the guards need to know of the ties within and among cells.</summary>
internal static class Ties
{
    /// <summary>The value that all of a cell's subjects but at most one have, and at least two; null if there is none.</summary>
    public static double? CommonValue(Dataset data, int cell)
    {
        double[] values = data.Values[cell];
        int n = data.Design.Counts[cell];
        if (n == values.Length)
        {
            bool common = n == 2 ? values[0] == values[1] : values[0] == values[^2] || values[1] == values[^1];
            return common ? values[1] : null;
        }

        // One of the first two subjects has the common value.
        int[] owners = data.Design.Rosters![cell].Owners;
        for (int member = 0; member < 2; member++)
        {
            double candidate = values[Array.IndexOf(owners, member)];
            int odd = owners.Where((_, k) => values[k] != candidate).Distinct().Take(2).Count();
            if (odd <= Math.Min(1, n - 2))
            {
                return candidate;
            }
        }

        return null;
    }

    public static bool Holds(double[] sorted, double value) =>
        Placements.CountBelow(sorted, value) is int k && k < sorted.Length && sorted[k] == value;

    /// <summary>
    /// T = 1 - Σ(t³ - t) / (N³ - N) of these cells pooled. That is the variance of the subjects' mean ranks over the variance
    /// of N ranks without ties, and in this form it also serves subjects with several values.
    /// </summary>
    public static double Factor(PairEffects pairs, int[] cells)
    {
        double total = 0;
        foreach (int c in cells)
        {
            total += pairs.Size(c);
        }

        if (pairs.Subjects is not { } subjects)
        {
            double tieSum = new PooledSample(Array.ConvertAll(cells, c => pairs.Data.Values[c])).TieSum;
            return Math.Max(0, 1 - tieSum / (total * total * total - total));
        }

        double squares = 0;
        foreach (int c in cells)
        {
            double[] ranks = new double[pairs.Size(c)];
            foreach (int s in cells)
            {
                Vectors.AddScaled(ranks, pairs.Size(s), subjects.Of(c, s));
            }

            squares += Vectors.Dot(ranks, ranks);
        }

        return SubjectPlacements.WithoutNoise(12 * squares / (total * total * total - total));
    }
}
