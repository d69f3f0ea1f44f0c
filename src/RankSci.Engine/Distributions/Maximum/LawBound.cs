namespace RankSci.Distributions;

/// <summary>The law of the maximum lies between that of one statistic and Bonferroni's sum. Those two cost almost nothing.</summary>
internal sealed record LawBound(bool Bonferroni)
{
    public static LawBound Lower { get; } = new(false);

    public static LawBound Upper { get; } = new(true);

    public INullLaw Law(int count, bool twoSided, double freedom) =>
        new FormulaLaw(statistic => Math.Min(1, (Bonferroni ? count : 1) * Tails.Unadjusted(statistic, twoSided, freedom)));
}
