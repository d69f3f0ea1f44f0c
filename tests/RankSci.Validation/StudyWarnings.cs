using RankSci.Checks;

namespace RankSci.Validation;

/// <summary>The warnings for doses that turn down, for parallel courses, and for correlated pairs.</summary>
internal static class StudyWarnings
{
    private const int Count = 2000;

    public static void Write(Section page)
    {
        page.Text($"""
            ## Warnings for doses and time courses

            A cell is {Count:N0} runs, in percent. The data are normal unless a row says otherwise, and shifts are in standard deviations.
            """);
        Doses(page);
        Interactions(page);
        Pairs(page);
    }

    private static void Doses(Section page)
    {
        page.Text("""
            A control and three doses of 6, with `-Contrast Williams`. *Missed* is the share of runs in which the top dose is not significant;
            from the closed test, it would then be called without effect. The rows of the contrast test pool doses, and name no such dose.
            A run goes unwarned when the test against the control finds nothing either, and that is more often so when it is two-sided.
            Where only the top dose acts, that test sometimes finds it and Williams's does not, so there is a warning without a downturn.
            """);
        Target silent = page.AtMost("The runs of the closed test that miss a downturn without a warning", 0.08);
        Target price = page.AtMost("The runs that warn though the doses do not turn down", 0.05);
        page.Table("Shifts", "Side", "Closed: missed", "Unwarned", "Warns", "Contrast test: missed", "Unwarned", "Warns");
        double[][] shapes = [[0, 2, 2, 0], [0, 0.5, 1, 1.5], [0, 1, 2, 3], [0, 2, 2, 2], [0, 0, 0, 2], [0, 0, 0, 0]];
        Alternative[] sides = [Alternative.TwoSided, Alternative.Greater];
        foreach ((double[] shifts, Alternative side) in shapes.SelectMany(_ => sides, ValueTuple.Create))
        {
            bool turns = shifts[^1] < shifts.Max();
            string name = string.Join(", ", shifts);
            string[] Cells(IRankMethod method)
            {
                Analysis[] runs = Reviewed(method, NewStudy(Shifted(ShapeKind.Normal, shifts), Count), Sizes(shifts.Length, 6));
                bool Missed(Analysis run) => !run.Comparisons.Single(row => row.Contrast.Positive[0] == shifts.Length - 1).Significant;
                double unwarned = Share(runs, run => Missed(run) && !Warns(run, nameof(MissedDoses)));
                double warned = Share(runs, run => Warns(run, nameof(MissedDoses)));
                string design = $"{Description.Title(runs[0].Procedure.Kind)}: {name}; {MapCell.Words(side)}";
                silent.Judge(design, turns && method is ClosedTest ? unwarned : null, Count);
                return turns
                    ? [Section.Percent(Share(runs, Missed)), Section.Percent(unwarned), Section.Percent(warned)]
                    : ["", "", price.Judge(design, warned, Count)];
            }

            (Question question, ContrastChoice williams) = (new(side), new(Family.Williams));
            IRankMethod[] methods = [new ClosedTest(question, williams), new MultipleContrastTest(question, williams)];
            page.Row([name, MapCell.Words(side), .. methods.SelectMany(Cells)]);
        }
    }

    private static void Interactions(Section page)
    {
        page.Text("""
            Two groups at four times, with a correlation of 0.6. Both rise by 0, 2, 3 and 3.5. *Parallel*: one lies 1.5 above the other throughout.
            *Parting*: it lies 0, 0.5, 1 and 2 above. A cell is the share of runs that find an interaction and, in brackets, the share of those
            that warn and name `-Baseline`.
            """);
        Target warned = page.AtLeast("The false interactions that warn", 0.8);
        page.Table("Data", "Size", "Parallel: contrast test", "ANOVA-type", "Parting: contrast test", "ANOVA-type");
        double[] trend = [0, 2, 3, 3.5];
        (ShapeKind, int)[] designs = [(ShapeKind.Normal, 10), (ShapeKind.Normal, 20), (ShapeKind.Exponential, 12)];
        foreach ((ShapeKind shape, int size) in designs)
        {
            string Cell(IRankMethod method, params double[] offsets)
            {
                FactorRole role = method is AnovaTypeTest ? FactorRole.Factor : FactorRole.Interaction;
                Study study = NewStudy(Shifted(shape, [.. trend, .. trend.Zip(offsets, (x, y) => x + y)]), Count) with
                {
                    Design = new([Levels(2, FactorRole.Group), Levels(trend.Length, role)], [false, true]) { Correlation = 0.6 },
                };
                Analysis[] runs = Reviewed(method, study, Sizes(2, size));
                Analysis[] found = Array.FindAll(runs, run => run.Tests.Count > 0 ? run.Tests[^1].Significant : run.AnySignificant);
                double share = Share(found, run => Warns(run, nameof(VanishingInteraction)));
                string design = $"{Description.Title(runs[0].Procedure.Kind)}: {MapCell.Words(shape)}, {size}";
                warned.Judge(design, offsets.Min() == offsets.Max() ? share : null, found.Length);
                return $"{Section.Percent((double)found.Length / Count)} ({Section.Percent(share, 0)})";
            }

            IRankMethod[] methods = [new MultipleContrastTest(Usual, AllPairs), new AnovaTypeTest(Usual)];
            page.Row([
                MapCell.Words(shape),
                $"{size}",
                .. methods.Select(method => Cell(method, 1.5, 1.5, 1.5, 1.5)),
                .. methods.Select(method => Cell(method, 0, 0.5, 1, 2))]);
        }
    }

    private static void Pairs(Section page)
    {
        page.Text("""
            Pairs whose shift is three standard errors of the mean difference. `Invoke-RankMctp` advises the signed-rank test from the correlation
            alone. The last two columns are for a user who follows that advice: the power, and the error when there is no shift.
            """);
        Target limit = page.AtMost("The error of a user who follows the advice on pairs", 0.06);
        page.Table("Pairs", "Correlation", "Power: contrast test", "Signed-rank", "Advised", "Power as advised", "Error");
        (IRankMethod contrast, IRankMethod signedRank) = (new MultipleContrastTest(Usual, AllPairs), new SignedRankTest(Usual, AllPairs));
        foreach ((int size, double correlation) in ((int[])[8, 20, 50]).SelectMany(_ => (double[])[0.3, 0.7, 0.9], ValueTuple.Create))
        {
            (bool Contrast, bool SignedRank, bool Advised)[] Runs(double shift)
            {
                Study study = NewStudy(Shifted(ShapeKind.Normal, 0, shift), Count) with
                {
                    Design = new([Levels(2, FactorRole.Group)], [true]) { Correlation = correlation },
                };
                return ForEachRun(study, Sizes(2, size), (data, context) =>
                {
                    Analysis analysis = Review.Of(contrast.Analyze(data, context), contrast, context);
                    bool advised = Warns(analysis, nameof(HighCorrelation));
                    return (analysis.AnySignificant, signedRank.Analyze(data, context).AnySignificant, advised);
                });
            }

            static bool AsAdvised((bool Contrast, bool SignedRank, bool Advised) run) => run.Advised ? run.SignedRank : run.Contrast;
            (bool Contrast, bool SignedRank, bool Advised)[] runs = Runs(3 * Math.Sqrt(2 * (1 - correlation) / size));
            double[] shares =
            [
                Share(runs, run => run.Contrast),
                Share(runs, run => run.SignedRank),
                Share(runs, run => run.Advised),
                Share(runs, AsAdvised),
            ];
            string error = limit.Judge($"{size} pairs, correlation {correlation}", Share(Runs(0), AsAdvised), Count);
            page.Row([$"{size}", $"{correlation}", .. shares.Select(share => Section.Percent(share)), error]);
        }
    }

    private static Analysis[] Reviewed(IRankMethod method, Study study, int[] sizes) =>
        ForEachRun(study, sizes, (data, context) => Review.Of(method.Analyze(data, context), method, context));

    private static bool Warns(Analysis analysis, string kind) => analysis.Notices.Any(notice => notice.Kind == kind);

    private static double Share<T>(T[] runs, Func<T, bool> holds) => runs.Count(holds) / Math.Max(1.0, runs.Length);
}
