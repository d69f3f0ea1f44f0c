using MathNet.Numerics;
using RankSci.Survival;

namespace RankSci.Checks;

/// <summary>The warnings of the log-rank tests.</summary>
internal static class SurvivalReviews
{
    public const string FewEventsKind = "few events";

    public static void Of(Analysis analysis)
    {
        GroupSummary[] groups = [.. analysis.Groups];
        if (!analysis.AnySignificant)
        {
            WarnOfFewEvents(analysis, groups);
        }
        else if (analysis.Procedure.Laws != LawKinds.Asymptotic)
        {
            WarnOfCensoring(analysis, groups);
        }
        else if (LeastEvents(groups) < Thresholds.EventsForChiSquared)
        {
            analysis.Doubt(
                "few events for χ²",
                "With so few events in a group, the χ² law finds a difference too often, so a p-value near the level should not be " +
                "trusted. -Distribution MonteCarlo holds the level, if the groups are censored alike.",
                WithOptions(analysis));
        }
    }

    /// <summary>A test that was chosen for the user has no options, and has to be run by name for them.</summary>
    private static Remedy[] WithOptions(Analysis analysis) =>
        analysis.Procedure.Reason is null ? [] : [new(MethodKind.ClosedLogRank, Merit.TakesTheOption)];

    private static double LeastEvents(GroupSummary[] groups) =>
        (double)groups.Sum(group => group.Events ?? 0) * groups.Min(group => group.Count) / groups.Sum(group => group.Count);

    private static void WarnOfCensoring(Analysis analysis, GroupSummary[] groups)
    {
        // A test of all groups is misled where one that is followed for longer stands against the largest.
        int largest = Array.IndexOf(analysis.Data.Sizes, analysis.Data.Sizes.Max());
        IEnumerable<(int, int)> found = analysis.Test is null
            ? analysis.Comparisons.Where(row => row.Significant).Select(row => row.Contrast.Pair)
            : Enumerable.Range(0, groups.Length).Where(g => g != largest).Select(g => (largest, g));
        foreach ((int one, int other) in found)
        {
            if (CensoringBias.VarianceRatio(Cohort.Of(analysis.Data, [one, other])) <= Thresholds.CensoringVarianceRatio)
            {
                continue;
            }

            (int small, int large) = groups[one].Count < groups[other].Count ? (one, other) : (other, one);
            string remedy = LeastEvents([groups[one], groups[other]]) >= Thresholds.EventsForChiSquared
                ? "Use -Distribution Asymptotic, which allows for that."
                : "Run it with -Distribution Asymptotic too, and report the larger p-value.";
            analysis.Doubt(
                "unequal censoring",
                $"Animals in '{analysis.Data.Labels[large]}' were censored earlier or more often than those in the smaller group " +
                $"'{analysis.Data.Labels[small]}'. The test then finds a difference too often. {remedy}",
                WithOptions(analysis));
            return;
        }
    }

    /// <summary>Events tell most if all fall into the smallest group. This warns where even that could well be chance.</summary>
    private static void WarnOfFewEvents(Analysis analysis, GroupSummary[] groups)
    {
        bool CanTell(params GroupSummary[] compared)
        {
            int events = compared.Sum(group => group.Events ?? 0);
            int smallest = compared.Min(group => group.Count);
            int sides = analysis.Question.TwoSided ? compared.Count(group => group.Count == smallest) : 1;
            int total = compared.Sum(group => group.Count);
            double chance = Math.Exp(SpecialFunctions.BinomialLn(smallest, events) - SpecialFunctions.BinomialLn(total, events));
            return events > smallest || analysis.Question.Rejects(sides * chance);
        }

        bool canTell = analysis.Test is null
            ? analysis.Contrasts.Any(row => CanTell(groups[row.Pair.Reference], groups[row.Pair.Treatment]))
            : CanTell(groups);
        if (!canTell)
        {
            long events = groups.Sum(group => group.Events ?? 0);
            analysis.Warn(
                FewEventsKind,
                $"{(events == 0 ? "No event" : $"Only {Prose.Count(events, "event")}")} occurred, which is too few for any " +
                "difference to show. This result does not show that the groups survive alike.");
        }
    }
}
