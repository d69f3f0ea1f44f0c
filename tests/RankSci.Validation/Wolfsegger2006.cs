namespace RankSci.Validation;

/// <summary>Table 1 of Wolfsegger and Jaki (2006).</summary>
internal static class Wolfsegger2006
{
    private const int Replicates = 5000;

    private static readonly IComparisonMethod[] Methods =
        [new BootstrapIntervals(Usual, Control, new Resampling(Replicates)), new PairwiseTest(Usual, Control) { Approximation = PairwiseApproximation.T }, new SteelTest(Usual, Control)];

    private static readonly Setting[] Table1 =
    [
        new(ShapeKind.Normal, 1, 1, 25, [94.36, 94.24, 95.12], [86.14, 86.76, 84.65]),
        new(ShapeKind.Normal, 1, 3, 25, [94.76, 95.22, 95.64], [23.94, 22.63, 22.32]),
        new(ShapeKind.Normal, 3, 1, 25, [92.11, 94.10, 91.54], [23.94, 19.91, 25.48]),
        new(ShapeKind.Normal, 1, 1, 50, [94.12, 94.44, 95.20], [94.19, 94.07, 93.54]),
        new(ShapeKind.Normal, 1, 3, 50, [95.03, 95.09, 98.17], [40.16, 39.98, 24.56]),
        new(ShapeKind.Normal, 3, 1, 50, [92.03, 94.07, 85.60], [25.26, 20.74, 36.76]),
        new(ShapeKind.Uniform, 1, 1, 25, [94.45, 94.38, 95.32], [91.43, 92.34, 90.57]),
        new(ShapeKind.LogNormal, 1, 1, 25, [94.23, 94.30, 95.07], [86.48, 86.79, 84.87]),
        new(ShapeKind.ContaminatedOneSided, 1, 1, 25, [94.32, 94.33, 95.18], [69.50, 69.49, 66.81]),
        new(ShapeKind.ContaminatedTwoSided, 1, 1, 25, [94.44, 94.47, 95.25], [49.67, 49.32, 47.24]),
    ];

    public static void Write(Section page)
    {
        page.Text("""
            ## Wolfsegger and Jaki 2006

            Table 1: three treatments of 25 against a control, by `Get-RankBootstrapInterval` with 5,000 replicates,
            `Invoke-RankPairwise -Approximation T` and Steel's test. Coverage is in percent, with all groups centred alike; for Steel's
            test it is the share of runs without a rejection. For power, one treatment is shifted by δ. The paper says "all-pairs
            power", but its figures are those of rejecting anything, rightly or not, and that is what is measured here: the power to find
            the shifted treatment alone is lower, by 7 points for Steel's test where its false rejections are most frequent.

            The paper does not give δ. Here it is 1, on the log scale for log-normal data, and a third of the range for uniform data.
            These values were chosen because they fit, so the power columns test the pattern across methods and designs, not its height.
            """);
        page.Table("Data", "Spread: treatment, control", "Control size", "Coverage: bootstrap", "Behrens-Fisher", "Steel", "Power: bootstrap", "Behrens-Fisher", "Steel");
        foreach ((Setting setting, int seed) in Table1.Select((setting, row) => (setting, row + 1)))
        {
            page.Row([
                $"{setting.Kind}", $"{setting.Spread}, {setting.ControlSpread}", $"{setting.ControlSize}",
                .. Methods.Select((method, m) => page.Share(setting.Coverage[m], 10_000, 1 - Simulate(method, setting.Populations(shifted: false), setting.Sizes, seed: seed).FamilywiseError, 2)),
                .. Methods.Select((method, m) => page.Share(setting.Power[m], 10_000, Simulate(method, setting.Populations(shifted: true), setting.Sizes, seed: seed).RejectionRate, 2))]);
        }

        page.Text("""
            The bootstrap covers more often than published where the comparisons are nearly independent. The paper's bisection starts
            from Bonferroni's level and the unadjusted one. When even Bonferroni's box holds too few replicates it cannot move, and ends at
            its first midpoint, which is much too liberal. RankSci goes below Bonferroni's level instead. Run as the paper describes it,
            the bisection stalls in this share of the null runs, and agrees with the published figures, the bold ones too:
            """);
        page.Table("Spread: treatment, control", "Control size", "Stalled", "Coverage", "Power");
        foreach (Setting setting in Table1.Where(setting => setting.Kind == ShapeKind.Normal && setting.ControlSpread == 1))
        {
            (bool Stalled, bool Rejected)[] Run(bool shifted) => ForEachRun(setting.Populations(shifted), setting.Sizes, Runs, (data, _) => Bisect(data));
            (bool Stalled, bool Rejected)[] alike = Run(shifted: false);
            page.Row(
                $"{setting.Spread}, {setting.ControlSpread}",
                $"{setting.ControlSize}",
                Section.Percent(alike.Average(run => run.Stalled ? 1.0 : 0)),
                Section.Percent(alike.Average(run => run.Rejected ? 0 : 1.0), 2),
                Section.Percent(Run(shifted: true).Average(run => run.Rejected ? 1.0 : 0), 2));
        }
    }

    /// <summary>Algorithm 2. The sum over corners (5) counts a box that is open below.</summary>
    private static (bool Stalled, bool Rejected) Bisect(Dataset data)
    {
        Contrast[] rows = Control.Rows(data);
        double[][] drawn = Array.ConvertAll(rows, _ => new double[Replicates]);

        // The last bits of a value give each run a seed of its own.
        new BootstrapSampler(data, rows, Alternative.TwoSided).Draw((int)BitConverter.DoubleToInt64Bits(data.Values[0][0]), 0, Replicates, drawn);
        double[][] sorted = Array.ConvertAll(drawn, row => Sample.Of("", [.. row]).Values);
        (double Lower, double Upper)[] Box(double alpha) => Array.ConvertAll(sorted, row => (Sample.Quantile(row, alpha / 2), Sample.Quantile(row, 1 - alpha / 2)));
        bool Holds(double alpha)
        {
            (double Lower, double Upper)[] box = Box(alpha);
            int inside = 0;
            for (int b = 0; b < Replicates; b++)
            {
                int l = 0;
                while (l < box.Length && drawn[l][b] > box[l].Lower && drawn[l][b] <= box[l].Upper)
                {
                    l++;
                }

                inside += l == box.Length ? 1 : 0;
            }

            return inside > Usual.Level * Replicates;
        }

        double low = Usual.Alpha / rows.Length, high = Usual.Alpha;
        bool stalled = !Holds(low);
        while (!stalled && high - low > 1e-4)
        {
            (low, high) = Holds((low + high) / 2) ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }

        // A replicate is twice the number of pairs won, so an effect of ½ is the number of pairs.
        double half = data.Sizes[0] * data.Sizes[1];
        return (stalled, Box((low + high) / 2).Any(limits => limits.Lower > half || limits.Upper < half));
    }

    private sealed record Setting(ShapeKind Kind, double Spread, double ControlSpread, int ControlSize, double[] Coverage, double[] Power)
    {
        public int[] Sizes => [ControlSize, 25, 25, 25];

        public Population[] Populations(bool shifted)
        {
            Population like = Of(Kind, 0, Spread), moved = Kind == ShapeKind.LogNormal ? Of(Kind, 0, Math.E) : Of(Kind, Kind == ShapeKind.Uniform ? 1.0 / 3 : 1, Spread);
            return [Of(Kind, 0, ControlSpread), like, shifted ? moved : like, like];
        }
    }
}
