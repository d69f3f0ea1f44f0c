namespace RankSci.Output;

/// <summary>Shapes tell series apart where colours cannot.</summary>
internal enum Symbol
{
    Circle,
    Square,
    Triangle,
    Diamond,
    Wedge,
}

/// <summary>A page of marks, in points. Plots draw on it, and each format writes the same marks.</summary>
internal sealed class Canvas(double width)
{
    public const double PointsPerMillimetre = 72 / 25.4;
    public const double Thin = 0.6;

    /// <summary>From the middle of a line of text to its baseline, as a share of its size.</summary>
    private const double Drop = 0.35;

    private readonly List<Mark> _marks = [];

    public double Width => width;

    public double Height { get; set; }

    public IReadOnlyList<Mark> Marks => _marks;

    public static Symbol SymbolOf(int series) => (Symbol)(series % Enum.GetValues<Symbol>().Length);

    public void Line(Ink ink, double thickness, params Spot[] points) => _marks.Add(new LineMark(points, ink, thickness, Dashed: false));

    public void Dashes(Ink ink, params Spot[] points) => _marks.Add(new LineMark(points, ink, Mark.EdgeWidth, Dashed: true));

    public void Shape(Ink fill, Ink? edge, params Spot[] points) => _marks.Add(new ShapeMark(points, fill, edge));

    public void Box(Area area, Ink fill, Ink? edge = null) => Shape(fill, edge, area.Corners);

    public void Point(Spot center, double radius, Ink fill, Ink? edge, Symbol symbol = Symbol.Circle)
    {
        Spot At(double x, double y) => new(center.X + radius * x, center.Y + radius * y);
        _marks.Add(symbol switch
        {
            Symbol.Square => new ShapeMark([At(-0.8, -0.8), At(0.8, -0.8), At(0.8, 0.8), At(-0.8, 0.8)], fill, edge),
            Symbol.Triangle => new ShapeMark([At(0, -1.2), At(1.1, 0.75), At(-1.1, 0.75)], fill, edge),
            Symbol.Diamond => new ShapeMark([At(0, -1.15), At(1.15, 0), At(0, 1.15), At(-1.15, 0)], fill, edge),
            Symbol.Wedge => new ShapeMark([At(0, 1.2), At(1.1, -0.75), At(-1.1, -0.75)], fill, edge),
            _ => new DotMark(center, radius, fill, edge),
        });
    }

    /// <param name="at">The anchor, at half the height of the letters.</param>
    public void Text(string text, Spot at, TextStyle style, Anchor anchor = Anchor.Middle, double angle = 0) =>
        Lines([Formats.Printable(text)], at, style, anchor, angle);

    /// <param name="at">The anchor, in the middle of the block's height.</param>
    public void Lines(IReadOnlyList<string> lines, Spot at, TextStyle style, Anchor anchor = Anchor.Middle, double angle = 0)
    {
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(angle));
        for (int k = 0; k < lines.Count; k++)
        {
            double down = (k - (lines.Count - 1) / 2.0) * style.LineHeight + Drop * style.Size;
            if (lines[k].Length > 0)
            {
                _marks.Add(new TextMark(lines[k].Normalize(), new(at.X + down * sine, at.Y + down * cosine), style, anchor, angle));
            }
        }
    }

    /// <summary>Lines that hang from a place. Returns their height.</summary>
    public double Paragraph(IReadOnlyList<string> lines, Spot top, TextStyle style, Anchor anchor = Anchor.Start)
    {
        double height = lines.Count * style.LineHeight;
        Lines(lines, top with { Y = top.Y + height / 2 }, style, anchor);
        return height;
    }
}
