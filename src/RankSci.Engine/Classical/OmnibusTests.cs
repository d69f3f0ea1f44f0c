using RankSci.Effects;

namespace RankSci.Classical;

internal enum OmnibusMethod
{
    KruskalWallis,
    Jonckheere,
    AnovaType,
    Friedman,
}

/// <summary>One test of the hypothesis that no group differs.</summary>
internal sealed record OmnibusTests(Question Question, OmnibusMethod Method, LawChoice Law) : IRankMethod
{
    private static readonly Remedy UseAnovaType = new(MethodKind.AnovaType, Merit.TakesTheDesign);

    public bool Guarded { get; init; } = true;

    public Analysis Analyze(Dataset data, RunContext context)
    {
        switch (Method)
        {
            case OmnibusMethod.KruskalWallis:
                data.RequireIndependent("The Kruskal-Wallis test", new(MethodKind.Friedman, Merit.TakesPairs), UseAnovaType);
                var ranks = new Midranks(Array.ConvertAll(LabelOrder.Of(data.Labels), g => data.Values[g]));
                return Between(data, MethodKind.KruskalWallis, ranks, data.Total, context);
            case OmnibusMethod.Jonckheere:
                data.RequireIndependent("Jonckheere's test", new(MethodKind.ShirleyWilliams, Merit.TestsTrend));
                return Jonckheere(data, new PooledSample(data.Values), context);
            case OmnibusMethod.Friedman:
                data.Design.RequireOneFactor("Friedman's test", UseAnovaType);
                var table = new SubjectTable(data, data.Values, [.. Enumerable.Range(0, data.Count)], "Friedman's test");
                return Between(data, MethodKind.Friedman, new SubjectRanks(table.Columns), table.Count, context)
                    .Warn(SubjectTable.LeftOutOf(table));
            default:
                return new AnovaTypeTest(Question) { Guarded = Guarded }.Analyze(data, context);
        }
    }

    /// <summary>The variance of the excess of concordant pairs, with ties in both the values and the groups (Kendall).</summary>
    private static double ExcessVariance(int[] sizes, int[] runs)
    {
        double n = sizes.Sum();
        static double Pairs(int[] counts) => counts.Sum(t => t * (t - 1.0));
        static double Triples(int[] counts) => counts.Sum(t => t * (t - 1.0) * (t - 2));
        double pairs = n * (n - 1), triples = pairs * (n - 2);
        return (triples - Triples(sizes)) * (triples - Triples(runs)) / (9 * triples) + (pairs - Pairs(sizes)) * (pairs - Pairs(runs)) / (2 * pairs);
    }

    private Analysis Refer(Dataset data, MethodKind kind, double statistic, ChosenLaw law, bool allEqual, double? freedom, int subjects)
    {
        double critical = law.Law.Critical(Question.Alpha);
        var analysis = new Analysis(data, Question, EffectScale.MeanRank, new Procedure(kind).With(law))
        {
            CriticalValue = critical,
            AttainedLevel = law.Attained(critical),
            DegreesOfFreedom = law.Law is DiscreteLaw ? null : freedom,
        };
        double p = law.Law.Tail(Question.Orient(statistic));
        analysis.With(new OmnibusTest(analysis, statistic, p) { Count = subjects, Note = allEqual ? RankSumTest.AllEqual : null });
        return allEqual ? analysis.Warn("zero variance", RankSumTest.AllEqual) : analysis;
    }

    private Analysis Between(Dataset data, MethodKind kind, IRankSums ranks, int subjects, RunContext context)
    {
        var statistic = SumStatistic.Between(ranks);
        return Refer(
            data,
            kind,
            statistic.Of(ranks.Sums),
            ranks.LawOf(statistic, Law, context),
            ranks.Variance == 0,
            data.Count - 1,
            subjects);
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
        var model = new NullModel(
            $"J {Question.Alternative} {LawKey.Of([], data.Sizes)}",
            data.Sizes,
            () => new Arrangements(data.Sizes, (_, _) => false),
            Create,
            () => normal)
        {
            Ties = (pooled, Question.Alternative),
            TwoGroups = Midranks.TwoGroups(pooled, data.Sizes, sum => Question.Orient(Z((_, _) => 2 * sum))),
        };
        double statistic = Z((i, j) => Placements.Excess(data.Values[i], data.Values[j]));
        return Refer(
            data,
            MethodKind.Jonckheere,
            statistic,
            Law.Resolve(model, context),
            pooled.Runs.Length == 1,
            null,
            data.Total);
    }
}
