namespace RankSci.Classical;

internal enum JointRankMethod
{
    Dunn,
    Conover,
    Nemenyi,
}

/// <summary>Tests of differences between mean ranks, where all groups are ranked together.</summary>
[Cites("Dunn", "Dunn OJ (1964). Multiple comparisons using rank sums. Technometrics 6, 241-252.")]
[Cites("Conover", "Conover WJ, Iman RL (1979). On multiple-comparisons procedures. Report LA-7677-MS, Los Alamos Scientific " +
    "Laboratory.")]
[Cites("Nemenyi", "Nemenyi P (1963). Distribution-free multiple comparisons. PhD thesis, Princeton University.")]
internal sealed record JointRankTest(Question Question, ContrastChoice Contrasts, JointRankMethod Method) : RankSumTest(Question, Contrasts)
{
    /// <summary>For Dunn and Conover. Nemenyi's test uses the law of the largest statistic.</summary>
    public Adjustment Adjustment { get; init; }

    public override Analysis Analyze(Dataset data, RunContext context)
    {
        data.RequireIndependent($"{Method}'s test", ForPairs);
        Contrast[] rows = Contrasts.Rows(data);
        int[] n = data.Sizes;
        var ranks = new Midranks(data.Values);
        double variance = ranks.Pooled.RankVariance, freedom = Method == JointRankMethod.Conover ? data.Total - data.Count : double.PositiveInfinity;
        string? note = variance == 0 ? AllEqual : null;
        if (Method == JointRankMethod.Conover && variance > 0)
        {
            double within = SquaresWithin(ranks).Sum() / freedom;
            (variance, note) = within > 0 ? (within, null) : (variance, "No group varies, so the variance of all ranks is used, as in Dunn's test.");
        }

        double Difference(Contrast row, double[] sums) => sums[row.Pair.Treatment] / n[row.Pair.Treatment] - sums[row.Pair.Reference] / n[row.Pair.Reference];
        double Error(Contrast row) => Math.Sqrt(variance * (1.0 / n[row.Pair.Treatment] + 1.0 / n[row.Pair.Reference]));
        double Z(Contrast row, double[] sums) => variance == 0 ? 0 : Difference(row, sums) / Error(row);
        Finding[] findings = Array.ConvertAll(rows, row => new Finding(Difference(row, ranks.Sums), null, null, Z(row, ranks.Sums), 1) { StandardError = Error(row), Note = note });
        if (Method == JointRankMethod.Nemenyi)
        {
            NullModel model = ranks.Model(
                $"Nemenyi {Question.Alternative} {LawKey.Of(rows, n)}",
                sums => Largest(rows, row => Z(row, sums)),
                Question.Alternative,
                () => Arrangements.Of(n, rows, Question.TwoSided),
                () => Asymptotic(rows, n, context));
            return SingleStep(data, EffectScale.MeanRank, "Nemenyi test", rows, findings, Law.Resolve(model, context));
        }

        INullLaw single = new FormulaLaw(t => Tails.Unadjusted(t, Question.TwoSided, freedom));
        double[] adjusted = Adjustment.Apply(Array.ConvertAll(rows, row => single.Tail(Question.Orient(Z(row, ranks.Sums)))));
        var analysis = new Analysis(data, Question, EffectScale.MeanRank, $"{Method} test, {Contrasts.Name}, asymptotic, {Adjustment.Name()}")
        {
            DegreesOfFreedom = double.IsFinite(freedom) ? freedom : null,

            // The stepwise adjustments have no one critical value.
            CriticalValue = Adjustment is Adjustment.None or Adjustment.Bonferroni ? single.Critical(Question.Alpha / (Adjustment == Adjustment.None ? 1 : rows.Length)) : null,
        };
        return Flag(analysis.With(rows, [.. findings.Select((finding, l) => finding with { PValue = adjusted[l] })]));
    }

    /// <summary>Conover's test pools the variance within groups, which other groups that are tied or far away make too small.</summary>
    public override void Review(Analysis analysis, RunContext context)
    {
        UnequalSpread.OfPermutationTest(analysis, jointRanks: true);
        Comparison[] findings = [.. analysis.Comparisons.Where(row => row.Significant && !UnequalSpread.IsOverwhelming(row))];
        if (findings.Length == 0 || analysis.Notices.Any(notice => notice.Kind == UnequalSpread.Kind))
        {
            return;
        }

        var ranks = new Midranks(analysis.Data.Values);
        double[] within = SquaresWithin(ranks);
        bool IsUnderstated(Comparison row)
        {
            int[] pair = row.Contrast.Support;
            double own = pair.Sum(g => within[g]) / (pair.Sum(g => ranks.Sizes[g]) - 2) * pair.Sum(g => 1.0 / ranks.Sizes[g]);
            bool hasConstantOther = Enumerable.Range(0, within.Length).Except(pair).Any(g => within[g] == 0);
            bool isDiluted = Method == JointRankMethod.Conover && hasConstantOther;
            return own > (isDiluted ? 1 : 1.25) * row.StandardError * row.StandardError;
        }

        if (Array.Find(findings, IsUnderstated) is { } doubtful)
        {
            analysis.Doubt(
                UnequalSpread.Kind,
                $"The ranks of '{doubtful.Comparison}' vary more than this test assumes, since it takes one variance from all groups. " +
                "It can then reject too often; Invoke-RankMctp does not.");
        }
        else if (Method != JointRankMethod.Nemenyi)
        {
            SmallGroups.OfTwoGroups(analysis, largest: Method == JointRankMethod.Conover ? 7 : 4);
        }
    }

    /// <summary>For each group, the sum of squares of its ranks about their mean.</summary>
    private static double[] SquaresWithin(Midranks ranks) =>
        [.. ranks.Ranks.Select((own, g) => own.Sum(rank => Math.Pow(rank - ranks.Sums[g] / ranks.Sizes[g], 2)))];
}
