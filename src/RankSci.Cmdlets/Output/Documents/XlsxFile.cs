using System.Globalization;
using System.Text.RegularExpressions;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace RankSci.Output;

/// <summary>
/// A workbook of plain tables. Numbers keep all their digits, and text is marked so that not even editing makes it a formula.
/// </summary>
internal sealed partial class XlsxFile : IDisposable
{
    private const int MostRows = 1_048_575, LongestText = 32_767, WidestColumn = 100, NumberWidth = 12;

    private readonly MemoryStream _stream = new();
    private readonly SpreadsheetDocument _document;
    private readonly WorkbookPart _workbook;
    private readonly Sheets _sheets = new();
    private readonly CancellationToken _token;

    public XlsxFile(string title, CancellationToken token)
    {
        _token = token;
        _document = SpreadsheetDocument.Create(_stream, SpreadsheetDocumentType.Workbook);
        _workbook = _document.AddWorkbookPart();
        _workbook.Workbook = new Workbook(new BookViews(new WorkbookView()), _sheets);
        _workbook.AddNewPart<WorkbookStylesPart>().Stylesheet = Styles();
        _document.AddExtendedFilePropertiesPart().Properties = PackageProperties.Own();
        PackageProperties.Describe(_document.AddCoreFilePropertiesPart(), title);
    }

    /// <summary>The positions of the cell formats in <see cref="Styles"/>.</summary>
    private enum Look : uint
    {
        Number,
        Header,
        Text,
        Paragraph,
    }

    /// <summary>Adds a sheet, unless there are no rows. A column that is empty throughout is left out.</summary>
    /// <param name="rows">The same columns in each, with a number, a truth value, a text or null.</param>
    public void Add(string name, IEnumerable<(string Column, object? Value)[]> rows)
    {
        List<(string Column, object? Value)[]> all = [.. rows];
        if (all.Count == 0)
        {
            return;
        }

        Limits.Check(all.Count, MostRows, "rows in a worksheet", "Write fewer analyses, or use Export-Csv.");
        int[] kept = [.. Enumerable.Range(0, all[0].Length).Where(column => all.Any(row => row[column].Value is not null))];
        WorksheetPart part = _workbook.AddNewPart<WorksheetPart>();
        _sheets.Append(new Sheet { Name = name, SheetId = (uint)_sheets.Count() + 1, Id = _workbook.GetIdOfPart(part) });

        using var writer = OpenXmlWriter.Create(part);
        writer.WriteStartElement(new Worksheet());
        var frozen =
            new Pane { VerticalSplit = 1, TopLeftCell = "A2", ActivePane = PaneValues.BottomLeft, State = PaneStateValues.Frozen };
        writer.WriteElement(new SheetViews(new SheetView(frozen) { WorkbookViewId = 0 }));
        Column Width(int column, int k) => Sized(k, all[0][column].Column, all.Select(row => row[column].Value));
        writer.WriteElement(new Columns(kept.Select(Width)));
        writer.WriteStartElement(new SheetData());
        writer.WriteElement(RowOf(1, kept.Select(column => Text(all[0][column].Column, Look.Header))));
        for (int r = 0; r < all.Count; r++)
        {
            _token.ThrowIfCancellationRequested();
            writer.WriteElement(RowOf(r + 2, kept.Select(column => CellOf(all[r][column].Value, all[r][column].Column))));
        }

        writer.WriteEndElement();
        writer.WriteEndElement();
    }

    public byte[] Finish()
    {
        _document.Dispose();
        return _stream.ToArray();
    }

    public void Dispose()
    {
        _document.Dispose();
        _stream.Dispose();
    }

    private static Column Sized(int index, string name, IEnumerable<object?> values)
    {
        int longest = values.Max(value => value is double ? NumberWidth : (value as string)?.Length ?? 0);
        double width = Math.Min(WidestColumn, Math.Max(longest, name.Length * 1.1) + 2);
        return new Column { Min = (uint)index + 1, Max = (uint)index + 1, Width = width, CustomWidth = true };
    }

    private static Row RowOf(int number, IEnumerable<Cell?> cells)
    {
        var row = new Row { RowIndex = (uint)number };
        foreach ((Cell? cell, char column) in cells.Select((cell, k) => (cell, (char)('A' + k))))
        {
            if (cell is not null)
            {
                cell.CellReference = Invariant($"{column}{number}");
                row.Append(cell);
            }
        }

        return row;
    }

    private static Cell? CellOf(object? value, string column) => value switch
    {
        double number when double.IsFinite(number) => new Cell { CellValue = new(number.ToString("R", CultureInfo.InvariantCulture)) },
        double open => Text(open.ToString(CultureInfo.InvariantCulture), Look.Text),
        bool truth => new Cell { DataType = CellValues.Boolean, CellValue = new(truth ? "1" : "0") },
        string text => Text(text, column == "Text" ? Look.Paragraph : Look.Text),
        _ => null,
    };

    private static Cell Text(string text, Look look)
    {
        string fitting = Formats.Printable(text.Length > LongestText ? text[..LongestText] : text);
        var content = new Text(Escape().Replace(fitting, "_x005F_")) { Space = SpaceProcessingModeValues.Preserve };
        return new Cell(new InlineString(content)) { DataType = CellValues.InlineString, StyleIndex = (uint)look };
    }

    /// <summary>Excel would read _x0041_ as the letter A.</summary>
    [GeneratedRegex("_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Escape();

    private static Stylesheet Styles()
    {
        Font Face(params OpenXmlElement[] style) => new([.. style, new FontSize { Val = 10 }, new FontName { Val = "Arial" }]);
        CellFormat Format(uint font, bool text, bool wrap = false) =>
            new(new Alignment { Vertical = VerticalAlignmentValues.Top, WrapText = wrap })
            {
                FontId = font,
                QuotePrefix = text,
                ApplyFont = true,
                ApplyAlignment = true,
            };
        Fill Pattern(PatternValues pattern) => new(new PatternFill { PatternType = pattern });
        return new(
            new Fonts(Face(), Face(new Bold())),
            new Fills(Pattern(PatternValues.None), Pattern(PatternValues.Gray125)),
            new Borders(new Border()),
            new CellFormats(Format(0, text: false), Format(1, text: false), Format(0, text: true), Format(0, text: true, wrap: true)));
    }
}
