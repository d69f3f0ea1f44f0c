namespace RankSci.Shifts;

/// <summary>Sen's (1966) T method: intervals for shifts, by inverting the pairwise rank tests.</summary>
internal sealed record SenT(Question Question, ContrastChoice Contrasts) : ShiftMethod(Question, Contrasts)
{
    public override Analysis Analyze(Dataset data, RunContext context)
    {
        if (data.Design.Factors.Count > 1 && !data.Design.IsWithin(0))
        {
            return LevelShifts.Analyze(this, data, context);
        }

        if (data.Design.IsRepeated)
        {
            var paired = new PairedShifts(Question, Contrasts) { Score = Score, Law = Law, LargeSample = LargeSample, Ratio = Ratio };
            return paired.Analyze(data, context);
        }

        data.RequireIndependent("A shift between groups", DesignRules.ContrastTest);
        var shifts = new ShiftData(data, Ratio);
        Contrast[] rows = Contrasts.Rows(data, context);

        // Any other contrast is bounded through the intervals of all pairs, in both directions (2.43).
        bool direct = rows.All(row => row.IsPair);
        Contrast[] pairs = direct ? rows : ContrastFamily.Rows(Family.Tukey, data.Labels, data.Sizes);
        NullModel model = PairScores.Maximum(pairs, data.Sizes, Score, !direct || Question.TwoSided, context);
        ChosenLaw law = Resolve(model, data, context);
        double critical = law.Law.Critical(Question.Alpha);

        Finding[] findings = direct && !LargeSample
            ? shifts.ForPairs(ShiftData.Ends(rows), Score, context, (pair, l) => Invert(pair, rows[l].Size, law.Law, critical))
            : Adjusted(shifts, rows, pairs, law.Law, critical, context);
        Procedure procedure = Procedure.Of(MethodKind.SenT, Contrasts, data).With(law) with
        {
            Score = Score,
            AdjustedEstimates = !direct,
            IsRatio = Ratio,
        };
        var analysis = new Analysis(data, Question, shifts.Effect, procedure)
        {
            CriticalValue = critical,
            AttainedLevel = law.Attained(critical),
            IntegrationError = law.Law.IntegrationError,
        };
        return Complete(analysis, shifts, rows, findings);
    }

    private Finding Invert(PairShift pair, double size, INullLaw law, double critical)
    {
        double estimate = pair.Estimate(), statistic = pair.Statistic(Question.Alternative), p = law.Tail(Question.Orient(statistic));
        critical = Question.Reconcile(critical, Question.Orient(statistic), p);
        double lower = Question.Alternative == Alternative.Less ? double.NegativeInfinity : pair.Lower(critical);
        double upper = Question.Alternative == Alternative.Greater ? double.PositiveInfinity : pair.Upper(critical);
        return new(size * estimate, size * lower, size * upper, statistic, p);
    }

    private Finding[] Adjusted(ShiftData data, Contrast[] rows, Contrast[] pairs, INullLaw law, double critical, RunContext context)
    {
        (PairShift Pair, double Estimate)[] found = data.ForPairs(ShiftData.Ends(pairs), Score, context, (pair, _) => (pair, pair.Estimate()));
        PairShift[] shifts = Array.ConvertAll(found, pair => pair.Pair);
        double scale = LargeSample ? PooledScale(shifts, pairs) : 0;
        if (rows == pairs)
        {
            // (2.33)
            return [.. rows.Select((row, l) => Finding.Symmetric(row.Size * found[l].Estimate, row.Size * scale * shifts[l].Spread, law, critical, Question))];
        }

        double[] locations = ShiftData.Locations(ShiftData.Ends(pairs), Array.ConvertAll(found, pair => pair.Estimate), [.. data.Groups.Select(_ => 1)]);
        if (LargeSample)
        {
            // (2.46)
            double error = scale * shifts.Max(pair => pair.Spread);
            return Array.ConvertAll(rows, row => Finding.Symmetric(data.Apply(row, locations), row.Size * error, law, critical, Question) with { StandardError = null });
        }

        // H of (2.41): the farthest that a limit lies from its pair's adjusted estimate.
        double[] centres = Array.ConvertAll(pairs, pair => pair.Apply(locations));
        double Reach(double w) => shifts.Select((pair, l) => Math.Max(centres[l] - pair.Lower(w), pair.Upper(w) - centres[l])).Max();
        double common = Reach(critical);
        return Array.ConvertAll(rows, row =>
        {
            // The interval leaves out 0 while H is below this radius, that is, while all of these tests reject.
            double estimate = data.Apply(row, locations), radius = Question.Orient(estimate) / row.Size - data.Noise;
            double least = radius <= 0 ? 0 : Math.Max(0, shifts.Select((pair, l) => Math.Min(pair.Above(centres[l] - radius), -pair.Below(centres[l] + radius))).Min());
            double p = least > 0 ? law.Tail(least) : 1, own = Question.Reconcile(critical, least, p), reach = own == critical ? common : Reach(own);
            double half = Math.Abs(row.Size * reach - Math.Abs(estimate)) <= row.Size * data.Noise ? Math.Abs(estimate) : row.Size * reach;
            return new Finding(estimate, estimate - half, estimate + half, Math.Sign(estimate) * least, p);
        });
    }
}
