namespace RankSci.Validation;

/// <summary>The first page: where each command holds its level, where it does not, and what to use there.</summary>
internal sealed class Overview(IReadOnlyList<SectionResult> sections, KnownMisses known)
{
    /// <summary>Their names on the maps of warnings, and what to use where they fail.</summary>
    private static readonly (string Name, string Advice)[] OtherMethods =
    [
        ("`Invoke-RankStepDown -Control`", "`Invoke-RankMctp` if spreads differ"),
        ("`Invoke-RankPairwise`", "`Invoke-RankMctp`, or `-Calibrate`"),
        ("`Get-SuccessiveBound`", "`Invoke-RankMctp -Contrast Successive`"),
        ("`Get-RankShiftInterval`", "`Invoke-RankMctp` if spreads differ"),
        ("`Get-RankEstimatorInterval`", "`Get-RankShiftInterval`; for scores, `Invoke-RankMctp`"),
        ("`Get-RankBootstrapInterval`", "`Invoke-RankPairwise` below about 25 a group"),
        ("Steel-Dwass", "`Invoke-RankMctp` if spreads differ"),
        ("Dunn", "`Compare-RankGroup`"),
        ("Conover", "`Compare-RankGroup`"),
        ("Kruskal-Wallis", "`Invoke-RankMctp` if spreads differ"),
        ("ANOVA-type", "`Invoke-RankMctp` if a group has 4 values"),
    ];

    private readonly Readings _read = new(sections);
    private readonly Section _page = new() { Echoes = false };

    public string Text()
    {
        _page.Text("""
            # Validation

            Each method was run on simulated data whose truth is known. An *error* is the share of runs with any false finding, and should be 5%.
            *Coverage* is the share in which all intervals hold the truth, and should be 95%. Each figure is the **worst** of its designs.

            The tests for the usual designs hold their level where the groups are alike. The chief exception is a small group that is spread
            more widely than the others: give such a group 6 subjects or more, and use `Invoke-RankMctp`.
            """);
        int failures = sections.SelectMany(known.Failures).Count();
        _page.Text(failures == 0
            ? "No miss of this run is new or worse than its known value."
            : $"**This run fails: {failures} misses are new or worse than their known value.** [The last table](#how-it-is-measured) says in which studies.");
        Compare();
        Contrast();
        Others();
        Options();
        Method();
        Studies();
        return _page.ToString();
    }

    private static string Link(string words, string section) => $"[{words}](validation/{DetailPage.FileName(section)})";

    private void Compare()
    {
        const string Map = nameof(CompareMap), Wide = nameof(WideGroup), Name = "`Compare-RankGroup -Control`";
        _page.Text("## `Compare-RankGroup`");
        _page.Table("Data", "Measured", "Holds?", "Where not, use");
        _page.Row(Link("Like groups, given an exact test", Map), $"Error {_read.Worst(Map, "exact test")}", "Yes", "");
        _page.Row(
            Link("Like groups, given the contrast test", Map),
            $"Error {_read.Worst(Map, "contrast test")}",
            $"But for 20 against 5: above 6.5% in {_read.Misses(Map, "contrast test")}",
            "`Invoke-RankMctp -Calibrate`");
        _page.Row(
            Link("One group 3 times as wide, of 6 or more", Wide),
            $"Error {_read.Worst(Wide, "error")}",
            $"Roughly: above 7.5% in {_read.Misses(Wide, "error")}",
            "`Invoke-RankMctp`");
        _page.Row(
            Link("A wide group of 4", "SecondMap"),
            $"Error {_read.Largest("SecondMap", $"{Name}: wide")}",
            "No, and it does not always warn",
            "A larger group");
        _page.Row(
            Link("Power, beside the best other method", Map),
            $"Loss {_read.Worst(Map, "power")}",
            $"Over 10 points in {_read.Misses(Map, "power")}, all of 6 or fewer a group",
            "More subjects");
    }

    private void Contrast()
    {
        const string Map = nameof(DefaultMap), Error = "The error, unless", Strong = nameof(Intervals);
        _page.Text("## `Invoke-RankMctp`");
        _page.Table("Data", "Measured", "Holds?", "Where not, use");
        _page.Row(
            Link("Like groups: 2 to 8, of 3 to 50 values", Map),
            $"Error {_read.Worst(Map, Error, "no effect")}",
            $"Above 6.5% in {_read.Misses(Map, Error, "no effect")}: 12 against 4, and 20 against 5. These warn",
            $"`-Calibrate`: {Link(_read.Worst(nameof(SmallGroups), "error", "Contrast"), nameof(SmallGroups))} in equal groups");
        _page.Row(Link("One group far from the others", Map), $"Error {_read.Worst(Map, Error, "far away")}", "Yes", "");
        _page.Row(
            Link("One group 3 times as wide", Map),
            $"Error {_read.Largest(Map, "wide")}",
            "Not if that group has 5 values or fewer. Most such findings warn",
            "A larger group");
        _page.Row(
            Link("Intervals with strong effects", Strong),
            $"Coverage {_read.Worst(Strong, "coverage")}",
            $"Below 93% in {_read.Misses(Strong, "coverage")}: very skewed groups, which mostly warn",
            "Report the interval as approximate");
        _page.Row(
            Link("Subjects and factors", nameof(Designs)),
            $"Error {_read.Largest(nameof(Designs), "Contrast test")}",
            "But for 6 subjects at 4 times, which warns",
            "`Compare-RankGroup`");
        _page.Row(
            Link("`-Covariate`", nameof(Covariates)),
            $"Error {_read.Worst(nameof(Covariates), "The error")}, coverage {_read.Worst(nameof(Covariates), "The coverage")}",
            "Yes",
            "");
        _page.Row(
            Link("`-Interaction` on parallel courses that rise steeply", nameof(TimeCourses)),
            $"Found in {_read.Largest(nameof(TimeCourses), "interaction")}",
            "No: ranks bend parallel lines. It warns",
            $"`-Baseline` with `-AtEach`: {_read.Worst(nameof(TimeCourses), "`-Baseline`")}");
        _page.Row(
            Link("The lightest animals die", nameof(TimeCourses)),
            $"Survivors heavier in {_read.Largest(nameof(TimeCourses), "survivors")}",
            "No. It warns",
            $"`-Dropout Lowest`: {_read.Worst(nameof(TimeCourses), "`-Dropout Lowest`")}");
    }

    private void Others()
    {
        _page.Text($"""
            ## The other commands

            From {Link("a map", "SecondMap")} of normal data and scores, in groups of 4 to 24, on which no warning was tuned. A wide group is 2 or 5 times
            as wide as the others. A design is *silent* if it errs above 7.5% and at most half of its false findings warn. Steel-Dwass, Dunn and Conover
            are tests of `Invoke-RankSumTest`, and the last two of `Invoke-RankOmnibusTest`.

            These figures are rough. A design that warns, or errs little, gets only 400 runs.
            """);
        _page.Table("Method", "Error: like groups", "One wide", "Silent designs", "Where it fails, use");
        foreach ((string name, string advice) in OtherMethods)
        {
            _page.Row(
                name,
                _read.Largest("SecondMap", $"{name}: alike"),
                _read.Largest("SecondMap", $"{name}: wide"),
                _read.Misses("SecondMap", "error", $"{name}: "),
                advice);
        }
    }

    private void Options()
    {
        const string Survival = nameof(SurvivalTimes), Many = nameof(ManyEndpoints), Kinds = nameof(Outcomes);
        _page.Text("## Designs, outcomes and planning");
        _page.Table("What", "Measured", "Holds?", "Where not, use");
        _page.Row(Link("Closed tests in groups of 3 to 7", nameof(ClosedTests)), $"Error {_read.Worst(nameof(ClosedTests), "error")}", "Yes", "");
        _page.Row(Link("Closed tests with `-AtEach`", nameof(ClosedLevels)), $"Error {_read.Worst(nameof(ClosedLevels), "error")}", "Yes", "");
        _page.Row(Link("`-Block`", nameof(Blocks)), $"Error {_read.Worst(nameof(Blocks), "in blocks")}", "Yes", "");
        _page.Row(Link("`-BreakTies`", nameof(Blocks)), $"Error {_read.Worst(nameof(Blocks), "ties broken")}", "Yes", "");
        _page.Row(
            Link("Yes or no", Kinds),
            $"Error {_read.Worst(Kinds, "yes/no")}, coverage {_read.Worst(Kinds, "proportions")}",
            "Yes; the coverage as a mean over risks",
            "");
        _page.Row(Link("`-Margin`", Kinds), $"Wrong verdicts {_read.Worst(Kinds, "verdicts")}", "Yes", "");
        _page.Row(Link("Hazard ratios", Kinds), $"Coverage {_read.Worst(Kinds, "hazard")}", "Yes", "");
        _page.Row(Link("`-Event`, censored alike", Survival), $"Error {_read.Worst(Survival, "like censoring")}", "Yes", "");
        _page.Row(
            Link("`-Event`, the larger group censored more", Survival),
            $"Error {_read.Largest(Survival, "unequal")}",
            "No. It warns",
            "`-Distribution Asymptotic`");
        _page.Row(
            Link("`-Across BenjaminiHochberg`", Many),
            $"False discoveries {_read.Worst(Many, "BenjaminiHochberg")}",
            $"Yes, also in {Link("small groups", "FarTail")}: {_read.Worst("FarTail", "false discovery")}",
            "");
        _page.Row(Link("`-Across Bonferroni`", Many), $"Error {_read.Worst(Many, "Bonferroni")}", "Yes", "");
        _page.Row(
            Link("`Get-RankSampleSize` for 80%, from a small pilot", nameof(Pilots)),
            $"Mean power {_read.Worst(nameof(Pilots), "power")}",
            "On average",
            "`CautiousSize`");
    }

    private void Method()
    {
        int compared = sections.Sum(section => section.Compared);
        _page.Text($"""
            ## How it is measured

            `dotnet pwsh ./build.ps1 Validate` runs all studies on the engine of the cmdlets and writes these pages, in about
            {sections.Sum(section => section.ProcessorSeconds) / 60} minutes of processor time. The seeds are fixed. A cell is 10,000 runs at the 5% level unless its study says
            otherwise, so a share near 5% or 95% has a standard error of 0.22 points.

            The papers' own studies run with `-Unguarded`. **{compared - sections.Sum(section => section.Missed)} of their {compared} figures are reproduced.** A cell there reads *published /
            measured*. It is bold where the two differ by more than three standard errors and the paper's rounding, and the text gives the cause.

            Each study states limits. A design that is known to miss one stands in [known-misses.tsv](../tests/RankSci.Validation/known-misses.tsv) with its
            measured value. `Validate` fails on any other miss, and on a known one that worsens by more than three standard errors of the difference.

            What the studies measured is kept in `tests/RankSci.Validation/results`. After
            `dotnet run --project tests/RankSci.Validation -c Release -- docs/validation.md`, a study's name runs it again, `--kept` only judges and writes
            the pages, and `--accept` makes the present misses the known ones.
            """);
    }

    private void Studies()
    {
        _page.Table("Study", "Figures judged", "Known misses", "New or worse");
        foreach (SectionResult section in sections)
        {
            int failures = known.Failures(section).Count();
            int boldAndExplained = Math.Max(0, section.Missed - section.Faults.Length);
            _page.Row(
                Link(DetailPage.Title(section), section.Name),
                $"{section.Compared + section.Targets.Sum(target => target.Shares.Count):N0}",
                $"{boldAndExplained + known.Judge(section).Count(miss => miss.Standing == Standing.Known)}",
                failures == 0 ? "0" : $"**{failures}**");
        }
    }
}
