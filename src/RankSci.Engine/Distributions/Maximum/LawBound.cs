namespace RankSci.Distributions;

/// <summary>The law of the maximum lies between that of one statistic and Bonferroni's sum. Those two cost almost nothing.</summary>
internal sealed record LawBound(bool Bonferroni)
{
    public static LawBound Lower { get; } = new(false);

    public static LawBound Upper { get; } = new(true);

    public double Tail(double statistic, int count, bool twoSided, double freedom) =>
        Math.Min(1, (Bonferroni ? count : 1) * (twoSided ? 2 : 1) * Tails.Student(statistic, freedom));

    public INullLaw Law(int count, bool twoSided, double freedom) => new FormulaLaw(statistic => Tail(statistic, count, twoSided, freedom));
}
