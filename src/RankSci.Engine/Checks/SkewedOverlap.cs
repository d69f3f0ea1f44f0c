using MathNet.Numerics.Statistics;
using RankSci.Effects;

namespace RankSci.Checks;

internal sealed record SkewedIntervals(string[] Comparisons) : Concern;

/// <summary>
/// Where skewed groups overlap only in a long tail, a sample often misses that tail. The interval of the contrast test then ends too
/// far from zero, by more than <see cref="LimitGuard"/> allows for. The test keeps its level.
/// </summary>
internal static class SkewedOverlap
{
    public static Concern? Find(Analysis analysis, IRankMethod method)
    {
        Dataset data = analysis.Data;

        // A test that was chosen for the user is shown with the interval of a shift.
        bool showsInterval = method is MultipleContrastTest && analysis.Procedure.Reason is null;
        bool isMeasured = data.Levels is null && data.Course?.Bounds is null;
        if (!showsInterval || !isMeasured || data.Design.HasSubjects)
        {
            return null;
        }

        string[] doubted = [.. analysis.Comparisons
            .Where(row => row.Significant && row.Contrast.IsPair && OverlapsLittle(data, row.Contrast.Pair))
            .Select(row => row.Contrast.ToString())];
        return doubted.Length > 0 && Math.Abs(Skewness(data)) >= Thresholds.Skewed ? new SkewedIntervals(doubted) : null;
    }

    private static bool OverlapsLittle(Dataset data, (int Reference, int Treatment) pair)
    {
        (double[] first, double[] second) = (data.Values[pair.Reference], data.Values[pair.Treatment]);
        double harmonicSize = 2 / (1.0 / first.Length + 1.0 / second.Length);
        if (harmonicSize is < Thresholds.SkewedFrom or > Thresholds.SkewedUpTo)
        {
            return false;
        }

        double lead = Math.Abs(Placements.Excess(first, second)) / (2.0 * first.Length * second.Length);
        return lead is >= Thresholds.LittleOverlap and < 0.5;
    }

    /// <summary>Of all values, each less its group's median. Not a number if one is censored.</summary>
    private static double Skewness(Dataset data) =>
        data.Values.SelectMany(sorted => sorted.Select(value => value - Sample.Quantile(sorted, 0.5))).Skewness();
}
