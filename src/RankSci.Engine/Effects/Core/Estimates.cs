namespace RankSci.Effects;

/// <summary>Estimates of the form Σ w(i, j) p(i, j), with their covariance after the guards and the rule for zero variances.</summary>
internal sealed class Estimates
{
    private readonly PairEffects _pairs;
    private readonly Func<int, List<PairTerm>> _terms;

    /// <param name="covariance">The plain estimate of an entry off the diagonal.</param>
    /// <param name="terms">The pairs of a row; asked for only where the variance is zero, or the estimate at the end of its range.</param>
    public Estimates(PairEffects pairs, double[] values, VarianceSum[] variances, Func<int, int, double> covariance, Func<int, List<PairTerm>> terms)
    {
        (_pairs, _terms) = (pairs, terms);
        Values = values;
        Substitutes = new string?[values.Length];
        Freedoms = new double[values.Length];
        double freedom = double.PositiveInfinity;
        for (int l = 0; l < values.Length; l++)
        {
            if (variances[l].IsZero)
            {
                var rule = new ZeroVariance(pairs, terms(l));
                (variances[l], Substitutes[l]) = (rule.Variance, rule.Note);
            }

            Freedoms[l] = variances[l].Freedom;
            freedom = Math.Min(freedom, Freedoms[l]);
        }

        Freedom = Math.Max(1, freedom);
        Covariance = new Covariance(values.Length, Entry);

        double Entry(int l, int m) => l == m ? variances[l].Value : (Substitutes[l] ?? Substitutes[m]) is null ? covariance(l, m) : 0;
    }

    public double[] Values { get; }

    public Covariance Covariance { get; }

    /// <summary>Satterthwaite's degrees of freedom of each row.</summary>
    public double[] Freedoms { get; }

    /// <summary>The smallest of them.</summary>
    public double Freedom { get; }

    /// <summary>The note of each row whose variance was zero; null for the others.</summary>
    public string?[] Substitutes { get; }

    /// <summary>What a guard did to a row, if anything. Null when no guard acted anywhere.</summary>
    public Func<int, string?>? GuardNote { get; init; }

    /// <summary>For a guarded row of pairwise effects, the number of trials of its score interval.</summary>
    public double?[]? Trials { get; init; }

    public string? Note(int l) => Substitutes[l] ?? GuardNote?.Invoke(l);

    /// <summary>See <see cref="ZeroVariance.Inward"/>.</summary>
    public double Inward(int l) => ZeroVariance.Inward(_pairs, _terms(l));
}
