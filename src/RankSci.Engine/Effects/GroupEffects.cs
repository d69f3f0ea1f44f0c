namespace RankSci.Effects;

/// <summary>Each group's relative effect, with a pointwise logit interval.</summary>
internal sealed record GroupEffects(double Level, Weighting Weighting) : IRankMethod
{
    public Analysis Analyze(Dataset data, RunContext context)
    {
        double[] weights = Weighting.Resolve(data);
        var effects = new RelativeEffects(data.Values, weights, context);

        // A group that is its own whole reference has nothing to estimate.
        Contrast[] rows = [.. RelativeEffects.Identity(data.Labels).Where((_, g) => weights[g] < 1)];
        Estimates estimates = effects.Estimate(Array.ConvertAll(rows, row => 0.5 + row.Apply(effects.Leads)), rows, context);
        double critical = Tails.NormalQuantile((1 - Level) / 2);
        var analysis = new Analysis(data, new Question(Level: Level), EffectScale.Relative, $"Relative effects, {Weighting.Name}, logit intervals")
        {
            CriticalValue = critical,
            Joint = rows.Length == data.Count ? estimates.Covariance : null,
        };

        var results = new GroupEffect[data.Count];
        for (int g = 0; g < results.Length; g++)
        {
            int l = Array.FindIndex(rows, row => row.Treatment == g);
            (double lower, double upper) = l < 0 ? (0.5, 0.5) : Link.Logit.Limits(estimates, l, EffectScale.Relative, critical);
            results[g] = new GroupEffect(analysis, g)
            {
                Estimate = 0.5 + effects.Leads[g],
                StandardError = l < 0 ? 0 : estimates.Covariance.StandardErrors[l],
                Lower = lower,
                Upper = upper,
                Note = l < 0 ? "This group has all the weight, so its effect is 0.5 by definition." : estimates.Notes[l],
            };
        }

        return ZeroVariance.Warn(analysis.With(results), rows, estimates.Notes);
    }
}
