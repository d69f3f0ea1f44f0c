using PdfSharp.Drawing;
using PdfSharp.Pdf;

namespace RankSci.Output;

/// <summary>Canvases as the pages of a PDF. The characters in use are embedded, and the text can be selected.</summary>
internal sealed class PdfFile
{
    /// <summary>The longest side that PDF readers accept, in points.</summary>
    private const int LargestPage = 14_400;

    /// <summary>PDFsharp shares its fonts among all documents of a process.</summary>
    private static readonly object Turn = new();

    private readonly Dictionary<(double, bool), XFont> _fonts = [];
    private readonly Dictionary<Typeface, XGlyphTypeface> _faces = [];

    private PdfFile()
    {
    }

    public static byte[] Write(IReadOnlyList<Canvas> pages, string? title, CancellationToken token)
    {
        lock (Turn)
        {
            using var document = new PdfDocument();
            document.Info.Creator = FileFormats.Application;
            document.Info.Title = Formats.Printable(title);
            var file = new PdfFile();
            foreach (Canvas canvas in pages)
            {
                token.ThrowIfCancellationRequested();
                file.Draw(canvas, document.AddPage());
            }

            using var stream = new MemoryStream();
            document.Save(stream);
            return stream.ToArray();
        }
    }

    private static XPoint[] Points(Spot[] spots) => Array.ConvertAll(spots, spot => new XPoint(spot.X, spot.Y));

    private static XColor Color(Ink ink) => XColor.FromArgb(ink.Red, ink.Green, ink.Blue);

    private static XSolidBrush Brush(Ink ink) => new(Color(ink));

    private static XPen Pen(Ink ink, double width) => new(Color(ink), width) { LineCap = XLineCap.Round, LineJoin = XLineJoin.Round };

    private static XPen? Edge(Ink? ink) => ink is { } given ? Pen(given, Mark.EdgeWidth) : null;

    private void Draw(Canvas canvas, PdfPage page)
    {
        long side = (long)Math.Max(canvas.Width, canvas.Height);
        Limits.Check(side, LargestPage, "points on a side of the PDF page", "Plot less, or write SVG.");
        Typeface.Check(canvas, "PDF");
        page.Width = XUnit.FromPoint(canvas.Width);
        page.Height = XUnit.FromPoint(canvas.Height);
        using var graphics = XGraphics.FromPdfPage(page);
        foreach (Mark mark in canvas.Marks)
        {
            Draw(mark, graphics);
        }
    }

    private void Draw(Mark mark, XGraphics graphics)
    {
        switch (mark)
        {
            case LineMark line:
                XPen pen = Pen(line.Ink, line.Width);
                if (line.Dashed)
                {
                    pen.DashPattern = [Mark.Dash / line.Width, Mark.Dash / line.Width];
                }

                graphics.DrawLines(pen, Points(line.Points));
                break;
            case ShapeMark shape:
                graphics.DrawPolygon(Edge(shape.Edge)!, Brush(shape.Fill), Points(shape.Points), XFillMode.Winding);
                break;
            case DotMark dot:
                var bounds = new XRect(dot.Center.X - dot.Radius, dot.Center.Y - dot.Radius, 2 * dot.Radius, 2 * dot.Radius);
                graphics.DrawEllipse(Edge(dot.Edge)!, Brush(dot.Fill), bounds);
                break;
            case TextMark text:
                Text(text, graphics);
                break;
        }
    }

    private void Text(TextMark text, XGraphics graphics)
    {
        XGraphicsState state = graphics.Save();
        graphics.RotateAtTransform(-text.Angle, new XPoint(text.At.X, text.At.Y));
        double size = text.Style.Size;
        foreach (TextRun run in text.Style.Face.Runs(text.Text))
        {
            XFont font = Font(text.Style with { Size = size * run.Scale });
            var start = new XPoint(text.At.X - text.Lead + size * run.Start, text.At.Y - size * run.Rise);
            graphics.DrawString(run.Text, font, Brush(text.Style.Ink), start);
        }

        graphics.Restore(state);
    }

    /// <summary>Made from the bytes, since a font resolver can be set only once in a process, and another module may want to.</summary>
    private XFont Font(TextStyle style)
    {
        if (!_faces.TryGetValue(style.Face, out XGlyphTypeface? face))
        {
            _faces[style.Face] = face = new XGlyphTypeface(XFontSource.GetOrCreateFrom(style.Face.Bytes));
        }

        if (!_fonts.TryGetValue((style.Size, style.Bold), out XFont? font))
        {
            _fonts[(style.Size, style.Bold)] = font = new XFont(face, style.Size, new XPdfFontOptions(PdfFontEncoding.Unicode));
        }

        return font;
    }
}
