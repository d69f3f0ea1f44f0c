namespace RankSci;

/// <summary>What an estimate measures, its value when groups are alike, and the range that it can take.</summary>
internal sealed record EffectScale(string Name, double Null, double Least, double Most)
{
    public static EffectScale Relative { get; } = new("Relative effect", 0.5, 0, 1);

    public static EffectScale RelativeDifference { get; } = new("Difference of relative effects", 0, -1, 1);

    public static EffectScale Probability { get; } = new("P(reference < treatment)", 0.5, 0, 1);

    public static EffectScale LogOdds { get; } = Unbounded("Log odds ratio of relative effects / 1.702");

    public static EffectScale Shift { get; } = Unbounded("Shift");

    public static EffectScale FoldChange { get; } = new("Fold change", 1, 0, double.PositiveInfinity);

    public static EffectScale RiskDifference { get; } = new("Difference", 0, -1, 1);

    public static EffectScale RiskRatio { get; } = new("Risk ratio", 1, 0, double.PositiveInfinity);

    public static EffectScale MeanRank { get; } = Unbounded("Difference of mean ranks");

    public static EffectScale Mean { get; } = Unbounded("Difference of means");

    public static EffectScale HazardRatio { get; } = new("Hazard ratio", 1, 0, double.PositiveInfinity) { IsReversed = true };

    /// <summary>True where an estimate's size depends on the data's units or their number, and so decides its decimals.</summary>
    public bool HasUnits => this == Shift || this == Mean || this == MeanRank;

    /// <summary>True where larger values give a smaller estimate, as longer lives give a smaller hazard.</summary>
    public bool IsReversed { get; private init; }

    /// <summary>The distance of an estimate from the null value: positive where the treatment has the larger values.</summary>
    public double Lead(double estimate) => IsReversed ? Null - estimate : estimate - Null;

    /// <summary>The scale of a saved row, by its Effect. Null for a name that no release gave.</summary>
    public static EffectScale? Named(string name) => Array.Find(
        [Relative, RelativeDifference, Probability, LogOdds, Shift, FoldChange, RiskDifference, RiskRatio, MeanRank, Mean, HazardRatio],
        scale => scale.Name == name);

    private static EffectScale Unbounded(string name) => new(name, 0, double.NegativeInfinity, double.PositiveInfinity);
}
