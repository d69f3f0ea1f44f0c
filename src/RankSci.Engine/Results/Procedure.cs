namespace RankSci;

/// <summary>How the groups weigh in the distribution that relative effects refer to.</summary>
internal enum Weights
{
    Unweighted,
    Weighted,
    User,
}

/// <summary>The scale or the law on which a statistic is judged.</summary>
internal enum Approximation
{
    Fisher,
    T,
    Normal,
    LogOdds,
    Logit,
    Probit,
}

/// <summary>How the p-values of one analysis allow for their number. The first four need nothing but the single p-values.</summary>
internal enum Adjustment
{
    Holm,
    Bonferroni,
    BenjaminiHochberg,
    None,
    Maximum,
    Closure,
    Scheffe,
    ChenWang,
    LeeSpurrier,
    Bootstrap,
}

/// <summary>The lowest dose that differs from the control, though Williams's test does not find it.</summary>
/// <param name="At">The levels of -AtEach.</param>
internal sealed record Downturn(string? At, string Dose);

/// <summary>A method with the options that it ran with. What does not apply is null.</summary>
internal sealed record Procedure(MethodKind Kind)
{
    public Family? Family { get; init; }

    public bool HasUserContrasts { get; init; }

    /// <summary>The group that the others are measured from, as the data spell it.</summary>
    public string? Control { get; init; }

    public Adjustment? Adjustment { get; init; }

    public Weights? Weights { get; init; }

    public Approximation? Approximation { get; init; }

    public Score? Score { get; init; }

    /// <summary>The ways to the permutation laws that were taken. For a method with an approximation, they calibrate it.</summary>
    public LawKinds Laws { get; init; }

    public Resampling? Resampling { get; init; }

    /// <summary>True when shifts come from the ranks of all groups together.</summary>
    public bool JointRanks { get; init; }

    /// <summary>True for Lehmann's adjusted estimates of shifts.</summary>
    public bool AdjustedEstimates { get; init; }

    /// <summary>True when shifts were taken on logarithms, and are given as fold changes.</summary>
    public bool IsRatio { get; init; }

    /// <summary>True when the steps of the values are too coarse for shifts, so that probabilities are shown in their place.</summary>
    public bool HasCoarseSteps { get; init; }

    /// <summary>True when the values were taken as yes and no.</summary>
    public bool IsYesNo { get; init; }

    /// <summary>True when a closed test of all pairs broke the ties in a partition's smallest p-value by its second smallest.</summary>
    public bool BreaksTies { get; init; }

    /// <summary>The largest difference or ratio that does not matter. The intervals are then two-sided, and hold together.</summary>
    public double? Margin { get; init; }

    /// <summary>With a margin, the level of each interval.</summary>
    public double? MarginLevel { get; init; }

    /// <summary>Why this method was chosen for the user; null if the user named it.</summary>
    public Reason? Reason { get; init; }

    /// <summary>True when a guard acted.</summary>
    public bool IsGuarded { get; init; }

    /// <summary>The adjustment over the analyses of one call, and their number.</summary>
    public (Across Rule, int Analyses)? Across { get; init; }

    /// <summary>True when, across many analyses, permutation checks each small p-value. Whether one was small does not matter.</summary>
    public bool CalibratesFarTail { get; init; }

    /// <summary>Where the doses of a Williams test seem to turn down; null if they do nowhere.</summary>
    public IReadOnlyList<Downturn>? Downturns { get; init; }

    /// <summary>True when the result depends on the order of the groups, which the method's name then gives.</summary>
    public bool IsOrdered => Kind is MethodKind.SuccessiveBounds or MethodKind.Jonckheere or MethodKind.ShirleyWilliams
        || (Kind == MethodKind.ClosedLogRank && Family == Contrasts.Family.Williams);

    /// <summary>True when a subject's replicates count as their median.</summary>
    public bool TakesMedians => Kind
        is MethodKind.Friedman or MethodKind.SignedRank or MethodKind.PairedShifts or MethodKind.Closed or MethodKind.ShirleyWilliams
        or MethodKind.SenT or MethodKind.KruskalWallis;

    /// <summary>True for the exact tests that, where the groups share their subjects, use only those that are in every group.</summary>
    public bool TakesOnlyCompleteSubjects => TakesMedians && Kind != MethodKind.SenT;

    /// <summary>A family of comparisons, adjusted by the law of their largest statistic unless the method says otherwise.</summary>
    public static Procedure Of(MethodKind kind, ContrastChoice contrasts, Dataset data) => new(kind)
    {
        Family = contrasts.Custom is null ? contrasts.Family : null,
        HasUserContrasts = contrasts.Custom is not null,
        Control = contrasts.Custom is null && contrasts.Family.HasControl() ? data.Design.Groups[contrasts.ControlIn(data)] : null,
        Adjustment = RankSci.Adjustment.Maximum,
    };

    public Procedure With(ChosenLaw law) => this with { Laws = Laws | law.Kind, Resampling = Resampling ?? law.Resampling };
}
