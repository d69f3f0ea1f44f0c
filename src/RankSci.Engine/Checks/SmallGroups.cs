using static RankSci.Checks.Thresholds;

namespace RankSci.Checks;

/// <summary>The intervals that rest on a large-sample law.</summary>
internal enum IntervalKind
{
    Bootstrap,
    LargeSample,
    NormalLaw,
}

internal abstract record SmallGroupDoubt(string[] Groups, SizeRange Sizes) : Doubt
{
    public override string Kind => nameof(SmallGroupDoubt);
}

/// <param name="CanCalibrate">True where the user can have the p-values checked by permutation.</param>
internal sealed record FindingInSmallGroups(string[] Groups, SizeRange Sizes, bool CanCalibrate) : SmallGroupDoubt(Groups, Sizes);

internal sealed record ShortIntervals(string[] Groups, SizeRange Sizes, IntervalKind Intervals, int Needed) : SmallGroupDoubt(Groups, Sizes);

/// <summary>A finding that the guards would take away.</summary>
internal sealed record UnguardedFinding : Doubt;

/// <summary>The warnings for groups too small for a large-sample law.</summary>
internal static class SmallGroups
{
    /// <summary>A permutation law of more cells than this takes too long for a warning.</summary>
    private const int MostCellsProbed = 12;

    /// <summary>Enough to see whether calibration would move the critical value.</summary>
    public static Resampling Probe { get; } = new(2000) { IsRough = true };

    /// <summary>The size from which the normal law serves pairwise effects. One factor of independent values needs none.</summary>
    public static int NeededInDesign(Design design) => design switch
    {
        { IsOneWay: true } => 0,
        { HasSubjects: false } => PairwiseInCells,
        _ => design.Factors.Any(factor => factor.Role == FactorRole.Interaction) ? PairwiseInteraction : PairwiseWithSubjects,
    };

    /// <summary>
    /// Warns of a finding in groups below a size, or in a tiny group beside a large one, unless permutation shows no excess.
    /// </summary>
    /// <param name="calibrated">The method with <see cref="Probe"/> as its calibration; null if it has none.</param>
    public static Concern? OfFindings(
        Analysis analysis,
        int needed,
        IComparisonMethod method,
        IComparisonMethod? calibrated,
        RunContext context)
    {
        int[] counts = analysis.Data.Design.Counts;
        bool IsSmall(Comparison row, int c) =>
            counts[c] < needed || IsBorderline(analysis.Data) || (IsLopsided(row, c, counts) && !UnequalSpread.IsOverwhelming(row));
        int[] small = [.. analysis.Comparisons.Where(row => row.Significant)
            .SelectMany(row => row.Contrast.Support.Where(c => IsSmall(row, c)))];
        if (small.Length == 0)
        {
            return null;
        }

        calibrated = analysis.Data.Design.Factors.Count == 1 ? calibrated : null;
        bool probed = calibrated is not null && analysis.Data.Count <= MostCellsProbed;
        if (probed && calibrated!.Analyze(analysis.Data, context).CriticalValue <= analysis.CriticalValue)
        {
            return null;
        }

        bool isSafest = method is Effects.MultipleContrastTest { Approximation: Effects.ContrastApproximation.Fisher, Guarded: true };
        bool canCalibrate = calibrated is not null && analysis.Procedure.Reason is null;
        Remedy[] safer = calibrated is null && !isSafest ? [Remedy.ContrastTest(Merit.IsSafer)] : [];
        return new FindingInSmallGroups(Names(analysis, small), Sizes(analysis, small), canCalibrate)
        {
            Remedies = [.. safer, .. OrStepDown(analysis, method.Contrasts)],
        };
    }

    /// <summary>For two tiny groups, an F or t law on their ranks is a t test without the transformation that makes it safe.</summary>
    /// <param name="largest">The size up to which the method fails.</param>
    public static Concern? OfTwoGroups(Analysis analysis, int largest)
    {
        if (analysis is { Data.Design: { IsOneWay: true, Counts: [int first, int second] }, AnySignificant: true }
            && Math.Max(first, second) <= largest
            && analysis.GlobalPValue > analysis.Question.Alpha / SafeMargin)
        {
            return new FindingInSmallGroups(analysis.Data.Labels, Sizes(analysis, [0, 1]), CanCalibrate: false)
            {
                Remedies = [Remedy.ContrastTest(Merit.IsSafer)],
            };
        }

        return null;
    }

    /// <summary>Warns whatever was found, since the intervals are too short.</summary>
    public static Concern? OfIntervals(Analysis analysis, int needed, IntervalKind kind, params Remedy[] remedies)
    {
        int[] small = [.. Enumerable.Range(0, analysis.Data.Count).Where(c => analysis.Data.Design.Counts[c] < needed)];
        return small.Length == 0 ? null : new ShortIntervals(Names(analysis, small), Sizes(analysis, small), kind, needed) { Remedies = remedies };
    }

    /// <summary>Warns of a finding that the guards would take away.</summary>
    public static Concern? OfUnguarded(Analysis analysis, IRankMethod guarded, RunContext context)
    {
        if (!analysis.AnySignificant)
        {
            return null;
        }

        static int Findings(Analysis own) => own.Comparisons.Count(row => row.Significant) + own.Tests.Count(test => test.Significant);
        Analysis safer = guarded.Analyze(analysis.Data, context);
        return safer.Procedure.IsGuarded && Findings(safer) < Findings(analysis) ? new UnguardedFinding() : null;
    }

    public static Remedy[] OrStepDown(Analysis analysis, ContrastChoice contrasts) =>
        analysis.Data.Design.Counts.Min() <= TinyGroup && Referrals.CanStepDown(analysis, contrasts)
            ? [new(Referrals.ClosedKind(contrasts), Merit.SuitsSmallGroups)]
            : [];

    /// <summary>Two groups of four that overlap have an exact p-value above 0.05.</summary>
    private static bool IsBorderline(Dataset data) => data is { Sizes: [4, 4], Design.IsOneWay: true }
        && Math.Abs(Placements.Excess(data.Values[0], data.Values[1])) < data.Sizes[0] * data.Sizes[1];

    /// <summary>A tiny group against one that outnumbers it.</summary>
    private static bool IsLopsided(Comparison row, int cell, int[] counts) =>
        counts[cell] <= TinyGroup && row.Contrast.Support.Any(other => counts[other] > OutnumberedRatio * counts[cell]);

    private static string[] Names(Analysis analysis, int[] cells) => [.. cells.Distinct().Order().Select(c => analysis.Data.Labels[c])];

    private static SizeRange Sizes(Analysis analysis, int[] cells) =>
        SizeRange.Of(Array.ConvertAll(cells, c => analysis.Data.Design.Counts[c]), analysis.Data.Design);
}
