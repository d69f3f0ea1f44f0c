using RankSci.Shifts;
using static RankSci.Checks.Thresholds;

namespace RankSci.Checks;

/// <summary>The warnings for shifts of data that lie on a coarse grid.</summary>
internal static class CoarseValues
{
    public const string Kind = "heavy ties";

    /// <summary>An inverted rank test counts each tie against a difference, so that a clear change of part of a step gets p = 1.</summary>
    public static void OfInvertedTest(Analysis analysis)
    {
        bool IsBlurred(Comparison row)
        {
            double[][] cells = Array.ConvertAll(row.Contrast.Support, c => analysis.Data.Values[c]);
            return CoarseSteps.IsStuck(row.Lower, row.Upper, row.NullValue)
                && cells.Any(cell => cell[0] < cell[^1])
                && CoarseSteps.HaveManyTies(cells);
        }

        string[] blurred = [.. analysis.Comparisons.Where(IsBlurred).Select(row => row.ToString())];
        if (blurred.Length > 0)
        {
            analysis.Withdraw(Kind).Doubt(
                Kind,
                $"The values come in steps that are too coarse for a shift of {Prose.Quoted(blurred)}. A change of part of a step " +
                "cannot show, and can get a large p-value however clear it is. Do not report the interval, or that there is no difference.",
                Remedy.ContrastTest(Merit.AllowsTies));
        }
    }

    /// <summary>
    /// For a method that takes its standard error from a density. On a grid of width δ two values tie with the chance δ ∫f², and the
    /// standard error of a shift is √(1/m + 1/n) / (√12 ∫f²). So the step in standard errors follows from the ties and the sizes.
    /// </summary>
    public static void Warn(Analysis analysis)
    {
        Dataset data = analysis.Data;
        static double Pairs(double count) => count * (count - 1);
        double within = data.Values.Sum(group => Pairs(group.Length) * CoarseSteps.TiedShare(group)) / data.Sizes.Sum(size => Pairs(size));
        double overall = CoarseSteps.TiedShare(data.Values);
        double spread =
            analysis.Contrasts.Min(row => Math.Sqrt(row.Support.Sum(g => Math.Pow(row.Weights[g] / row.Size, 2) / data.Sizes[g])));
        double step = Math.Sqrt(12) * Math.Max(within, overall) / spread;
        if (step > CoarseStep)
        {
            analysis.Withdraw(Kind).Doubt(
                Kind,
                "The values are so coarse or so often tied that these intervals can be too short, and the p-values too small. " +
                "Do not report them.",
                new Remedy(MethodKind.SenT, Merit.AllowsTies),
                Remedy.ContrastTest(Merit.AllowsTies));
        }
    }
}
