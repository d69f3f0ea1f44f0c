namespace RankSci.Output;

/// <summary>Shapes tell series apart where colours cannot.</summary>
internal enum Symbol
{
    Circle,
    Square,
    Triangle,
    Diamond,
    Wedge,
    Star,
    Plus,
    Left,
    Right,
    Cross,
}

/// <summary>The point by which a series is known.</summary>
internal readonly record struct Marker(Ink Ink, Symbol Symbol)
{
    public void Draw(Canvas canvas, Spot center, double radius) => canvas.Point(center, radius, Ink, Ink.Darker(0.4), Symbol);
}

/// <summary>A page of marks, in points. Plots draw on it, and each format writes the same marks.</summary>
internal sealed class Canvas(double width)
{
    public const double PointsPerMillimetre = 72 / 25.4;
    public const double Thin = 0.6;

    /// <summary>From the middle of a line of text to its baseline, as a share of its size.</summary>
    public const double Drop = 0.35;

    private const double SmallestArrowhead = 1.5;

    private readonly List<Mark> _marks = [];

    /// <summary>The heights between which marks are drawn.</summary>
    private (double Top, double Bottom) _window = (double.NegativeInfinity, double.PositiveInfinity);

    public static int SymbolCount { get; } = Enum.GetValues<Symbol>().Length;

    public double Width => width;

    public double Height { get; set; }

    public IReadOnlyList<Mark> Marks => _marks;

    public static Symbol SymbolOf(int series) => (Symbol)(series % SymbolCount);

    /// <summary>A copy that is larger or smaller in all its parts.</summary>
    public Canvas Scaled(double factor)
    {
        var scaled = new Canvas(factor * width) { Height = factor * Height };
        scaled._marks.AddRange(_marks.Select(mark => mark.Scaled(factor)));
        return scaled;
    }

    /// <summary>Draws between two heights only: lines and boxes are cut there, and a point beyond becomes an arrowhead.</summary>
    public void Within(double top, double bottom, Action draw)
    {
        (double, double) before = _window;
        _window = (top, bottom);
        draw();
        _window = before;
    }

    public void Line(Ink ink, double thickness, params Spot[] points) => Stroke(ink, thickness, dashed: false, points);

    public void Dashes(Ink ink, params Spot[] points) => Stroke(ink, Mark.EdgeWidth, dashed: true, points);

    public void Stroke(Ink ink, double thickness, bool dashed, Spot[] points)
    {
        if (points.Length > 1 && points.All(point => Clamp(point.Y) == point.Y))
        {
            _marks.Add(new LineMark(points, ink, thickness, dashed));
            return;
        }

        foreach ((Spot from, Spot to) in points.Zip(points.Skip(1)))
        {
            Spot Cut(Spot end, Spot other) => Clamp(end.Y) == end.Y ? end : end.Toward(other, (Clamp(end.Y) - end.Y) / (other.Y - end.Y));
            if (Clamp(from.Y) != Clamp(to.Y) || Clamp(from.Y) == from.Y)
            {
                _marks.Add(new LineMark([Cut(from, to), Cut(to, from)], ink, thickness, dashed));
            }
        }
    }

    public void Shape(Ink fill, Ink? edge, params Spot[] points) => _marks.Add(new ShapeMark(points, fill, edge));

    public void Box(Area area, Ink fill, Ink? edge = null)
    {
        (double top, double bottom) = (Clamp(area.Top), Clamp(area.Bottom));
        if (top == area.Top && bottom == area.Bottom)
        {
            Shape(fill, edge, area.Corners);
            return;
        }

        if (top < bottom)
        {
            Shape(fill, null, (area with { Top = top, Height = bottom - top }).Corners);
        }

        if (edge is { } outline)
        {
            Line(outline, Mark.EdgeWidth, [.. area.Corners, area.Corners[0]]);
        }
    }

    public void Point(Spot center, double radius, Ink fill, Ink? edge, Symbol symbol = Symbol.Circle)
    {
        if (Clamp(center.Y) is var end && end != center.Y)
        {
            double half = Math.Max(radius, SmallestArrowhead);
            double back = end - Math.Sign(center.Y - end) * 1.5 * half;
            Line(edge ?? fill, Thin, new(center.X - half, back), new(center.X, end), new(center.X + half, back));
            return;
        }

        Spot At(double x, double y) => new(center.X + radius * x, center.Y + radius * y);
        Spot Around(double turns, double reach) => At(reach * double.SinPi(2 * turns), -reach * double.CosPi(2 * turns));

        // Each of four arms has two outer corners, and an inner one follows it.
        Spot[] Arm(double turns) => [Around(turns - 0.05, 1.25), Around(turns + 0.05, 1.25), Around(turns + 0.125, 0.55)];
        Spot[] Arms(double first) => [.. Enumerable.Range(0, 4).SelectMany(arm => Arm(first + arm / 4.0))];
        _marks.Add(symbol switch
        {
            Symbol.Square => new ShapeMark([At(-0.8, -0.8), At(0.8, -0.8), At(0.8, 0.8), At(-0.8, 0.8)], fill, edge),
            Symbol.Triangle => new ShapeMark([At(0, -1.2), At(1.1, 0.75), At(-1.1, 0.75)], fill, edge),
            Symbol.Diamond => new ShapeMark([At(0, -1.15), At(1.15, 0), At(0, 1.15), At(-1.15, 0)], fill, edge),
            Symbol.Wedge => new ShapeMark([At(0, 1.2), At(1.1, -0.75), At(-1.1, -0.75)], fill, edge),
            Symbol.Star => new ShapeMark([.. Enumerable.Range(0, 10).Select(k => Around(k / 10.0, k % 2 == 0 ? 1.35 : 0.6))], fill, edge),
            Symbol.Plus => new ShapeMark(Arms(0), fill, edge),
            Symbol.Left => new ShapeMark([At(-1.2, 0), At(0.75, 1.1), At(0.75, -1.1)], fill, edge),
            Symbol.Right => new ShapeMark([At(1.2, 0), At(-0.75, 1.1), At(-0.75, -1.1)], fill, edge),
            Symbol.Cross => new ShapeMark(Arms(0.125), fill, edge),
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

    private double Clamp(double y) => Math.Clamp(y, _window.Top, _window.Bottom);
}
