namespace RankSci.Output;

/// <summary>The tables of results and of groups.</summary>
internal static class AnalysisTables
{
    public const string NoteMark = "†";

    /// <summary>The rows of analyses that are all tests, all comparisons or all effects. Several get a column for their names.</summary>
    public static ReportTable Results(IReadOnlyList<Panel> panels)
    {
        string Name(Panel panel, int row) => panels.Count > 1 && row == 0 ? panel.Name : "";
        if (panels[0].Differences is not null)
        {
            return DifferenceTable.Of(panels);
        }

        if (panels[0].Tests.Count > 0)
        {
            return new ReportTable(
                ["Endpoint", "Term", "Statistic", "Degrees of freedom", "p-value", "Significant"],
                [.. panels.SelectMany(panel => panel.Tests.Select((test, k) => Row(Name(panel, k), panel, test)))])
            { Labels = 2 }.Trimmed();
        }

        IEnumerable<ReportRow> Rows(Panel panel) =>
            panel.Overall.SelectMany(overall => overall.Tests.Select(test => OverallRow(overall, test)))
                .Concat(panel.Rows.Select(row => Row(panel, row)))
                .Select((row, k) => row with { Cells = [Name(panel, k), .. row.Cells] });
        string label = panels[0].HasComparisons ? "Comparison" : "Group";
        string estimate = panels.All(panel => panel.Description?.Design.Survival is not null) ? EffectScale.HazardRatio.Name : "Estimate";
        return new ReportTable(
            ["Endpoint", label, AtName(panels[0], all: !panels[0].HasComparisons), estimate, "Lower", "Upper", "p-value", "Significant"],
            [.. panels.SelectMany(Rows)])
        {
            Labels = 3,
            Notes = [.. panels.Where(panel => EstimateSources.Of(panel) is not null).Select(HazardNote).Distinct()],
        }.Trimmed();
    }

    /// <summary>The effective doses of those analyses that have any.</summary>
    public static ReportTable Doses(IReadOnlyList<Panel> panels)
    {
        ReportRow Row(Panel panel, DoseRow dose) => new(
        [
            panels.Count > 1 && dose == panel.Doses[0] ? panel.Name : "",
            dose.At ?? "",
            dose.Control,
            dose.Doses,
            dose.HighestWithoutEffect ?? "none",
            $"{dose.LowestEffective ?? "none"}{(dose.Advice is null ? "" : $" {NoteMark}")}",
        ]);
        string at = panels.Select(panel => AtName(panel, all: false)).FirstOrDefault(name => name.Length > 0, "At");
        return new ReportTable(
            ["Endpoint", at, "Control", "Doses", "Highest without effect", "Lowest effective"],
            [.. panels.SelectMany(panel => panel.Doses.Select(dose => Row(panel, dose)))])
        {
            Labels = 4,
            Notes = ["That no effect was found at a dose does not prove that it has none."],
        }.Trimmed();
    }

    public static ReportTable Groups(Panel panel, Spread spread, CancellationToken token)
    {
        Dictionary<(string, string?), string> letters = Letters(panel, token);
        ReportRow Row(CellFacts cell) => new(
        [
            cell.Group,
            cell.At ?? "",
            Formats.Number(cell.Count),
            Formats.Number(cell.Events),
            cell.Summary?.ValueCount == cell.Count ? "" : Formats.Number(cell.Summary?.ValueCount),
            Formats.Number(cell.Summary?.Missing),
            cell.Data?.Course?.Bounds is null ? "" : Formats.Number(cell.RankedOut),
            .. cell.IsYesNo ? ["", "", "", "", ""] : cell.Quantiles(),
            spread == Spread.Quartiles ? "" : Formats.Number(cell.Summary?.Mean),
            spread == Spread.SD ? Formats.Number(cell.Summary?.StandardDeviation) : "",
            spread == Spread.SEM ? Formats.Number(cell.Summary?.StandardError) : "",
            letters.GetValueOrDefault((cell.Group, cell.FamilyAt), ""),
        ]);
        string[] key = letters.Count > 0 ? [$"{Verdicts.LetterKey}{(panel.Rows[0].At is null ? "" : " at that level")}."] : [];
        return new ReportTable(
            [
                "Group", AtName(panel, all: true), "n", "Events", "Values", "Missing", "Left",
                "Minimum", "Q1", "Median", "Q3", "Maximum", "Mean", "SD", "SEM", "Letters",
            ],
            [.. CellFacts.Of(panel).Select(Row)])
        {
            Labels = 2,
            Notes = [.. ValueNotes(panel), .. key],
        }.Trimmed();
    }

    /// <summary>What the medians and quartiles are of, if not of the values as they were measured.</summary>
    public static IEnumerable<string> ValueNotes(Panel panel)
    {
        CourseOutline? outline = panel.Description?.Design.Course;
        string unit = outline?.Change == Change.Percent ? ", in percent" : "";
        bool ranked = outline is { Dropout: Dropout.Highest or Dropout.Lowest } && outline.Leavers > outline.LostByChance.Count;
        string?[] notes =
        [
            outline?.Baseline is { } baseline
                ? $"Changes are from {Description.LevelName(outline.Time, baseline)}{unit}."
                : null,
            outline?.Summary is CourseSummary summary
                ? $"Each value is a subject's {(summary == CourseSummary.Area ? "area under the curve" : "peak")}."
                : null,
            ranked ? "Subjects that had left the study have a rank but no value, and count in n." : null,
        ];
        return notes.OfType<string>();
    }

    /// <summary>By group and level of -AtEach; empty if the rows are not all pairs.</summary>
    public static Dictionary<(string, string?), string> Letters(Panel panel, CancellationToken token) =>
        GroupLetter.Obstacle(panel) is null
            ? GroupLetter.Of(panel, token).ToDictionary(letter => (letter.Group, letter.At), letter => letter.Letters)
            : [];

    /// <summary>The warnings of the analysis but for those on what was left out, and the advice on the rows that were given.</summary>
    public static IEnumerable<string> Warnings(Panel panel) =>
    [
        .. panel.Told(account => account.Warnings.Except(account.LeftOut)),
        .. panel.Advice.Select(given => $"{NoteMark} {Caption.List(given.Names, 30)}: {given.Advice}"),
    ];

    public static IEnumerable<string> LeftOut(Panel panel) => panel.Told(account => account.LeftOut);

    /// <param name="all">False for the factors of -AtEach alone.</param>
    public static string AtName(Panel panel, bool all)
    {
        IEnumerable<FactorOutline>? factors =
            panel.Description?.Design.Factors.Skip(1).Where(factor => all || factor.Role == FactorRole.AtEach);
        string names = string.Join(", ", factors?.Select(factor => factor.Name) ?? []);
        return names.Length == 0 && panel.Rows.Any(row => row.At is not null) ? "At" : names;
    }

    public static string OverallLabel(Panel overall, TestRow test) =>
        $"{(overall.FamilySize == 1 ? "All groups" : test.Term)} ({overall.Description!.OwnTitle})";

    private static ReportRow Row(string name, Panel panel, TestRow test) => new(
        [
            name,
            test.Term,
            Formats.Number(test.Statistic),
            test.Freedom,
            Formats.PValue(test.PValue, test.Level, panel.Description),
            Verdict(test.Significant, test.Advice),
        ],
        test.Significant);

    private static ReportRow OverallRow(Panel overall, TestRow test) => new(
        [
            OverallLabel(overall, test), "", "", "", "",
            Formats.PValue(test.PValue, test.Level, overall.Description),
            Verdict(test.Significant, test.Advice),
        ],
        test.Significant);

    private static string HazardNote(Panel panel) =>
        $"{EstimateSources.Note(panel)} Their limits are those of {Formats.Percent(panel.Level ?? 0.95)} intervals for each comparison alone.";

    /// <summary>The estimate and its limits. Times to an event show Cox's ratio, unless release 1.2.0 saved them.</summary>
    private static string[] Estimates(Panel panel, ResultRow row)
    {
        if (row.HazardRatio is { } cox)
        {
            var text = IntervalText.Of(cox.Estimate, cox.Lower, cox.Upper, EffectScale.HazardRatio.Null);
            return [text.Estimate, text.Lower, text.Upper];
        }

        string mark = row.Significant is null && row.Advice is not null ? $" {NoteMark}" : "";
        return row.Events is not null && panel.HasHazardRatios
            ? ["no events", "", ""]
            : [Formats.Effect(row.Estimate, row) + mark, Formats.Effect(row.Lower, row), Formats.Effect(row.Upper, row)];
    }

    private static ReportRow Row(Panel panel, ResultRow row) => new(
        [
            row.Label,
            row.At ?? "",
            .. Estimates(panel, row),
            row.PValue is double p ? Formats.PValue(p, row.Level, panel.Description) : "",
            row.Significant is bool significant ? Verdict(significant, row.Advice) : "",
        ],
        row.Significant == true);

    private static string Verdict(bool significant, string? advice) =>
        $"{(significant ? "yes" : "no")}{(advice is null ? "" : $" {NoteMark}")}";
}
