namespace RankSci.Shifts;

/// <summary>
/// Whether values come in steps that are too coarse for a shift. A shift and its limits are differences of values, and so whole
/// steps: a change of part of a step leaves a limit exactly at no change, or the whole interval on one point.
/// </summary>
internal static class CoarseSteps
{
    /// <summary>Ten equally common values tie in this share of pairs. With fewer ties, a limit at no change is one of many near it.</summary>
    private const double ManyTies = 0.1;

    /// <summary>Seven equally common values, the most that a short scale has, tie in this share of pairs.</summary>
    private const double TiesInScores = 1.0 / 7;

    /// <summary>Whole numbers within this range are scores.</summary>
    private const double LongestScale = 6;

    /// <summary>A few whole numbers.</summary>
    /// <param name="cells">Each in increasing order.</param>
    public static bool AreOnShortScale(double[][] cells)
    {
        double[][] filled = Array.FindAll(cells, cell => cell.Length > 0);
        double range = filled.Max(cell => cell[^1]) - filled.Min(cell => cell[0]);
        return range <= LongestScale && filled.All(cell => Array.TrueForAll(cell, double.IsInteger));
    }

    /// <summary>Values on a short scale that also repeat as scores do.</summary>
    public static bool AreScores(double[][] cells) => AreOnShortScale(cells) && TiedShare(cells) >= TiesInScores;

    /// <summary>Whether the values of a comparison tie so often that its interval moves in visible steps.</summary>
    public static bool HaveManyTies(params double[][] cells) => TiedShare(cells) >= ManyTies;

    /// <summary>Whether an interval is one point, or ends exactly at no change.</summary>
    public static bool IsStuck(double? lower, double? upper, double noChange) => lower == upper || lower == noChange || upper == noChange;

    /// <summary>The chance that two of the values are equal.</summary>
    public static double TiedShare(params double[][] cells)
    {
        static double Pairs(double count) => count * (count - 1);
        var pooled = new PooledSample(cells);
        return pooled.Runs.Sum(run => Pairs(run)) / Pairs(pooled.Values.Length);
    }
}
