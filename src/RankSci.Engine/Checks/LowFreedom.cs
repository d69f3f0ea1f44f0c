using static RankSci.Checks.Thresholds;

namespace RankSci.Checks;

/// <param name="IsCell">True where it is one cell of several factors, and not a whole group.</param>
internal sealed record TinyGroupTakesPower(string Group, SizeRange Size, double Freedom, bool IsCell) : Concern;

/// <summary>The family takes the smallest degrees of freedom of its rows, so one tiny group can take the power of all.</summary>
internal static class LowFreedom
{
    public static Concern? Find(Analysis analysis)
    {
        if (analysis.DegreesOfFreedom is not (< EnoughFreedom and double freedom) || analysis.Freedoms is not { } freedoms)
        {
            return null;
        }

        int[] counts = analysis.Data.Design.Counts;
        int tiny = analysis.Contrasts[Array.IndexOf(freedoms, freedoms.Min())].Support.MinBy(c => counts[c]);
        bool Suffers(Contrast row, int l) =>
            freedoms[l] >= FreedomRatio * freedom && row.Support.All(c => counts[c] >= OutnumberedRatio * counts[tiny]);
        if (!analysis.Contrasts.Where(Suffers).Any())
        {
            return null;
        }

        Design design = analysis.Data.Design;
        return new TinyGroupTakesPower(analysis.Data.Labels[tiny], SizeRange.Of([counts[tiny]], design), freedom, design.Factors.Count > 1)
        {
            Remedies = [new(MethodKind.Pairwise, Merit.JudgesEachPairAlone)],
        };
    }
}
