using RankSci.Choice;

namespace RankSci.Validation;

/// <summary>Whether each of the other methods warns where it errs.</summary>
internal static class WarningMap
{
    private const double MostSilentError = 0.075, DoubtfulError = 0.06;

    private static readonly LawChoice UsualLaw = new(Distribution.Auto, new Resampling());

    private static readonly (string Name, IRankMethod Method)[] Methods =
    [
        ("`Compare-RankGroup -Control`", new GroupComparison(Usual, Control)),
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
        ("`Invoke-RankStepDown -Control`", new ClosedTest(Usual, Control) { Law = UsualLaw }),
        ("Steel-Dwass", new SteelTest(Usual, AllPairs) { Law = UsualLaw }),
        ("Dunn", new JointRankTest(Usual, AllPairs, JointRankMethod.Dunn)),
        ("Conover", new JointRankTest(Usual, AllPairs, JointRankMethod.Conover)),
        ("Kruskal-Wallis", new OmnibusTests(Usual, OmnibusMethod.KruskalWallis, UsualLaw)),
        ("ANOVA-type", new AnovaTypeTest(Usual)),
    ];

    public static void Write(Section page)
    {
        page.Text("""
            ## Warnings

            The other methods on a part of [the first map](default-map.md): 2 and 4 groups, of 4 to 20 values or unequal, without censored data or strong effects. A
            design gets 400 runs, and 4,000 fresh ones if it errs above 6% in silence. Each method has its default law, but the bootstrap has
            2,000 replicates. A design is *silent* if it errs above 7.5% and at most half of its erring runs warn. The last column is the price: the share
            of runs that warn, for four normal groups of 10 of which the last is shifted by 1.5. In percent:
            """);
        Table(page, Methods, FirstCells(), Shifted(ShapeKind.Normal, 0, 0, 0, 1.5), size: 10);
        Population rounded = new DiscretePopulation(
            Grid,
            [.. Grid.Select(x => Tails.Normal((x - 0.5) / 1.5) - Tails.Normal((x + 0.5) / 1.5))],
            25,
            1);
        Errors coarse = Errors.Of(new EstimatorIntervals(Usual, AllPairs), NewStudy(Alike(3, rounded), Runs), Sizes(3, 20));
        page.Text($"""
            On three groups of 20 from N(25, 1.5²), rounded to whole numbers, `Get-RankEstimatorInterval` errs in {page.Figure("rounded", coarse.Error)}% of runs,
            and warns in {Section.Percent(coarse.Warned, 0)}% of those.
            """);
    }

    /// <summary>The thresholds were tuned on the map above. This one has other sizes and spreads, and nothing may be tuned on it.</summary>
    public static void WriteSecond(Section page)
    {
        page.Text("""
            ## A second map

            The thresholds of the warnings were tuned on [two](default-map.md) [maps](warning-map.md), which therefore flatter them. Nothing was tuned on this one. It has
            2 and 3 groups of 6, 8 or 14 values, or of 16, 6 … 6; 9 … 9, 4; and 24 … 24, 8; and 6 groups of 6. The data are normal or ordinal. The
            groups are alike, or the last is 2 or 5 times as wide. The runs and the limit are those of the latter, and the price is for three
            groups of 14. In percent:
            """);
        (string, IRankMethod) usual = ("`Invoke-RankMctp`", new MultipleContrastTest(Usual, AllPairs));
        Table(page, [usual, .. Methods], SecondCells(), Shifted(ShapeKind.Normal, 0, 0, 1.5), size: 14);
        page.Text("""
            The warnings do worse here than where they were tuned. Nearly all silent designs have a wide group, mostly the smaller one, that
            does not look wide: the ends of a short scale hide its spread, or it is only twice as wide. The contrast test suffers least, so
            prefer it for scores in groups of unequal size. Two silent designs have like groups: `Get-SuccessiveBound` on six groups of 6
            scores, and the ANOVA-type test on 9 values against 4.
            """);
    }

    private static MapCell[] FirstCells()
    {
        DataKind[] kinds = [DataKind.Normal, DataKind.Skewed, DataKind.Ordinal, DataKind.MostlyZero, DataKind.Binary];
        IEnumerable<MapCell> cells = MapCell.All([2, 4], [4, 5, 7, 10, 20], [(12, 4, 4), (30, 10, 10), (30, 30, 3)], kinds);
        return [.. cells.Where(cell => cell.Scene != Scene.StrongEffects)];
    }

    private static MapCell[] SecondCells()
    {
        DataKind[] kinds = [DataKind.Normal, DataKind.Ordinal];
        IEnumerable<MapCell> layouts = MapCell.All([2, 3], [6, 8, 14], [(16, 6, 6), (9, 9, 4), (24, 24, 8)], kinds)
            .Concat(MapCell.All([6], [6], [], kinds));
        return [.. layouts.SelectMany(cell => cell.Scene switch
        {
            Scene.NoEffect => [cell],
            Scene.OneWide => [cell with { Spread = 2 }, cell with { Spread = 5 }],
            _ => Array.Empty<MapCell>(),
        })];
    }

    /// <param name="ordinary">The groups, each of this <paramref name="size"/>, on which a warning is a price.</param>
    private static void Table(Section page, (string Name, IRankMethod Method)[] methods, MapCell[] cells, Population[] ordinary, int size)
    {
        Target limit = page.AtMost("The error, unless most erring runs warn", MostSilentError);
        page.Table("Method", "Designs", "Err above 7.5", "Silent", "The worst silent one", "Warns on ordinary data");
        foreach ((string name, IRankMethod method) in methods)
        {
            (MapCell Cell, Errors Found)[] map = [.. cells.Where(cell => HasTrueHypothesis(method, cell))
                .Select(cell => (cell, Find(method, cell)))];
            Array.ForEach(map, entry => limit.Judge($"{name}: {entry.Cell}", entry.Found.SilentError, entry.Found.Runs));
            page.Figure($"{name}: alike", map.Where(entry => entry.Cell.Scene != Scene.OneWide).Max(entry => entry.Found.Error));
            page.Figure($"{name}: wide", map.Where(entry => entry.Cell.Scene == Scene.OneWide).Max(entry => entry.Found.Error));

            (MapCell Cell, Errors Found)[] erring = [.. map.Where(entry => entry.Found.Error > MostSilentError)
                .OrderByDescending(entry => entry.Found.Error)];
            string[] silent = [.. erring.Where(entry => entry.Found.IsSilent).Select(entry =>
                $"{entry.Cell}: {Section.Percent(entry.Found.Error)}, {Section.Percent(entry.Found.Warned, 0)} warned")];
            page.Row(
                name,
                $"{map.Length}",
                $"{erring.Length}",
                $"{silent.Length}",
                silent.FirstOrDefault() ?? "",
                Section.Percent(Warned(method, ordinary, size)));
        }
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
                // A design at the limit shows its warnings in this many runs. One far above it needs no more.
                int reviewed = (int)(MostSilentError * runs);
                return Errors.WarnedAbove(DoubtfulError, method, NewStudy(cell.Populations, runs, seed), cell.Sizes, reviewed: reviewed);
            }
            catch (RankSciException error) when (error.Fault == Fault.TooManyTies)
            {
                return new Errors(0, 0, 1, runs);
            }
        },
        shortRuns: 400,
        longRuns: 4000,
        found => found is { Error: > DoubtfulError, Warned: < 0.6 });

    private static double Warned(IRankMethod method, Population[] populations, int size) => ForEachRun(
        NewStudy(populations, 1000),
        Sizes(populations.Length, size),
        (data, context) => Checks.Review.Of(method.Analyze(data, context), method, context).Notices.Count > 0 ? 1.0 : 0).Average();
}
