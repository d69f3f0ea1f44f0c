using RankSci.Classical;
using RankSci.StepDown;

namespace RankSci.Survival;

/// <summary>
/// The log-rank test that all groups survive alike. Its permutation law, that of Σ S(g)² / n(g) for the groups' sums of scores,
/// is exact where censoring does not depend on the group. Its asymptotic law is the usual χ².
/// </summary>
internal sealed record LogRankTest(Question Question, LawChoice Law) : IRankMethod
{
    public const string NoEvents = "No event occurred while two of these groups were followed, so the data cannot tell them apart.";

    /// <summary>Auto takes χ² once each group has this share of the events, by its size. By then χ² holds its level.</summary>
    private const int ManyEvents = 100;

    /// <summary>Auto also takes χ² from so many subjects on, where 10,000 permutations take more than a fifth of a second.</summary>
    private const int ManySubjects = 5000;

    /// <summary>See <see cref="PermutedScores.Levels"/>.</summary>
    public (double Low, double High)? Levels { get; init; }

    public Analysis Analyze(Dataset data, RunContext context)
    {
        Lifetimes[] groups = Lifetimes.Of(data);
        var logRank = new LogRank(Array.ConvertAll(LabelOrder.Of(data.Labels), g => groups[g]), context.Token);
        Result result = Test(logRank, context);
        var analysis = new Analysis(data, Question, EffectScale.HazardRatio, new Procedure(MethodKind.LogRank).With(result.Law))
        {
            DegreesOfFreedom = result.Freedom,
        };
        string? note = logRank.IsInformative ? null : NoEvents;
        return analysis.With(new OmnibusTest(analysis, result.Statistic, result.PValue) { Note = note });
    }

    /// <summary>One-sided, the first group is the control, and the statistic is that of the tree order.</summary>
    public Result Test(LogRank logRank, RunContext context)
    {
        bool asymptotic = Law.Distribution == Distribution.Asymptotic || (Law.Distribution == Distribution.Auto && IsLarge(logRank));
        if (asymptotic && Question.TwoSided)
        {
            (double chiSquared, int freedom) = logRank.ChiSquared();
            var law = new FormulaLaw(x => freedom == 0 ? 1 : Tails.ChiSquared(x, freedom));
            return new(chiSquared, new(law, LawKinds.Asymptotic)) { Freedom = freedom };
        }

        if (asymptotic && logRank.Sizes.Length == 2)
        {
            return new(Question.Orient(logRank.Z), new(new FormulaLaw(z => z > 0 ? Tails.Normal(z) : 1), LawKinds.Asymptotic));
        }

        var scores = new PermutedScores(logRank) { Levels = Levels };
        SumStatistic statistic = Question.TwoSided ? SumStatistic.Between(scores) : OrderedStatistics.Tree(scores, Question, context);
        return new(
            logRank.IsInformative ? statistic.Of(scores.Sums) : 0,
            asymptotic ? new(statistic.Asymptotic(), LawKinds.Asymptotic) : scores.LawOf(statistic, Law, context));
    }

    /// <summary>The number of events is the same in every arrangement, so choosing by it costs the permutation test nothing.</summary>
    private static bool IsLarge(LogRank logRank)
    {
        double total = logRank.Sizes.Sum();
        return total >= ManySubjects || logRank.Observed.Sum() * logRank.Sizes.Min() / total >= ManyEvents;
    }

    public sealed record Result(double Statistic, ChosenLaw Law)
    {
        public double PValue { get; } = Statistic == 0 ? 1 : Law.Law.Tail(Statistic);

        public int? Freedom { get; init; }
    }
}
