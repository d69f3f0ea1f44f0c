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

    public (IComparisonMethod?, IComparisonMethod?) Bounds => Calibration is not null ? (this with { Calibration = null }, null)
        : Bound is null ? (this with { Bound = LawBound.Lower }, this with { Bound = LawBound.Upper }) : default;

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
        return test.Run(data, $"Pairwise Behrens-Fisher test, {Contrasts.Name}, {name} approximation", Calibration, context);
    }

    public double TrueValue(Contrast row, ITruth truth, Dataset data) => TrueProbability(row, truth);
}
