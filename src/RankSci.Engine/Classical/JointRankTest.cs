namespace RankSci.Classical;

internal enum JointRankMethod
{
    Dunn,
    Conover,
    Nemenyi,
}

/// <summary>Tests of differences between mean ranks, where all groups are ranked together.</summary>
internal sealed record JointRankTest(Question Question, ContrastChoice Contrasts, JointRankMethod Method) : RankSumTest(Question, Contrasts)
{
    /// <summary>For Dunn and Conover. Nemenyi's test uses the law of the largest statistic.</summary>
    public Adjustment Adjustment { get; init; }

    public override Analysis Analyze(Dataset data, RunContext context)
    {
        data.RequireIndependent($"{Method}'s test", ForPairs);
        Contrast[] rows = Contrasts.Rows(data, context);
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
            double Statistic(double[] sums) => Largest(rows, row => Z(row, sums));
            NullModel model = Midranks.GivenTies(
                new(() => Arrangements.Of(n, rows, Question.TwoSided), () => Summed(ranks, Statistic), () => Asymptotic(rows, n, context)),
                $"Nemenyi {LawKey.Of(rows, n)}",
                data,
                ranks.Pooled,
                Question.Alternative,
                sum => Statistic([-sum, sum]),
                context.Token);
            return SingleStep(data, EffectScale.MeanRank, MethodKind.Nemenyi, rows, findings, Law.Resolve(model, context));
        }

        INullLaw single = new FormulaLaw(t => Tails.Unadjusted(t, Question.TwoSided, freedom));
        double[] adjusted = Adjustment.Apply(Array.ConvertAll(rows, row => single.Tail(Question.Orient(Z(row, ranks.Sums)))));
        MethodKind kind = Method == JointRankMethod.Dunn ? MethodKind.Dunn : MethodKind.Conover;
        Procedure procedure = Procedure.Of(kind, Contrasts, data) with { Laws = LawKinds.Asymptotic, Adjustment = Adjustment };
        var analysis = new Analysis(data, Question, EffectScale.MeanRank, procedure)
        {
            DegreesOfFreedom = double.IsFinite(freedom) ? freedom : null,

            // The stepwise adjustments have no one critical value.
            CriticalValue = Adjustment is Adjustment.None or Adjustment.Bonferroni ? single.Critical(Question.Alpha / (Adjustment == Adjustment.None ? 1 : rows.Length)) : null,
        };
        return Flag(analysis.With(rows, [.. findings.Select((finding, l) => finding with { PValue = adjusted[l] })]));
    }

    /// <summary>For each group, the sum of squares of its ranks about their mean.</summary>
    public static double[] SquaresWithin(Midranks ranks) =>
        [.. ranks.Ranks.Select((own, g) => own.Sum(rank => Math.Pow(rank - ranks.Sums[g] / ranks.Sizes[g], 2)))];

    private static ArrangementStatistic Summed(Midranks ranks, Func<double[], double> statistic)
    {
        double[] sums = new double[ranks.Sizes.Length];
        double[] all = ranks.Pooled.CentredRanks(ranks.Pooled.Values);
        return groups =>
        {
            Array.Clear(sums);
            for (int k = 0; k < groups.Length; k++)
            {
                sums[groups[k]] += all[k];
            }

            return statistic(sums);
        };
    }
}
