namespace RankSci.Effects;

/// <summary>Mee's interval: Wilson's score interval for a proportion, with an effective number of trials.</summary>
internal readonly record struct ScoreInterval(double Estimate, double Trials)
{
    /// <summary>The score statistic at ½.</summary>
    public double Statistic => 2 * Math.Sqrt(Trials) * (Estimate - 0.5);

    /// <summary>
    /// Equation (2.3) of Chen and Wang, unless a guard has set the trials; the smaller group's size where the variance was zero.
    /// </summary>
    public static ScoreInterval Of(Estimates estimates, int l, Contrast row, Design design)
    {
        double p = estimates.Values[l];
        if (estimates.Trials?[l] is double guarded)
        {
            return new(p, guarded);
        }

        bool estimated = estimates.Substitutes[l] is null || (design.IsRepeated && p is > 0 and < 1);
        return new(p, estimated ? p * (1 - p) / estimates.Covariance.Entry(l, l) : row.Support.Min(c => design.Counts[c]));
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
