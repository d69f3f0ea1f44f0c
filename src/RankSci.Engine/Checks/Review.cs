using RankSci.Classical;
using RankSci.Effects;
using RankSci.Shifts;
using RankSci.StepDown;

namespace RankSci.Checks;

/// <summary>What a check looks for.</summary>
internal enum Check
{
    WeakGroups,
    Level,
    Skew,
    Interaction,
    Correlation,
    Blocks,
    Power,
    Referrals,
}

/// <summary>A check met a fault that nobody foresaw. That costs only the check, since the result does not rest on it.</summary>
internal sealed record FailedCheck(Check Check, Exception Error) : Concern
{
    public override string Kind => $"{base.Kind} {Check}";
}

/// <param name="IsChosen">True where the test was chosen for the user.</param>
internal sealed record MissedDoses(IReadOnlyList<Downturn> Downturns, bool IsChosen) : Concern;

/// <summary>
/// The warnings that a user gets on top of an analysis: where its method is known to reject too often, and where it cannot
/// reject at all. Each check returns what it finds and changes nothing, so a simulation does without them.
/// <see cref="Thresholds"/> has what decides them.
/// </summary>
internal static class Review
{
    /// <summary>The analysis as a user gets it: with the result that a simulation has no use for, and with all concerns.</summary>
    public static Analysis Of(Analysis analysis, IRankMethod method, RunContext context)
    {
        RunContext quiet = context with { Progress = null, Memory = null };
        IRankMethod ran = Chosen(method, analysis, quiet);
        analysis.With(Downturns.Of(analysis, ran, quiet));
        return analysis.Reviewed(Find(analysis, ran, quiet));
    }

    /// <summary>The concerns of the data, of the method and of the checks, but for those that another makes needless.</summary>
    public static List<Concern> Find(Analysis analysis, IRankMethod method, RunContext context)
    {
        List<Concern> found = [.. analysis.Notices];
        void Run(Check check, Func<IEnumerable<Concern?>> find)
        {
            try
            {
                Concern[] more = [.. find().OfType<Concern>()];
                found.AddRange(more);
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                found.Add(new FailedCheck(check, error));
            }
        }

        Run(Check.WeakGroups, () => [WeakLevels.Find(analysis, method) ?? LowFreedom.Find(analysis)]);
        Run(Check.Level, () => OfLevel(analysis, method, context));
        Run(Check.Skew, () => [SkewedOverlap.Find(analysis, method)]);
        Run(Check.Interaction, () => [FalseInteraction.Find(analysis, method, context)]);
        found.AddRange(analysis.Procedure is { Downturns: { } missed } own ? [new MissedDoses(missed, own.Reason is not null)] : []);
        Run(Check.Correlation, () => [CorrelatedPairs.Find(analysis, method, context)]);
        Run(Check.Blocks, () => [OpposedBlocks.Find(analysis)]);
        Run(Check.Power, () => found.OfType<TinyGroupTakesPower>().Any() ? [] : [NoPower.Find(analysis, method, context)]);
        found = Standing(found);
        Run(Check.Referrals, () =>
        {
            found = Referrals.Screened(found, analysis, method, context);
            return [];
        });
        return found;
    }

    /// <summary>Whether a user would be warned that the method rejects too often. A simulation asks no more than this.</summary>
    public static bool DoubtsLevel(Analysis analysis, IRankMethod method, RunContext context)
    {
        RunContext quiet = context with { Progress = null, Memory = null };
        return analysis.Notices.Concat(OfLevel(analysis, Chosen(method, analysis, quiet), quiet)).Any(concern => concern?.DoubtsLevel == true);
    }

    private static IRankMethod Chosen(IRankMethod method, Analysis analysis, RunContext context) =>
        (method as IChoosingMethod)?.Choose(analysis.Data, context) ?? method;

    private static List<Concern> Standing(List<Concern> found) =>
        found.FindAll(concern => !found.Exists(other => other.Supersedes(concern is AtLevels levels ? levels.First : concern)));

    private static IEnumerable<Concern?> OfLevel(Analysis analysis, IRankMethod method, RunContext context) => method switch
    {
        MultipleContrastTest test => EffectReviews.Of(analysis, test, context),
        PairwiseTest test => EffectReviews.Of(analysis, test, context),
        SuccessiveBounds bounds => EffectReviews.Of(analysis, bounds, context),
        BootstrapIntervals intervals => EffectReviews.Of(analysis, intervals, context),
        AnovaTypeTest test => EffectReviews.Of(analysis, test, context),
        OmnibusTests { Method: OmnibusMethod.AnovaType } test =>
            EffectReviews.Of(analysis, new AnovaTypeTest(test.Question) { Guarded = test.Guarded }, context),
        OmnibusTests or ClosedTest when analysis.Data.Outcome == OutcomeKind.TimeToEvent => [SurvivalReviews.Find(analysis)],
        ClosedTest { IsYesNo: true } => [],
        JointRankTest test => [PooledVariance.Find(analysis, test.Method)],
        EstimatorIntervals intervals =>
        [
            analysis.Notices.OfType<TiedResiduals>().Any() ? null : CoarseValues.OfDensity(analysis),
            UnequalSpread.OfPooledScale(analysis),
            intervals.Normal ? SmallGroups.OfIntervals(analysis, Thresholds.LargeSampleShifts, IntervalKind.NormalLaw) : null,
        ],
        ShiftMethod { LargeSample: true } =>
        [
            CoarseValues.OfDensity(analysis),
            UnequalSpread.OfPooledScale(analysis),
            SmallGroups.OfIntervals(analysis, Thresholds.LargeSampleShifts, IntervalKind.LargeSample),
        ],
        ShiftMethod => [CoarseValues.OfInvertedTest(analysis), UnequalSpread.OfPermutationTest(analysis)],
        RankSumTest or OmnibusTests or ClosedTest => [UnequalSpread.OfPermutationTest(analysis)],
        _ => [],
    };
}
