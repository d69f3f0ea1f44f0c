namespace RankSci.Effects;

/// <summary>All that the inference needs of an estimator: the estimates, their covariance and their degrees of freedom.</summary>
/// <param name="Freedoms">Satterthwaite's degrees of freedom of each row.</param>
internal sealed record Estimates(double[] Values, Covariance Covariance, double[] Freedoms)
{
    /// <summary>The smallest degrees of freedom, and at least one.</summary>
    public double Freedom
    {
        get
        {
            double freedom = double.PositiveInfinity;
            foreach (double own in Freedoms)
            {
                freedom = Math.Min(freedom, own);
            }

            return Math.Max(1, freedom);
        }
    }

    /// <summary>The note of each row whose variance was zero; null for the others.</summary>
    public string?[] Substitutes { get; init; } = new string?[Values.Length];

    /// <summary>What a guard did to a row, if anything. Null when no guard acted anywhere.</summary>
    public Func<int, string?>? GuardNote { get; init; }

    /// <summary>For a guarded row of pairwise effects, the number of trials of its score interval.</summary>
    public double?[]? Trials { get; init; }

    /// <summary>What moves a row's estimate off the end of its range, where a link is infinite.</summary>
    public Func<int, double> Inward { get; init; } = _ => 0;

    /// <summary>The least distance of a row's limits from its estimate, at a level α. See <see cref="LimitGuard"/>.</summary>
    public Func<int, double, double> Reach { get; init; } = (_, _) => 0;

    /// <summary>What is added to the variance of a significant row, for its limit towards no difference.</summary>
    public Func<int, double> LackingVariance { get; init; } = _ => 0;

    public string? Note(int l) => Substitutes[l] ?? GuardNote?.Invoke(l);

    public RowAdvice? Advice(int l) => Substitutes[l] is null ? null : RowAdvice.NoVariance;
}

/// <summary>A way from data to estimates.</summary>
/// <param name="Identity">
/// Holds every option that the estimates depend on, and is equal only for estimators that give the same numbers. They are kept under it.
/// </param>
/// <param name="Estimate">Its last argument says whether covariances are needed, or variances alone.</param>
internal sealed record Estimator(object Identity, Func<Dataset, RunContext, bool, Estimates> Estimate);
