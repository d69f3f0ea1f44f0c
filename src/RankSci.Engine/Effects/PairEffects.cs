namespace RankSci.Effects;

/// <summary>The effects p(i, j) = P(Xi &lt; Xj) + ½ P(Xi = Xj) among the pairs of groups that an analysis needs.</summary>
internal sealed class PairEffects
{
    private const int Chunk = 2048;

    private readonly double[][] _groups, _lead;

    /// <param name="partners">For each group, those that it is compared with, in increasing order.</param>
    public PairEffects(double[][] groups, int[][] partners, RunContext context)
    {
        _groups = groups;
        Partners = partners;
        _lead = new double[groups.Length][];
        long work = 0;
        for (int g = 0; g < groups.Length; g++)
        {
            _lead[g] = new double[groups.Length];
            work += (long)groups[g].Length * partners[g].Length;
        }

        IsLarge = work > 100_000;
        context.For(groups.Length, IsLarge, i =>
        {
            foreach (int j in partners[i])
            {
                if (j > i)
                {
                    _lead[i][j] = Placements.Excess(groups[i], groups[j]) / (2.0 * groups[i].Length * groups[j].Length);
                    _lead[j][i] = -_lead[i][j];
                }
            }
        });
    }

    public int[][] Partners { get; }

    public int Count => _groups.Length;

    /// <summary>Whether the groups are worth a thread each.</summary>
    public bool IsLarge { get; }

    public static int[][] AllPartners(int count)
    {
        int[][] partners = new int[count][];
        for (int g = 0; g < count; g++)
        {
            partners[g] = new int[count - 1];
            for (int k = 0; k < count - 1; k++)
            {
                partners[g][k] = k < g ? k : k + 1;
            }
        }

        return partners;
    }

    /// <summary>For each group, those on the other side of some row.</summary>
    public static int[][] PartnersIn(IReadOnlyList<Contrast> rows, int count)
    {
        bool[] meets = new bool[count * count];
        foreach (Contrast row in rows)
        {
            foreach (int i in row.Negative)
            {
                foreach (int j in row.Positive)
                {
                    meets[i * count + j] = meets[j * count + i] = true;
                }
            }
        }

        return [.. Enumerable.Range(0, count).Select(g => Enumerable.Range(0, count).Where(s => meets[g * count + s]).ToArray())];
    }

    public int Size(int group) => _groups[group].Length;

    /// <summary>p(i, j) - ½. In this form, negating the data changes nothing but the sign.</summary>
    public double Lead(int i, int j) => _lead[i][j];

    public bool Separated(int i, int j) => _groups[i][^1] < _groups[j][0] || _groups[j][^1] < _groups[i][0];

    public bool AllEqual(int i, int j) => _groups[i][0] == _groups[j][^1] && _groups[j][0] == _groups[i][^1];

    /// <summary>
    /// The covariance of the means of Fs(X) over group g's values, for its partners s: equations (3.8) and (3.9) of
    /// Konietschke, Hothorn and Brunner. The placements are made a chunk at a time and never kept.
    /// </summary>
    public double[][] PlacementCovariance(int g, CancellationToken token)
    {
        int[] partners = Partners[g];
        double[] values = _groups[g];
        int n = values.Length, width = Math.Min(n, Chunk);
        double[] centred = new double[partners.Length * width];
        double[][] sums = new double[partners.Length][];
        for (int s = 0; s < sums.Length; s++)
        {
            sums[s] = new double[partners.Length];
        }

        for (int first = 0; first < n; first += width)
        {
            int length = Math.Min(width, n - first);
            for (int s = 0; s < partners.Length; s++)
            {
                token.ThrowIfCancellationRequested();
                Span<double> part = centred.AsSpan(s * width, length);
                Placements.Fill(values.AsSpan(first, length), _groups[partners[s]], part);

                // Rounding recovers the whole-number total, so that constant placements centre to exactly zero.
                double mean = Math.Round((1 + 2 * _lead[partners[s]][g]) * n * Size(partners[s])) / n;
                foreach (ref double placement in part)
                {
                    placement -= mean;
                }

                for (int t = 0; t <= s; t++)
                {
                    sums[s][t] += Vectors.Dot(part, centred.AsSpan(t * width, length));
                }
            }
        }

        for (int s = 0; s < sums.Length; s++)
        {
            for (int t = 0; t <= s; t++)
            {
                sums[t][s] = sums[s][t] /= 4.0 * Size(partners[s]) * Size(partners[t]) * n * (n - 1);
            }
        }

        return sums;
    }

    /// <summary>Hands each group's <see cref="PlacementCovariance"/> to <paramref name="use"/>, in group order, and keeps few at a time.</summary>
    public void ForEachGroup(RunContext context, Action<int, double[][]> use)
    {
        const int Batch = 16;
        double[][][] batch = new double[Math.Min(Batch, Count)][][];
        for (int first = 0; first < Count; first += Batch)
        {
            int start = first, length = Math.Min(Batch, Count - first);
            context.For(length, IsLarge, k => batch[k] = PlacementCovariance(start + k, context.Token));
            for (int k = 0; k < length; k++)
            {
                context.Token.ThrowIfCancellationRequested();
                use(start + k, batch[k]);
            }
        }
    }
}
