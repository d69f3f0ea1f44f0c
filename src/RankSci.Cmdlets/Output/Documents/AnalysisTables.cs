namespace RankSci.Output;

/// <summary>The tables of results and of groups.</summary>
internal static class AnalysisTables
{
    public const string NoteMark = "†";

    /// <summary>The rows of analyses that are all tests, all comparisons or all effects. Several get a column for their names.</summary>
    public static ReportTable Results(IReadOnlyList<Panel> panels)
    {
        string Name(Panel panel, int row) => panels.Count > 1 && row == 0 ? panel.Name : "";
        if (panels[0].Tests.Count > 0)
        {
            return new ReportTable(
                ["Endpoint", "Term", "Statistic", "Degrees of freedom", "p-value", "Significant"],
                [.. panels.SelectMany(panel => panel.Tests.Select((test, k) => Row(Name(panel, k), test)))])
            { Labels = 2 }.Trimmed();
        }

        string label = panels[0].HasComparisons ? "Comparison" : "Group";
        return new ReportTable(
            ["Endpoint", label, AtName(panels[0], all: !panels[0].HasComparisons), "Estimate", "Lower", "Upper", "p-value", "Significant"],
            [.. panels.SelectMany(panel => panel.Rows.Select((row, k) => Row(Name(panel, k), row)))])
        { Labels = 3 }.Trimmed();
    }

    public static ReportTable Groups(Panel panel, CancellationToken token)
    {
        Dictionary<(string, string?), string> letters = Letters(panel, token);
        ReportRow Row(CellFacts cell) => new(
        [
            cell.Group,
            cell.At ?? "",
            Formats.Number(cell.Count),
            cell.Summary?.ValueCount == cell.Count ? "" : Formats.Number(cell.Summary?.ValueCount),
            Formats.Number(cell.Summary?.Missing),
            .. cell.Quantiles(),
            letters.GetValueOrDefault((cell.Group, cell.FamilyAt), ""),
        ]);
        return new ReportTable(
            ["Group", AtName(panel, all: true), "n", "Values", "Missing", "Minimum", "Q1", "Median", "Q3", "Maximum", "Letters"],
            [.. CellFacts.Of(panel).Select(Row)])
        {
            Labels = 2,
            Notes = letters.Count > 0 ? [$"{Verdicts.LetterKey}{(panel.Rows[0].At is null ? "" : " at that level")}."] : [],
        }.Trimmed();
    }

    /// <summary>By group and level of -AtEach; empty if the rows are not all pairs.</summary>
    public static Dictionary<(string, string?), string> Letters(Panel panel, CancellationToken token) =>
        GroupLetter.Obstacle(panel) is null
            ? GroupLetter.Of(panel, token).ToDictionary(letter => (letter.Group, letter.At), letter => letter.Letters)
            : [];

    /// <summary>The warnings of the analysis, and the notes of the rows that were given.</summary>
    public static IEnumerable<string> Warnings(Panel panel) =>
        [.. panel.Analysis?.Warnings ?? [], .. panel.Notes.Select(noted => $"{NoteMark} {Caption.List(noted.Names, 30)}: {noted.Note}")];

    /// <param name="all">False for the factors of -AtEach alone.</param>
    public static string AtName(Panel panel, bool all)
    {
        IEnumerable<Factor>? factors =
            panel.Analysis?.Data.Design.Factors.Skip(1).Where(factor => all || factor.Role == FactorRole.AtEach);
        return string.Join(", ", factors?.Select(factor => factor.Name) ?? ["At"]);
    }

    private static ReportRow Row(string name, TestRow test) => new(
        [
            name,
            test.Term,
            Formats.Number(test.Statistic),
            test.Freedom,
            Formats.PValue(test.PValue, test.Level),
            Verdict(test.Significant, test.Note),
        ],
        test.Significant);

    private static ReportRow Row(string name, ResultRow row) => new(
        [
            name,
            row.Label,
            row.At ?? "",
            Formats.Effect(row.Estimate, row) + (row.Significant is null && row.Note is not null ? $" {NoteMark}" : ""),
            Formats.Effect(row.Lower, row),
            Formats.Effect(row.Upper, row),
            row.PValue is double p ? Formats.PValue(p, row.Level) : "",
            row.Significant is bool significant ? Verdict(significant, row.Note) : "",
        ],
        row.Significant == true);

    private static string Verdict(bool significant, string? note) =>
        $"{(significant ? "yes" : "no")}{(note is null ? "" : $" {NoteMark}")}";
}
