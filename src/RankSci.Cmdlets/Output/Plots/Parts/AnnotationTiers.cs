namespace RankSci.Output;

/// <summary>Stacks tags and brackets over a plot, so that none meets another.</summary>
internal sealed class AnnotationTiers
{
    private const double TierHeight = 10.5, Hook = 2.2, Base = 3, SymbolWidth = 5;

    private readonly List<Placed> _placed = [];

    /// <summary>Letters that are wider than their cells stand on end.</summary>
    private readonly (double X, string Text)[] _upright = [];

    /// <param name="keyed">True to give each series a tier of its own, with its symbol, since its cells are too close to tell.</param>
    public AnnotationTiers(Annotations annotations, CellLayout layout, double width, bool keyed)
    {
        bool TooWide(Tag tag) => tag.Text[0] != '*' && TextStyle.Small.Measure(tag.Text) > width * layout.Slot * tag.Cells.Length;
        if (!keyed && annotations.Tags.Any(TooWide))
        {
            _upright = [.. annotations.Tags.Select(tag => (width * layout.Place(tag.Cells), tag.Text))];
            return;
        }

        int[] series = [.. annotations.Tags.Select(tag => layout.Series(tag.Cells[0])).Distinct().OrderDescending()];
        foreach (Tag tag in annotations.Tags.OrderBy(tag => layout.Place(tag.Cells)))
        {
            int own = layout.Series(tag.Cells[0]);
            double x = width * layout.Place(keyed ? layout.Clusters.First(cluster => cluster.Contains(tag.Cells[0])) : tag.Cells);
            Add(new(x, x, tag.Text, keyed ? own : null), width, keyed ? series.Length - 1 - Array.IndexOf(series, own) : 0);
        }

        // Short brackets go lowest.
        double Length(Bracket bracket) => Math.Round(Math.Abs(layout.Place(bracket.From) - layout.Place(bracket.To)), 6);
        foreach (Bracket bracket in annotations.Brackets.OrderBy(Length))
        {
            (double one, double other) = (width * layout.Place(bracket.From), width * layout.Place(bracket.To));
            Add(new(Math.Min(one, other) + 1, Math.Max(one, other) - 1, bracket.Text, null) { IsBracket = true }, width, 0);
        }
    }

    public double Height => _placed.Count == 0
        ? Base + 1 + TextStyle.Small.Widest(_upright.Select(tag => tag.Text))
        : Base + Hook + TierHeight * (1 + _placed.Max(each => each.Tier));

    public void Draw(Canvas canvas, Area body)
    {
        foreach ((double x, string text) in _upright)
        {
            canvas.Text(text, new(body.Left + x, body.Top - Base), TextStyle.Small, Anchor.Start, angle: 90);
        }

        foreach (Placed each in _placed)
        {
            double y = body.Top - Base - Hook - TierHeight * each.Tier;
            if (each.IsBracket)
            {
                (double from, double to) = (body.Left + each.From, body.Left + each.To);
                canvas.Line(Ink.Black, Canvas.Thin, new(from, y + Hook), new(from, y), new(to, y), new(to, y + Hook));
            }

            double x = body.Left + each.Middle;
            double middle = y - (each.IsBracket ? 4.2 : 2);
            if (each.Series is int series)
            {
                Ink ink = Ink.Series(series);
                canvas.Point(new(x - each.Width / 2 + 1.7, middle), 1.6, ink, ink.Darker(0.4), Canvas.SymbolOf(series));
                x += SymbolWidth / 2;
            }

            // A star sits high on its line.
            canvas.Text(each.Text, new(x, middle + (each.Text[0] == '*' ? 2 : 0)), each.Style);
        }
    }

    private void Add(Placed item, double width, int lowest)
    {
        item = item with { Middle = Math.Min((item.From + item.To) / 2, width + 2 - item.Width / 2) };
        var taken = _placed.Where(other => other.Left < item.Right && item.Left < other.Right).Select(other => other.Tier).ToHashSet();
        int tier = lowest;
        while (taken.Contains(tier))
        {
            tier++;
        }

        _placed.Add(item with { Tier = tier });
    }

    private sealed record Placed(double From, double To, string Text, int? Series)
    {
        public bool IsBracket { get; init; }

        public int Tier { get; init; }

        public double Middle { get; init; }

        public TextStyle Style => Text[0] == '*' ? TextStyle.Axis with { Size = 9 } : TextStyle.Small;

        public double Width => Style.Measure(Text) + (Series is null ? 0 : SymbolWidth);

        public double Left => Math.Min(From, Middle - Width / 2 - 0.5);

        public double Right => Math.Max(To, Middle + Width / 2 + 0.5);
    }
}
