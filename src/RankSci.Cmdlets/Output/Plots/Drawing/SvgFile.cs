using System.Globalization;
using System.Text;
using System.Xml.Linq;

namespace RankSci.Output;

/// <summary>A canvas as SVG, whose text stays text that an editor can change.</summary>
internal static class SvgFile
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static byte[] Write(Canvas canvas) =>
        Encoding.UTF8.GetBytes($"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{Element(canvas)}\n");

    /// <summary>An element that can also stand within a page: it scales, and has no ids that could clash.</summary>
    public static XElement Element(Canvas canvas)
    {
        XElement root = Make(
            "svg",
            ("width", $"{Number(canvas.Width / Canvas.PointsPerMillimetre)}mm"),
            ("height", $"{Number(canvas.Height / Canvas.PointsPerMillimetre)}mm"),
            ("viewBox", $"0 0 {Number(canvas.Width)} {Number(canvas.Height)}"),
            ("font-family", "Arial, 'Liberation Sans', Helvetica, sans-serif"),
            ("stroke-linecap", "round"),
            ("stroke-linejoin", "round"),
            ("stroke-width", Mark.EdgeWidth),
            ("text-rendering", "geometricPrecision"),
            ("role", "img"));
        root.Add(Make("rect", ("width", canvas.Width), ("height", canvas.Height), ("fill", Ink.White.Hex)));

        // Neighbours of one style share a group, which halves the file.
        (string, object?)[] current = [];
        XElement group = root;
        foreach (Mark mark in canvas.Marks)
        {
            if (Style(mark) is var style && !style.SequenceEqual(current))
            {
                (current, group) = (style, Make("g", style));
                root.Add(group);
            }

            group.Add(Geometry(mark));
        }

        return root;
    }

    private static (string, object?)[] Style(Mark mark) => mark switch
    {
        LineMark line =>
        [
            ("fill", "none"),
            ("stroke", line.Ink.Hex),
            ("stroke-width", line.Width),
            ("stroke-dasharray", line.Dashed ? Mark.Dash : null),
        ],
        ShapeMark shape => [("fill", shape.Fill.Hex), ("stroke", shape.Edge?.Hex)],
        DotMark dot => [("fill", dot.Fill.Hex), ("stroke", dot.Edge?.Hex)],
        TextMark text =>
        [
            ("fill", text.Style.Ink == Ink.Black ? null : text.Style.Ink.Hex),
            ("font-size", text.Style.Size),
            ("font-weight", text.Style.Bold ? "bold" : null),
            ("text-anchor", text.Anchor == Anchor.Start ? null : text.Anchor.ToString().ToLowerInvariant()),
        ],
        _ => throw new ArgumentOutOfRangeException(nameof(mark)),
    };

    private static XElement Geometry(Mark mark) => mark switch
    {
        LineMark line => Make("polyline", ("points", Points(line.Points))),
        ShapeMark shape => Make("polygon", ("points", Points(shape.Points))),
        DotMark dot => Make("circle", ("cx", dot.Center.X), ("cy", dot.Center.Y), ("r", dot.Radius)),
        TextMark text => Text(text),
        _ => throw new ArgumentOutOfRangeException(nameof(mark)),
    };

    private static XElement Text(TextMark text)
    {
        string? turn = text.Angle == 0 ? null : $"rotate({Number(-text.Angle)} {Number(text.At.X)} {Number(text.At.Y)})";
        XElement element = Make("text", ("x", text.At.X), ("y", text.At.Y), ("transform", turn));
        element.Value = text.Text;
        return element;
    }

    private static XElement Make(string name, params (string Name, object? Value)[] attributes) => new(
        Svg + name,
        attributes.Where(each => each.Value is not null)
            .Select(each => new XAttribute(each.Name, each.Value is double x ? Number(x) : each.Value!)));

    private static string Points(Spot[] points) => string.Join(' ', points.Select(point => $"{Number(point.X)},{Number(point.Y)}"));

    private static string Number(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);
}
