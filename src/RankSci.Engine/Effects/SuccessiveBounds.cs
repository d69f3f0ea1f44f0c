namespace RankSci.Effects;

internal enum SuccessiveAdjustment
{
    Exact,
    ChenWang,
    LeeSpurrier,
    Bonferroni,
}

/// <summary>Simultaneous bounds for the effects of neighbouring groups (Chen and Wang 2008).</summary>
internal sealed record SuccessiveBounds(Question Question, SuccessiveAdjustment Adjustment = SuccessiveAdjustment.Exact) : IComparisonMethod
{
    /// <summary>
    /// The bounds of section 2, q u - c u² for q comparisons with the tail u each. The parabola is a bound only while it
    /// rises; past its peak, the p-value is one.
    /// </summary>
    public static INullLaw Bound(SuccessiveAdjustment adjustment, int comparisons, bool twoSided)
    {
        double q = comparisons, pairs = adjustment switch
        {
            SuccessiveAdjustment.ChenWang => (q - 1) * (q - 2) / 2,
            SuccessiveAdjustment.LeeSpurrier => q - 1,
            _ => 0,
        };
        return new FormulaLaw(z =>
        {
            double u = (twoSided ? 2 : 1) * Tails.Normal(z);
            return 2 * pairs * u > q ? 1 : Math.Min(1, q * u - pairs * u * u);
        });
    }

    public Analysis Analyze(Dataset data, RunContext context)
    {
        Contrast[] rows = ContrastFamily.Rows(Family.Successive, data.Labels, data.Sizes);
        Estimates estimates = new PairwiseEffects(rows, data.Count).Estimate(data.Values, context);
        INullLaw law = Adjustment == SuccessiveAdjustment.Exact
            ? new MaximumLaw(estimates.Covariance, Question.TwoSided, double.PositiveInfinity, context)
            : Bound(Adjustment, rows.Length, Question.TwoSided);
        double critical = law.Critical(Question.Alpha);

        var findings = new Finding[rows.Length];
        for (int l = 0; l < rows.Length; l++)
        {
            var score = ScoreInterval.Of(estimates, l, rows[l], data.Sizes);
            double oriented = Question.Orient(score.Statistic), p = law.Tail(oriented);
            (double lower, double upper) = score.Limits(Question.Reconcile(critical, oriented, p));
            findings[l] = new Finding(score.Estimate, lower, upper, score.Statistic, p)
            {
                StandardError = estimates.Covariance.StandardErrors[l],
                Note = estimates.Notes[l],
            };
        }

        string adjustment = Adjustment switch
        {
            SuccessiveAdjustment.Exact => "exact critical value",
            SuccessiveAdjustment.ChenWang => "Chen-Wang bound",
            SuccessiveAdjustment.LeeSpurrier => "Lee-Spurrier bound",
            _ => "Bonferroni bound",
        };
        var analysis = new Analysis(data, Question, EffectScale.Probability, $"Successive bounds, {adjustment}, {Prose.Order(data.Labels)}")
        {
            CriticalValue = critical,
            IntegrationError = law.IntegrationError,
            Joint = estimates.Covariance,
        };
        return ZeroVariance.Warn(analysis.With(rows, findings), rows, estimates.Notes);
    }

    public double TrueValue(Contrast row, ITruth truth, Dataset data) => PairwiseTest.TrueProbability(row, truth);
}
