namespace RankSci.Validation;

/// <summary>The log-rank tests among groups that survive alike, with censoring that is alike too, and with censoring that is not.</summary>
internal static class SurvivalTimes
{
    private const int FewerRuns = 4000;

    private static readonly LawChoice Auto = new(Distribution.Auto, new Resampling());

    private static readonly LawChoice ChiSquared = Auto with { Distribution = Distribution.Asymptotic };

    /// <summary>Three in four have the event before the study ends.</summary>
    private static readonly SurvivalPopulation Followed = new(Median: 30) { End = 60 };

    private static readonly SurvivalPopulation Losing = Followed with { Lost = 0.2 };

    public static void Write(Section page)
    {
        page.Text("""
            ## Survival

            Exponential times with a median of 30 days, in a study of 60 that loses a fifth of its animals on the way. The errors in
            percent, with all groups alike and, for all pairs, with the last group living ten times as long. χ² is `-Distribution
            Asymptotic`.
            """);
        Alike(page);
        page.Text($"""
            Censoring that differs, in {FewerRuns:N0} runs a cell. All groups survive alike, and the first is the control. It loses half
            or all of its animals, evenly over the study, or it ends on day 15; or the others lose all of theirs. *Late* events have a
            median of 50 and a Weibull shape of 3, so that most losses come before them. A cell gives the error against the control; where
            that passes 6, the share of the erring runs that warn follows in brackets. The last column is the price: the share of
            significant runs that warn when all groups lose a fifth of their animals, and the last lives four times as long.
            """);
        Unequal(page);
    }

    private static void Alike(Section page)
    {
        Target level = page.AtMost("The error with like censoring", 0.055);
        page.Table("Groups", "Against a control", "All pairs", "One far away", "Test of all groups", "That by χ²");
        foreach (int[] sizes in (int[][])[[4, 4], [8, 8], [25, 25], [140, 140], [4, 4, 4], [12, 4, 4], [8, 8, 8, 8]])
        {
            string name = string.Join(", ", sizes);
            Population[] alike = Studies.Alike(sizes.Length, Losing);
            double Error(IRankMethod method, Population[] populations) =>
                Errors.Of(method, NewStudy(populations, Runs), sizes, countsWarnings: false).Error;
            string Judged(string what, IRankMethod method, Population[] populations) =>
                level.Judge($"{name}, {what}", Error(method, populations));
            var allPairs = new ClosedTest(Usual, AllPairs);
            page.Row(
                name,
                Judged("against a control", allPairs with { Contrasts = Control }, alike),
                sizes.Length == 2 ? "" : Judged("all pairs", allPairs, alike),
                sizes.Length == 2 ? "" : Judged("one far away", allPairs, [.. alike[1..], Losing with { Median = 300 }]),
                sizes.Length == 2 ? "" : Judged("all groups", OfAll(Auto with { Decision = new(Usual.Alpha, Usual.Alpha, Salt: 0) }), alike),
                page.Figure($"χ²: {name}", Error(OfAll(ChiSquared), alike)));
        }
    }

    private static OmnibusTests OfAll(LawChoice law) => new(Usual, OmnibusMethod.KruskalWallis, law);

    private static void Unequal(Section page)
    {
        Target silent = page.AtMost("The error without a warning", 0.075);
        var method = new ClosedTest(Usual, Control);
        SurvivalPopulation late = Followed with { Median = 50, Shape = 3 };
        (string Name, IRankMethod Method, SurvivalPopulation First, SurvivalPopulation Others)[] ways =
        [
            ("Half lost", method, Followed with { Lost = 0.5 }, Followed),
            ("All lost", method, Followed with { Lost = 1 }, Followed),
            ("All lost, late", method, late with { Lost = 1 }, late),
            ("That by χ²", method with { Law = ChiSquared }, late with { Lost = 1 }, late),
            ("Early end", method, Followed with { End = 15 }, Followed),
            ("Others lost, late", method, late, late with { Lost = 1 }),
        ];
        page.Table(["Groups", .. ways.Select(way => way.Name), "Warns in vain"]);
        foreach (int[] sizes in (int[][])[[5, 5], [10, 10], [12, 8], [12, 4], [20, 10], [40, 5], [120, 40], [16, 8, 8]])
        {
            string Cell((string Name, IRankMethod Method, SurvivalPopulation First, SurvivalPopulation Others) way)
            {
                Study study = NewStudy([way.First, .. Studies.Alike(sizes.Length - 1, way.Others)], FewerRuns);
                Errors found = Errors.Of(way.Method, study, sizes);
                string design = $"{string.Join(", ", sizes)}, {way.Name}";
                silent.Judge(design, found.SilentError, found.Runs);
                return page.Figure($"unequal: {design}", found.Error) + (found.Error > 0.06 ? $" ({Section.Percent(found.Warned, 0)})" : "");
            }

            page.Row([string.Join(", ", sizes), .. ways.Select(Cell), Section.Percent(WarnedInVain(method, sizes), 0)]);
        }
    }

    private static double WarnedInVain(ClosedTest method, int[] sizes)
    {
        const int FewRuns = 1000;
        Population[] populations = [.. Studies.Alike(sizes.Length - 1, Losing), Losing with { Median = 120 }];
        Analysis[] runs = ForEachRun(populations, sizes, FewRuns, method.InRun(salt: 0).Analyze);
        return runs.Where(analysis => analysis.AnySignificant)
            .Average(analysis => Checks.Review.DoubtsLevel(analysis, method, new RunContext()) ? 1.0 : 0);
    }
}
