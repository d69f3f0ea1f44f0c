namespace RankSci.Effects;

/// <summary>
/// The simultaneous inference that the contrast test and the pairwise test share: studentized estimates against the law of
/// their maximum, and, when calibrated, against its permutation law too.
/// </summary>
/// <param name="Estimate">Computes the estimates from sorted groups; its last argument says whether covariances are needed.</param>
/// <param name="UseFreedom">True for the t law, false for the normal law.</param>
internal sealed record MaximumTest(
    Contrast[] Rows,
    Func<double[][], RunContext, bool, Estimates> Estimate,
    Link Link,
    EffectScale Scale,
    bool UseFreedom,
    Question Question)
{
    /// <summary>Below this size the large-sample law rejects too often.</summary>
    private const int SmallGroup = 7;

    /// <summary>False when groups of one size still play different parts, as with user weights.</summary>
    public bool Symmetric { get; init; } = true;

    /// <summary>What stands in for the law of the maximum, if anything.</summary>
    public LawBound? Bound { get; init; }

    public Analysis Run(Dataset data, string method, Resampling? calibration, RunContext context)
    {
        Estimates estimates = Estimate(data.Values, context, true);
        double freedom = UseFreedom ? estimates.Freedom : double.PositiveInfinity;
        INullLaw law = Bound?.Law(Rows.Length, Question.TwoSided, freedom) ?? new MaximumLaw(estimates.Covariance, Question.TwoSided, freedom, context);
        double critical = law.Critical(Question.Alpha);
        Calibration? calibrated = calibration is null ? null : new Calibration(this, data, method, calibration, context);
        critical = Math.Max(critical, calibrated?.Law.Critical(Question.Alpha) ?? critical);

        var findings = new Finding[Rows.Length];
        context.For(Rows.Length, Rows.Length > 200, l =>
        {
            double statistic = Link.Statistic(estimates, l, Scale), oriented = Question.Orient(statistic);
            double p = Math.Max(law.Tail(oriented), calibrated?.Law.Tail(oriented) ?? 0);
            (double lower, double upper) = Link.Limits(estimates, l, Scale, Question.Reconcile(critical, oriented, p));
            findings[l] = new Finding(estimates.Values[l], lower, upper, statistic, p)
            {
                StandardError = estimates.Covariance.StandardErrors[l],
                Note = estimates.Notes[l],
            };
        });

        var analysis = new Analysis(data, Question, Scale, calibrated is null ? method : $"{method}, {calibrated.Description}")
        {
            CriticalValue = critical,
            DegreesOfFreedom = UseFreedom ? estimates.Freedom : null,
            IntegrationError = law.IntegrationError,
            Joint = estimates.Covariance,
            Resampling = calibrated?.Resampling,
        };
        ZeroVariance.Warn(analysis.With(Rows, findings), Rows, estimates.Notes);
        return calibrated is null ? WarnOfSmallGroups(analysis, data) : analysis;
    }

    /// <summary>The largest statistic, turned so that large values speak against the hypothesis.</summary>
    public double Maximum(double[][] groups, RunContext context)
    {
        Estimates estimates = Estimate(groups, context, false);
        double largest = double.NegativeInfinity;
        for (int l = 0; l < Rows.Length; l++)
        {
            largest = Math.Max(largest, Question.Orient(Link.Statistic(estimates, l, Scale)));
        }

        return largest;
    }

    private static Analysis WarnOfSmallGroups(Analysis analysis, Dataset data)
    {
        var small = new List<string>();
        foreach (Sample group in data.Groups)
        {
            if (group.Count < SmallGroup)
            {
                small.Add(group.Label);
            }
        }

        return small.Count == 0 ? analysis : analysis.Warn(
            "small groups",
            Invariant($"With fewer than {SmallGroup} values in a group ({Prose.Quoted(small)}), this test can reject more often than its level says. Add -Calibrate to guard against that."));
    }
}
