namespace RankSci.Output;

/// <summary>A row of labels under the horizontal axis: upright where their words fit, and else slanted. None is left out.</summary>
internal sealed class LabelRow
{
    public const double Gap = 3;

    private const double ShortestSlanted = 60, KeyWidth = 9;

    /// <summary>A longer word is a code such as a file's name, and may be broken.</summary>
    private const double LongestWord = 85;

    private const int MostLines = 4;

    private readonly (double Place, List<string> Lines)[] _labels;
    private readonly TextStyle _style;
    private readonly double _angle;

    /// <param name="labels">Each at a share of the axis.</param>
    /// <param name="room">The distance between neighbours, in points.</param>
    /// <param name="gap">The least white space between neighbours that are upright.</param>
    public LabelRow((double Place, string Text)[] labels, double room, TextStyle style, double gap = Gap)
    {
        _style = style;
        double longestWord = labels.Max(label => WidestWord(label.Text));
        _labels = Array.ConvertAll(labels, label => (label.Place, style.Wrap(label.Text, Math.Max(longestWord, room - gap))));

        // A long label may lean into the room of short neighbours, and the last a little beyond the axis.
        double[] widths = Array.ConvertAll(_labels, label => style.Widest(label.Lines));
        bool meet = widths.Zip(widths.Skip(1)).Any(pair => (pair.First + pair.Second) / 2 > room - gap) || widths[^1] > room + gap;
        if (meet || _labels.Any(label => label.Lines.Count > MostLines))
        {
            _angle = room < 1.3 * style.Size ? 90 : 45;
            _style = room < style.Size ? style with { Size = Math.Max(room, 3) } : style;
            int lines = Math.Max(1, (int)(room * Sine / (style.LineHeight + 1)));
            _labels = Array.ConvertAll(labels, label => (label.Place, Slanted(label.Text, lines)));
        }

        Height = Gap + _labels.Max(label => IsSlanted
            ? _style.Widest(label.Lines) * Sine + label.Lines.Count * _style.LineHeight * Cosine
            : label.Lines.Count * _style.LineHeight);
    }

    public double Height { get; }

    /// <summary>Stands left of the axis, and says what the labels are.</summary>
    public string Lead { get; init; } = "";

    /// <summary>Stands left of the axis, and says whose the labels are.</summary>
    public Marker? Key { get; init; }

    public bool IsSlanted => _angle != 0;

    private double Sine => Math.Sin(double.DegreesToRadians(_angle));

    private double Cosine => Math.Cos(double.DegreesToRadians(_angle));

    /// <summary>How far the labels reach to the left of the axis.</summary>
    public double Overhang(double width) => _labels.Max(label => Reach(label.Lines) - label.Place * width);

    /// <summary>Returns its height.</summary>
    public double Draw(Canvas canvas, Area body, double top)
    {
        double left = body.Left - Math.Max(1, Overhang(body.Width) + Gap);
        Key?.Draw(canvas, new(left - KeyWidth / 2, top + Gap + _style.LineHeight / 2), radius: 1.9);
        canvas.Paragraph([Lead], new(left - (Key is null ? 0 : KeyWidth + 1), top + Gap), _style, Anchor.End);
        foreach ((double place, List<string> lines) in _labels)
        {
            var at = new Spot(body.Left + place * body.Width, top + Gap);
            if (IsSlanted)
            {
                canvas.Lines(lines, at with { Y = at.Y + lines.Count * _style.LineHeight * Cosine / 2 }, _style, Anchor.End, _angle);
            }
            else
            {
                double rightmost = body.Right + Gap - _style.Widest(lines) / 2;
                canvas.Paragraph(lines, at with { X = Math.Min(at.X, rightmost) }, _style, Anchor.Middle);
            }
        }

        return Height;
    }

    private double WidestWord(string text) => Math.Min(LongestWord, _style.Widest(Formats.Printable(text).Split(' ')));

    private double Reach(List<string> lines) =>
        IsSlanted ? _style.Widest(lines) * Cosine + lines.Count * _style.LineHeight * Sine / 2 : _style.Widest(lines) / 2;

    /// <summary>The shortest lines, of those that keep to the number that there is room for.</summary>
    private List<string> Slanted(string text, int most)
    {
        double width = Math.Max(ShortestSlanted, WidestWord(text));
        while (_style.Wrap(text, width).Count > most)
        {
            width *= 1.15;
        }

        return _style.Wrap(text, width);
    }
}
