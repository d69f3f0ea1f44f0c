using RankSci.Effects;

namespace RankSci.Checks;

/// <param name="Factors">The names of the factors that these are levels of.</param>
/// <param name="Depleted">The group that is nearly gone there, and its size; null where all values are equal.</param>
internal sealed record WeakLevel(string[] Factors, string[] Levels, (string Group, SizeRange Size)? Depleted) : Concern
{
    /// <summary>False where the closed test does not take the question.</summary>
    public bool CanStepDown { get; init; }
}

/// <summary>
/// Under -AtEach the contrast test has one reference distribution and one number of degrees of freedom for all levels. A level
/// without any spread, or with a group that is nearly gone, so takes power from the others. The closed test ranks each by itself.
/// </summary>
internal static class WeakLevels
{
    public static Concern? Find(Analysis analysis, IRankMethod method)
    {
        Dataset data = analysis.Data;
        if (method is not MultipleContrastTest test || analysis.Contrasts[0].At is null)
        {
            return null;
        }

        int[][] levels = data.Design.CellsAtEach();
        if ((Depleted(data, levels) ?? Constant(data, levels)) is not { } fault)
        {
            return null;
        }

        return Referrals.CanStepDown(analysis, test.Contrasts)
            ? fault with { CanStepDown = true, Remedies = [new(Referrals.ClosedKind(test.Contrasts), Merit.JudgesEachLevelAlone)] }
            : fault;
    }

    private static WeakLevel? Constant(Dataset data, int[][] levels)
    {
        bool IsConstant(int[] cells) => cells.Min(c => data.Values[c][0]) == cells.Max(c => data.Values[c][^1]);
        int[][] constant = Array.FindAll(levels, IsConstant);
        return constant.Length == 0 || constant.Length == levels.Length
            ? null
            : At(data.Design, [.. constant.Select(cells => cells[0])]);
    }

    private static WeakLevel? Depleted(Dataset data, int[][] levels)
    {
        int[] counts = data.Design.Counts;
        bool IsDepleted(int cell, int place) => counts[cell] <= Thresholds.DepletedGroup
            && counts[cell] <= Thresholds.DepletedShare * levels.Max(cells => counts[cells[place]]);
        int[] depleted = [.. levels.SelectMany(cells => cells.Where(IsDepleted)).OrderBy(c => counts[c])];
        return depleted is [int least, ..]
            ? At(data.Design, [least]) with { Depleted = (data.Design.GroupOf(least), SizeRange.Of([counts[least]], data.Design)) }
            : null;
    }

    private static WeakLevel At(Design design, int[] cells) => new(
        [.. design.Factors.Where(factor => factor.Role == FactorRole.AtEach).Select(factor => factor.Name)],
        Array.ConvertAll(cells, c => design.At(c, role => role == FactorRole.AtEach)!),
        Depleted: null);
}
