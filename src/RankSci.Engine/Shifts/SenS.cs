namespace RankSci.Shifts;

/// <summary>Sen's (1966) S method: one confidence region for all shifts, and its projection onto each contrast.</summary>
internal sealed record SenS(Question Question, ContrastChoice Contrasts) : ShiftMethod(Question, Contrasts)
{
    public override Analysis Analyze(Dataset data, RunContext context)
    {
        data.RequireIndependent("Sen's S method", new(MethodKind.PairedShifts, Merit.TakesPairs));
        var shifts = new ShiftData(data, Ratio);
        int control = Contrasts.ControlIn(data);
        Contrast[] rows = Contrasts.Rows(data), pairs = ContrastFamily.Rows(Family.Dunnett, data.Labels, data.Sizes, control);
        ChosenLaw law = Resolve(PairScores.RootOfS(pairs, data.Sizes, Score, context), data, context);
        double critical = law.Law.Critical(Question.Alpha);

        (PairShift Pair, double Estimate, Cell[] Cells)[] found = shifts.ForPairs(ShiftData.Ends(pairs), Score, context, (pair, _) => (pair, pair.Estimate(), LargeSample ? [] : RegionCells.Of(pair)));
        T[] WithControl<T>(IEnumerable<T> others, T own) => [.. others.Take(control), own, .. others.Skip(control)];
        double[] locations = WithControl(found.Select(pair => pair.Estimate), 0);
        Cell[] origin = [new(0, 0, 0, 0)];
        double scale = LargeSample ? PooledScale(Array.ConvertAll(found, pair => pair.Pair), pairs) : 0;

        // A user may ask after the run has ended, so this has neither its token nor any shared state.
        double Statistic(double[] at)
        {
            if (LargeSample)
            {
                // (3.24)
                double[] v = WithControl(at.Select((shift, l) => (found[l].Estimate - shift) / scale), 0);
                double mean = v.Select((value, g) => data.Sizes[g] * value).Sum() / data.Total;
                return v.Select((value, g) => data.Sizes[g] * (value - mean) * (value - mean)).Sum();
            }

            IEnumerable<Cell[]> exact = pairs.Select((pair, l) => RegionCells.At(shifts.Pair(control, pair.Pair.Treatment, Score, new RunContext()), at[l], shifts.Noise));
            return new RegionSearch(WithControl(exact, origin), data.Sizes, default).Least();
        }

        double InUserUnits(double[] at) => shifts.IsRatio && at.Min() <= 0
            ? double.PositiveInfinity
            : Statistic(Array.ConvertAll(at, shifts.FromUserUnits));

        double atZero = Statistic(new double[pairs.Length]);
        Cell[][] cells = WithControl(found.Select(pair => pair.Cells), origin);
        var findings = new Finding[rows.Length];
        context.ForWithProgress(rows.Length, !LargeSample && data.Total > 50, l =>
        {
            double estimate = shifts.Apply(rows[l], locations);
            findings[l] = LargeSample
                ? Finding.Symmetric(estimate, scale * Covariance.OfDesign([rows[l]], data.Sizes).StandardErrors[0], law.Law, critical, Question)
                : Project(new RegionSearch(cells, data.Sizes, context.Token), rows[l], estimate, law.Law, critical, atZero, shifts.Noise);
        });

        Procedure procedure = Procedure.Of(MethodKind.SenS, Contrasts, data).With(law) with
        {
            Control = data.Labels[control],
            Score = Score,
            IsRatio = Ratio,
            Adjustment = Adjustment.Scheffe,
        };
        var analysis = new Analysis(data, Question, shifts.Effect, procedure)
        {
            CriticalValue = critical,
            AttainedLevel = law.Attained(critical),
            GlobalStatistic = atZero,
            GlobalPValue = Question.Settle(Math.Max(law.Law.Tail(Math.Sqrt(atZero)), Finding.SmallestPValue)),
            Region = new ShiftRegion(data.Labels[control], [.. data.Labels.Where((_, g) => g != control)], critical * critical, InUserUnits),
        };
        return Complete(analysis, shifts, rows, findings);
    }

    /// <summary>The interval (3.25), and the root of the least S at which it holds 0.</summary>
    private Finding Project(RegionSearch search, Contrast row, double estimate, INullLaw law, double critical, double atZero, double noise)
    {
        double[] up = row.Weights, down = Array.ConvertAll(up, weight => -weight);
        double budget = Math.Pow(critical + Rounding.Tolerance(critical), 2), margin = noise * row.Size;
        double lower = Math.Min(estimate, -search.Largest(down, budget)), upper = Math.Max(estimate, search.Largest(up, budget));
        double root = estimate == 0 ? 0 : Math.Sqrt(search.Cheapest(estimate > 0 ? down : up, -margin, atZero));
        double p = law.Tail(root);

        // Both searches bound the region from outside. Where they thinned it differently, the test decides about 0.
        double Near(double limit) => Question.Rejects(p) ? Math.Max(limit, Math.Min(margin, Math.Abs(estimate))) : Math.Min(limit, 0);
        return estimate > 0 ? new(estimate, Near(lower), upper, root, p) : new(estimate, lower, -Near(-upper), -root, p);
    }
}
