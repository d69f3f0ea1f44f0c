namespace RankSci.Output;

/// <summary>For a yes/no outcome: a bar for each cell, as high as the share that had the event, with x/n at its top.</summary>
internal sealed class ProportionPlot(Observations observations, PlotOptions options)
    : CellPlot(observations, CellLayout.ForGroups(observations, options), new ValueAxis(), options, adjacent: true)
{
    private const double WidestBar = 34, TextGap = 2;

    /// <summary>Words for the event that say no more than the endpoint's name does.</summary>
    private static readonly HashSet<string> PlainEvents = new(StringComparer.OrdinalIgnoreCase) { "yes", "y", "true", "1", "present" };

    public override IEnumerable<Legend> Legends => NamesCells ? [] : [SeriesLegend];

    protected override bool NamesCells => !Layout.IsClustered || !Layout.IsInner(0);

    protected override bool HasSeriesSymbols => false;

    protected override string ValueTitle
    {
        get
        {
            string? word = Data.Levels?[^1] is { } level && !PlainEvents.Contains(level) ? Options.Names.Of(level) : null;
            string?[] parts = [Options.Names.MeasureOf(Panel) is null ? null : base.ValueTitle, word];
            return $"{string.Join(": ", parts.OfType<string>().DefaultIfEmpty("Share with the event"))} (%)";
        }
    }

    protected override IEnumerable<string> Key() => ["Bars show the share that had the event, with the counts."];

    /// <summary>A colour that the user gave the event serves for all groups.</summary>
    protected override Ink UsualInk(int cell) => Options.ColorOf(Data.Levels?.TakeLast(1) ?? []) ?? base.UsualInk(cell);

    protected override void DrawCells(Canvas canvas, Area body)
    {
        double slot = Layout.Slot * body.Width;
        double width = Math.Min((Layout.IsClustered ? 0.88 : 0.72) * slot, WidestBar);
        int Events(int cell) => Observations.Values[cell].Count(value => value == Data.Yes);
        string Text(int cell) => Invariant($"{Events(cell)}/{Observations.Sizes[cell]}");
        bool onEnd = Options.Small.Widest(Layout.Cells.Select(Text)) > slot - TextGap;
        foreach (int cell in Layout.Cells.Where(cell => Observations.Sizes[cell] > 0))
        {
            double top = Axis.Place((double)Events(cell) / Observations.Sizes[cell], body);
            Ink fill = InkOf(cell).Lighter(0.55);
            canvas.Box(new Area(X(cell, body) - width / 2, top, width, body.Bottom - top), fill, InkOf(cell).Darker(0.4));

            // Over the bar, or within it where that would pass the end of the axis.
            double reach = TextGap + (onEnd ? Options.Small.Measure(Text(cell)) : Options.Small.Size) / 2;
            double y = top - 2 * reach >= body.Top ? top - reach : top + reach;
            canvas.Text(Text(cell), new(X(cell, body), y), Options.Small, angle: onEnd ? 90 : 0);
        }
    }
}
