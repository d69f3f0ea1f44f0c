using RankSci.Effects;

namespace RankSci.StepDown;

/// <summary>
/// Williams's test assumes that the effect grows with the dose, and misses lower doses when the top one turns down. The test against
/// the control assumes no order, and so shows what was missed. The effective dose depends on this result.
/// </summary>
internal static class Downturns
{
    /// <summary>
    /// The top dose has turned down if it keeps less than this share of a lower dose's effect. It was set by judgement, and then measured
    /// in the validation's "Warnings for doses and time courses".
    /// </summary>
    private const double DownturnShare = 0.5;

    /// <summary>At each level, the lowest dose that was missed. Empty unless the test is Williams's.</summary>
    public static Downturn[] Of(Analysis analysis, IRankMethod method, RunContext context)
    {
        bool hasMisses = analysis.Comparisons.Any(row => !row.Significant && !row.Contrast.IsInteraction);
        if (analysis.Procedure.Family != Family.Williams || !hasMisses || AgainstControl(analysis, method, context) is not { } plain)
        {
            return [];
        }

        return
        [
            .. plain.Comparisons.GroupBy(row => row.At)
                .Select(doses => doses.OrderBy(LowestDose).FirstOrDefault(row => IsMissed(row, doses.MaxBy(LowestDose)!, analysis)))
                .OfType<Comparison>()
                .Select(row => new Downturn(row.At, row.Treatment!)),
        ];
    }

    /// <summary>The one dose of a row, or the lowest of those that it pools.</summary>
    private static int LowestDose(Comparison row) => (row.Contrast.OfGroups ?? row.Contrast).Positive[0];

    /// <summary>
    /// Whether a dose differs from the control, and Williams's test does not show it. A row that pools the dose with higher ones can be
    /// significant on its account, and then shows a trend that the top dose has left.
    /// </summary>
    private static bool IsMissed(Comparison dose, Comparison top, Analysis williams)
    {
        bool IsFound(Comparison plain) =>
            williams.Comparisons.Any(row => row.Significant && row.At == plain.At && LowestDose(row) == LowestDose(plain));
        bool hasTurned = (top.Estimate - top.NullValue) / (dose.Estimate - dose.NullValue) < DownturnShare;
        return dose.Significant && (!IsFound(dose) || (!IsFound(top) && hasTurned));
    }

    /// <summary>Null where it surely finds nothing that Williams's test has missed.</summary>
    private static Analysis? AgainstControl(Analysis analysis, IRankMethod method, RunContext context)
    {
        Dataset data = analysis.Data;
        switch (method)
        {
            case MultipleContrastTest test:
                return (test with { Contrasts = test.Contrasts with { Family = Family.Dunnett } }).Analyze(data, context);
            case PairwiseTest test:
                return (test with { Contrasts = test.Contrasts with { Family = Family.Dunnett } }).Analyze(data, context);
            case ClosedTest test when data.Design.Groups.Length > ClosedFamily.MostGroups(Family.Dunnett):
                return data.Design.Counts.Min() < 2 || data.Beside.Count > 0
                    ? null
                    : new MultipleContrastTest(test.Question, test.Contrasts with { Family = Family.Dunnett }).Analyze(data, context);
            case ClosedTest test:
                // The permutations of all subsets are dear. They are spared where the asymptotic law comes nowhere near the level.
                ClosedTest plain = test with { Contrasts = test.Contrasts with { Family = Family.Dunnett } };
                Analysis rough = (plain with { Law = plain.Law with { Distribution = Distribution.Asymptotic } }).Analyze(data, context);
                double near = Math.Sqrt(analysis.Question.Alpha);
                bool mayDiffer = rough.Comparisons.Zip(analysis.Comparisons)
                    .Any(rows => rows.First.PValue <= near && !rows.Second.Significant);
                return mayDiffer ? plain.Analyze(data, context) : null;
            default:
                return null;
        }
    }
}
