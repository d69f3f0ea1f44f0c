namespace RankSci.Effects;

/// <summary>A transformation on whose scale an estimate is taken as normal. The delta method carries its standard error there.</summary>
internal sealed class Link(Func<double, double> forward, Func<double, double> slope, Func<double, double> inverse)
{
    public static Link Identity { get; } = new(x => x, _ => 1, y => y);

    /// <summary>Equation (4.5) of Konietschke, Hothorn and Brunner.</summary>
    public static Link Fisher { get; } = new(Math.Atanh, x => 1 / (1 - x * x), Math.Tanh);

    public static Link Logit { get; } = new(p => Math.Log(p / (1 - p)), p => 1 / (p * (1 - p)), y => 1 / (1 + Math.Exp(-y)));

    public static Link Probit { get; } = new(
        p => -Tails.NormalQuantile(p),
        p => Math.Sqrt(2 * Math.PI) * Math.Exp(Math.Pow(Tails.NormalQuantile(p), 2) / 2),
        y => Tails.Normal(-y));

    public double Statistic(Estimates estimates, int row, EffectScale scale)
    {
        (double centre, double error) = Transform(estimates, row, scale);
        return (centre - forward(scale.Null)) / error;
    }

    /// <summary>The limits. They reach out to an estimate at the end of the range, which had to be moved inward.</summary>
    public (double Lower, double Upper) Limits(Estimates estimates, int row, EffectScale scale, double critical)
    {
        (double centre, double error) = Transform(estimates, row, scale);
        double value = estimates.Values[row], lower = inverse(centre - critical * error), upper = inverse(centre + critical * error);
        return !AtEnd(estimates, row, scale) ? (lower, upper) : value > scale.Null ? (lower, scale.Most) : (scale.Least, upper);
    }

    private bool AtEnd(Estimates estimates, int row, EffectScale scale) =>
        this != Identity && Math.Min(estimates.Values[row] - scale.Least, scale.Most - estimates.Values[row]) < 1e-14;

    private (double Centre, double Error) Transform(Estimates estimates, int row, EffectScale scale)
    {
        double value = estimates.Values[row] + (AtEnd(estimates, row, scale) ? estimates.Inward(row) : 0);
        return (forward(value), slope(value) * estimates.Covariance.StandardErrors[row]);
    }
}
