namespace RankSci.Checks;

/// <summary>The size from which an approximation holds its level: for one comparison, for a few, and for many.</summary>
internal readonly record struct SizesNeeded(int One, int Few, int Many)
{
    private const int MostFew = 10;

    public int For(Analysis analysis) => analysis.Comparisons.Count switch
    {
        <= 1 => One,
        <= MostFew => Few,
        _ => Many,
    };
}

/// <summary>
/// Every threshold that decides a warning, by its origin. The studies are pages of docs/validation. A threshold that was tuned
/// on a study is not confirmed by it: "A second map" judges those of the first, and nothing is ever tuned on the second.
/// </summary>
internal static class Thresholds
{
    // Tuned on the first map ("The map of the default test" and "Warnings"), until hardly a design erred there in silence.

    public static readonly SizesNeeded ContrastT = new(7, 12, 20);

    public static readonly SizesNeeded PairwiseT = new(7, 15, 30);

    public static readonly SizesNeeded NormalLaw = new(15, 30, 50);

    public static readonly SizesNeeded Bootstrap = new(10, 20, 30);

    /// <summary>For two or three comparisons, in place of <see cref="Bootstrap"/>.</summary>
    public const int BootstrapOfTwoOrThree = 12;

    /// <summary>The size that shifts need when their standard error comes from a density.</summary>
    public const int LargeSampleShifts = 10;

    /// <summary>The size that a variance needs where no guard holds it up, or where a group of so few may be wide.</summary>
    public const int OwnVariance = 7;

    /// <summary>Up to these sizes, two groups make the method reject too often.</summary>
    public const int TwoGroupsAnovaType = 6, TwoGroupsConover = 7, TwoGroupsDunn = 4;

    /// <summary>A group of at most this size is too small to show its own variance.</summary>
    public const int TinyGroup = 5;

    /// <summary>Beside a group this many times as large, a group is outnumbered.</summary>
    public const int OutnumberedRatio = 2;

    /// <summary>A group of at most this share of another's size is the smaller one, whose spread misleads a permutation test.</summary>
    public const double SmallerShare = 0.75;

    /// <summary>A group three times as wide shows the first ratio in most samples of three, and the second in most of four.</summary>
    public const double SpreadRatio = 1.5, LargeSpreadRatio = 2;

    /// <summary>The ends of a short scale hide much of a wide group. This ratio counts for one that is also outnumbered.</summary>
    public const double SpreadRatioInScores = 1.25;

    /// <summary>So few values, beside <see cref="ImbalanceRatio"/> times as many, look narrow even when their group is wide.</summary>
    public const int TooFewForSpread = 4, TooFewForSpreadInBootstrap = 11;

    public const double ImbalanceRatio = 2.5;

    /// <summary>Below this size, the bootstrap misjudges the spread of an outnumbered group.</summary>
    public const int SpreadInBootstrap = 15;

    /// <summary>The ratio of a pair's own variance of ranks to the pooled one, from which Dunn's and Conover's tests fail.</summary>
    public const double PooledVarianceRatio = 1.25;

    /// <summary>An estimate that moves in steps of this many standard errors passes its critical value too often.</summary>
    public const double CoarseStep = 0.45;

    // Tuned on "Subjects and factors": the sizes from which the normal law serves pairwise effects. No second study judges them.

    public const int PairwiseInCells = 7, PairwiseWithSubjects = 10, PairwiseInteraction = 15;

    // Set together with "Many endpoints", which has three groups of 10. No study on the page supports the two sizes.

    public const double StrictLevel = 0.005;

    public const int StrictLevelTwoGroups = 25, StrictLevelMoreGroups = 15;

    // Set by judgement, and then measured in "Warnings for doses and time courses".

    /// <summary>From this correlation of pairs on, the signed-rank test is advised.</summary>
    public const double HighCorrelation = 0.8;

    /// <summary>A group is depleted at a level where it has at most this many subjects, and at most this share of its most.</summary>
    public const int DepletedGroup = 4;

    public const double DepletedShare = 2.0 / 3;

    /// <summary>One interaction among several has vanished if its p-value rises above this without the main effects.</summary>
    public const double VanishedPValue = 0.5;

    // Set from the coverage of shifted log-normal groups, and judged on other shapes and sizes in "Intervals with strong effects".

    /// <summary>The skewness of the values within their groups. That of the exponential distribution is 2.</summary>
    public const double Skewed = 1.25;

    /// <summary>The distance of a pair's effect from one half.</summary>
    public const double LittleOverlap = 0.35;

    /// <summary>Smaller groups are covered by the guards, and larger ones show their tails.</summary>
    public const int SkewedFrom = 10, SkewedUpTo = 60;

    // Set from theory, and judged in "Survival".

    /// <summary>A log-rank variance this many times that of the permutations turns a level of 5% into 6.2%.</summary>
    public const double CensoringVarianceRatio = 1.1;

    /// <summary>The log-rank χ² needs about this many events in the smallest group, as its share of all events.</summary>
    public const int EventsForChiSquared = 15;

    // Set by judgement. No study was run to set them.

    /// <summary>Random assignment gives a covariate so small a p-value in one study of a hundred.</summary>
    public const double CovariateImbalance = 0.01;

    /// <summary>A p-value this many times below the level survives an approximation that is a few times too small.</summary>
    public const double SafeMargin = 10;

    /// <summary>No misjudged variance explains a p-value this many times below the level.</summary>
    public const double OverwhelmingMargin = 100;

    /// <summary>From here on, more degrees of freedom change a critical value by less than half.</summary>
    public const double EnoughFreedom = 4;

    /// <summary>A comparison that by itself has this many times the family's degrees of freedom loses power to it.</summary>
    public const double FreedomRatio = 3;

    /// <summary>The level counts as attainable if the largest rank statistic is this many times Bonferroni's critical value.</summary>
    public const double SurelyAttained = 1.3;
}
