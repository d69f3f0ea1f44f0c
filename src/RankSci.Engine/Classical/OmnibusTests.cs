using RankSci.Effects;
using RankSci.Survival;

namespace RankSci.Classical;

internal enum OmnibusMethod
{
    KruskalWallis,
    Jonckheere,
    AnovaType,
    Friedman,
}

/// <summary>One test of the hypothesis that no group differs. Of times to an event, the usual one is the log-rank test.</summary>
internal sealed record OmnibusTests(Question Question, OmnibusMethod Method, LawChoice Law) : IRankMethod
{
    private static readonly Remedy UseAnovaType = new(MethodKind.AnovaType, Merit.TakesTheDesign);

    public bool Guarded { get; init; } = true;

    public Analysis Analyze(Dataset data, RunContext context)
    {
        switch (Method)
        {
            case OmnibusMethod.KruskalWallis:
                return OfGroups(data, context);
            case OmnibusMethod.Jonckheere:
                data.RequireIndependent("Jonckheere's test", new(MethodKind.ShirleyWilliams, Merit.TestsTrend));
                return Jonckheere(data, new PooledSample(data.Values), context);
            case OmnibusMethod.Friedman:
                data.Design.RequireOneFactor("Friedman's test", UseAnovaType);
                var table = new SubjectTable(data, data.Values, [.. Enumerable.Range(0, data.Count)], "Friedman's test");
                return OfRanks(data, MethodKind.Friedman, Cohort.Of(data, table), table.Count, context).Warn(SubjectTable.LeftOutOf(table));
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

    private Analysis Refer(Dataset data, MethodKind kind, Tested test, bool allEqual, int subjects)
    {
        ChosenLaw law = test.Law;
        double critical = law.Law.Critical(Question.Alpha);
        var analysis = new Analysis(data, Question, EffectScale.MeanRank, new Procedure(kind).With(law))
        {
            CriticalValue = critical,
            AttainedLevel = law.Attained(critical),
            DegreesOfFreedom = law.Kind == LawKinds.Asymptotic && test.Freedom > 0 ? test.Freedom : null,
        };
        double p = law.Law.Tail(Question.Orient(test.Statistic));
        analysis.With(new OmnibusTest(analysis, test.Statistic, p) { Count = subjects, Note = allEqual ? RankSumTest.AllEqual : null });
        return allEqual ? analysis.Warn(new AllValuesEqual([])) : analysis;
    }

    private Analysis OfRanks(Dataset data, MethodKind kind, Cohort cohort, int subjects, RunContext context)
    {
        var ranks = ScoredUnits.Ranks(cohort);
        Tested test = ranks.Test(new QuadraticForm(), Law, isOneOfMany: false, context);
        return Refer(data, kind, test, allEqual: ranks.Covariance.Variance == 0, subjects);
    }

    private Analysis OfGroups(Dataset data, RunContext context)
    {
        bool isSurvival = data.Outcome == OutcomeKind.TimeToEvent;
        DesignRules.Throw(isSurvival ? LogRank.Refusal(data) : null);
        DesignRules.Throw(BlockRules.Refusal(data, pairs: []));
        if (data.Blocking is null)
        {
            data.RequireIndependent("The Kruskal-Wallis test", new(MethodKind.Friedman, Merit.TakesPairs), UseAnovaType);
        }

        data.Design.RequireOneFactor("A test of all groups in blocks", new(MethodKind.Closed, Merit.TakesTheDesign));
        var all = Cohort.Of(data, LabelOrder.Of(data.Labels));
        Cohort used = all.InMixedBlocks();
        var unused = new UnusedBlocks(data.Blocking);
        unused.Note("all groups", all, used);
        Analysis analysis = isSurvival ? OfTimes(data, used, context) : OfRanks(data, MethodKind.KruskalWallis, used, used.Units.Length, context);
        return analysis.Warn(unused.Notice);
    }

    private Analysis OfTimes(Dataset data, Cohort cohort, RunContext context)
    {
        var logRank = new LogRank(cohort);
        Tested test = logRank.Scores.Test(new QuadraticForm(), Law, isOneOfMany: false, context);
        var analysis = new Analysis(data, Question, EffectScale.HazardRatio, new Procedure(MethodKind.LogRank).With(test.Law))
        {
            DegreesOfFreedom = test.Law.Kind == LawKinds.Asymptotic ? test.Freedom : null,
        };
        string? note = logRank.IsInformative ? null : LogRank.NoEvents;
        return analysis.With(new OmnibusTest(analysis, test.Statistic, test.Law.Law.Tail(test.Statistic)) { Count = cohort.Units.Length, Note = note });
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
        NullModel model = Midranks.GivenTies(
            new(() => new Arrangements([data.Sizes], (_, _) => false), Create, () => normal),
            $"Jonckheere {LawKey.Of([], data.Sizes)}",
            data,
            pooled,
            Question.Alternative,
            sum => Question.Orient(Z((_, _) => 2 * sum)),
            context.Token);
        double statistic = Z((i, j) => Placements.Excess(data.Values[i], data.Values[j]));
        var tested = new Tested(statistic, Law.Resolve(model, context), Freedom: 0);
        return Refer(data, MethodKind.Jonckheere, tested, allEqual: pooled.Runs.Length == 1, data.Total);
    }
}
