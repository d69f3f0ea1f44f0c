namespace RankSci.Effects;

/// <summary>
/// The guard for a group that is nearly constant, such as controls without lesions. Its own values show too little of its
/// variance, so it borrows from all groups that hold its common value.
/// </summary>
internal static class FlatGroups
{
    /// <summary>For each cell, the matrix over all cells and the multiple of it that is added to S; null if no cell is flat.</summary>
    public static (double[][] Pooled, double Share)[]? Additions(PairEffects pairs, CancellationToken token)
    {
        (double[][] Pooled, double Share)[]? additions = null;
        Dictionary<double, double[][]?>? pools = null;
        for (int g = 0; g < pairs.Count; g++)
        {
            if (Ties.CommonValue(pairs.Data, g) is not double value)
            {
                continue;
            }

            pools ??= [];
            if (!pools.TryGetValue(value, out double[][]? pooled))
            {
                int[] holders = [.. Enumerable.Range(0, pairs.Count).Where(c => Ties.Holds(pairs.Data.Values[c], value))];
                pooled = pools[value] = holders.Length > 1 ? Covariance(pairs, holders, token) : null;
            }

            // |S(g)| and |P|, each times n(g).
            double n = pairs.Size(g);
            double own = pooled is null ? 0 : TotalVariance(pairs, g) * n / (n - 1);
            double borrowed = pooled?.Sum(row => row.Sum()) ?? 0;
            if (borrowed > own * (1 + 1e-12) + 1e-20)
            {
                additions ??= new (double[][], double)[pairs.Count];
                additions[g] = (pooled!, (1 - own / borrowed) / n);
            }
        }

        return additions;
    }

    /// <summary>
    /// The covariance of the placements in all cells, over the subjects of these cells, with their number as the divisor.
    /// </summary>
    private static double[][] Covariance(PairEffects pairs, int[] cells, CancellationToken token)
    {
        double[][] squares = Vectors.Matrix(pairs.Count, pairs.Count);
        double[] mean = new double[pairs.Count];
        double total = 0;
        foreach ((double count, double[] placements) in cells.SelectMany(c => Units(pairs, c)))
        {
            // Welford's update leaves equal placements with a variance of exactly zero.
            token.ThrowIfCancellationRequested();
            Vectors.AddScaled(placements, -1, mean);
            for (int s = 0; s < pairs.Count; s++)
            {
                Vectors.AddScaled(squares[s], placements[s] * count * total / (total + count), placements);
            }

            total += count;
            Vectors.AddScaled(mean, count / total, placements);
        }

        return Array.ConvertAll(squares, row => Array.ConvertAll(row, sum => sum / total));
    }

    /// <summary>The sum of all entries of <see cref="Covariance"/> for one cell.</summary>
    private static double TotalVariance(PairEffects pairs, int cell)
    {
        (double Count, double Sum)[] units = [.. Units(pairs, cell).Select(unit => (unit.Count, unit.Placements.Sum()))];
        double mean = units.Sum(unit => unit.Count * unit.Sum) / pairs.Size(cell);
        return units.Sum(unit => unit.Count * (unit.Sum - mean) * (unit.Sum - mean)) / pairs.Size(cell);
    }

    /// <summary>The placements in all cells of each subject of a cell. Independent values that tie come once, with their count.</summary>
    private static IEnumerable<(double Count, double[] Placements)> Units(PairEffects pairs, int cell)
    {
        Sample sample = pairs.Data.Groups[cell];
        for (int first = 0, end; first < pairs.Size(cell); first = end)
        {
            end = pairs.Subjects is null ? sample.EndOfTies(first) : first + 1;
            double[] placements = new double[pairs.Count];
            for (int s = 0; s < placements.Length; s++)
            {
                placements[s] = pairs.Subjects?.Of(cell, s)[first] ?? Placement(pairs.Data.Values[s], sample.Values[first]);
            }

            yield return (end - first, placements);
        }
    }

    private static double Placement(double[] sorted, double value) =>
        (Placements.CountBelow(sorted, value) + Placements.CountBelow(sorted, value, orEqual: true) - sorted.Length)
        / (2.0 * sorted.Length);
}
