using RankSci.Shifts;
using static RankSci.Checks.Thresholds;

namespace RankSci.Checks;

/// <summary>The ties of the data make a shift's interval unfit to report, which says more than that there are many.</summary>
internal abstract record CoarseValueDoubt : Doubt
{
    protected CoarseValueDoubt() => Remedies = [Remedy.ContrastTest(Merit.AllowsTies)];

    public override bool Supersedes(Concern other) => other is MostlyOneValue;
}

/// <summary>The intervals of these comparisons are one point, or end exactly at no change.</summary>
internal sealed record StepsTooCoarse(string[] Comparisons) : CoarseValueDoubt;

/// <summary>The values lie on a grid, and so have no density from which a standard error could come.</summary>
internal sealed record GridTooCoarse : CoarseValueDoubt;

/// <summary>The warnings for shifts of data that lie on a coarse grid.</summary>
internal static class CoarseValues
{
    /// <summary>An inverted rank test counts each tie against a difference, so that a clear change of part of a step gets p = 1.</summary>
    public static Concern? OfInvertedTest(Analysis analysis)
    {
        bool IsBlurred(Comparison row)
        {
            double[][] cells = Array.ConvertAll(row.Contrast.Support, c => analysis.Data.Values[c]);
            return CoarseSteps.IsStuck(row.Lower, row.Upper, row.NullValue)
                && cells.Any(cell => cell[0] < cell[^1])
                && CoarseSteps.HaveManyTies(cells);
        }

        string[] blurred = [.. analysis.Comparisons.Where(IsBlurred).Select(row => row.ToString())];
        return blurred.Length > 0 ? new StepsTooCoarse(blurred) : null;
    }

    /// <summary>
    /// For a method that takes its standard error from a density. On a grid of width δ two values tie with the chance δ ∫f², and the
    /// standard error of a shift is √(1/m + 1/n) / (√12 ∫f²). So the step in standard errors follows from the ties and the sizes.
    /// </summary>
    public static Concern? OfDensity(Analysis analysis)
    {
        Dataset data = analysis.Data;
        static double Pairs(double count) => count * (count - 1);
        double within = data.Values.Sum(group => Pairs(group.Length) * CoarseSteps.TiedShare(group)) / data.Sizes.Sum(size => Pairs(size));
        double overall = CoarseSteps.TiedShare(data.Values);
        double spread =
            analysis.Contrasts.Min(row => Math.Sqrt(row.Support.Sum(g => Math.Pow(row.Weights[g] / row.Size, 2) / data.Sizes[g])));
        double step = Math.Sqrt(12) * Math.Max(within, overall) / spread;
        Remedy[] remedies = [new(MethodKind.SenT, Merit.AllowsTies), Remedy.ContrastTest(Merit.AllowsTies)];
        return step > CoarseStep ? new GridTooCoarse { Remedies = remedies } : null;
    }
}
