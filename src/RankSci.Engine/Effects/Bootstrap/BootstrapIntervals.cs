namespace RankSci.Effects;

/// <param name="Beyond">The replicates that lie beyond each limit.</param>
internal sealed record UnsteadyLimits(int Replicates, int Beyond, double Advised) : Concern;

/// <summary>
/// Percentile intervals whose common level is adjusted until their box holds the wanted share of the replicates
/// (Wolfsegger and Jaki 2006).
/// </summary>
/// <remarks>
/// The type 7 quantile at k/(B - 1) is the order statistic k, counted from 0, and the coverage of the closed box changes only
/// there. So the paper's bisection reduces to one count: how deep in every margin each replicate lies.
/// </remarks>
internal sealed record BootstrapIntervals(Question Question, ContrastChoice Contrasts, Resampling Resampling) : IShortcuts
{
    /// <summary>With fewer replicates than this beyond a limit, its place is mostly chance.</summary>
    private const int FewBeyond = 10;

    public bool Guarded { get; init; } = true;

    public Analysis Analyze(Dataset data, RunContext context)
    {
        Contrast[] rows = Contrasts.NormalizedRows(data);
        int count = Resampling.Replicates;
        long kept = (long)count * rows.Length;
        Limits.Check(
            kept,
            Limits.BootstrapValues,
            "bootstrap values (replicates times comparisons)",
            Cure.FewerReplicates);
        Estimates estimates = new PairwiseEffects(rows, data.Count, Guarded).Estimate(data, context);
        using var reals = new Scratch<double>();
        using var wholes = new Scratch<int>();
        double[][] replicates = Array.ConvertAll(rows, _ => reals.Take(count));
        Draw(data, rows, replicates, context);
        double[] tops = Array.ConvertAll(rows, row => Top(data, row));

        // missed[k] is the share of replicates outside the box at depth k.
        bool[] scored = [.. rows.Select((_, l) => estimates.Note(l) is not null)];
        int[] depths = wholes.Take(count);
        FindDepths(replicates, tops, scored, depths, context);
        Span<double> missed = reals.Take(count + 1).AsSpan(0, count + 1);
        FindMissed(depths.AsSpan(0, count), missed);
        int deepest = Question.TwoSided ? (count - 1) / 2 : count - 1, depth = 0;
        while (depth < deepest && Question.Rejects(missed[depth + 1]))
        {
            depth++;
        }

        double tail = depth == 0 ? 0 : (double)depth / (count - 1);
        var findings = new Finding[rows.Length];
        for (int l = 0; l < rows.Length; l++)
        {
            ReadOnlySpan<double> sorted = replicates[l].AsSpan(0, count);
            (double lower, double upper) = depth == 0 ? (0, 1) : (sorted[depth] / tops[l], sorted[^(depth + 1)] / tops[l]);
            int reach = BootstrapMargin.Depth(Placements.CountBelow(sorted, tops[l] / 2), Placements.CountBelow(sorted, tops[l] / 2, orEqual: true), count, Question.Alternative);
            string? note = estimates.Note(l);
            if (scored[l])
            {
                var score = ScoreInterval.Of(estimates, l, rows[l], data.Design);
                (lower, upper) = score.Limits(Tails.NormalQuantile(tail));
                reach = (int)(Tails.Normal(Question.Orient(score.Statistic)) * (count - 1));
            }

            // The interval holds ½ down to the depth that ½ reaches, and leaves it out from the next.
            int excluding = Math.Max(reach, 0) + 1;
            double floor = Guarded ? SignFloor.Of(data.Design, rows[l], Question) : 0;
            if (excluding <= deepest && missed[excluding] < floor)
            {
                excluding = Placements.CountBelow(missed, floor);
                (double from, double to) = ExcludingAt(estimates.Values[l], (excluding - 0.5) / (count - 1), tail);
                (lower, upper, note) = (Math.Min(lower, from), Math.Max(upper, to), SignFloor.Note);
            }

            findings[l] = new Finding(estimates.Values[l], lower, upper, null, excluding > deepest ? 1 : missed[excluding])
            {
                StandardError = estimates.Covariance.StandardErrors[l],
                Note = note,
                Advice = estimates.Advice(l),
            };
        }

        Procedure procedure = Procedure.Of(MethodKind.Bootstrap, Contrasts, data) with
        {
            Adjustment = Adjustment.Bootstrap,
            Resampling = Resampling,
            IsGuarded = estimates.GuardNote is not null || Array.Exists(findings, finding => finding.Note == SignFloor.Note),
        };
        var analysis = new Analysis(data, Question, EffectScale.Probability, procedure)
        {
            AdjustedLevel = 1 - (Question.TwoSided ? 2 : 1) * tail,
            Joint = estimates.Covariance,
        };
        ZeroVariance.Warn(analysis.With(rows, findings), rows, estimates.Substitutes);
        double advised = Math.Ceiling(2 * FewBeyond * (Question.TwoSided ? 2 : 1) * rows.Length / Question.Alpha / 1000 - 1e-9) * 1000;
        return analysis.Warn(depth >= FewBeyond ? null : new UnsteadyLimits(count, depth, advised));
    }

    /// <summary>One seed picks the same order statistics from any data, so over many runs its Monte Carlo error would not average out.</summary>
    public IComparisonMethod InRun(int salt) => this with { Resampling = Resampling with { Seed = Resampling.Seed ^ salt } };

    public double TrueValue(Contrast row, ITruth truth, Dataset data) => PairwiseTest.TrueProbability(row, truth);

    /// <summary>What a replicate is when the treatment wins every pair.</summary>
    private static double Top(Dataset data, Contrast row) =>
        data.Design.IsOneWay ? 2.0 * data.Sizes[row.Pair.Reference] * data.Sizes[row.Pair.Treatment] : SubjectSampler.Top;

    /// <summary>The limits at one tail of the score interval that just reaches ½ at another.</summary>
    private static (double Lower, double Upper) ExcludingAt(double estimate, double reached, double tail)
    {
        double z = Tails.NormalQuantile(reached);
        return z <= 0 || estimate == 0.5
            ? (0, 1)
            : new ScoreInterval(estimate, Math.Pow(z / (2 * estimate - 1), 2)).Limits(Tails.NormalQuantile(tail));
    }

    /// <summary>A share of none counts as one replicate, so that no p-value is zero.</summary>
    private static void FindMissed(ReadOnlySpan<int> depths, Span<double> missed)
    {
        missed.Clear();
        foreach (int depth in depths)
        {
            missed[depth + 1]++;
        }

        double outside = 0;
        for (int k = 0; k < missed.Length; k++)
        {
            missed[k] = Math.Max(outside += missed[k], 1) / depths.Length;
        }
    }

    private void Draw(Dataset data, Contrast[] rows, double[][] replicates, RunContext context)
    {
        Action<int, int, int, double[][]> draw = data.Design.IsOneWay
            ? new BootstrapSampler(data, rows, Question.Alternative).Draw
            : new SubjectSampler(data, rows).Draw;
        int count = Resampling.Replicates;
        int share = (int)Math.Max(1, 500_000 / (data.Total + rows.Sum(row => (long)data.Sizes[row.Positive[0]])));
        context.ForWithProgress((count + share - 1) / share, parallel: true, part =>
            draw(Resampling.Seed, part * share, Math.Min(count, (part + 1) * share), replicates));
    }

    private void FindDepths(double[][] replicates, double[] tops, bool[] scored, int[] depths, RunContext context)
    {
        int count = Resampling.Replicates;
        Array.Fill(depths, count - 1);
        context.For(replicates.Length, parallel: false, l =>
        {
            if (!scored[l])
            {
                BootstrapMargin.SortAndLower(replicates[l].AsSpan(0, count), tops[l], Question.Alternative, depths);
                return;
            }

            // Replicates that hardly vary would leave this comparison out of the adjustment. It counts as an independent one.
            var random = new RandomStream(Resampling.Seed, -1 - l);
            for (int b = 0; b < count; b++)
            {
                int place = random.NextIndex(count);
                depths[b] = Math.Min(depths[b], Question.TwoSided ? Math.Min(place, count - 1 - place) : place);
            }
        });
    }
}
