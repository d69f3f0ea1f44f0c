namespace RankSci.Output;

/// <param name="Symbol">Null for a patch of colour.</param>
internal sealed record LegendEntry(string Text, Ink Ink, Symbol? Symbol);

/// <summary>A key that flows over as many lines as it needs.</summary>
internal sealed class Legend(string title, LegendEntry[] entries)
{
    private const double Swatch = 9, Gap = 8;

    public string Title => title;

    public LegendEntry[] Entries => entries;

    /// <summary>True if this key explains all that the other does. A symbol of a colour also explains a curve of that colour.</summary>
    public bool Covers(Legend other) => other.Entries.All(wanted =>
        entries.Any(own => (own.Text, own.Ink) == (wanted.Text, wanted.Ink) && (wanted.Symbol is null || own.Symbol == wanted.Symbol)));

    /// <summary>Returns its height.</summary>
    public double Draw(Canvas canvas, Spot corner, double width)
    {
        TextStyle style = TextStyle.Label;
        (double x, double y, double rowHeight) = (0, 0, 0);
        Spot Place(List<string> lines, double wide, TextStyle own)
        {
            wide += own.Widest(lines);
            if (x > 0 && x + wide > width)
            {
                (x, y, rowHeight) = (0, y + rowHeight + 1, 0);
            }

            var at = new Spot(corner.X + x, corner.Y + y);
            x += wide + Gap;
            rowHeight = Math.Max(rowHeight, lines.Count * own.LineHeight);
            return at;
        }

        TextStyle bold = style with { Bold = true };
        if (bold.Wrap(title, width) is { Count: > 0 } heading)
        {
            canvas.Paragraph(heading, Place(heading, 0, bold), bold);

            // Entries that fit on one line stay together, under the title if they must.
            double all = entries.Sum(entry => Swatch + style.Measure(entry.Text) + Gap) - Gap;
            x = x + all > width && all <= width ? width : x;
        }

        foreach (LegendEntry entry in entries)
        {
            List<string> lines = style.Wrap(entry.Text, width - Swatch);
            Spot at = Place(lines, Swatch, style);
            canvas.Paragraph(lines, at with { X = at.X + Swatch }, style);
            if (entry.Symbol is { } symbol)
            {
                new Marker(entry.Ink, symbol).Draw(canvas, new(at.X + 3.5, at.Y + style.LineHeight / 2), radius: 2.5);
            }
            else
            {
                canvas.Box(new Area(at.X, at.Y + 1, 6.5, 6.5), entry.Ink, Ink.Grey);
            }
        }

        return y + rowHeight + 4;
    }
}
