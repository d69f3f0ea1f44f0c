namespace RankSci.Effects;

/// <summary>Estimates of the form Σ w(i, j) p(i, j), with their covariance after the rule for zero variances.</summary>
internal sealed class Estimates
{
    /// <param name="covariance">The plain estimate of an entry off the diagonal.</param>
    /// <param name="terms">The pairs of a row; asked for only where the variance is zero.</param>
    public Estimates(PairEffects pairs, double[] values, VarianceSum[] variances, Func<int, int, double> covariance, Func<int, List<PairTerm>> terms)
    {
        Values = values;
        Notes = new string?[values.Length];
        Inward = new double[values.Length];
        double freedom = double.PositiveInfinity;
        for (int l = 0; l < values.Length; l++)
        {
            if (variances[l].IsZero)
            {
                List<PairTerm> row = terms(l);
                var rule = new ZeroVariance(pairs, row);
                (variances[l], Notes[l], Inward[l]) = (rule.Variance, rule.Note, ZeroVariance.Inward(pairs, row));
            }

            freedom = Math.Min(freedom, variances[l].Freedom);
        }

        Freedom = Math.Max(1, freedom);
        Covariance = new Covariance(values.Length, (l, m) => l == m ? variances[l].Value : Notes[l] is null && Notes[m] is null ? covariance(l, m) : 0);
    }

    public double[] Values { get; }

    public Covariance Covariance { get; }

    /// <summary>The smallest of the rows' degrees of freedom.</summary>
    public double Freedom { get; }

    /// <summary>Null but for the rows whose variance was zero.</summary>
    public string?[] Notes { get; }

    /// <summary>See <see cref="ZeroVariance.Inward"/>.</summary>
    public double[] Inward { get; }
}
