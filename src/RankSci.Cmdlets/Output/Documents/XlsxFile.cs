using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace RankSci.Output;

/// <summary>
/// A workbook of plain tables. Numbers keep all their digits, and text is marked so that not even editing makes it a formula.
/// </summary>
internal sealed class XlsxFile : IDisposable
{
    /// <summary>Below the header.</summary>
    public const int MostRows = 1_048_575;

    private const int WidestColumn = 40, ParagraphWidth = 100, NumberWidth = 10;

    /// <summary>The numbers of formats that every spreadsheet program has, and the first that is free for others.</summary>
    private const uint General = 0, Scientific = 11, FirstCustom = 164;

    /// <summary>Each shows a size of number with about four digits: from 100, from 10, from 1, and from 0.001.</summary>
    private static readonly string[] DecimalFormats = ["0.0", "0.00", "0.000", "0.0000"];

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
        Scientific,
        Centered,
        CenteredHeader,

        /// <summary>The first of <see cref="DecimalFormats"/>.</summary>
        Decimals,
    }

    /// <param name="rows">The same columns in each.</param>
    public void Add(string name, IEnumerable<(string Column, object? Value)[]> rows)
    {
        string[]? header = null;
        var values = new List<object?[]>();
        foreach ((string Column, object? Value)[] row in rows)
        {
            header ??= Array.ConvertAll(row, cell => cell.Column);
            values.Add(Array.ConvertAll(row, cell => cell.Value));
        }

        Limits.Check(values.Count, MostRows, "rows in a worksheet", "Write fewer analyses, or use Export-Csv.");
        Add(name, header ?? [], values);
    }

    /// <summary>Adds a sheet, unless there are no rows. A column that is empty throughout is left out.</summary>
    /// <param name="rows">Numbers, truth values, texts and nulls. They are gone through twice, and not kept.</param>
    public void Add(string name, string[] header, IEnumerable<object?[]> rows)
    {
        int?[] longest = new int?[header.Length];
        foreach (object?[] row in rows)
        {
            _token.ThrowIfCancellationRequested();
            for (int column = 0; column < row.Length; column++)
            {
                int length = row[column] is double ? NumberWidth : (row[column] as string)?.Length ?? 0;
                longest[column] = row[column] is null ? longest[column] : Math.Max(longest[column] ?? 0, length);
            }
        }

        int[] kept = [.. Enumerable.Range(0, header.Length).Where(column => longest[column] is not null)];
        if (kept.Length == 0)
        {
            return;
        }

        double Width(int column) =>
            Math.Min(header[column] == "Text" ? ParagraphWidth : WidestColumn, Math.Max(longest[column]!.Value, header[column].Length * 1.1) + 2);
        using SheetWriter sheet = NewSheet(name, Array.ConvertAll(kept, Width), isList: true);
        sheet.Row(kept.Select(column => ((object?)header[column], (uint)Look.Header)));
        foreach (object?[] row in rows)
        {
            _token.ThrowIfCancellationRequested();
            sheet.Row(kept.Select(column => (row[column], (uint)LookOf(row[column], header[column]))));
        }
    }

    /// <summary>Adds a sheet of tables as a reader sees them, one below the other, unless there are none.</summary>
    public void AddTables(string name, List<ReportTable> tables)
    {
        if (tables.Count == 0)
        {
            return;
        }

        Limits.Check(tables.Sum(table => 3L + table.Rows.Count + table.Notes.Count), MostRows, "rows in a worksheet", "Write fewer analyses.");
        IEnumerable<string[]> lines = tables.SelectMany(table => table.Rows.Select(row => row.Cells).Append(table.Header));
        double Width(int column) => Math.Min(WidestColumn, 3 + lines.Max(line => line.ElementAtOrDefault(column)?.Length ?? 0));
        double[] widths = [.. Enumerable.Range(0, tables.Max(table => table.Header.Length)).Select(Width)];
        using SheetWriter sheet = NewSheet(name, widths, isList: false);
        foreach (ReportTable table in tables)
        {
            void Write(string[] cells, Look label, Look figure) => sheet.Row(
                cells.Select((text, column) => ((object?)(text.Length > 0 ? text : null), (uint)(column < table.Labels ? label : figure))));
            _token.ThrowIfCancellationRequested();
            sheet.Paragraph(table.Title, (uint)Look.Header);
            Write(table.Header, Look.Header, Look.CenteredHeader);
            table.Rows.ForEach(row => Write(row.Cells, Look.Text, Look.Centered));
            foreach (string note in table.Notes.Append(""))
            {
                sheet.Paragraph(note, (uint)Look.Paragraph);
            }
        }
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

    private static Look LookOf(object? value, string column) => value switch
    {
        double number when double.IsFinite(number) => LookOf(number, column),
        bool => Look.Number,
        _ => column == "Text" ? Look.Paragraph : Look.Text,
    };

    /// <summary>A number that is short is shown as it is. No p-value is shown as zero, or as 0.0500 unless it is that.</summary>
    private static Look LookOf(double number, string column)
    {
        const int ShortDigits = 4;
        const double Smallest = 0.001, Largest = 1e9;
        double size = Math.Abs(number), rounded = Math.Round(number, ShortDigits);
        if (size != 0 && size is < Smallest or >= Largest)
        {
            return Look.Scientific;
        }

        bool isShort = Math.Abs(rounded - number) <= 1e-12 * size;
        bool meetsLevel = column == "PValue" && rounded is 0.001 or 0.01 or 0.05 or 0.1;
        int digits = size < 1 ? 0 : 1 + (int)Math.Log10(size);
        return isShort || meetsLevel ? Look.Number : Look.Decimals + (uint)Math.Max(0, DecimalFormats.Length - 1 - digits);
    }

    private static Stylesheet Styles()
    {
        Font Face(params OpenXmlElement[] style) => new([.. style, new FontSize { Val = 10 }, new FontName { Val = "Arial" }]);
        EnumValue<HorizontalAlignmentValues>? Middle(bool centered) => centered ? new(HorizontalAlignmentValues.Center) : null;
        CellFormat Format(uint font, bool text, bool wrap = false, uint digits = General, bool centered = false) =>
            new(new Alignment { Vertical = VerticalAlignmentValues.Top, WrapText = wrap, Horizontal = Middle(centered) })
            {
                NumberFormatId = digits,
                FontId = font,
                FillId = 0,
                BorderId = 0,
                FormatId = 0,
                ApplyNumberFormat = digits != General,
                QuotePrefix = text,
                ApplyFont = true,
                ApplyAlignment = true,
            };
        Fill Pattern(PatternValues pattern) => new(new PatternFill { PatternType = pattern });
        NumberingFormat[] decimals =
            [.. DecimalFormats.Select((code, k) => new NumberingFormat { NumberFormatId = FirstCustom + (uint)k, FormatCode = code })];
        CellFormat[] looks =
        [
            Format(0, text: false), Format(1, text: false), Format(0, text: true), Format(0, text: true, wrap: true),
            Format(0, text: false, digits: Scientific), Format(0, text: true, centered: true), Format(1, text: true, centered: true),
            .. decimals.Select(format => Format(0, text: false, digits: format.NumberFormatId!.Value)),
        ];
        return new(
            new NumberingFormats(decimals),
            new Fonts(Face(), Face(new Bold())),
            new Fills(Pattern(PatternValues.None), Pattern(PatternValues.Gray125)),
            new Borders(new Border()),
            new CellStyleFormats(new CellFormat { NumberFormatId = General, FontId = 0, FillId = 0, BorderId = 0 }),
            new CellFormats(looks),
            new CellStyles(new CellStyle { Name = "Normal", FormatId = 0, BuiltinId = 0 }));
    }

    private SheetWriter NewSheet(string name, double[] widths, bool isList)
    {
        WorksheetPart part = _workbook.AddNewPart<WorksheetPart>();
        _sheets.Append(new Sheet { Name = name, SheetId = (uint)_sheets.Count() + 1, Id = _workbook.GetIdOfPart(part) });
        return new SheetWriter(part.GetStream(FileMode.Create, FileAccess.Write), widths, isList);
    }
}
