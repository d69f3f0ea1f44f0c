using RankSci.Checks;

namespace RankSci.Validation;

/// <summary>The coverage of the contrast test with real effects, on designs that neither its guards nor its warning were tuned on.</summary>
internal static class Intervals
{
    private const double LeastCoverage = 0.93, Near = 0.008;
    private const int ShortRuns = 1500, LongRuns = 8000;

    private static readonly MultipleContrastTest Test = new(Usual, Control);

    private static readonly int[][] Layouts = [[8, 8], [13, 13], [22, 22], [45, 45], [21, 9], [3, 3, 3, 3], [6, 6, 6], [13, 13, 13], [28, 28, 28]];

    /// <summary>Each kind of data at a location, and the steps between one group and the next.</summary>
    private static readonly (string Name, Func<double, Population> At, double[] Steps)[] Kinds =
    [
        ("scores 0 to 3", location => MapCell.Cut(location, 1, z => Math.Clamp(Math.Round(z), 0, 3)), [1.7, 3]),
        ("35% events", location => MapCell.Cut(location, 1, z => z < 0.385 ? 0 : 1), [1.4]),
        ("log-normal, σ = 0.7", location => MapCell.Cut(0, 1, z => Math.Exp(0.7 * z) + location), [0.9, 1.6]),
        ("log-normal, σ = 1.3", location => MapCell.Cut(0, 1, z => Math.Exp(1.3 * z) + location), [1.4, 3]),
        ("t, 5 degrees", location => new ContinuousPopulation(new(ShapeKind.T, 5), location), [1.3, 2.2]),
    ];

    public static void Write(Section page)
    {
        page.Text($"""
            ## Intervals with strong effects

            The coverage in percent of `Invoke-RankMctp -Control`, where each group lies a step above the one before. The guards on the limits
            and the warning of skewed groups were tuned on other sizes and shapes. A design gets {ShortRuns:N0} runs, and {LongRuns:N0} fresh ones
            if it comes near the limit. Below the limit, the share of the runs with a wrong interval that warn follows in brackets.
            """);
        Target limit = page.AtLeast("The coverage with strong effects", LeastCoverage);
        page.Table(["Data", "Step", .. Layouts.Select(MapCell.Words)]);
        foreach ((string name, Func<double, Population> at, double[] steps) in Kinds)
        {
            foreach (double step in steps)
            {
                Population[] ladder = [.. Enumerable.Range(0, Layouts.Max(sizes => sizes.Length)).Select(g => at(g * step))];
                string Cell(int[] sizes)
                {
                    Population[] populations = ladder[..sizes.Length];
                    Errors Run(int runs, int seed) => Errors.Of(Test, NewStudy(populations, runs, seed), sizes, countsWarnings: false);
                    Errors found = Errors.Screened(Run, ShortRuns, LongRuns, first => first.Coverage < LeastCoverage + Near);
                    string coverage = limit.Judge($"{MapCell.Words(sizes)}; {name}; step {step}", found.Coverage, found.Runs);
                    return limit.IsPast(found.Coverage) ? $"{coverage} ({Section.Percent(Warned(populations, sizes), 0)})" : coverage;
                }

                page.Row([name, $"{step}", .. Layouts.Select(Cell)]);
            }
        }

        bool[] ordinary = ForEachRun(Shifted(ShapeKind.Normal, 0, 1.5, 3), Sizes(3, 13), ShortRuns, (data, context) => Warns(Test.Analyze(data, context)));
        page.Text($"Of runs on three normal groups of 13 with steps of 1.5, {Section.Percent(ordinary.Average(warns => warns ? 1.0 : 0))}% warn of skew.");
    }

    private static bool Warns(Analysis analysis) => SkewedOverlap.Find(analysis, Test) is not null;

    private static double Warned(Population[] populations, int[] sizes)
    {
        Study study = NewStudy(populations, ShortRuns);
        ITruth truth = study.OwnTruth(CancellationToken.None);
        Dataset example = study.Draw(sizes, 1);
        double[] effects = [.. Control.Rows(example).Select(row => Test.TrueValue(row, truth, example))];
        return ForEachRun(study, sizes, Test.Analyze)
            .Where(analysis => analysis.Comparisons.Zip(effects).Any(row => row.Second < row.First.Lower || row.Second > row.First.Upper))
            .Average(analysis => Warns(analysis) ? 1.0 : 0);
    }
}
