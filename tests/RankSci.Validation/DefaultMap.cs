namespace RankSci.Validation;

/// <summary>The default contrast test over many sizes, kinds of data and ways to differ.</summary>
internal static class DefaultMap
{
    private const double MostError = 0.065, LeastCoverage = 0.93, MostSilentError = 0.075;

    public static void Write(Section page)
    {
        var method = new MultipleContrastTest(Usual, AllPairs);
        MapCell[] cells = [.. MapCell.All([2, 3, 5, 8], [3, 4, 5, 7, 10, 20, 50], [(12, 4, 4), (30, 10, 10), (20, 20, 5), (50, 50, 3)], Enum.GetValues<DataKind>())];
        (MapCell Cell, Errors Found)[] map = Array.ConvertAll(cells, cell => (cell, Errors.Screened(
            (runs, seed) => Errors.WarnedAbove(MostError, method, NewStudy(cell.Populations, runs, seed), cell.Sizes),
            shortRuns: cell.Sizes.Length > 5 ? 500 : 1500,
            longRuns: cell.Sizes.Length > 5 ? 4000 : 20_000,
            found => found.Error > MostError - 0.003 || found.Coverage < LeastCoverage + 0.003)));

        page.Text($"""
            ## The map of the default test

            `Invoke-RankMctp` for all pairs, in {cells.Length:N0} designs: 2, 3, 5 and 8 groups; of 3, 4, 5, 7, 10, 20 or 50 values, or of 12, 4 … 4;
            30, 10 … 10; 20 … 20, 5; and 50 … 50, 3. The data are normal, skewed (log-normal), ordinal (five levels), mostly zero (80%),
            binary (20% events) or censored (40%). The groups are alike; or the last lies 10 standard deviations away; or it is three
            times as wide; or each lies 2 above the one before. A design gets 1,500 runs, and 20,000 fresh ones if it comes near a target
            (with 8 groups, 500 and 4,000).

            The targets are an error of at most 6.5% among like groups, and a coverage of at least 93% unless the spreads differ. With a wide
            group, an error above 7.5% must be warned of in most erring runs. In percent:
            """);
        page.Table("Groups", "Designs", "Median error", "Largest error", "Median coverage", "Least coverage", "Miss a target");
        foreach (var scene in map.GroupBy(entry => entry.Cell.Scene))
        {
            double[] errors = [.. scene.Select(entry => entry.Found.Error).Order()];
            double[] coverages = [.. scene.Select(entry => entry.Found.Coverage).Order()];
            double[] figures = [Sample.Quantile(errors, 0.5), errors[^1], Sample.Quantile(coverages, 0.5), coverages[0]];
            page.Row([MapCell.Words(scene.Key), $"{errors.Length}", .. figures.Select(share => Section.Percent(share)), $"{scene.Count(Misses)}"]);
        }

        page.Text("The designs that miss a target, and those with a wide group that err above 7.5%:");
        page.Table("Design", "Error", "Erring runs warned", "Coverage");
        foreach ((MapCell cell, Errors found) in map.Where(entry => Misses(entry) || entry.Found.Error > MostSilentError).OrderBy(entry => entry.Found.Coverage))
        {
            page.Row(
                $"{cell}",
                Section.Percent(found.Error),
                found.Error > MostError ? Section.Percent(found.Warned, 0) : "",
                Section.Percent(found.Coverage));
        }

        page.Text("""
            The guards on the limits were tuned on this map, which therefore flatters the coverage with strong effects.
            [Other designs](intervals.md) judge them.
            """);
        page.Figure("wide", map.Where(entry => entry.Cell.Scene == Scene.OneWide).Max(entry => entry.Found.Error));
        Guards(page);
        Judge(page, map);
    }

    private static void Judge(Section page, (MapCell Cell, Errors Found)[] map)
    {
        Target error = page.AtMost("The error, unless a group is wide", MostError);
        Target coverage = page.AtLeast("The coverage, unless a group is wide", LeastCoverage);
        Target silent = page.AtMost("The error with a wide group, unless most erring runs warn", MostSilentError);
        foreach ((MapCell cell, Errors found) in map)
        {
            if (cell.Scene == Scene.OneWide)
            {
                silent.Judge($"{cell}", found.SilentError, found.Runs);
            }
            else
            {
                error.Judge($"{cell}", found.Error, found.Runs);
                coverage.Judge($"{cell}", found.Coverage, found.Runs);
            }
        }
    }

    private static bool Misses((MapCell Cell, Errors Found) entry) => entry.Cell.Scene == Scene.OneWide
        ? entry.Found is { Error: > MostSilentError, IsSilent: true }
        : entry.Found.Error > MostError || entry.Found.Coverage < LeastCoverage;

    private static void Guards(Section page)
    {
        page.Text("What the guards gain and cost, in percent, as *`-Unguarded` → default*:");
        page.Table("Method", "Design", "Error", "Coverage", "Power, any pair");
        Population events = DiscretePopulation.Ordinal([0.8, 0.2]);
        IComparisonMethod Mctp(bool guarded) => new MultipleContrastTest(Usual, AllPairs) { Guarded = guarded };
        IComparisonMethod Pairwise(bool guarded) => new PairwiseTest(Usual, AllPairs) { Guarded = guarded };
        IComparisonMethod Successive(bool guarded) => new SuccessiveBounds(Usual) { Guarded = guarded };
        IComparisonMethod Bootstrap(bool guarded) => new BootstrapIntervals(Usual, Control, new(2000)) { Guarded = guarded };
        foreach ((string name, Func<bool, IComparisonMethod> method) in new (string, Func<bool, IComparisonMethod>)[]
            { ("Contrast test", Mctp), ("Pairwise test", Pairwise), ("Successive bounds", Successive), ("Bootstrap", Bootstrap) })
        {
            Row(name, "30, 10, 10, 10; 20% events", method, Alike(4, events), [30, 10, 10, 10]);
        }

        Row("Contrast test", "3 × 3, alike", Mctp, Shifted(ShapeKind.Normal, 0, 0, 0), Sizes(3, 3));
        Row("Contrast test", "3 × 8, shifted by 0, 2, 4", Mctp, Shifted(ShapeKind.Normal, 0, 2, 4), Sizes(3, 8));
        Row("Contrast test", "3 × 5, shifted by 0, 0, 2", Mctp, Shifted(ShapeKind.Normal, 0, 0, 2), Sizes(3, 5));
        Row("Contrast test", "3 × 4, shifted by 0, 0, 2", Mctp, Shifted(ShapeKind.Normal, 0, 0, 2), Sizes(3, 4));
        Row("Successive bounds", "4 × 5, steps of 2", Successive, Shifted(ShapeKind.Normal, 0, 2, 4, 6), Sizes(4, 5));
        Row("Successive bounds", "4 × 5, steps of 6", Successive, Shifted(ShapeKind.Normal, 0, 6, 12, 18), Sizes(4, 5));

        void Row(string name, string design, Func<bool, IComparisonMethod> method, Population[] populations, int[] sizes)
        {
            SimulationResult[] both = [Simulate(method(false), populations, sizes), Simulate(method(true), populations, sizes)];
            string Cell(Func<SimulationResult, double?> share) =>
                share(both[0]) is null ? "" : string.Join(" → ", both.Select(one => Section.Percent(share(one))));
            page.Row(name, design, Cell(one => one.FamilywiseError), Cell(one => one.Coverage), Cell(one => one.AnyPairPower));
        }
    }
}
