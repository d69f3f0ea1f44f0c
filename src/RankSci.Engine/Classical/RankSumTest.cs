namespace RankSci.Classical;

/// <param name="Rows">Empty for a test of all groups.</param>
internal sealed record AllValuesEqual(string[] Rows) : Concern;

/// <summary>What the classical tests of pairs share. They give no intervals.</summary>
internal abstract record RankSumTest(Question Question, ContrastChoice Contrasts) : IComparisonMethod
{
    public const string AllEqual = "The values are all equal, so the test has nothing to go on.";

    protected static Remedy ForPairs { get; } = new(MethodKind.SignedRank, Merit.TakesPairs);

    public LawChoice Law { get; init; } = new(Distribution.Auto, new Resampling());

    public abstract Analysis Analyze(Dataset data, RunContext context);

    /// <summary>The pair's own effect less ½: a rejection is false wherever the two groups are alike.</summary>
    public virtual double TrueValue(Contrast row, ITruth truth, Dataset data) =>
        truth.Probability(row.Pair.Reference, row.Pair.Treatment) - 0.5;

    /// <summary>The large-sample law of the largest z. For all pairs it is that of equal groups, whatever the sizes, as in SAS and R.</summary>
    protected INullLaw Asymptotic(Contrast[] rows, int[] sizes, RunContext context) => Contrasts.Family != Family.Tukey
        ? MaximumLaw.OfDesign(rows, sizes, Question.TwoSided, double.PositiveInfinity, context)
        : Question.TwoSided ? new RangeLaw(sizes.Length) : MaximumLaw.OfDesign(rows, [.. sizes.Select(_ => 1)], false, double.PositiveInfinity, context);

    protected double Largest(Contrast[] rows, Func<Contrast, double> z)
    {
        double largest = double.NegativeInfinity;
        foreach (Contrast row in rows)
        {
            double oriented = Question.Orient(z(row));
            largest = oriented > largest ? oriented : largest;
        }

        return largest;
    }

    /// <summary>Refers each statistic to the law of the largest.</summary>
    protected Analysis SingleStep(Dataset data, EffectScale scale, MethodKind kind, Contrast[] rows, Finding[] findings, ChosenLaw law)
    {
        double critical = law.Law.Critical(Question.Alpha);
        var analysis = new Analysis(data, Question, scale, Procedure.Of(kind, Contrasts, data).With(law))
        {
            CriticalValue = critical,
            AttainedLevel = law.Attained(critical),
            IntegrationError = law.Law.IntegrationError,
        };
        return Flag(analysis.With(rows, Array.ConvertAll(findings, finding => finding with { PValue = law.Law.Tail(Question.Orient(finding.Statistic ?? 0)) })));
    }

    protected static Analysis Flag(Analysis analysis)
    {
        Comparison[] flagged = [.. analysis.Comparisons.Where(row => row.Note is not null)];
        return analysis.Warn(flagged.Length == 0 ? null : new AllValuesEqual([.. flagged.Select(row => row.Comparison)]));
    }
}
