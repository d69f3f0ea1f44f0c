namespace RankSci.Effects;

/// <summary>Estimates Σ c⁻(i) c⁺(j) p(i, j): each comparison ranks only the groups in it.</summary>
internal sealed class PairwiseEffects(Contrast[] rows, int groupCount)
{
    private readonly int[][] _partners = PairEffects.PartnersIn(rows, groupCount);

    /// <param name="joint">False when only the variances will be used.</param>
    public Estimates Estimate(double[][] groups, RunContext context, bool joint = true)
    {
        var pairs = new PairEffects(groups, _partners, context);
        double[] values = new double[rows.Length];
        for (int l = 0; l < rows.Length; l++)
        {
            double lead = 0;
            foreach (int i in rows[l].Negative)
            {
                foreach (int j in rows[l].Positive)
                {
                    lead -= rows[l].Weights[i] * rows[l].Weights[j] * pairs.Lead(i, j);
                }
            }

            values[l] = Math.Abs(lead) > 0.5 - 1e-15 ? 0.5 + Math.Sign(lead) / 2.0 : 0.5 + lead;
        }

        var variances = new VarianceSum[rows.Length];
        var shares = new Share?[joint ? rows.Length : 0, groupCount];
        pairs.ForEachGroup(context, (g, placements) =>
        {
            for (int l = 0; l < rows.Length; l++)
            {
                if (rows[l].Weights[g] != 0)
                {
                    (int[] support, double[] u) = Coefficients(rows[l], g);
                    variances[l].Add(placements, support, u, groups[g].Length);
                    if (joint)
                    {
                        shares[l, g] = new Share(support, Array.ConvertAll(support, s => u[s]), Product(placements, support, u));
                    }
                }
            }
        });
        return new Estimates(pairs, values, variances, (l, m) => Entry(shares, l, m), Terms);
    }

    private static double[] Product(double[][] placements, int[] support, double[] u)
    {
        double[] product = new double[u.Length];
        foreach (int s in support)
        {
            Vectors.AddScaled(product, u[s], placements[s]);
        }

        return product;
    }

    /// <summary>A value x of group g adds u(s) Fs(x) to the row, for each group s on its other side.</summary>
    private (int[] Support, double[] Values) Coefficients(Contrast row, int g)
    {
        int[] opposite = row.Weights[g] > 0 ? row.Negative : row.Positive, support = new int[opposite.Length];
        double[] u = new double[_partners[g].Length];
        for (int k = 0; k < opposite.Length; k++)
        {
            support[k] = Array.BinarySearch(_partners[g], opposite[k]);
            u[support[k]] = row.Weights[g] * Math.Abs(row.Weights[opposite[k]]);
        }

        return (support, u);
    }

    private double Entry(Share?[,] shares, int l, int m)
    {
        double sum = 0;
        foreach (int g in rows[l].Support)
        {
            if (shares[l, g] is { } first && shares[m, g] is { } second)
            {
                for (int k = 0; k < first.Support.Length; k++)
                {
                    sum += first.Coefficients[k] * second.Product[first.Support[k]];
                }
            }
        }

        return sum;
    }

    private List<PairTerm> Terms(int l) =>
        [.. rows[l].Negative.SelectMany(i => rows[l].Positive.Select(j => new PairTerm(i, j, -rows[l].Weights[i] * rows[l].Weights[j])))];

    /// <summary>One group's part in one row: the coefficients u, and S u for its placements' covariance S.</summary>
    private sealed record Share(int[] Support, double[] Coefficients, double[] Product);
}
