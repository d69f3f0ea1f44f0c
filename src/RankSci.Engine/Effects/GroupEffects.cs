namespace RankSci.Effects;

/// <summary>Each cell's relative effect, with a pointwise logit interval.</summary>
internal sealed record GroupEffects(double Level, Weighting Weighting) : IRankMethod
{
    private const string WholeWeight = "This group has all the weight, so its effect is 0.5 by definition.";

    public bool Guarded { get; init; } = true;

    public Analysis Analyze(Dataset data, RunContext context)
    {
        data.Design.RefuseRoles(
            "A table of relative effects",
            Cure.EffectsOfFactor,
            DesignRules.ContrastTest,
            FactorRole.Interaction);
        double[] weights = Weighting.Resolve(data);
        var effects = new RelativeEffects(data, weights, Guarded, context);
        Contrast[] all = Means(data);

        // A group that is its own whole reference has nothing to estimate.
        Contrast[] rows = Array.FindAll(all, row => RelativeEffects.Largest(row.Weights, weights) > 0);
        Estimates estimates = effects.Estimate(Array.ConvertAll(rows, row => 0.5 + row.Apply(effects.Leads)), rows, context);
        double critical = Tails.NormalQuantile((1 - Level) / 2);
        var procedure = new Procedure(MethodKind.RelativeEffects) { Weights = Weighting.Kind, IsGuarded = effects.IsGuarded };
        var analysis = new Analysis(data, new Question(Level: Level), EffectScale.Relative, procedure)
        {
            CriticalValue = critical,
            Joint = rows.Length == all.Length ? estimates.Covariance : null,
        };

        GroupEffect[] results = Array.ConvertAll(all, row =>
        {
            int l = Array.IndexOf(rows, row);
            (double lower, double upper) = l < 0 ? (0.5, 0.5) : Link.Logit.Limits(estimates, l, EffectScale.Relative, critical);
            return new GroupEffect(analysis, row)
            {
                Estimate = 0.5 + row.Apply(effects.Leads),
                StandardError = l < 0 ? 0 : estimates.Covariance.StandardErrors[l],
                Lower = lower,
                Upper = upper,
                Note = l < 0 ? WholeWeight : estimates.Note(l),
                OwnAdvice = l < 0 ? null : estimates.Advice(l),
            };
        });
        return ZeroVariance.Warn(analysis.With(results), rows, estimates.Substitutes);
    }

    /// <summary>A row for each cell, or for the mean of the cells that differ only in the factors of -AverageOver.</summary>
    private static Contrast[] Means(Dataset data)
    {
        Design design = data.Design;
        int[] averaged = [.. Enumerable.Range(0, design.Factors.Count).Where(f => design.Factors[f].Role == FactorRole.AverageOver)];
        return [.. Enumerable.Range(0, data.Count)
            .GroupBy(c => averaged.Aggregate(c, (cell, f) => design.Moved(cell, f, 0)))
            .Select(cells =>
        {
            double[] weights = new double[data.Count];
            foreach (int c in cells)
            {
                weights[c] = 1.0 / cells.Count();
            }

            return new Contrast(design.GroupOf(cells.Key), weights) { At = design.At(cells.Key, role => role != FactorRole.AverageOver) };
        })];
    }
}
