namespace RankSci.Output;

/// <summary>Stacks tags, brackets and headings over a plot, so that none meets another.</summary>
internal sealed class AnnotationTiers
{
    private const double TierHeight = 10.5, Hook = 2.2, Base = 4, StarSize = 9, TextGap = 4, TextRise = 4.6;

    private readonly List<Placed> _brackets = [];
    private readonly TagRows _tags;
    private readonly List<string> _headings;
    private readonly TextStyle _small;

    /// <param name="key">The symbol of each cell, where tags need it to tell whose they are.</param>
    public AnnotationTiers(Annotations annotations, CellLayout layout, double width, TextStyle small, Func<int, Marker>? key)
    {
        _small = small;
        _tags = new(annotations.Tags, layout, width, small, key);
        _headings = Lines(annotations.Headings, width);

        // Short brackets go lowest.
        double Length(Bracket bracket) => Math.Round(Math.Abs(layout.Place(bracket.From) - layout.Place(bracket.To)), 6);
        foreach (Bracket bracket in annotations.Brackets.OrderBy(Length))
        {
            (double one, double other) = (width * layout.Place(bracket.From), width * layout.Place(bracket.To));
            double inset = Math.Min(1, Math.Abs(one - other) / 4);
            Add(Math.Min(one, other) + inset, Math.Max(one, other) - inset, bracket.Text, width);
        }
    }

    public double Height => Base + _tags.Height + BracketsHeight + _headings.Count * (_small.LineHeight + 1);

    private double BracketsHeight => _brackets.Count == 0 ? 0 : Hook + TierHeight * (1 + _brackets.Max(each => each.Tier));

    /// <summary>Stars are small for their size.</summary>
    public static TextStyle StyleOf(string text, TextStyle small) => text.StartsWith('*') ? small with { Size = StarSize } : small;

    /// <summary>A star sits high on its line, and is lowered by this much.</summary>
    public static double DropOf(string text) => text.StartsWith('*') ? 1.6 : 0;

    public void Draw(Canvas canvas, Area body)
    {
        _tags.Draw(canvas, new(body.Left, body.Top - Base));
        foreach (Placed each in _brackets)
        {
            double y = body.Top - Base - _tags.Height - Hook - TierHeight * each.Tier;
            (double from, double to) = (body.Left + each.From, body.Left + each.To);
            canvas.Line(Ink.Black, Canvas.Thin, new(from, y + Hook), new(from, y), new(to, y), new(to, y + Hook));
            canvas.Text(each.Text, new(body.Left + each.Middle, y - TextRise + DropOf(each.Text)), StyleOf(each.Text, _small));
        }

        canvas.Paragraph(_headings, new(body.Left, body.Top - Height), _small);
    }

    /// <summary>As many on a line as fit, with none broken unless it must be.</summary>
    private List<string> Lines(List<string> headings, double width)
    {
        var lines = new List<string>();
        foreach (string heading in headings)
        {
            if (lines.Count > 0 && _small.Measure($"{lines[^1]}; {heading}") <= width)
            {
                lines[^1] += $"; {heading}";
            }
            else
            {
                lines.AddRange(_small.Wrap(heading, width));
            }
        }

        return lines;
    }

    private void Add(double from, double to, string text, double width)
    {
        double half = StyleOf(text, _small).Measure(text) / 2;
        double middle = Math.Min(Math.Max((from + to) / 2, half - TextGap), width + 2 - half);
        (double left, double right) = (Math.Min(from, middle - half - TextGap / 2), Math.Max(to, middle + half + TextGap / 2));
        var taken = _brackets.Where(other => other.Left < right && left < other.Right).Select(other => other.Tier).ToHashSet();
        int tier = Enumerable.Range(0, taken.Count + 1).First(free => !taken.Contains(free));
        _brackets.Add(new(from, to, text, middle, left, right, tier));
    }

    /// <param name="Middle">That of the text.</param>
    /// <param name="Left">The end of the bracket or of its text, whichever reaches farther.</param>
    private sealed record Placed(double From, double To, string Text, double Middle, double Left, double Right, int Tier);
}
