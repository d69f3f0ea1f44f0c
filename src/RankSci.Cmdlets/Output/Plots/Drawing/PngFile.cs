using OfficeIMO.Drawing;

namespace RankSci.Output;

/// <summary>A canvas as a PNG image that records its resolution.</summary>
internal sealed class PngFile(OfficeRasterCanvas raster, double scale)
{
    private const int MostPixels = 50_000_000;

    public static byte[] Write(Canvas canvas, int dpi, CancellationToken token)
    {
        double scale = dpi / 72.0;
        long width = (long)Math.Round(scale * canvas.Width);
        long height = (long)Math.Round(scale * canvas.Height);
        Limits.Check(width * height, MostPixels, "pixels", "Lower -Dpi, plot fewer analyses, or write PDF, which has pages.");
        Typeface.Check(canvas, "PNG");

        var image = new OfficeRasterImage((int)width, (int)height, OfficeColor.White);

        // Given no font, the library would search the machine for one.
        var file = new PngFile(new OfficeRasterCanvas(image, OfficeTrueTypeFont.TryLoad(Typeface.Regular.Bytes)), scale);
        foreach (Mark mark in canvas.Marks)
        {
            token.ThrowIfCancellationRequested();
            file.Draw(mark);
        }

        return OfficePngWriter.Encode(image, new OfficePngEncodeOptions { DpiX = dpi, DpiY = dpi, WritePhysicalResolution = true });
    }

    private static OfficeColor Color(Ink ink) => OfficeColor.FromRgb(ink.Red, ink.Green, ink.Blue);

    private OfficePoint[] Points(Spot[] spots) => Array.ConvertAll(spots, spot => new OfficePoint(scale * spot.X, scale * spot.Y));

    private void Draw(Mark mark)
    {
        switch (mark)
        {
            case LineMark { Dashed: true } line:
                double dash = scale * Mark.Dash;
                raster.DrawPatternedPolyline(Points(line.Points), Color(line.Ink), scale * line.Width, [dash, dash]);
                break;
            case LineMark line:
                raster.DrawPolyline(Points(line.Points), Color(line.Ink), scale * line.Width);
                break;
            case ShapeMark shape:
                raster.FillPolygon(Points(shape.Points), Color(shape.Fill));
                if (shape.Edge is { } outline)
                {
                    raster.DrawPolygon(Points(shape.Points), Color(outline), scale * Mark.EdgeWidth);
                }

                break;
            case DotMark { Edge: { } edge } dot:
                Disc(dot.Center, dot.Radius + Mark.EdgeWidth / 2, edge);
                Disc(dot.Center, dot.Radius - Mark.EdgeWidth / 2, dot.Fill);
                break;
            case DotMark dot:
                Disc(dot.Center, dot.Radius, dot.Fill);
                break;
            case TextMark text:
                Text(text);
                break;
        }
    }

    private void Disc(Spot center, double radius, Ink ink) =>
        raster.FillEllipse(scale * (center.X - radius), scale * (center.Y - radius), 2 * scale * radius, 2 * scale * radius, Color(ink));

    private void Text(TextMark text)
    {
        List<List<OfficePoint>> contours = text.Style.Face.Outline(text.Text, scale * text.Style.Size);
        double lead = scale * text.Lead;
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(text.Angle));
        OfficePoint Place(OfficePoint point)
        {
            double along = point.X - lead;
            return new(scale * text.At.X + along * cosine + point.Y * sine, scale * text.At.Y - along * sine + point.Y * cosine);
        }

        raster.FillPolygonsNonZero(contours.ConvertAll(contour => contour.ConvertAll(Place)), Color(text.Style.Ink));
    }
}
