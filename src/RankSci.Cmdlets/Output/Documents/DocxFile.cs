using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Wordprocessing;
using Art = DocumentFormat.OpenXml.Drawing;
using Pictures = DocumentFormat.OpenXml.Drawing.Pictures;
using Placing = DocumentFormat.OpenXml.Drawing.Wordprocessing;

namespace RankSci.Output;

internal enum DocxStyle
{
    Normal,
    Title,
    Heading1,
    Caption,
    Note,
    Cell,
    Code,
}

/// <summary>A Word document on A4, of styled paragraphs, tables with three rules, and pictures.</summary>
internal sealed class DocxFile : IDisposable
{
    /// <summary>In points.</summary>
    public const double TextWidth = Figure.TwoColumns, TextHeight = 660;

    private const int TwipsPerPoint = 20, EmusPerPoint = 12_700;
    private const int PageWidth = 11_906, PageHeight = 16_838, Margin = 1134;

    /// <summary>In characters. A row cannot split, so one that is taller than a page would lose its end.</summary>
    private const int LongestHeader = 100, LongestCell = 300;

    private const int RowsOnPage = 32;

    private readonly MemoryStream _stream = new();
    private readonly WordprocessingDocument _document;
    private readonly MainDocumentPart _main;
    private readonly Body _body = new();
    private uint _pictures;

    public DocxFile(string title)
    {
        _document = WordprocessingDocument.Create(_stream, WordprocessingDocumentType.Document);
        _main = _document.AddMainDocumentPart();
        _main.Document = new Document(_body);
        _main.AddNewPart<StyleDefinitionsPart>().Styles = new Styles(
            Define(DocxStyle.Normal, "Normal", size: 10, before: 0, after: 6),
            Define(DocxStyle.Title, "Title", size: 16, before: 0, after: 10),
            Define(DocxStyle.Heading1, "heading 1", size: 12, before: 14, after: 4),
            Define(DocxStyle.Caption, "caption", size: 9, before: 8, after: 3),
            Define(DocxStyle.Note, "Note", size: 8, before: 3, after: 8),
            Define(DocxStyle.Cell, "Table Cell", size: DocxColumns.UsualSize, before: 1.5, after: 1.5),
            Define(DocxStyle.Code, "Code", size: 8, before: 0, after: 6));

        // Without this, Word opens the document in the mode of Word 2007.
        var mode = new CompatibilitySetting
        {
            Name = CompatSettingNameValues.CompatibilityMode,
            Uri = "http://schemas.microsoft.com/office/word",
            Val = "15",
        };
        _main.AddNewPart<DocumentSettingsPart>().Settings = new Settings(new Compatibility(mode));
        _document.AddExtendedFilePropertiesPart().Properties = PackageProperties.Own();
        PackageProperties.Describe(_document.AddCoreFilePropertiesPart(), title);
    }

    /// <param name="lead">Bold words at its start.</param>
    public void Paragraph(string text, DocxStyle style, string? lead = null)
    {
        Run[] start = lead is null ? [] : [RunOf([lead], bold: true)];
        string[] lines = style == DocxStyle.Code ? CommandLines.Of(text) : [text];
        _body.Append(new Paragraph([Styled(style), .. start, RunOf(lines, bold: false)]));
    }

    public void Table(ReportTable table)
    {
        var columns = new DocxColumns(table, TextWidth);
        int[] widths = Array.ConvertAll(columns.Widths, width => (int)(TwipsPerPoint * width));
        const short CellMargin = (short)(TwipsPerPoint * DocxColumns.CellMargin);
        var grid = new Table(
            new TableProperties(
                new TableWidth { Type = TableWidthUnitValues.Dxa, Width = Invariant($"{widths.Sum()}") },
                new TableBorders(Rule<TopBorder>(), Rule<BottomBorder>()),
                new TableLayout { Type = TableLayoutValues.Fixed },
                new TableCellMarginDefault(
                    new TableCellLeftMargin { Width = CellMargin, Type = TableWidthValues.Dxa },
                    new TableCellRightMargin { Width = CellMargin, Type = TableWidthValues.Dxa })),
            new TableGrid(widths.Select(width => new GridColumn { Width = Invariant($"{width}") })));

        TableCell Cell(string[] lines, int column, bool bold, bool header, bool keepsWithNext)
        {
            ParagraphProperties style = Styled(DocxStyle.Cell);
            style.KeepNext = keepsWithNext ? new KeepNext() : null;
            JustificationValues side = table.Centered ? JustificationValues.Center : JustificationValues.Right;
            style.Justification = column < table.Labels ? null : new Justification { Val = side };
            var properties = new TableCellProperties
            {
                TableCellWidth = new TableCellWidth { Type = TableWidthUnitValues.Dxa, Width = Invariant($"{widths[column]}") },
                TableCellBorders = header ? new TableCellBorders(Rule<BottomBorder>()) : null,
            };
            Run run = RunOf(Array.ConvertAll(lines, line => Shortened(line, header ? LongestHeader : LongestCell)), bold);
            if (columns.Size < DocxColumns.UsualSize)
            {
                (run.RunProperties ??= new()).FontSize = new FontSize { Val = Invariant($"{2 * columns.Size}") };
            }

            return new TableCell(properties, new Paragraph(style, run));
        }

        IEnumerable<TableCell> names = table.Header.Select((name, column) => Cell([name], column, bold: true, header: true, keepsWithNext: true));
        grid.Append(new TableRow([new TableRowProperties(new CantSplit(), new TableHeader()), .. names]));
        foreach (ReportRow row in table.Rows)
        {
            // A short table stays on one page, and a long one keeps its notes.
            bool keep = table.Rows.Count <= RowsOnPage || ReferenceEquals(row, table.Rows[^1]);
            IEnumerable<TableCell> cells =
                row.Cells.Select((_, column) => Cell(columns.Lines(row, column), column, columns.IsBold(row, column), header: false, keep));
            grid.Append(new TableRow([new TableRowProperties(new CantSplit()), .. cells]));
        }

        _body.Append(grid);
    }

    /// <summary>A PNG image, at a size in points.</summary>
    public void Picture(byte[] image, double width, double height, string description)
    {
        ImagePart part = _main.AddImagePart(ImagePartType.Png);
        part.FeedData(new MemoryStream(image));
        (long across, long down) = ((long)(width * EmusPerPoint), (long)(height * EmusPerPoint));
        string name = Invariant($"Figure {++_pictures}");
        var picture = new Pictures.Picture(
            new Pictures.NonVisualPictureProperties(
                new Pictures.NonVisualDrawingProperties { Id = _pictures, Name = name },
                new Pictures.NonVisualPictureDrawingProperties()),
            new Pictures.BlipFill(new Art.Blip { Embed = _main.GetIdOfPart(part) }, new Art.Stretch(new Art.FillRectangle())),
            new Pictures.ShapeProperties(
                new Art.Transform2D(new Art.Offset { X = 0, Y = 0 }, new Art.Extents { Cx = across, Cy = down }),
                new Art.PresetGeometry { Preset = Art.ShapeTypeValues.Rectangle }));
        var inline = new Placing.Inline(
            new Placing.Extent { Cx = across, Cy = down },
            new Placing.DocProperties { Id = _pictures, Name = name, Description = Formats.Printable(description) },
            new Art.Graphic(new Art.GraphicData(picture) { Uri = picture.NamespaceUri }))
        {
            DistanceFromLeft = 0,
            DistanceFromRight = 0,
        };
        _body.Append(new Paragraph(Styled(DocxStyle.Caption), new Run(new Drawing(inline))));
    }

    public byte[] Finish()
    {
        var margins = new PageMargin { Top = Margin, Bottom = Margin, Left = Margin, Right = Margin, Header = 0, Gutter = 0 };
        margins.Footer = Margin / 2;
        FooterPart footer = _main.AddNewPart<FooterPart>();
        ParagraphProperties centered = Styled(DocxStyle.Cell);
        centered.Justification = new Justification { Val = JustificationValues.Center };
        footer.Footer = new Footer(new Paragraph(centered, new SimpleField(new Run(new Text("1"))) { Instruction = "PAGE" }));
        var numbered = new FooterReference { Type = HeaderFooterValues.Default, Id = _main.GetIdOfPart(footer) };
        _body.Append(new SectionProperties(numbered, new PageSize { Width = PageWidth, Height = PageHeight }, margins));
        _document.Dispose();
        return _stream.ToArray();
    }

    public void Dispose()
    {
        _document.Dispose();
        _stream.Dispose();
    }

    /// <summary>Keeps both ends, which in a comparison name its two sides.</summary>
    private static string Shortened(string text, int most) =>
        text.Length <= most ? text : $"{text[..(most / 2)]} … {text[^(most / 2)..]}";

    private static ParagraphProperties Styled(DocxStyle style) => new(new ParagraphStyleId { Val = style.ToString() });

    private static T Rule<T>()
        where T : BorderType, new() => new() { Val = BorderValues.Single, Size = 6, Color = "000000" };

    private static Run RunOf(string[] lines, bool bold)
    {
        var run = new Run { RunProperties = bold ? new RunProperties(new Bold()) : null };
        for (int k = 0; k < lines.Length; k++)
        {
            run.Append(k == 0 ? [] : [new Break()]);
            run.Append(new Text(Formats.Printable(lines[k])) { Space = SpaceProcessingModeValues.Preserve });
        }

        return run;
    }

    private static Style Define(DocxStyle id, string name, double size, double before, double after)
    {
        static string Twips(double points) => Invariant($"{TwipsPerPoint * points}");
        bool heading = id is DocxStyle.Title or DocxStyle.Heading1;
        string face = id == DocxStyle.Code ? "Courier New" : "Arial";
        return new Style
        {
            Type = StyleValues.Paragraph,
            StyleId = id.ToString(),
            Default = id == DocxStyle.Normal ? true : null,
            StyleName = new StyleName { Val = name },
            StyleParagraphProperties = new StyleParagraphProperties
            {
                KeepNext = heading || id == DocxStyle.Caption ? new KeepNext() : null,
                SpacingBetweenLines = new() { Before = Twips(before), After = Twips(after) },
                OutlineLevel = id == DocxStyle.Heading1 ? new OutlineLevel { Val = 0 } : null,
            },
            StyleRunProperties = new StyleRunProperties
            {
                RunFonts = new RunFonts { Ascii = face, HighAnsi = face, ComplexScript = face },
                Bold = heading ? new Bold() : null,
                FontSize = new FontSize { Val = Invariant($"{2 * size}") },
            },
        };
    }
}
