namespace RankSci.Validation;

/// <summary>Tables 2 to 7 of Shiraishi (2007).</summary>
internal static class Shiraishi2007
{
    private static readonly EstimatorIntervals Paper = new(Usual, AllPairs) { Normal = true, Bandwidth = 6 };

    /// <summary>The paper's three distributions of variance one, each with d = 2 ∫ f².</summary>
    private static readonly (string Name, Population Population, double Slope)[] Errors =
    [
        ("Normal", Of(ShapeKind.Normal), 1 / Math.Sqrt(Math.PI)),
        ("Logistic", Of(ShapeKind.Logistic, 0, Math.Sqrt(3) / Math.PI), Math.PI / (3 * Math.Sqrt(3))),
        ("Double exponential", Of(ShapeKind.DoubleExponential, 0, Math.Sqrt(0.5)), Math.Sqrt(0.5)),
    ];

    /// <summary>Times 10,000, for b = 1 to 10; groups of 15 and of 30 for each distribution.</summary>
    private static readonly double[][] Table5 =
    [
        [111, 70, 56, 46, 41, 40, 42, 52, 68, 89], [44, 31, 26, 24, 22, 22, 22, 23, 27, 33],
        [133, 90, 70, 63, 56, 57, 68, 86, 114, 150], [53, 43, 38, 33, 32, 31, 32, 36, 44, 54],
        [212, 152, 123, 119, 130, 155, 206, 270, 350, 442], [95, 77, 69, 66, 68, 77, 92, 118, 152, 190],
    ];

    private static readonly (Family Family, double Level, int Size, double[] Coverage)[] Tables6And7 =
    [
        (Family.Tukey, 0.95, 15, [95.76, 96.15, 97.46]), (Family.Tukey, 0.95, 30, [95.30, 95.23, 96.29]),
        (Family.Tukey, 0.99, 15, [98.97, 99.25, 99.56]), (Family.Tukey, 0.99, 30, [98.95, 99.09, 99.34]),
        (Family.Dunnett, 0.95, 15, [95.95, 96.10, 97.37]), (Family.Dunnett, 0.95, 30, [95.25, 95.32, 96.33]),
        (Family.Dunnett, 0.99, 15, [99.07, 99.23, 99.54]), (Family.Dunnett, 0.99, 30, [98.93, 99.07, 99.33]),
    ];

    public static void Write(Section page)
    {
        page.Text("## Shiraishi 2007");
        Efficiencies(page);
        Slopes(page);
        page.Text("Tables 6 and 7: the coverage in percent of `Get-RankEstimatorInterval -Approximation Normal -Bandwidth 6` for three groups.");
        page.Table(["Contrast", "Level", "Size", .. Errors.Select(error => error.Name)]);
        foreach ((Family family, double level, int size, double[] coverage) in Tables6And7)
        {
            EstimatorIntervals method = Paper with { Question = new(Level: level), Contrasts = new(family) };
            page.Row([$"{family}", $"{level}", $"{size}", .. Errors.Select((error, e) => page.Share(coverage[e], 10_000, Simulate(method, Alike(3, error.Population), Sizes(3, size), seed: e + 1).Coverage, 2))]);
        }
    }

    private static void Efficiencies(Section page)
    {
        page.Text("""
            Tables 2 to 4: the asymptotic efficiency against intervals on means. The paper's figures come from a formula. Here each is the
            true variance of a difference of means over the squared standard error that `Get-RankEstimatorInterval` reports, averaged over
            40 data sets of two groups of 100,000. The contaminating distribution, which the paper does not name, is taken as N(0, 9).
            """);
        double[] contaminated = [1.009, 1.060, 1.108, 1.153, 1.196, 1.236, 1.274, 1.309, 1.342, 1.373];
        double[] student = [1.900, 1.401, 1.241, 1.164, 1.119, 1.089, 1.069, 1.054, 1.042, 1.033, 1.025, 1.019, 1.014, 1.009, 1.006, 1.002, 0.999, 0.997];
        string[] cells =
        [
            .. Errors.Zip([0.955, 1.097, 1.5], (error, published) => Cell(error.Name, error.Population, 1, published)),
            .. contaminated.Select((published, k) => Cell($"{k + 1}% contaminated", new Contaminated((k + 1) / 100.0), 1 + 0.08 * (k + 1), published)),
            .. student.Select((published, k) => Cell($"t, {k + 3} degrees", new ContinuousPopulation(new(ShapeKind.T, k + 3)), (k + 3.0) / (k + 1), published)),
        ];
        page.Table("Data", "Efficiency", "Data", "Efficiency", "Data", "Efficiency");
        for (int row = 0; row < 11; row++)
        {
            page.Row(Enumerable.Range(0, 3).Select(column => cells.ElementAtOrDefault(11 * column + row) ?? "|"));
        }

        string Cell(string name, Population population, double variance, double published)
        {
            const int Size = 100_000;
            (double mean, double error) = MeanOf(ForEachRun([population, population], [Size, Size], 40, (data, context) =>
                2 * variance / Size / Math.Pow(Paper.Analyze(data, context).Comparisons[0].StandardError!.Value, 2)));
            return $"{name} | {page.Value(published, mean, error, 3)}";
        }
    }

    private static void Slopes(Section page)
    {
        page.Text("Table 5: 10,000 times the mean squared error of the estimated slope d, for three groups, by the bandwidth b.");
        page.Table(["Data", "Size", .. Enumerable.Range(1, 10).Select(b => $"b = {b}")]);
        for (int row = 0; row < Table5.Length; row++)
        {
            ((string name, Population population, double slope), int size) = (Errors[row / 2], row % 2 == 0 ? 15 : 30);
            double[][] squares = ForEachRun(Alike(3, population), Sizes(3, size), Runs, (data, context) =>
            {
                var shifts = new ShiftData(data);
                double[][] residuals = JointRanks.Residuals(shifts.Groups, Paper.Locations(data, shifts, context));
                Scores scores = Scores.Of(Score.Wilcoxon, data.Total, context);

                // The engine's Wilcoxon scores are N + 1 times the paper's.
                return Enumerable.Range(1, 10).Select(b => 1e4 * Math.Pow(EstimatorIntervals.Slope(residuals, scores, b, shifts.Noise, context) / (data.Total + 1) - slope, 2)).ToArray();
            });
            page.Row([name, $"{size}", .. Table5[row].Select((published, b) => MeanOf(squares.Select(run => run[b])) is var found ? page.Value(published, found.Mean, Math.Sqrt(2) * found.Error, 0) : "")]);
        }
    }

    /// <summary>Standard normal values, a share of which is three times as wide. It is only drawn from.</summary>
    private sealed record Contaminated(double Share) : Population
    {
        public override double Mean => 0;

        public override (double Low, double High) Range => (-60, 60);

        public override double Draw(ref RandomStream random) => (random.NextUniform() < Share ? 3 : 1) * random.NextNormal();

        public override Population InBlock(double effect, double spread) => throw new NotSupportedException();

        public override double Quantile(double probability) => throw new NotSupportedException();

        public override double Probability(Population other, double shift) => throw new NotSupportedException();

        public override double? DistanceTo(Population other) => throw new NotSupportedException();
    }
}
