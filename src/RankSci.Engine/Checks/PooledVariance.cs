using RankSci.Classical;
using static RankSci.Checks.Thresholds;

namespace RankSci.Checks;

/// <summary>The two groups of a finding vary more than the pooled variance allows.</summary>
internal sealed record WiderPair(string Comparison) : SpreadDoubt;

/// <summary>The warnings for tests that take one variance from the ranks of all groups.</summary>
internal static class PooledVariance
{
    /// <summary>Conover's test pools the variance within groups, which other groups that are tied or far away make too small.</summary>
    public static Concern? Find(Analysis analysis, JointRankMethod method)
    {
        Concern? wider = UnequalSpread.OfPermutationTest(analysis, jointRanks: true);
        Comparison[] findings = [.. analysis.Comparisons.Where(row => row.Significant && !UnequalSpread.IsOverwhelming(row))];
        if (findings.Length == 0 || wider is not null)
        {
            return wider;
        }

        var ranks = new Midranks(analysis.Data.Values);
        double[] within = JointRankTest.SquaresWithin(ranks);
        bool IsUnderstated(Comparison row)
        {
            int[] pair = row.Contrast.Support;
            double own = pair.Sum(g => within[g]) / (pair.Sum(g => ranks.Sizes[g]) - 2) * pair.Sum(g => 1.0 / ranks.Sizes[g]);
            bool hasConstantOther = Enumerable.Range(0, within.Length).Except(pair).Any(g => within[g] == 0);
            bool isDiluted = method == JointRankMethod.Conover && hasConstantOther;
            return own > (isDiluted ? 1 : PooledVarianceRatio) * row.StandardError * row.StandardError;
        }

        if (Array.Find(findings, IsUnderstated) is { } doubtful)
        {
            return new WiderPair(doubtful.Comparison) { Remedies = [UnequalSpread.ContrastTest] };
        }

        int largest = method == JointRankMethod.Conover ? TwoGroupsConover : TwoGroupsDunn;
        return method == JointRankMethod.Nemenyi ? null : SmallGroups.OfTwoGroups(analysis, largest);
    }
}
