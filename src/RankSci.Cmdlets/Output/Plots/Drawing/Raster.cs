using System.Runtime.CompilerServices;
using OfficeIMO.Drawing;

namespace RankSci.Output;

/// <summary>
/// A canvas as pixels, in bands, since the library limits the size of an image. It also refuses a shape whose edges times its rows
/// pass a limit, so it gets one dash, one stretch of a line and one letter at a time.
/// </summary>
/// <param name="top">The first row of the band.</param>
internal sealed class Raster(OfficeRasterCanvas raster, double scale, int top)
{
    public const int Channels = 3;

    /// <summary>A journal's full page of 180 by 240 mm has 96 million at 1,200 dpi.</summary>
    private const int MostPixels = 100_000_000;

    private const int PixelsInBand = 2_000_000, RgbaChannels = 4;

    public static (int Width, int Height) Size(Canvas canvas, int dpi)
    {
        long width = (long)Math.Round(dpi / 72.0 * canvas.Width);
        long height = (long)Math.Round(dpi / 72.0 * canvas.Height);
        Limits.Check(width * height, MostPixels, "pixels", "Lower -Dpi, plot fewer analyses, or write PDF, which has pages.");
        return ((int)width, (int)height);
    }

    public static int RowsInBand(int width) => Math.Max(1, PixelsInBand / width);

    /// <summary>The red, green and blue of each pixel, for one band of rows after another.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Bands(Canvas canvas, int dpi, int rowsInBand, CancellationToken token)
    {
        double scale = dpi / 72.0;
        (int width, int height) = Size(canvas, dpi);
        (double Top, double Bottom)[] reaches = [.. canvas.Marks.Select(Reach)];

        // Given no font, the library would search the machine for one.
        var font = OfficeTrueTypeFont.TryLoad(Typeface.Regular.Bytes);
        for (int top = 0; top < height; top += rowsInBand)
        {
            var image = new OfficeRasterImage(width, Math.Min(rowsInBand, height - top), OfficeColor.White);
            var drawing = new Raster(new OfficeRasterCanvas(image, font), scale, top);
            for (int k = 0; k < reaches.Length; k++)
            {
                token.ThrowIfCancellationRequested();
                if (scale * reaches[k].Bottom >= top - 1 && scale * reaches[k].Top <= top + image.Height + 1)
                {
                    drawing.Draw(canvas.Marks[k]);
                }
            }

            yield return WithoutAlpha(image.GetPixels());
        }
    }

    /// <summary>Heights between which all of a mark lies.</summary>
    private static (double Top, double Bottom) Reach(Mark mark)
    {
        (Spot[] points, double margin) = mark switch
        {
            LineMark line => (line.Points, line.Width),
            ShapeMark shape => (shape.Points, 4 * Mark.EdgeWidth),
            DotMark dot => ([dot.Center], dot.Radius + Mark.EdgeWidth),
            TextMark text => ([text.At], 2 * text.Style.Size + (text.Angle == 0 ? 0 : text.Style.Measure(text.Text))),
            _ => throw new InvalidOperationException(),
        };
        return (points.Min(point => point.Y) - margin, points.Max(point => point.Y) + margin);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlyMemory<byte> WithoutAlpha(byte[] pixels)
    {
        int to = 0;
        for (int from = 0; from < pixels.Length; from += RgbaChannels, to += Channels)
        {
            (pixels[to], pixels[to + 1], pixels[to + 2]) = (pixels[from], pixels[from + 1], pixels[from + 2]);
        }

        return pixels.AsMemory(0, to);
    }

    private static OfficeColor Color(Ink ink) => OfficeColor.FromRgb(ink.Red, ink.Green, ink.Blue);

    private static IEnumerable<Spot[]> Strokes(LineMark line)
    {
        foreach ((Spot from, Spot to) in line.Points.Zip(line.Points.Skip(1)))
        {
            double length = double.Hypot(to.X - from.X, to.Y - from.Y);
            double stroke = line.Dashed ? Mark.Dash : length;
            for (double start = 0; start < length; start += 2 * stroke)
            {
                yield return [from.Toward(to, start / length), from.Toward(to, Math.Min(1, (start + stroke) / length))];
            }
        }
    }

    private double Row(double y) => scale * y - top;

    private OfficePoint[] Points(Spot[] spots) => Array.ConvertAll(spots, spot => new OfficePoint(scale * spot.X, Row(spot.Y)));

    private void Draw(Mark mark)
    {
        switch (mark)
        {
            case LineMark line:
                foreach (Spot[] stroke in Strokes(line))
                {
                    raster.DrawPolyline(Points(stroke), Color(line.Ink), scale * line.Width);
                }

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
        raster.FillEllipse(scale * (center.X - radius), Row(center.Y - radius), 2 * scale * radius, 2 * scale * radius, Color(ink));

    private void Text(TextMark text)
    {
        double lead = scale * text.Lead;
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(text.Angle));
        OfficePoint Place(OfficePoint point)
        {
            double along = point.X - lead;
            return new(scale * text.At.X + along * cosine + point.Y * sine, Row(text.At.Y) - along * sine + point.Y * cosine);
        }

        foreach (List<List<OfficePoint>> letter in text.Style.Face.Outlines(text.Text, scale * text.Style.Size))
        {
            raster.FillPolygonsNonZero(letter.ConvertAll(contour => contour.ConvertAll(Place)), Color(text.Style.Ink));
        }
    }
}
