namespace RankSci.Effects;

/// <summary>
/// Percentile intervals whose common level is adjusted until their box holds the wanted share of the replicates
/// (Wolfsegger and Jaki 2006).
/// </summary>
/// <remarks>
/// The type 7 quantile at k/(B - 1) is the order statistic k, counted from 0, and the coverage of the closed box changes only
/// there. So the paper's bisection reduces to one count: how deep in every margin each replicate lies.
/// </remarks>
internal sealed record BootstrapIntervals(Question Question, ContrastChoice Contrasts, Resampling Resampling) : IComparisonMethod
{
    /// <summary>With fewer replicates than this beyond a limit, its place is mostly chance.</summary>
    private const int FewBeyond = 10;

    public Analysis Analyze(Dataset data, RunContext context)
    {
        Contrast[] rows = Contrasts.Rows(data);
        int count = Resampling.Replicates;
        Limits.Check((long)count * rows.Length, Limits.BootstrapValues, "bootstrap values (replicates times comparisons)", "Lower -Replicates, or compare fewer groups.");
        Estimates estimates = new PairwiseEffects(rows, data.Count).Estimate(data.Values, context);
        double[][] replicates = Draw(data, rows, context);
        double[] tops = Array.ConvertAll(rows, row => 2.0 * data.Sizes[row.Pair.Reference] * data.Sizes[row.Pair.Treatment]);

        // missed[k] is the share of replicates outside the box at depth k.
        double[] missed = Missed(Depths(replicates, tops, estimates.Notes, context));
        int deepest = Question.TwoSided ? (count - 1) / 2 : count - 1, depth = 0;
        while (depth < deepest && Question.Rejects(missed[depth + 1]))
        {
            depth++;
        }

        double tail = depth == 0 ? 0 : (double)depth / (count - 1);
        var findings = new Finding[rows.Length];
        for (int l = 0; l < rows.Length; l++)
        {
            double[] sorted = replicates[l];
            (double lower, double upper) = depth == 0 ? (0, 1) : (sorted[depth] / tops[l], sorted[^(depth + 1)] / tops[l]);
            int reach = BootstrapMargin.Depth(Placements.CountBelow(sorted, tops[l] / 2), Placements.CountBelow(sorted, tops[l] / 2, orEqual: true), count, Question.Alternative);
            if (estimates.Notes[l] is not null)
            {
                var score = ScoreInterval.Of(estimates, l, rows[l], data.Sizes);
                (lower, upper) = score.Limits(Tails.NormalQuantile(tail));
                reach = (int)(Tails.Normal(Question.Orient(score.Statistic)) * (count - 1));
            }

            // The interval holds ½ down to the depth that ½ reaches, and leaves it out from the next.
            int excluding = Math.Max(reach, 0) + 1;
            findings[l] = new Finding(estimates.Values[l], lower, upper, null, excluding > deepest ? 1 : missed[excluding])
            {
                StandardError = estimates.Covariance.StandardErrors[l],
                Note = estimates.Notes[l],
            };
        }

        var analysis = new Analysis(data, Question, EffectScale.Probability, $"Bootstrap with iteratively adjusted alpha, {Contrasts.Name}, {Resampling}")
        {
            AdjustedLevel = 1 - (Question.TwoSided ? 2 : 1) * tail,
            Joint = estimates.Covariance,
            Resampling = Resampling,
        };
        ZeroVariance.Warn(analysis.With(rows, findings), rows, estimates.Notes);
        double advised = Math.Ceiling(2 * FewBeyond * (Question.TwoSided ? 2 : 1) * rows.Length / Question.Alpha / 1000 - 1e-9) * 1000;
        return depth >= FewBeyond ? analysis : analysis.Warn(
            "few replicates",
            Invariant($"{count:N0} replicates are too few for the adjusted level: only {depth} lie beyond each limit. Use -Replicates {advised:F0} or more."));
    }

    /// <summary>One seed picks the same order statistics from any data, so over many runs its Monte Carlo error would not average out.</summary>
    public IComparisonMethod InRun(int salt) => this with { Resampling = Resampling with { Seed = Resampling.Seed ^ salt } };

    public double TrueValue(Contrast row, ITruth truth, Dataset data) => PairwiseTest.TrueProbability(row, truth);

    /// <summary>A share of none counts as one replicate, so that no p-value is zero.</summary>
    private static double[] Missed(int[] depths)
    {
        double[] missed = new double[depths.Length + 1];
        foreach (int depth in depths)
        {
            missed[depth + 1]++;
        }

        double outside = 0;
        for (int k = 0; k < missed.Length; k++)
        {
            missed[k] = Math.Max(outside += missed[k], 1) / depths.Length;
        }

        return missed;
    }

    private double[][] Draw(Dataset data, Contrast[] rows, RunContext context)
    {
        var sampler = new BootstrapSampler(data, rows, Question.Alternative);
        int count = Resampling.Replicates;
        double[][] replicates = Array.ConvertAll(rows, _ => GC.AllocateUninitializedArray<double>(count));
        int share = (int)Math.Max(1, 500_000 / (data.Total + rows.Sum(row => (long)data.Sizes[row.Pair.Treatment])));
        context.ForWithProgress((count + share - 1) / share, parallel: true, part =>
            sampler.Draw(Resampling.Seed, part * share, Math.Min(count, (part + 1) * share), replicates));
        return replicates;
    }

    private int[] Depths(double[][] replicates, double[] tops, string?[] notes, RunContext context)
    {
        int count = Resampling.Replicates;
        int[] depths = new int[count];
        Array.Fill(depths, count - 1);
        context.For(replicates.Length, parallel: false, l =>
        {
            if (notes[l] is null)
            {
                BootstrapMargin.SortAndLower(replicates[l], tops[l], Question.Alternative, depths);
                return;
            }

            // Replicates that never vary would leave this comparison out of the adjustment. It counts as an independent one.
            var random = new RandomStream(Resampling.Seed, -1 - l);
            for (int b = 0; b < count; b++)
            {
                int place = random.NextIndex(count);
                depths[b] = Math.Min(depths[b], Question.TwoSided ? Math.Min(place, count - 1 - place) : place);
            }
        });
        return depths;
    }
}
