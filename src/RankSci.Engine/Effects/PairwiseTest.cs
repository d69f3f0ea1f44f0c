namespace RankSci.Effects;

internal enum PairwiseApproximation
{
    Logit,
    Probit,
    T,
    Normal,
}

/// <summary>The Behrens-Fisher test for pairwise effects (Munzel and Hothorn 2001).</summary>
internal sealed record PairwiseTest(Question Question, ContrastChoice Contrasts) : IComparisonMethod
{
    public PairwiseApproximation Approximation { get; init; }

    public Resampling? Calibration { get; init; }

    public IComparisonMethod? Uncalibrated => Calibration is null ? null : this with { Calibration = null };

    private LawBound? Bound { get; init; }

    /// <summary>Σ c⁻(i) c⁺(j) p(i, j) in the populations.</summary>
    public static double TrueProbability(Contrast row, ITruth truth) =>
        row.Negative.Sum(i => row.Positive.Sum(j => -row.Weights[i] * row.Weights[j] * truth.Probability(i, j)));

    public Analysis Analyze(Dataset data, RunContext context)
    {
        Contrast[] rows = Contrasts.NormalizedRows(data);
        (Link link, string name) = Approximation switch
        {
            PairwiseApproximation.Logit => (Link.Logit, "logit"),
            PairwiseApproximation.Probit => (Link.Probit, "probit"),
            PairwiseApproximation.T => (Link.Identity, "t"),
            _ => (Link.Identity, "normal"),
        };
        var test = new MaximumTest(rows, new PairwiseEffects(rows, data.Count).Estimate, link, EffectScale.Probability, Approximation == PairwiseApproximation.T, Question) { Bound = Bound };
        Analysis analysis = test.Run(data, $"Pairwise Behrens-Fisher test, {Contrasts.Name}, {name} approximation", Calibration, context);
        return link == Link.Identity ? analysis : WarnOfNoPower(analysis, link, name);
    }

    public IComparisonMethod Bounded(LawBound bound) => this with { Bound = bound };

    public double TrueValue(Contrast row, ITruth truth, Dataset data) => TrueProbability(row, truth);

    /// <summary>The transformed standard error grows as an estimate nears 0 or 1, so in small groups the statistic has a low ceiling.</summary>
    private static Analysis WarnOfNoPower(Analysis analysis, Link link, string name)
    {
        string[] hopeless = [.. analysis.Comparisons
            .Where(row => row is { Significant: false, Treatment: not null, Reference: not null } && link.OfSeparated((double)row.TreatmentCount * row.ReferenceCount) < row.CriticalValue)
            .Select(row => row.Comparison)];
        return hopeless.Length == 0 ? analysis : analysis.Warn(
            "no power",
            $"At these sizes the {name} approximation would not find {Prose.Quoted(hopeless)} significant even if the groups did not overlap. Use Invoke-RankMctp, or make fewer comparisons.");
    }
}
