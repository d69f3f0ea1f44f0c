namespace RankSci.Input;

/// <summary>Excel's xlsx, which is a zip archive, and its older xls.</summary>
internal sealed class WorkbookReader()
    : FormatReader("a workbook", FormatOptions.WorksheetName | FormatOptions.VisibleOnly | FormatOptions.Placement)
{
    private const string CompoundFile = "\u00D0\u00CF\u0011\u00E0";

    protected override bool Owns(FileProbe file) => file.IsZip || file.Start.StartsWith(CompoundFile, StringComparison.Ordinal);

    protected override Contents Read(FileProbe file, ReadOptions options)
    {
        var workbook = new Workbook(file.Stream, file.Token);
        Table[] sheets = [.. workbook.Sheets.Select((_, sheet) => new SheetTable(workbook, sheet, options.VisibleOnly, file.Token))];
        return new Contents(sheets, "worksheet") { Owner = workbook };
    }
}
