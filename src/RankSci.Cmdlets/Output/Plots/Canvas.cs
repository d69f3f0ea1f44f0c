using OxyPlot;
using OxyPlot.Axes;

namespace RankSci.Output;

/// <summary>One panel of a figure. It knows its size before it is drawn.</summary>
internal interface IPanelPlot
{
    double Width { get; }

    double Height { get; }

    void Draw(Canvas canvas, double top);
}

/// <summary>
/// The marks that the plots are made of, in black and greys. Users' text goes straight to the renderer, since
/// OxyPlot's titles and axis labels would read ^{ and _{ as markup.
/// </summary>
/// <param name="encode">Turns text into what the renderer can take.</param>
/// <param name="fontScale">Makes up for a renderer that draws text smaller than asked.</param>
internal sealed class Canvas(IRenderContext renderer, Func<string, string> encode, double fontScale)
{
    public const double Margin = 12, FontSize = 12, SmallFont = 10, LineHeight = 15;
    public const string Font = "Helvetica";

    public static OxyColor Grey => OxyColor.FromRgb(95, 95, 95);

    public static OxyColor Faint => OxyColor.FromRgb(228, 228, 228);

    /// <summary>The width in Helvetica, which Arial shares. A character outside Latin-1 is taken as wide as any.</summary>
    public static double Measure(string text, double size = FontSize, bool bold = false)
    {
        PortableDocumentFont font = bold ? StandardFonts.Helvetica.BoldFont : StandardFonts.Helvetica.RegularFont;
        font.Measure(string.Concat(text.Where(c => c <= 0xFF)), size, out double width, out _);
        return width + size * text.Sum(c => c <= 0xFF ? 0 : c < 0x2000 || char.IsSurrogate(c) ? 0.75 : 1.05);
    }

    public static List<string> Wrap(string? text, double width, double size = FontSize, bool bold = false) => Formats.Wrap(text, line => Measure(line, size, bold) <= width);

    /// <summary>The lines of a panel's title and method.</summary>
    public static (List<string> Title, List<string> Method, double Height) Heading(Panel panel, string more, double width)
    {
        List<string> title = Wrap(panel.Title, width - 2 * Margin, 14, bold: true), method = [.. new[] { panel.Method, more }.SelectMany(text => Wrap(text, width - 2 * Margin, SmallFont))];
        return (title, method, Margin + 19 * title.Count + 13 * method.Count + 8);
    }

    public void Heading((List<string> Title, List<string> Method, double Height) heading, double top)
    {
        double y = top + Margin;
        heading.Title.ForEach(line => Text(line, Margin, (y += 19) - 10, HorizontalAlignment.Left, 14, bold: true));
        heading.Method.ForEach(line => Text(line, Margin, (y += 13) - 7, HorizontalAlignment.Left, SmallFont, Grey));
    }

    /// <summary>Draws an axis along one side of an area, and returns the map from values to the page.</summary>
    public Func<double, double> Axis(AxisPosition side, OxyRect area, double low, double high)
    {
        var axis = new LinearAxis
        {
            Position = side,
            Minimum = low,
            Maximum = high,
            IntervalLength = side == AxisPosition.Left ? 45 : 75,
            MinorTickSize = 0,
            MajorTickSize = 4,
            AxislineStyle = LineStyle.Solid,
            LabelFormatter = value => Math.Round(value / (high - low), 9) == 0 ? "0" : Invariant($"{value:G10}").Replace('E', 'e'),
        };
        var model = new PlotModel { DefaultFont = Font, DefaultFontSize = 11 * fontScale, Padding = new OxyThickness(0), PlotMargins = new OxyThickness(100), PlotAreaBorderThickness = new OxyThickness(0) };
        model.Axes.Add(axis);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(renderer, area.Inflate(100, 100));
        return axis.Transform;
    }

    /// <param name="y">The middle of the line.</param>
    public void Text(string text, double x, double y, HorizontalAlignment alignment, double size = FontSize, OxyColor? color = null, bool bold = false) =>
        renderer.DrawText(new ScreenPoint(x, y), encode(text), color ?? OxyColors.Black, Font, size * fontScale, bold ? FontWeights.Bold : FontWeights.Normal, 0, alignment, VerticalAlignment.Middle);

    public void Lines(List<string> lines, double x, double middle, HorizontalAlignment alignment)
    {
        for (int k = 0; k < lines.Count; k++)
        {
            Text(lines[k], x, middle + (k - (lines.Count - 1) / 2.0) * LineHeight, alignment);
        }
    }

    public void Line(OxyColor color, double thickness, params (double X, double Y)[] points) => renderer.DrawLine(Screen(points), color, thickness, EdgeRenderingMode.PreferGeometricAccuracy);

    public void Dashes(params (double X, double Y)[] points) => renderer.DrawLine(Screen(points), Grey, 1, EdgeRenderingMode.PreferGeometricAccuracy, [4, 3]);

    public void Polygon(OxyColor fill, OxyColor stroke, params (double X, double Y)[] points) => renderer.DrawPolygon(Screen(points), fill, stroke, 1, EdgeRenderingMode.PreferGeometricAccuracy);

    public void Dot(double x, double y, double radius, OxyColor fill, OxyColor stroke) =>
        renderer.DrawEllipse(new OxyRect(x - radius, y - radius, 2 * radius, 2 * radius), fill, stroke, radius / 3, EdgeRenderingMode.PreferGeometricAccuracy);

    private static ScreenPoint[] Screen((double X, double Y)[] points) => Array.ConvertAll(points, point => new ScreenPoint(point.X, point.Y));
}
