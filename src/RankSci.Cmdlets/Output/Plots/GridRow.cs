namespace RankSci.Output;

/// <summary>Plots side by side, under their letters and titles, with their bodies at one height.</summary>
internal sealed class GridRow
{
    private const double TitleGap = 2, LetterGap = 5;

    /// <summary>A wide panel is no higher than this, so that a page holds several rows.</summary>
    private const double HighestPanel = 135;

    private readonly Keys _keys;
    private readonly Heights[] _heights;

    /// <summary>From the top of the row to that of the bodies.</summary>
    private readonly double _head;

    /// <param name="isCompact">True in a figure of several plots that may differ in width.</param>
    public GridRow(Slot[] slots, Keys keys, bool isCompact)
    {
        (Slots, _keys) = (slots, keys);
        Heights[] own = Array.ConvertAll(slots, slot => slot.Plot.Measure(slot.BodyWidth));
        Heights[] ofValues = [.. own.Where((_, k) => slots[k].Plot.HasValueAxis)];
        Heights[] binding = ofValues.Length > 0 ? ofValues : own;
        Body = Math.Min(binding.Max(heights => heights.Body), isCompact && ofValues.Length > 0 ? HighestPanel : double.MaxValue);
        double least = binding.Max(heights => heights.LeastBody);
        Heights Shared(Heights heights, int k) => heights with
        {
            Body = slots[k].Plot.HasValueAxis ? Body : Math.Max(Body, heights.Body),
            LeastBody = Math.Max(least, heights.LeastBody),
        };
        _heights = [.. own.Select(Shared)];

        // A letter without a title stands in the corner, beside what is over the body.
        double corner = slots[0].Tile.Letter.Length > 0 ? TextStyle.Letter.LineHeight + LetterGap : 0;
        _head = Math.Max(corner, slots.Select((slot, k) => Head(new Canvas(slot.Width), slot, default) + own[k].Above).Max());
    }

    public Slot[] Slots { get; }

    public double Body { get; }

    /// <param name="stretch">Points to add to the body, or to take from it.</param>
    public double Height(double stretch) => _head + _heights.Max(heights => Stretched(heights, stretch) + heights.Below);

    public void Draw(Canvas canvas, Spot corner, double stretch)
    {
        foreach ((Slot slot, Heights heights) in Slots.Zip(_heights))
        {
            double x = corner.X + slot.X;
            Head(canvas, slot, corner with { X = x });
            slot.Plot.Draw(canvas, new Area(x + slot.Left, corner.Y + _head, slot.BodyWidth, Stretched(heights, stretch)));
        }
    }

    private static double Stretched(Heights heights, double stretch) => Math.Max(heights.LeastBody, heights.Body + stretch);

    /// <summary>Draws the tile's letter and heading over its first plot, then the plot's own title and keys. Returns their height.</summary>
    private double Head(Canvas canvas, Slot slot, Spot corner)
    {
        Tile tile = slot.Tile;
        bool isLettered = tile.Letter.Length > 0 && slot.HeadingWidth > 0;
        double indent = isLettered ? TextStyle.Letter.Measure(tile.Letter) + LetterGap : 0;
        if (isLettered && slot.Number == 0)
        {
            canvas.Paragraph([tile.Letter], corner, TextStyle.Letter);
        }

        // Texts beside a letter stand on its baseline.
        double top = corner.Y + (isLettered ? TextStyle.Letter.Baseline - TextStyle.Title.Baseline : 0);
        double y = top;
        void Title(Canvas on, string text, double left, double width)
        {
            List<string> lines = TextStyle.Title.Wrap(text, width - left);
            y += lines.Count == 0 ? 0 : on.Paragraph(lines, new(corner.X + left, y), TextStyle.Title) + TitleGap;
        }

        Title(slot.Number == 0 ? canvas : new Canvas(0), slot.HeadingWidth > 0 ? tile.Heading : "", indent, slot.HeadingWidth);
        double Indent() => slot.Number == 0 && y == top ? indent : 0;
        Title(canvas, tile.Plots.Count > 1 ? slot.Plot.Title : "", Indent(), slot.Width);
        y += Keys.Draw(_keys.Of(slot.Plot), canvas, new(corner.X + Indent(), y), slot.Width - Indent());
        return y == top ? 0 : y - corner.Y;
    }
}
