namespace RankSci.Survival;

/// <summary>How far censoring that differs between two groups misleads the permutation law of their log-rank scores.</summary>
internal static class CensoringBias
{
    /// <summary>
    /// The variance of E - O if both groups survive alike but each is censored as it was, over the variance that permutations give
    /// it. It is one where censoring is alike, whatever the effect, and above one where the smaller group is followed for longer.
    /// </summary>
    /// <remarks>
    /// A group is expected to have y = n G S at risk, with G its own Kaplan-Meier curve of censoring, and S the pooled one of survival.
    /// The true variance is ∫ y₁ y₂ / (y₁ + y₂) dΛ. Permutations give n₁ n₂ / (n₁ + n₂)² ∫ (y₁ + y₂) dΛ.
    /// </remarks>
    public static double VarianceRatio(Cohort pair)
    {
        static double Uncensored(RiskSet set) => set.Censored == 0 ? 1 : 1 - (double)set.Censored / (set.AtRisk - set.Events);
        (double actual, double permuted) = (0, 0);
        for (int b = 0; b < pair.BlockCount; b++)
        {
            int[] sizes = pair.SizesIn(b);
            (double y1, double y2, double survival) = (sizes[0], sizes[1], 1);
            double share = y1 / (y1 + y2);
            foreach ((RiskSet first, RiskSet second) in RiskSets.Of(pair, b))
            {
                double dying = survival * (first.Events + second.Events) / (first.AtRisk + second.AtRisk);
                actual += dying * y1 * y2 / (y1 + y2);
                permuted += dying * share * (1 - share) * (y1 + y2);
                survival -= dying;
                y1 *= Uncensored(first);
                y2 *= Uncensored(second);
            }
        }

        return permuted == 0 ? 1 : actual / permuted;
    }
}
