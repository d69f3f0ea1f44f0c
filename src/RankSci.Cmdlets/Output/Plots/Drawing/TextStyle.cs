namespace RankSci.Output;

/// <summary>The sizes are those that journals ask for, in points at the figure's final width.</summary>
internal sealed record TextStyle(double Size, Ink Ink, bool Bold = false)
{
    public static TextStyle Heading { get; } = new(10, Ink.Black, Bold: true);

    public static TextStyle Letter { get; } = new(11, Ink.Black, Bold: true);

    public static TextStyle Title { get; } = new(8.5, Ink.Black, Bold: true);

    public static TextStyle Axis { get; } = new(8, Ink.Black);

    public static TextStyle Label { get; } = new(7, Ink.Black);

    public static TextStyle Small { get; } = new(6.5, Ink.Black);

    public double LineHeight => 1.2 * Size;

    /// <summary>From the top of a line to its baseline.</summary>
    public double Baseline => LineHeight / 2 + Canvas.Drop * Size;

    public Typeface Face => Bold ? Typeface.Bold : Typeface.Regular;

    public double Measure(string text) => Size * Face.Measure(text);

    public double Widest(IEnumerable<string> texts) => texts.Select(Measure).DefaultIfEmpty().Max();

    public List<string> Wrap(string? text, double width) => Formats.Wrap(text, line => Measure(line) <= width);
}
