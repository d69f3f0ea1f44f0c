using RankSci.Checks;
using RankSci.Classical;
using RankSci.Shifts;

namespace RankSci.Choice;

/// <summary>The test that <see cref="MethodRule"/> chooses, with the medians and the shift of each comparison beside its p-value.</summary>
internal sealed record GroupComparison(Question Question, ContrastChoice Contrasts) : IComparisonMethod, IChoosingMethod
{
    /// <summary>Fold changes in place of differences.</summary>
    public bool Ratio { get; init; }

    /// <summary>The largest difference or ratio that does not matter; null for no verdicts.</summary>
    public double? Margin { get; init; }

    public MethodRule Rule => new(Question, Contrasts);

    public IRankMethod Choose(Dataset data, RunContext context) => Rule.Choose(data, context).Method;

    public Analysis Analyze(Dataset data, RunContext context)
    {
        bool isYesNo = data.Outcome == OutcomeKind.YesNo;
        if (Ratio && !isYesNo)
        {
            ShiftData.RequirePositive(data);
        }

        Margins? margins = MarginsOf(data);
        (IComparisonMethod method, Reason reason) = Rule.Choose(data, context);
        Analysis analysis = method.Analyze(data, context);
        Finding[] found = context.Kept((typeof(Differences), Contrasts, Ratio, Margin, Margin is null ? null : Question), () =>
        {
            var source = new Differences(analysis, Ratio, margins);
            var findings = new Finding[analysis.Comparisons.Count];
            context.For(findings.Length, parallel: false, l => findings[l] = source.Of(analysis.Comparisons[l], context));
            return findings;
        });

        // Differences that were kept from a run at another level go with this run's test.
        Finding[] findings = Margin is not null
            ? found
            : [.. analysis.Comparisons.Zip(found, (row, own) => row.Finding with { Difference = own.Difference, Events = own.Events })];
        bool isCoarse = Margin is null && !isYesNo && Differences.AreTooCoarse(analysis, [.. found.Select(own => own.Difference!)], Ratio);
        analysis.GlobalPValue = Overall(analysis, method, context);
        Procedure procedure = analysis.Procedure with
        {
            Reason = reason,
            IsRatio = Ratio,
            IsYesNo = isYesNo,
            HasCoarseSteps = isCoarse,
            Margin = Margin,
            MarginLevel = Margin is null ? null : Margins.Level(analysis),
        };
        return analysis.Chosen(procedure, findings);
    }

    public Margins? MarginsOf(Dataset data) => Margin is double margin ? Margins.For(margin, Ratio, Question.Alternative, data.Outcome) : null;

    /// <summary>What a row's interval estimates in these populations. A fold change is taken to scale the whole of one.</summary>
    public double TrueDifference(Contrast row, ITruth truth, Dataset data)
    {
        (int reference, int treatment) = row.Pair;
        double no = data.Outcome == OutcomeKind.YesNo ? data.Yes - 1 : 0;
        return data.Outcome == OutcomeKind.TimeToEvent ? 1 / truth.Probability(reference, treatment) - 1
            : Ratio ? (truth.Mean(treatment) - no) / (truth.Mean(reference) - no)
            : data.Outcome == OutcomeKind.YesNo ? truth.Mean(treatment) - truth.Mean(reference)
            : truth.Shift(reference, treatment);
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
