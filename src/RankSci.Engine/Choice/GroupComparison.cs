using RankSci.Checks;
using RankSci.Classical;
using RankSci.Shifts;

namespace RankSci.Choice;

/// <summary>The test that <see cref="MethodRule"/> chooses, with the medians and the shift of each comparison beside its p-value.</summary>
internal sealed record GroupComparison(Question Question, ContrastChoice Contrasts) : IComparisonMethod, IChoosingMethod
{
    /// <summary>Fold changes in place of differences.</summary>
    public bool Ratio { get; init; }

    public MethodRule Rule => new(Question, Contrasts);

    public IRankMethod Choose(Dataset data, RunContext context) => Rule.Choose(data, context).Method;

    public Analysis Analyze(Dataset data, RunContext context)
    {
        if (Ratio)
        {
            ShiftData.RequirePositive(data);
        }

        (IComparisonMethod method, Reason reason) = Rule.Choose(data, context);
        Analysis analysis = method.Analyze(data, context);
        Difference[] differences = context.Kept((typeof(Differences), Contrasts, Ratio), () =>
        {
            var source = new Differences(analysis, Ratio);
            var found = new Difference[analysis.Comparisons.Count];
            context.For(found.Length, parallel: false, l => found[l] = source.Of(analysis.Comparisons[l], context));
            return found;
        });
        analysis.GlobalPValue = Overall(analysis, method, context);
        return analysis.Chosen(reason, Ratio, differences, Differences.AreTooCoarse(analysis, differences, Ratio));
    }

    public double TrueValue(Contrast row, ITruth truth, Dataset data) =>
        Rule.Choose(data, new RunContext()).Method.TrueValue(row, truth, data);

    /// <summary>A closed test has tested all groups already, and the contrast test does so by its largest statistic.</summary>
    private double? Overall(Analysis analysis, IComparisonMethod method, RunContext context)
    {
        if (method is SignedRankTest test && analysis.Data.Design is { Factors.Count: 1, Groups.Length: > 2 })
        {
            var friedman = new OmnibusTests(Question with { Alternative = Alternative.TwoSided }, OmnibusMethod.Friedman, test.Law);
            return friedman.Analyze(analysis.Data, context).GlobalPValue;
        }

        return analysis.PValueOfAll is double all ? Question.Settle(Math.Max(all, Finding.SmallestPValue)) : analysis.GlobalPValue;
    }
}
