namespace RankSci.Effects;

/// <summary>Mee's interval: Wilson's score interval for a proportion, with an effective number of trials.</summary>
internal readonly record struct ScoreInterval(double Estimate, double Trials)
{
    /// <summary>The score statistic at ½.</summary>
    public double Statistic => 2 * Math.Sqrt(Trials) * (Estimate - 0.5);

    /// <summary>Equation (2.3) of Chen and Wang; the smaller group's size where the variance was zero.</summary>
    public static ScoreInterval Of(Estimates estimates, int l, Contrast row, int[] sizes)
    {
        double p = estimates.Values[l];
        return new(p, estimates.Notes[l] is null ? p * (1 - p) / estimates.Covariance.Entry(l, l) : Math.Min(sizes[row.Pair.Reference], sizes[row.Pair.Treatment]));
    }

    public (double Lower, double Upper) Limits(double critical)
    {
        if (double.IsInfinity(critical))
        {
            return (0, 1);
        }

        double k = critical * critical / Trials;
        double half = critical * Math.Sqrt((Estimate * (1 - Estimate) + k / 4) / Trials);
        return (Estimate == 0 && critical > 0 ? 0 : (Estimate + k / 2 - half) / (1 + k), Estimate == 1 && critical > 0 ? 1 : (Estimate + k / 2 + half) / (1 + k));
    }
}
