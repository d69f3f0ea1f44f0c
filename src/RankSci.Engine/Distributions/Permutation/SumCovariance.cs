using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>
/// The covariance V of the groups' sums of centred scores, T. In one block it is σ² (diag n - n nᵀ / N), as it is in blocks that all
/// share out their units alike. Other blocks need the whole matrix.
/// </summary>
internal sealed class SumCovariance
{
    /// <summary>A pivot that has shrunk to this share of its variance is zero, but for rounding.</summary>
    private const double Vanished = 1e-9;

    private SumCovariance(int[] sizes, double variance, double[][]? whitening) => (Sizes, Variance, Whitening) = (sizes, variance, whitening);

    /// <summary>n: each group's units, in the blocks that it shares with another.</summary>
    public int[] Sizes { get; }

    /// <summary>σ²; for the whole matrix, the value that would give its trace.</summary>
    public double Variance { get; }

    /// <summary>The rows of W, with WᵀW an inverse of V; null where V has the simple form.</summary>
    public double[][]? Whitening { get; }

    public int Rank => Whitening?.Length ?? Math.Max(0, Sizes.Count(size => size > 0) - 1);

    /// <summary>V = Σ s² (diag n - n nᵀ / N), over the blocks.</summary>
    /// <param name="sizes">n in each block.</param>
    /// <param name="variances">s² of each block: the sum of squares of its centred scores, over N - 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static SumCovariance OfBlocks(int[][] sizes, double[] variances)
    {
        if (sizes.Length == 1)
        {
            return new(sizes[0], variances[0], null);
        }

        int groups = sizes[0].Length;
        int[] totals = new int[groups];
        double[][] links = Vectors.Matrix(groups, groups);
        (int[]? first, bool areAlike, double squares) = (null, true, 0);
        for (int b = 0; b < sizes.Length; b++)
        {
            int[] n = sizes[b];
            double total = n.Sum();
            if (n.Max() == total)
            {
                continue;
            }

            first ??= n;
            double firstTotal = first.Sum();
            squares += variances[b] * total;
            for (int g = 0; g < groups; g++)
            {
                totals[g] += n[g];
                areAlike &= n[g] * firstTotal == first[g] * total;
                for (int h = 0; h < g; h++)
                {
                    links[g][h] += variances[b] * n[g] * n[h] / total;
                }
            }
        }

        return areAlike ? new(totals, first is null ? 0 : squares / totals.Sum(), null) : OfLinks(totals, links);
    }

    /// <summary>V(g, h) = -links(g, h) - links(h, g), and each row of V sums to zero.</summary>
    public static SumCovariance OfLinks(int[] sizes, double[][] links)
    {
        int[] all = [.. Enumerable.Range(0, sizes.Length)];
        double[][] v = Array.ConvertAll(all, g => Array.ConvertAll(all, h => g == h ? 0 : -links[g][h] - links[h][g]));
        double[] diagonal = Array.ConvertAll(all, g => v[g][g] = -v[g].Sum());
        double[][] rows = Array.ConvertAll(all, g => Array.ConvertAll(all, h => g == h ? 1.0 : 0));
        var whitening = new List<double[]>();

        // Gaussian elimination. V is singular, so the pivot of the last group that adds anything vanishes.
        foreach (int g in all.Where(g => v[g][g] > Vanished * diagonal[g]))
        {
            whitening.Add(Array.ConvertAll(rows[g], weight => weight / Math.Sqrt(v[g][g])));
            for (int h = g + 1; h < all.Length; h++)
            {
                double factor = v[h][g] / v[g][g];
                Vectors.AddScaled(rows[h], -factor, rows[g]);
                Vectors.AddScaled(v[h], -factor, v[g]);
            }
        }

        double total = sizes.Sum();
        return new(sizes, whitening.Count == 0 ? 0 : diagonal.Sum() / sizes.Sum(n => n - (double)n * n / total), [.. whitening]);
    }

    /// <summary>
    /// The sums that one block of scores with variance one would have, for the same effects θ = V⁻T. So a group is not credited with
    /// the weak company that it had in its blocks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Standardise(ReadOnlySpan<double> sums, Span<double> target)
    {
        if (Whitening is null)
        {
            double scale = 1 / Math.Sqrt(Variance);
            for (int g = 0; g < sums.Length; g++)
            {
                target[g] = scale * sums[g];
            }

            return;
        }

        target.Clear();
        foreach (double[] row in Whitening)
        {
            Vectors.AddScaled(target, Vectors.Dot(row, sums), row);
        }

        SumsOfEffects(target);
    }

    /// <summary>The standardised sums of a normal T in a uniform direction, with TᵀV⁻T = 1.</summary>
    public double[] Direction(RandomStream random)
    {
        double[] effects = new double[Sizes.Length];
        double squares = 0;
        foreach (double[] row in Whitening ?? [])
        {
            double z = random.NextNormal();
            Vectors.AddScaled(effects, z, row);
            squares += z * z;
        }

        for (int g = 0; g < effects.Length && Whitening is null; g++)
        {
            effects[g] = random.NextNormal() / Math.Sqrt(Sizes[g] * Variance);
        }

        SumsOfEffects(effects);
        squares = Whitening is null ? effects.Select((sum, g) => sum * sum / Sizes[g]).Sum() : squares;
        return Array.ConvertAll(effects, sum => sum / Math.Sqrt(squares));
    }

    /// <summary>Turns each θ(g) into σ n(g) (θ(g) - their mean).</summary>
    private void SumsOfEffects(Span<double> effects)
    {
        (double weighted, double total) = (0, 0);
        for (int g = 0; g < effects.Length; g++)
        {
            weighted += Sizes[g] * effects[g];
            total += Sizes[g];
        }

        for (int g = 0; g < effects.Length; g++)
        {
            effects[g] = Math.Sqrt(Variance) * Sizes[g] * (effects[g] - weighted / total);
        }
    }
}
