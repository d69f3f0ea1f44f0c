namespace RankSci.Validation;

/// <summary>The error rates with subjects and factors.</summary>
internal static class Designs
{
    private const double MostError = 0.065;

    private static readonly Setting[] Settings =
    [
        new("Pairs", Plan(2, paired: true, 0.5)),
        new("4 times, correlation 0.3", Plan(4, paired: true, 0.3)),
        new("4 times, correlation 0.9", Plan(4, paired: true, 0.9)),
        new("3 groups of clusters of 5", Plan(3, paired: false, 0.5) with { Repeats = 5 }),
        new("2 groups at 4 times: groups", Plan(2, FactorRole.AverageOver, 4, within: true)),
        new("2 groups at 4 times: at each time", Plan(2, FactorRole.AtEach, 4, within: true), Term: 1),
        new("2 groups at 4 times: interaction", Plan(2, FactorRole.Interaction, 4, within: true), Term: 2),
        new("2 × 3 cells: main effect", Plan(2, FactorRole.AverageOver, 3, within: false)),
        new("2 × 3 cells: interaction", Plan(2, FactorRole.Interaction, 3, within: false), Term: 2),
    ];

    private static readonly (string Name, IRankMethod Method)[] General =
    [
        ("Contrast test", new MultipleContrastTest(Usual, AllPairs)),
        ("Pairwise test", new PairwiseTest(Usual, AllPairs)),
        ("Successive bounds", new SuccessiveBounds(Usual)),
        ("ANOVA-type", new AnovaTypeTest(Usual)),
    ];

    private static readonly (string Name, IRankMethod Method)[] WithinOnly =
    [
        ("Signed-rank", new SignedRankTest(Usual, AllPairs)),
        ("Paired shifts", new PairedShifts(Usual, AllPairs)),
        ("Friedman", new OmnibusTests(Usual, OmnibusMethod.Friedman, new(Distribution.MonteCarlo, new(1000)))),
        ("Closed test", new ClosedTest(Usual, AllPairs) { Law = new(Distribution.MonteCarlo, new(1000)) }),
    ];

    private enum Variant
    {
        Normal,
        Ties,
        Missing,
        Trend,
    }

    public static void Write(Section page)
    {
        page.Text("""
            ## Subjects and factors

            The familywise error in percent, with 6, 8 and 12 subjects in a cell. Each entry is the largest over four kinds of data: normal;
            ordinal with five levels; 30% of the values missing; and a strong trend, which is 2 standard deviations for each level of the
            second factor or, with one factor, 4 for its last level. The correlation within subjects is 0.5 unless it is given. A design gets
            1,500 runs, and 10,000 fresh ones if it errs above 6%. Above 6.5, the share of erring runs that warned follows in brackets. In the
            rows *at each time*, the ANOVA-type test is that of time.
            """);
        Target limit = page.AtMost("The error, unless most erring runs warn", MostError);
        Table(page, limit, General, Settings);
        page.Text("The classical methods, on complete subjects, with 500 and 10,000 runs:");
        Table(page, limit, WithinOnly, Settings[..2]);
    }

    private static StudyDesign Plan(int groups, bool paired, double correlation) =>
        new([Levels(groups, FactorRole.Group)], [paired]) { Correlation = correlation };

    private static StudyDesign Plan(int groups, FactorRole role, int levels, bool within) =>
        new([Levels(groups, FactorRole.Group), Levels(levels, role)], [false, within]) { Correlation = within ? 0.5 : 0 };

    private static void Table(Section page, Target limit, (string Name, IRankMethod Method)[] methods, Setting[] settings)
    {
        page.Table(["Design", .. methods.Select(method => method.Name)]);
        foreach (Setting setting in settings)
        {
            string Entry(string name, IRankMethod method, int size)
            {
                Errors[] all = [.. Enum.GetValues<Variant>()
                    .Select(variant => Find(method, setting, size, variant, methods == General ? 1500 : 500))];
                string design = $"{name}: {setting.Name}; {size} subjects";
                limit.Judge(design, all.Max(found => found.SilentError));
                Errors worst = all.MaxBy(found => found.Error)!;
                return page.Figure(design, worst.Error) + (worst.Error > MostError ? $" ({Section.Percent(worst.Warned, 0)})" : "");
            }

            string Entries(string name, IRankMethod method) =>
                string.Join(", ", ((int[])[6, 8, 12]).Select(size => Entry(name, method, size)));
            page.Row([setting.Name, .. methods.Select(method => Entries(method.Name, method.Method))]);
        }
    }

    private static Errors Find(IRankMethod method, Setting setting, int size, Variant variant, int shortRuns)
    {
        StudyDesign design = setting.Design with { Missing = variant == Variant.Missing ? 0.3 : 0 };
        int groups = design.Factors[0].Levels.Length, levels = design.CellsPerGroup;
        if (method is not IComparisonMethod)
        {
            design = design with { Factors = [design.Factors[0], .. design.Factors.Skip(1).Select(factor => factor with { Role = FactorRole.Factor })] };
            variant = variant == Variant.Trend && (levels == 1 || setting.Term == 1) ? Variant.Normal : variant;
        }

        double Location(int cell) => variant != Variant.Trend ? 0 : levels > 1 ? 2 * (cell % levels) : cell == groups - 1 ? 4 : 0;
        DataKind kind = variant == Variant.Ties ? DataKind.Ordinal : DataKind.Normal;
        Population[] populations = [.. Enumerable.Range(0, groups * levels).Select(cell => MapCell.Population(kind, Location(cell), 1))];
        Study StudyOf(int runs, int seed) => NewStudy(populations, runs, seed) with { Design = design };
        return Errors.Screened(
            (runs, seed) => Errors.WarnedAbove(MostError, method, StudyOf(runs, seed), Sizes(groups, size), setting.Term),
            shortRuns,
            longRuns: Runs,
            found => found.Error > 0.06);
    }

    /// <param name="Term">The term of the ANOVA-type test that the row is about.</param>
    private sealed record Setting(string Name, StudyDesign Design, int Term = 0);
}
