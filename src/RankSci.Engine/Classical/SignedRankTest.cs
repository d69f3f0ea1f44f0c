using RankSci.Shifts;

namespace RankSci.Classical;

/// <summary>
/// Wilcoxon's signed-rank test of each pair. Differences of zero are dropped, and the exact law is conditional on the ties.
/// </summary>
internal sealed record SignedRankTest(Question Question, ContrastChoice Contrasts) : RankSumTest(Question, Contrasts)
{
    public Adjustment Adjustment { get; init; }

    public override Analysis Analyze(Dataset data, RunContext context)
    {
        var differences = new PairedDifferences(data, Contrasts, "The signed-rank test");
        int subjects = differences.Tables.Max(table => table.Count);
        var findings = new Finding[differences.Rows.Length];
        ChosenLaw? law = null;
        context.For(findings.Length, parallel: false, l =>
        {
            double[] sorted = differences.Sorted(l);
            (int[] ranks, double z) = SignedRanks(sorted);
            law = SignFlips.Law(ranks, Question.TwoSided, subjects, Law, context);
            double p = ranks.Length == 0 ? 1 : law.Law.Tail(Question.Orient(z));
            findings[l] = new Finding(new WalshAverages(sorted).Median / differences.Units.Scale, null, null, z, p)
            {
                Subjects = sorted.Length,
                Note = ranks.Length == sorted.Length ? null : $"{Prose.Count(sorted.Length - ranks.Length, "difference")} of zero dropped.",
            };
        });

        double[] adjusted = Adjustment.Apply(Array.ConvertAll(findings, finding => finding.PValue));
        Procedure procedure = Procedure.Of(MethodKind.SignedRank, Contrasts, data).With(law!) with
        {
            Adjustment = findings.Length > 1 ? Adjustment : null,
        };
        var analysis = new Analysis(data, Question, EffectScale.Shift, procedure);
        analysis.With(differences.Rows, [.. findings.Select((finding, l) => finding with { PValue = adjusted[l] })]);
        return analysis.Warn(SubjectTable.LeftOutOf(differences.Tables));
    }

    public override double TrueValue(Contrast row, ITruth truth, Dataset data) => ShiftMethod.TrueShift(row, truth);

    /// <summary>Twice the midranks of the sizes of the differences that are not zero, and their standardised signed sum.</summary>
    private static (int[] Doubled, double Z) SignedRanks(double[] differences)
    {
        double[] signed = Array.FindAll(differences, difference => difference != 0);
        double[] sizes = Array.ConvertAll(signed, Math.Abs);
        Array.Sort(sizes, signed);
        double[] placements = new double[sizes.Length];
        Placements.Fill(sizes, sizes, placements);
        int[] doubled = Array.ConvertAll(placements, placement => (int)placement + 1);
        double sum = doubled.Select((rank, k) => (double)rank * Math.Sign(signed[k])).Sum();
        return (doubled, sum == 0 ? 0 : sum / Math.Sqrt(doubled.Sum(rank => (double)rank * rank)));
    }
}
