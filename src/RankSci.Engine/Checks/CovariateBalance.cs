namespace RankSci.Checks;

internal sealed record UnbalancedCovariate(string Name, double PValue) : Doubt
{
    public override string Kind => $"{base.Kind} {Name}";
}

/// <summary>The warning for a covariate that differs between the groups by more than chance allows.</summary>
internal static class CovariateBalance
{
    public static IEnumerable<Concern> Find(Analysis analysis)
    {
        Dataset data = analysis.Data;
        foreach ((string name, double[][] values) in data.Names(BesideRole.Covariate).Zip(data.Columns(BesideRole.Covariate)))
        {
            var ranks = ScoredUnits.Ranks(Cohort.Of(new Dataset([.. data.Labels.Zip(values, (label, own) => Sample.Of(label, [.. own]))])));
            double p = PValue(ranks);
            if (p < Thresholds.CovariateImbalance)
            {
                yield return new UnbalancedCovariate(name, p);
            }
        }
    }

    /// <summary>Kruskal and Wallis's test in its F form, which unlike χ² reaches small p-values in small groups.</summary>
    private static double PValue(ScoredUnits ranks)
    {
        double h = new QuadraticForm().Of(ranks.Sums, ranks.Covariance);
        (int groups, int total) = (ranks.Sums.Length, ranks.Scores.Length);
        return Tails.F(h / (groups - 1) / (Math.Max(total - 1 - h, double.Epsilon) / (total - groups)), groups - 1, total - groups);
    }
}
