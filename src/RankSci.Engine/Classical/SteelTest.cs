namespace RankSci.Classical;

/// <summary>Wilcoxon tests that rank each pair alone: Steel and Dwass's for all pairs, Steel's against a control.</summary>
internal sealed record SteelTest(Question Question, ContrastChoice Contrasts) : RankSumTest(Question, Contrasts)
{
    /// <summary>True when no test was named, so that groups which share their subjects get the signed-rank test.</summary>
    public bool UnlessPaired { get; init; }

    public override double TrueValue(Contrast row, ITruth truth, Dataset data) =>
        data.Design.IsRepeated ? Shifts.ShiftMethod.TrueShift(row, truth) : truth.Probability(row.Pair.Reference, row.Pair.Treatment);

    public override Analysis Analyze(Dataset data, RunContext context)
    {
        if (data.Design.IsRepeated && UnlessPaired)
        {
            return new SignedRankTest(Question, Contrasts) { Law = Law }.Analyze(data, context);
        }

        data.RequireIndependent("Steel's test", ForPairs);
        Contrast[] rows = Contrasts.Rows(data, context);
        var findings = new Finding[rows.Length];
        context.For(rows.Length, data.Total > 10_000, l =>
        {
            double[] x = data.Values[rows[l].Pair.Reference], y = data.Values[rows[l].Pair.Treatment];
            var pair = new PooledSample(x, y);
            double excess = Placements.Excess(x, y);
            findings[l] = new(0.5 + excess / (2.0 * x.Length * y.Length), null, null, PairCounts.Z(excess, x.Length, y.Length, pair.TieSum), 1)
            {
                Note = pair.Runs.Length == 1 ? AllEqual : null,
            };
        });

        var pooled = new PooledSample(data.Values);
        int[] n = data.Sizes;
        NullModel model = Midranks.GivenTies(
            new(() => Arrangements.Of(n, rows, Question.TwoSided), Create, () => Asymptotic(rows, n, context)),
            $"Steel {LawKey.Of(rows, n)}",
            data,
            pooled,
            Question.Alternative,
            sum => Question.Orient(PairCounts.Z(2 * sum * rows[0].Weights[1], n[0], n[1], pooled.TieSum)),
            context.Token);
        MethodKind kind = data.Count == 2 ? MethodKind.MannWhitney
            : Contrasts.Family == Family.Dunnett ? MethodKind.Steel
            : MethodKind.SteelDwass;
        return SingleStep(data, EffectScale.Probability, kind, rows, findings, Law.Resolve(model, context));

        ArrangementStatistic Create()
        {
            var counts = new PairCounts(data.Sizes, pooled.Runs);
            Func<Contrast, double> z = row => counts.Z(row.Pair.Reference, row.Pair.Treatment);
            return groups =>
            {
                counts.Count(groups);
                return Largest(rows, z);
            };
        }
    }
}
