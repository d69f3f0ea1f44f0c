using System.Management.Automation;

namespace RankSci.Output;

/// <summary>A column of the default table.</summary>
internal sealed record ScreenColumn(string Name, Func<PSObject, string> Cell, bool IsText = false)
{
    public int Width { get; init; }

    /// <summary>The least width where there is room. Saved rows, which cannot measure their neighbours, line up by it.</summary>
    public int Room { get; init; }

    /// <summary>True for a column of marks, which can do without its name.</summary>
    public bool IsMark { get; init; }

    /// <summary>True for a column that gives way in a window too narrow for all. Its figures stay in the row.</summary>
    public bool IsOptional { get; init; }
}

/// <summary>The columns that apply to an analysis, and their widths in a window.</summary>
internal static class ScreenColumns
{
    private const int NumberRoom = 8, CountsRoom = 8, PairRoom = 14, ShiftRoom = 6, SavedLabel = 24, SavedAt = 3;
    private const int NarrowestLabel = 12;

    /// <summary>The label comes first, and may be narrower than its text.</summary>
    /// <param name="marks">Gives the marks of a row's notes; null if no row has any.</param>
    public static List<ScreenColumn> Of(ShownAnalysis shown, Func<PSObject, string>? marks, int window)
    {
        string label = View.Get(shown.Item, "Comparison") is not null ? "Comparison"
            : View.Get(shown.Item, "GroupCount") is null ? "Group"
            : "Term";
        List<ScreenColumn> columns = [.. Labels(shown, label, window), .. Results(shown, label)];
        if (marks is not null)
        {
            columns.Add(new("Note", marks, IsText: true) { IsMark = true });
        }

        return Fitted(columns.ConvertAll(column => column with { Width = shown.Rows.Max(row => column.Cell(row).Length) }), shown, window);
    }

    /// <summary>Levels that are too long for a column join the label, which can run over lines of its own.</summary>
    private static IEnumerable<ScreenColumn> Labels(ShownAnalysis shown, string label, int window)
    {
        int atWidth = shown.Rows.Max(row => View.Text(row, "At").Length);
        bool isJoined = atWidth > window / 4;
        string Name(PSObject row) => Formats.At(View.Text(row, label), isJoined ? View.Text(row, "At") : null);
        yield return new(label, Name, IsText: true) { Room = shown.IsSaved ? SavedLabel : 0 };
        if (atWidth > 0 && !isJoined)
        {
            yield return new("At", row => View.Text(row, "At"), IsText: true) { Room = shown.IsSaved ? SavedAt : 0 };
        }
    }

    private static IEnumerable<ScreenColumn> Results(ShownAnalysis shown, string label)
    {
        static ScreenColumn Number(string name) => new(name, row => View.Cell(row, name)) { Room = NumberRoom };
        ScreenColumn count = Number("Count") with { Room = 0 };
        ScreenColumn counts = new("n", row => View.Cell(row, "Counts")) { Room = shown.IsSaved ? CountsRoom : 0 };
        ScreenColumn[] estimate = View.Get(shown.Item, "Lower") is null
            ? [Number("Estimate")]
            : [Number("Estimate"), Number("Lower"), Number("Upper")];
        ScreenColumn pValue = Number("PValue") with { Cell = row => View.PValue(row, "PValue", shown.Description) };
        ScreenColumn significant = new("Significant", row => View.Cell(row, "Significant"), IsText: true) { IsMark = true, Room = 1 };
        ScreenColumn letters = new("Letters", row => View.Text(row, "Letters"), IsText: true);
        return label switch
        {
            _ when shown.Differences is { } text =>
                [.. text.IsYesNo ? [] : new[] { counts }, .. Differences(text, shown.IsSaved), pValue, significant with { Name = "" }],
            "Comparison" when ResultRow.Of(shown.Item).IsOfCox => [counts, .. Hazards(shown), pValue, significant],
            "Comparison" => [counts, .. estimate, pValue, significant],
            "Term" => [count, Number("Statistic"), new("DegreesOfFreedom", row => View.Cell(row, "Freedom")), pValue, significant],
            _ when shown.Item.BaseObject is GroupLetter => [new("n", row => Formats.Number(((GroupLetter)row.BaseObject).Count)), letters],
            _ when View.Get(shown.Item, "Letters") is not null => [letters],
            _ => [count, Number("Missing") with { Room = 0, IsOptional = true }, Number("Median"), .. estimate],
        };
    }

    private static ScreenColumn[] Hazards(ShownAnalysis shown)
    {
        static IntervalText? Text(PSObject row) =>
            ResultRow.Of(row).HazardRatio is { } ratio ? IntervalText.Of(ratio.Estimate, ratio.Lower, ratio.Upper, nullValue: 1) : null;
        string level = Formats.Percent(ResultRow.Of(shown.Item).Level ?? 0.95);
        return
        [
            new("HazardRatio", row => Text(row)?.Estimate ?? ""),
            new($"{level} interval", row => Text(row)?.Range ?? "no events") { Room = shown.IsSaved ? PairRoom : 0 },
        ];
    }

    private static IEnumerable<ScreenColumn> Differences(DifferenceText text, bool isSaved)
    {
        foreach ((string name, Func<ResultRow, string> cell) in text.Columns)
        {
            bool isPair = cell(text.Rows[0]).Contains(' ', StringComparison.Ordinal);
            int room = !isSaved ? 0 : isPair ? PairRoom : ShiftRoom;
            yield return new(name, row => cell(ResultRow.Of(row))) { Room = room, IsOptional = name == DifferenceText.MediansName };
        }
    }

    /// <summary>
    /// What gives way to a narrow window, in this order: the names of the marks, the space between numbers, the room for labels, and
    /// the optional columns.
    /// </summary>
    /// <param name="columns">Each as wide as its cells.</param>
    private static List<ScreenColumn> Fitted(List<ScreenColumn> columns, ShownAnalysis shown, int window)
    {
        static int Total(List<ScreenColumn> columns) => columns.Sum(column => column.Width + 1) - 1;
        static ScreenColumn Sized(ScreenColumn column, int room, int gap) =>
            column with { Width = Math.Max(Math.Max(column.Width, column.Name.Length), room) + (column.IsText ? 0 : gap) };
        ScreenColumn Tight(ScreenColumn column) => Sized(column, shown.IsSaved ? column.Room : 0, gap: 0);

        // The label of a saved row is as wide as that of the next, whatever their texts.
        columns[0] = shown.IsSaved ? columns[0] with { Width = 0 } : columns[0];
        List<ScreenColumn> bare = columns.ConvertAll(column => column.IsMark ? column with { Name = "" } : column);
        List<ScreenColumn>[] layouts =
        [
            columns.ConvertAll(column => Sized(column, column.Room, gap: 1)),
            bare.ConvertAll(column => Sized(column, column.Room, gap: 1)),
            bare.ConvertAll(column => Sized(column, shown.IsSaved ? column.Room : 0, gap: 1)),
            bare.ConvertAll(Tight),
        ];
        if (Array.Find(layouts, layout => Total(layout) <= window) is { } roomy)
        {
            return roomy;
        }

        List<ScreenColumn> tight = layouts[^1];
        int LabelRoom() => window - Total(tight) + tight[0].Width;
        if (LabelRoom() < Math.Min(tight[0].Width, NarrowestLabel))
        {
            tight.RemoveAll(column => column.IsOptional);
        }

        tight[0] = tight[0] with { Width = Math.Clamp(LabelRoom(), tight[0].Name.Length, tight[0].Width) };
        return tight;
    }
}
