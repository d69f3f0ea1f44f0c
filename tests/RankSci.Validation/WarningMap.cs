namespace RankSci.Validation;

/// <summary>Whether each of the other methods warns where it errs.</summary>
internal static class WarningMap
{
    private const double MostSilentError = 0.075;

    private static readonly LawChoice Drawn = new(Distribution.MonteCarlo, new Resampling(1000));

    private static readonly (string Name, IRankMethod Method)[] Methods =
    [
        ("`Invoke-RankMctp -Control`", new MultipleContrastTest(Usual, Control)),
        ("`Invoke-RankMctp -Approximation T`", new MultipleContrastTest(Usual, AllPairs) { Approximation = ContrastApproximation.T }),
        ("`Invoke-RankMctp -Approximation Normal`", new MultipleContrastTest(Usual, AllPairs) { Approximation = ContrastApproximation.Normal }),
        ("`Invoke-RankPairwise`", new PairwiseTest(Usual, AllPairs)),
        ("`Invoke-RankPairwise -Approximation T`", new PairwiseTest(Usual, AllPairs) { Approximation = PairwiseApproximation.T }),
        ("`Get-SuccessiveBound`", new SuccessiveBounds(Usual)),
        ("`Get-RankBootstrapInterval`", new BootstrapIntervals(Usual, Control, new(2000))),
        ("`Get-RankShiftInterval`", new SenT(Usual, AllPairs)),
        ("`Get-RankShiftInterval -LargeSample`", new SenT(Usual, AllPairs) { LargeSample = true }),
        ("`Get-RankEstimatorInterval`", new EstimatorIntervals(Usual, AllPairs)),
        ("`Invoke-RankStepDown -Control`", new ClosedTest(Usual, Control) { Law = Drawn }),
        ("Steel-Dwass", new SteelTest(Usual, AllPairs) { Law = Drawn }),
        ("Dunn", new JointRankTest(Usual, AllPairs, JointRankMethod.Dunn)),
        ("Conover", new JointRankTest(Usual, AllPairs, JointRankMethod.Conover)),
        ("Kruskal-Wallis", new OmnibusTests(Usual, OmnibusMethod.KruskalWallis, Drawn)),
        ("ANOVA-type", new AnovaTypeTest(Usual)),
    ];

    public static void Write(Section page)
    {
        DataKind[] kinds = [DataKind.Normal, DataKind.Skewed, DataKind.Ordinal, DataKind.MostlyZero, DataKind.Binary];
        MapCell[] cells = [.. MapCell.All([2, 4], [4, 5, 7, 10, 20], [(12, 4, 4), (30, 10, 10), (30, 30, 3)], kinds)
            .Where(cell => cell.Scene != Scene.StrongEffects)];
        page.Text("""
            ## Warnings

            The other methods on a part of that map: 2 and 4 groups, of 4 to 20 values or unequal, without censored data or strong effects. A
            design gets 400 runs, and 4,000 fresh ones if it errs above 6% in silence. Monte Carlo laws have 1,000 replicates, and the bootstrap
            2,000. A design is *silent* if it errs above 7.5% and at most half of its erring runs warn. The last column is the price: the share
            of runs that warn, for four normal groups of 10 of which the last is shifted by 1.5. In percent:
            """);
        page.Table("Method", "Designs", "Err above 7.5", "Silent", "The worst silent one", "Warns on ordinary data");
        foreach ((string name, IRankMethod method) in Methods)
        {
            (MapCell Cell, Errors Found)[] map = [.. cells.Where(cell => HasTrueHypothesis(method, cell))
                .Select(cell => (cell, Find(method, cell)))];
            (MapCell Cell, Errors Found)[] erring = [.. map.Where(entry => entry.Found.Error > MostSilentError)
                .OrderByDescending(entry => entry.Found.Error)];
            string[] silent = [.. erring.Where(entry => entry.Found.IsSilent).Select(entry =>
                $"{entry.Cell}: {Section.Percent(entry.Found.Error)}, {Section.Percent(entry.Found.Warned, 0)} warned")];
            Array.ForEach(silent, Console.Error.WriteLine);
            page.Row(
                name,
                $"{map.Length}",
                $"{erring.Length}",
                $"{silent.Length}",
                silent.FirstOrDefault() ?? "",
                Section.Percent(Ordinary(method)));
        }

        Population rounded = new DiscretePopulation(
            Grid,
            [.. Grid.Select(x => Tails.Normal((x - 0.5) / 1.5) - Tails.Normal((x + 0.5) / 1.5))],
            25,
            1);
        Errors coarse = Errors.Of(new EstimatorIntervals(Usual, AllPairs), NewStudy(Alike(3, rounded), Runs), Sizes(3, 20));
        page.Text($"""
            On three groups of 20 from N(25, 1.5²), rounded to whole numbers, `Get-RankEstimatorInterval` errs in {Section.Percent(coarse.Error)}% of runs,
            and warns in {Section.Percent(coarse.Warned, 0)}% of those.
            """);
    }

    private static double[] Grid => [.. Enumerable.Range(-9, 19).Select(x => (double)x)];

    private static bool HasTrueHypothesis(IRankMethod method, MapCell cell) =>
        cell.Scene == Scene.NoEffect
        || (cell.Scene == Scene.OneWide && cell.Kind <= DataKind.Ordinal)
        || (method is IComparisonMethod && cell.Sizes.Length > 2);

    private static Errors Find(IRankMethod method, MapCell cell) => Errors.Screened(
        (runs, seed) =>
        {
            try
            {
                return Errors.Of(method, NewStudy(cell.Populations, runs, seed), cell.Sizes);
            }
            catch (RankSciException error) when (error.Fault == Fault.TooManyTies)
            {
                return new Errors(0, 0, 1);
            }
        },
        shortRuns: 400,
        longRuns: 4000,
        found => found is { Error: > 0.06, Warned: < 0.6 });

    private static double Ordinary(IRankMethod method) => ForEachRun(
        NewStudy(Shifted(ShapeKind.Normal, 0, 0, 0, 1.5), 1000),
        Sizes(4, 10),
        (data, context) => Checks.Review.Of(method.Analyze(data, context), method, context).Notices.Count > 0 ? 1.0 : 0).Average();
}
