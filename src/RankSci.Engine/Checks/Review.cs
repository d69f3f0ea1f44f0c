using RankSci.Classical;
using RankSci.Effects;
using RankSci.Shifts;
using RankSci.StepDown;

namespace RankSci.Checks;

/// <summary>
/// The warnings that a user gets on top of an analysis: where its method is known to reject too often, and where it cannot
/// reject at all. They change no number, so a simulation does without them. <see cref="Thresholds"/> has what decides them.
/// </summary>
internal static class Review
{
    public static Analysis Of(Analysis analysis, IRankMethod method, RunContext context)
    {
        RunContext quiet = context with { Progress = null, Memory = null };
        void Check(string subject, Action check)
        {
            try
            {
                check();
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                analysis.Warn(Failed(subject, error));
            }
        }

        method = (method as IChoosingMethod)?.Choose(analysis.Data, quiet) ?? method;
        Check("whether a small group costs the others power", () => OfPower(analysis, method));
        Check("whether the test suits these data", () => OfLevel(analysis, method, quiet));
        Check("whether an interaction is real", () => FalseInteraction.Warn(analysis, method, quiet));
        Check("whether the response turns down at high doses", () => DoseDownturn.Warn(analysis, method, quiet));
        Check("whether the blocks agree", () => OpposedBlocks.Warn(analysis));
        Check("whether a test of differences would find more", () => CorrelatedPairs.Warn(analysis, method, quiet));
        Check("whether groups of these sizes could differ at all", () => NoPower.Warn(analysis, method, quiet));
        Check("whether the other tests that are advised would help", () => Referrals.Screen(analysis, method, quiet));
        return analysis;
    }

    /// <summary>Whether a user would be warned that the method rejects too often. A simulation asks no more than this.</summary>
    public static bool DoubtsLevel(Analysis analysis, IRankMethod method, RunContext context)
    {
        RunContext quiet = context with { Progress = null, Memory = null };
        OfLevel(analysis, (method as IChoosingMethod)?.Choose(analysis.Data, quiet) ?? method, quiet);
        return analysis.Notices.Any(notice => notice.DoubtsLevel);
    }

    /// <summary>A check that fails costs only itself, since the result does not rest on it.</summary>
    private static Notice Failed(string subject, Exception error)
    {
        string text = $"The result was computed, but RankSci could not check {subject}, so a warning may be missing. " +
            $"Please report this fault: {RankSciException.Trace(error)}";
        return new($"failed check {subject}", text);
    }

    private static void OfPower(Analysis analysis, IRankMethod method)
    {
        if (!WeakLevels.Warn(analysis, method))
        {
            LowFreedom.Warn(analysis);
        }
    }

    private static void OfLevel(Analysis analysis, IRankMethod method, RunContext context)
    {
        switch (method)
        {
            case MultipleContrastTest test:
                EffectReviews.Of(analysis, test, context);
                break;
            case PairwiseTest test:
                EffectReviews.Of(analysis, test, context);
                break;
            case SuccessiveBounds bounds:
                EffectReviews.Of(analysis, bounds, context);
                break;
            case BootstrapIntervals intervals:
                EffectReviews.Of(analysis, intervals, context);
                break;
            case AnovaTypeTest test:
                EffectReviews.Of(analysis, test, context);
                break;
            case OmnibusTests { Method: OmnibusMethod.AnovaType } test:
                EffectReviews.Of(analysis, new AnovaTypeTest(test.Question) { Guarded = test.Guarded }, context);
                break;
            case OmnibusTests or ClosedTest when analysis.Data.Outcome == OutcomeKind.TimeToEvent:
                SurvivalReviews.Of(analysis);
                break;
            case ClosedTest { IsYesNo: true }:
                break;
            case JointRankTest test:
                PooledVariance.Warn(analysis, test.Method);
                break;
            case EstimatorIntervals intervals:
                OfEstimators(analysis, intervals);
                break;
            case ShiftMethod { LargeSample: true }:
                CoarseValues.Warn(analysis);
                UnequalSpread.OfPooledScale(analysis);
                SmallGroups.OfIntervals(analysis, Thresholds.LargeSampleShifts, "large-sample intervals are", "Leave out -LargeSample");
                break;
            case ShiftMethod:
                CoarseValues.OfInvertedTest(analysis);
                UnequalSpread.OfPermutationTest(analysis);
                break;
            case RankSumTest or OmnibusTests or ClosedTest:
                UnequalSpread.OfPermutationTest(analysis);
                break;
        }
    }

    private static void OfEstimators(Analysis analysis, EstimatorIntervals intervals)
    {
        if (analysis.Notices.All(notice => notice.Kind != CoarseValues.Kind))
        {
            CoarseValues.Warn(analysis);
        }

        UnequalSpread.OfPooledScale(analysis);
        if (intervals.Normal)
        {
            SmallGroups.OfIntervals(
                analysis,
                Thresholds.LargeSampleShifts,
                "intervals from the normal law are",
                "Leave out -Approximation Normal");
        }
    }
}
