namespace RankSci.Effects;

internal enum PairwiseApproximation
{
    Logit,
    Probit,
    T,
    Normal,
}

/// <summary>The Behrens-Fisher test for pairwise effects (Munzel and Hothorn 2001).</summary>
[Cites("Pairwise Behrens-Fisher", "Munzel U, Hothorn LA (2001). A unified approach to simultaneous rank test procedures in the " +
    "unbalanced one-way layout. Biometrical Journal 43, 553-569.")]
internal sealed record PairwiseTest(Question Question, ContrastChoice Contrasts) : IComparisonMethod
{
    public PairwiseApproximation Approximation { get; init; }

    public bool Guarded { get; init; } = true;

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
        var test = new MaximumTest(rows, new PairwiseEffects(rows, data.Count, Guarded).Estimate, link, EffectScale.Probability, Question)
        {
            UseFreedom = Approximation == PairwiseApproximation.T,
            Guarded = Guarded,
            OtherLaw = freedom => Bound?.Law(rows.Length, Question.TwoSided, freedom),
        };
        string method = $"Pairwise Behrens-Fisher test, {Contrasts.Name}, {name} approximation";
        return test.Run(data, method, Calibration, context);
    }

    public void Review(Analysis analysis, RunContext context)
    {
        int needed = Approximation switch
        {
            PairwiseApproximation.T => SmallGroups.Needed(analysis, 7, 15, 30),
            PairwiseApproximation.Normal => SmallGroups.Needed(analysis, 15, 30, 50),
            _ => SmallGroups.NeededInDesign(analysis.Data.Design),
        };
        if (Calibration is null)
        {
            SmallGroups.OfFindings(analysis, needed, this, this with { Calibration = SmallGroups.Probe }, context);
        }

        if (Calibration is null && !Guarded)
        {
            SmallGroups.OfUnguarded(analysis, this with { Guarded = true }, context);
        }

        UnequalSpread.OfRobustTest(analysis);
    }

    public IComparisonMethod Glancing(Glance glance) => this with { Calibration = Calibration! with { Glance = glance } };

    public IComparisonMethod Bounded(LawBound bound) => this with { Bound = bound };

    public double TrueValue(Contrast row, ITruth truth, Dataset data) => TrueProbability(row, truth);
}
