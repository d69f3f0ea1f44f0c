using RankSci.Effects;
using static RankSci.Checks.Thresholds;

namespace RankSci.Checks;

/// <summary>Which checks each method on relative or pairwise effects needs.</summary>
internal static class EffectReviews
{
    public static IEnumerable<Concern?> Of(Analysis analysis, MultipleContrastTest test, RunContext context)
    {
        bool severalWithin = analysis.Data.Design is { IsRepeated: true, Factors.Count: 1, Groups.Length: > 2 };
        int needed = test.Approximation switch
        {
            ContrastApproximation.T => ContrastT.For(analysis),
            ContrastApproximation.Normal => NormalLaw.For(analysis),
            _ => test.Guarded && !severalWithin ? 0 : OwnVariance,
        };
        if (test.Calibration is null && !analysis.Procedure.CalibratesFarTail)
        {
            IComparisonMethod? probe = analysis.Data.Has(BesideRole.Covariate) ? null : test with { Calibration = SmallGroups.Probe };
            yield return SmallGroups.OfFindings(analysis, needed, test, probe, context);
            bool canStepDown = Referrals.CanStepDown(analysis, test.Contrasts);
            yield return FarTail.Find(analysis, canStepDown ? Referrals.ClosedKind(test.Contrasts) : MethodKind.Pairwise);
        }

        if (test.Calibration is null && !test.Guarded)
        {
            yield return SmallGroups.OfUnguarded(analysis, test with { Guarded = true }, context);
        }

        yield return UnequalSpread.OfRobustTest(analysis);
        foreach (Concern unbalanced in CovariateBalance.Find(analysis))
        {
            yield return unbalanced;
        }
    }

    public static IEnumerable<Concern?> Of(Analysis analysis, PairwiseTest test, RunContext context)
    {
        int needed = test.Approximation switch
        {
            PairwiseApproximation.T => PairwiseT.For(analysis),
            PairwiseApproximation.Normal => NormalLaw.For(analysis),
            _ => SmallGroups.NeededInDesign(analysis.Data.Design),
        };
        if (test.Calibration is null)
        {
            yield return SmallGroups.OfFindings(analysis, needed, test, test with { Calibration = SmallGroups.Probe }, context);
        }

        if (test.Calibration is null && !test.Guarded)
        {
            yield return SmallGroups.OfUnguarded(analysis, test with { Guarded = true }, context);
        }

        yield return UnequalSpread.OfRobustTest(analysis);
    }

    public static IEnumerable<Concern?> Of(Analysis analysis, SuccessiveBounds bounds, RunContext context) =>
    [
        SmallGroups.OfFindings(analysis, SmallGroups.NeededInDesign(analysis.Data.Design), bounds, calibrated: null, context),
        bounds.Guarded ? null : SmallGroups.OfUnguarded(analysis, bounds with { Guarded = true }, context),
        UnequalSpread.OfRobustTest(analysis),
    ];

    public static IEnumerable<Concern?> Of(Analysis analysis, BootstrapIntervals intervals, RunContext context)
    {
        int needed = analysis.Comparisons.Count is 2 or 3 ? BootstrapOfTwoOrThree : Bootstrap.For(analysis);
        Remedy[] remedies = [new(MethodKind.Pairwise, Merit.IsSafer), .. SmallGroups.OrStepDown(analysis, intervals.Contrasts)];
        return
        [
            SmallGroups.OfIntervals(analysis, needed, IntervalKind.Bootstrap, remedies) ?? UnequalSpread.OfBootstrap(analysis),
            intervals.Guarded ? null : SmallGroups.OfUnguarded(analysis, intervals with { Guarded = true }, context),
        ];
    }

    public static IEnumerable<Concern?> Of(Analysis analysis, AnovaTypeTest test, RunContext context) =>
    [
        test.Guarded ? null : SmallGroups.OfUnguarded(analysis, test with { Guarded = true }, context),
        SmallGroups.OfTwoGroups(analysis, TwoGroupsAnovaType),
        FarTail.Find(analysis, MethodKind.Pairwise),
        UnequalSpread.OfRobustTest(analysis),
    ];
}
