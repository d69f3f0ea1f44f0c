using RankSci.Effects;

namespace RankSci.Classical;

internal enum OmnibusMethod
{
    KruskalWallis,
    Jonckheere,
    AnovaType,
}

/// <summary>One test of the hypothesis that no group differs.</summary>
internal sealed record OmnibusTests(Question Question, OmnibusMethod Method, LawChoice Law) : IRankMethod
{
    public Analysis Analyze(Dataset data, RunContext context) => Method switch
    {
        OmnibusMethod.KruskalWallis => KruskalWallis(data, new Midranks(data), context),
        OmnibusMethod.Jonckheere => Jonckheere(data, new PooledSample(data.Values), context),
        _ => AnovaType(data, context),
    };

    /// <summary>The variance of the excess of concordant pairs, with ties in both the values and the groups (Kendall).</summary>
    private static double ExcessVariance(int[] sizes, int[] runs)
    {
        double n = sizes.Sum();
        static double Pairs(int[] counts) => counts.Sum(t => t * (t - 1.0));
        static double Triples(int[] counts) => counts.Sum(t => t * (t - 1.0) * (t - 2));
        double pairs = n * (n - 1), triples = pairs * (n - 2);
        return (triples - Triples(sizes)) * (triples - Triples(runs)) / (9 * triples) + (pairs - Pairs(sizes)) * (pairs - Pairs(runs)) / (2 * pairs);
    }

    private static Analysis Complete(Analysis analysis, double statistic, double pValue, string? note, double? denominator = null)
    {
        analysis.With(new OmnibusTest(analysis, statistic, pValue) { Note = note, DenominatorDegreesOfFreedom = denominator });
        return note is null ? analysis : analysis.Warn("zero variance", note);
    }

    private Analysis Refer(Dataset data, string name, double statistic, ChosenLaw law, PooledSample pooled, double? freedom)
    {
        double critical = law.Law.Critical(Question.Alpha);
        var analysis = new Analysis(data, Question, EffectScale.MeanRank, $"{name}, {law.Description}")
        {
            CriticalValue = critical,
            AttainedLevel = law.Attained(critical),
            DegreesOfFreedom = law.Law is DiscreteLaw ? null : freedom,
            Resampling = law.Resampling,
        };
        return Complete(analysis, statistic, law.Law.Tail(Question.Orient(statistic)), pooled.Runs.Length == 1 ? RankSumTest.AllEqual : null);
    }

    private Analysis KruskalWallis(Dataset data, Midranks ranks, RunContext context)
    {
        double variance = ranks.Pooled.RankVariance;
        double H(double[] sums)
        {
            double between = 0;
            for (int g = 0; g < sums.Length; g++)
            {
                between += sums[g] * sums[g] / data.Sizes[g];
            }

            return between == 0 ? 0 : between / variance;
        }

        NullModel model = ranks.Model($"H {LawKey.Of([], data.Sizes)}", H, Alternative.TwoSided, () => new Arrangements(data.Sizes, (_, _) => true), () => new FormulaLaw(x => Tails.ChiSquared(x, data.Count - 1)));
        return Refer(data, "Kruskal-Wallis test", H(ranks.Sums), Law.Resolve(model, context), ranks.Pooled, data.Count - 1);
    }

    private Analysis Jonckheere(Dataset data, PooledSample pooled, RunContext context)
    {
        double deviation = Math.Sqrt(ExcessVariance(data.Sizes, pooled.Runs));
        double Z(Func<int, int, double> excess)
        {
            double sum = 0;
            for (int j = 1; j < data.Count; j++)
            {
                context.Token.ThrowIfCancellationRequested();
                for (int i = 0; i < j; i++)
                {
                    sum += excess(i, j);
                }
            }

            return sum == 0 ? 0 : sum / deviation;
        }

        ArrangementStatistic Create()
        {
            var counts = new PairCounts(data.Sizes, pooled.Runs);
            Func<int, int, double> excess = counts.Excess;
            return groups =>
            {
                counts.Count(groups);
                return Question.Orient(Z(excess));
            };
        }

        var normal = new FormulaLaw(z => Math.Min(1, (Question.TwoSided ? 2 : 1) * Tails.Normal(z)));
        var model = new NullModel($"J {Question.Alternative} {LawKey.Of([], data.Sizes)}", data.Sizes, () => new Arrangements(data.Sizes, (_, _) => false), Create, () => normal)
        {
            Ties = (pooled, Question.Alternative),
            TwoGroups = Midranks.TwoGroups(pooled, data.Sizes, sum => Question.Orient(Z((_, _) => 2 * sum))),
        };
        double statistic = Z((i, j) => Placements.Excess(data.Values[i], data.Values[j]));
        return Refer(data, $"Jonckheere test, {Prose.Order(data.Labels)}", statistic, Law.Resolve(model, context), pooled, null);
    }

    /// <summary>The ANOVA-type statistic for unweighted relative effects, with the F approximation of Brunner et al. (2017).</summary>
    private Analysis AnovaType(Dataset data, RunContext context)
    {
        int a = data.Count;
        var effects = new RelativeEffects(data.Values, new Weighting().Resolve(data), context);
        Contrast[] rows = RelativeEffects.Identity(data.Labels);
        Estimates estimates = effects.Estimate(effects.Leads, rows, context);

        // The effects sum to a constant, so their covariance needs no centring. A substitute serves only if no variance is left.
        bool substitute = estimates.Notes.All(note => note is not null);
        int[] used = [.. Enumerable.Range(0, a).Where(g => substitute || estimates.Notes[g] is null)];
        double trace = used.Sum(g => estimates.Covariance.Entry(g, g)), square = used.Sum(g => used.Sum(h => Math.Pow(estimates.Covariance.Entry(g, h), 2)));
        double statistic = effects.Leads.Sum(lead => lead * lead) / trace, numerator = Math.Min(trace * trace / square, a - 1);

        var pooled = new PooledSample(data.Values);
        VarianceSum placements = default;
        foreach (double[] group in data.Values)
        {
            double[] outside = [.. pooled.CentredRanks(group).Zip(new PooledSample(group).CentredRanks(group), (overall, within) => overall - within)];
            double mean = outside.Average();
            placements.Add(outside.Sum(value => (value - mean) * (value - mean)) / (group.Length - 1) / (data.Total - group.Length), group.Length);
        }

        double denominator = placements.IsZero ? estimates.Freedom : placements.Freedom;
        INullLaw law = new FormulaLaw(x => Tails.F(x, numerator, denominator));
        var analysis = new Analysis(data, Question, EffectScale.Relative, "ANOVA-type test, unweighted, F approximation")
        {
            DegreesOfFreedom = numerator,
            CriticalValue = law.Critical(Question.Alpha),
        };
        return Complete(analysis, statistic, law.Tail(statistic), substitute ? estimates.Notes[0] : null, denominator);
    }
}
