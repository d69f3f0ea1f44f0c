namespace RankSci.Output;

/// <summary>The one table of Compare-RankGroup: sizes, medians, shifts and p-values.</summary>
internal static class DifferenceTable
{
    /// <summary>Analyses can share a table if this and their <see cref="Columns"/> are equal.</summary>
    public static string Heading(Panel panel)
    {
        DifferenceText text = panel.Differences!;
        DesignOutline? design = panel.Description?.Design;
        string shifts = text.Scale == EffectScale.Shift ? "differences" : "fold changes";
        string what = text.IsSurvival ? "Median times and hazard ratios"
            : text.IsYesNo ? $"Incidences{(text.HasShifts ? $" and their {(text.Scale.Null == 1 ? "ratios" : "differences")}" : "")}"
            : !text.HasShifts ? "Medians and probabilities"
            : text.NeedsProbabilities ? $"Medians, {shifts} and probabilities"
            : $"Medians and {shifts}";
        string?[] parts =
        [
            what,
            design?.Blocks is { } blocks ? $"within blocks of {blocks.Name}" : null,
            design?.Covariates is { Count: > 0 } covariates ? $"tests adjusted for {Sentences.And(covariates)}" : null,
            text.Margin is double margin ? $"margin {Formats.Number(margin)}" : null,
            Formats.Terms(panel.Level, panel.Alternative, intervals: false, simultaneous: false),
        ];
        return $"{string.Join("; ", parts.OfType<string>())}.";
    }

    /// <summary>The names of the columns between the sizes and the p-value.</summary>
    public static string[] Columns(Panel panel) => [.. panel.Differences?.Columns.Select(column => column.Name) ?? []];

    /// <param name="panels">Analyses that can share a table.</param>
    public static ReportTable Of(IReadOnlyList<Panel> panels)
    {
        string[] columns = Columns(panels[0]);
        IEnumerable<ReportRow> Named(Panel panel) => Rows(panel, columns.Length)
            .Select((row, k) => row with { Cells = [panels.Count > 1 && k == 0 ? panel.Name : "", .. row.Cells] });
        Remark[] notes =
        [
            .. panels.SelectMany(panel => panel.Differences!.Key, (_, sentence) => new Remark(sentence)),
            .. panels.SelectMany(AnalysisTables.ValueNotes, (panel, note) => new Remark(note, panel)),
            .. panels.Select(panel => new Remark(EstimateSources.Note(panel), panel)),
            new("Significant p-values are in bold."),
            new(panels.Any(panel => panel.Advice.Any()) ? $"{AnalysisTables.NoteMark} See Warnings." : ""),
        ];
        return new ReportTable(
            ["Endpoint", "Comparison", AnalysisTables.AtName(panels[0], all: false), "n", .. columns, "p-value"],
            [.. panels.SelectMany(Named)])
        {
            Labels = 3,
            Notes = [Caption.Of(notes)],
        }.Trimmed();
    }

    private static IEnumerable<ReportRow> Rows(Panel panel, int columns)
    {
        string P(double p, string? advice) =>
            Formats.PValue(p, panel.Level, panel.Description) + (advice is null ? "" : $" {AnalysisTables.NoteMark}");
        ReportRow OfAll(string label, double p, string? advice, bool significant) =>
            new([label, "", "", .. Enumerable.Repeat("", columns), P(p, advice)], significant);
        DifferenceText text = panel.Differences!;
        Func<ResultRow, string>[] cells = [.. text.Columns.Select(column => column.Cell)];
        string Size(string? group, string? at, double? count) => CellFacts.RankedOutOf(panel, group, at) is > 0 and int left
            ? $"{Formats.Number(count)} ({Formats.Number(count - left)} measured)"
            : Formats.Number(count);
        ReportRow Row(ResultRow row) => new(
            [
                row.Label,
                row.At ?? "",
                text.IsYesNo ? "" : $"{Size(row.Treatment, row.At, row.TreatmentCount)} vs {Size(row.Reference, row.At, row.ReferenceCount)}",
                .. cells.Select(cell => cell(row)),
                P(row.PValue ?? 1, row.Advice),
            ],
            row.Significant == true);
        ReportRow[] own = text.Overall is double ofAll && panel.Overall.Count == 0
            ? [OfAll("All groups", ofAll, null, new Question(Level: panel.Level ?? 0.95).Rejects(ofAll))]
            : [];
        return
        [
            .. panel.Overall.SelectMany(
                overall => overall.Tests,
                (overall, test) => OfAll(AnalysisTables.OverallLabel(overall, test), test.PValue, test.Advice, test.Significant)),
            .. own,
            .. panel.Rows.Select(Row),
        ];
    }
}
