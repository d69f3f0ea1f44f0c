using static RankSci.Checks.Thresholds;

namespace RankSci.Checks;

internal sealed record NarrowAtStrictLevel(double Alpha, int SmallestGroup) : Doubt;

/// <summary>
/// A t or F law that serves at 5% gives p-values two to four times too small near 0.001, unless the groups are large.
/// Across many analyses, each is judged at such a level.
/// </summary>
internal static class FarTail
{
    /// <param name="remedy">A method that holds such levels on these data.</param>
    public static Concern? Find(Analysis analysis, MethodKind remedy)
    {
        double alpha = analysis.Question.Alpha;
        int smallest = analysis.Data.Design.Counts.Min();
        int needed = analysis.Data.Design.Groups.Length == 2 ? StrictLevelTwoGroups : StrictLevelMoreGroups;
        if (alpha > StrictLevel + Rounding.Tolerance(StrictLevel) || smallest >= needed)
        {
            return null;
        }

        bool IsNarrow(double p) => p <= alpha && p > alpha / SafeMargin;
        return analysis.Comparisons.Any(row => IsNarrow(row.PValue)) || analysis.Tests.Any(test => IsNarrow(test.PValue))
            ? new NarrowAtStrictLevel(alpha, smallest) { Remedies = [new(remedy, Merit.HoldsStrictLevels)] }
            : null;
    }
}
