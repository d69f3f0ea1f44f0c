using MathNet.Numerics;
using RankSci.Survival;

namespace RankSci.Checks;

/// <summary>So few events occurred that no difference could show.</summary>
internal sealed record FewEvents(long Events) : Concern;

internal sealed record FewEventsForChiSquared : Doubt;

/// <param name="Larger">The group that was censored earlier or more often.</param>
/// <param name="HasEnoughEvents">True where the asymptotic law can be trusted by itself.</param>
internal sealed record UnequalCensoring(string Larger, string Smaller, bool HasEnoughEvents) : Doubt;

/// <summary>The warnings of the log-rank tests.</summary>
internal static class SurvivalReviews
{
    public static Concern? Find(Analysis analysis)
    {
        GroupSummary[] groups = [.. analysis.Groups];
        if (!analysis.AnySignificant)
        {
            return OfFewEvents(analysis, groups);
        }

        if (analysis.Procedure.Laws != LawKinds.Asymptotic)
        {
            return OfCensoring(analysis, groups);
        }

        return LeastEvents(groups) < Thresholds.EventsForChiSquared ? new FewEventsForChiSquared { Remedies = WithOptions(analysis) } : null;
    }

    /// <summary>A test that was chosen for the user has no options, and has to be run by name for them.</summary>
    private static Remedy[] WithOptions(Analysis analysis) =>
        analysis.Procedure.Reason is null ? [] : [new(MethodKind.ClosedLogRank, Merit.TakesTheOption)];

    private static double LeastEvents(GroupSummary[] groups) =>
        (double)groups.Sum(group => group.Events ?? 0) * groups.Min(group => group.Count) / groups.Sum(group => group.Count);

    private static UnequalCensoring? OfCensoring(Analysis analysis, GroupSummary[] groups)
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
            bool hasEnoughEvents = LeastEvents([groups[one], groups[other]]) >= Thresholds.EventsForChiSquared;
            return new(analysis.Data.Labels[large], analysis.Data.Labels[small], hasEnoughEvents) { Remedies = WithOptions(analysis) };
        }

        return null;
    }

    /// <summary>Events tell most if all fall into the smallest group. This warns where even that could well be chance.</summary>
    private static FewEvents? OfFewEvents(Analysis analysis, GroupSummary[] groups)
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
        return canTell ? null : new(groups.Sum(group => group.Events ?? 0));
    }
}
