namespace RankSci.Effects;

/// <summary>One row's statistic, and the limits that go with any critical value.</summary>
/// <param name="Link">Null for the score statistic, which a guarded row takes whatever the link.</param>
/// <param name="Freedom">That of the law which the statistics are referred to.</param>
internal readonly record struct Pivot(Estimates Estimates, int Row, Link? Link, EffectScale Scale, double Freedom, ScoreInterval? Score)
{
    public double Statistic => Score is { } score ? ToStudent(score.Statistic) : Link!.Statistic(Estimates, Row, Scale);

    public (double Lower, double Upper) Limits(double critical) =>
        Score is { } score ? score.Limits(ToNormal(critical)) : Link!.Limits(Estimates, Row, Scale, critical);

    /// <summary>A score statistic is normal. Among t statistics it stands as the t with about the same tail (Wallace 1959).</summary>
    private double ToStudent(double z) => double.IsInfinity(Freedom)
        ? z
        : Math.Sign(z) * Math.Sqrt(Freedom * (Math.Exp(Math.Min(z * z / (Freedom - 0.5), 600)) - 1));

    private double ToNormal(double t) =>
        double.IsInfinity(Freedom) ? t : Math.Sign(t) * Math.Sqrt((Freedom - 0.5) * Math.Log(1 + t * t / Freedom));
}
