namespace RankSci.Output;

/// <summary>A line for each group over time: through its medians with bars between the quartiles, or its means with their spread.</summary>
internal sealed class CoursePlot(Observations observations, ValueAxis axis, PlotOptions options)
    : CellPlot(observations, CellLayout.ForCourse(observations, options), axis, options, observations.Data.Design.Factors.Count == 1)
{
    private const double LineWidth = 1.1, PointRadius = 2.2, HalfCap = 1.3;

    public override double NaturalWidth =>
        Math.Max(190, Layout.IsToScale ? WidthForTimes : 40 + 18 * Layout.Clusters.Length);

    public override IEnumerable<Legend> Legends => Layout.Clusters[0].Length > 1 ? [SeriesLegend] : [];

    protected override bool NamesCells => false;

    protected override bool CrossesLeavers => false;

    protected override IEnumerable<string> Key()
    {
        string of = Observations.HasReplicates ? " of the subjects' medians" : "";
        yield return Options.ShowsMeans
            ? $"Points are means{of}, and bars show the {Options.Spread}."
            : $"Points are medians{of}, and bars join the quartiles.";
        if (Observations.IsCensored)
        {
            yield return Data.UnknownLimits is (false, false)
                ? "Censored values count as their limit."
                : "Values beyond the range of measurement count as its limit or, where that is not known, as the nearest measured value.";
        }

        if (Observations.RankedOutSide != 0 && !Options.ShowsMeans)
        {
            yield return "An arrowhead stands for a quartile or a median that falls among subjects that have left.";
        }
    }

    protected override Ink UsualInk(int cell) =>
        Layout.IsInner(0) ? base.UsualInk(cell) : Ink.Series(NumberOf(cell, factor: 1) ?? Layout.Series(cell));

    protected override void DrawCells(Canvas canvas, Area body)
    {
        DrawLimits(canvas, body);
        Spot At(int cell, double value) => new(X(cell, body), Axis.Place(value, body));
        (int Cell, Summary Summary)[] Points(IEnumerable<int> cells) =>
        [
            .. cells.Select(cell => (Cell: cell, Summary: Observations.Summarize(cell, Options.Spread)))
                .Where(point => point.Summary is { } summary && double.IsFinite(summary.Center))
                .Select(point => (point.Cell, point.Summary!.Value)),
        ];
        (int Cell, Summary Summary)[][] lines = [.. Layout.Cells.GroupBy(Layout.Series).Select(Points).Where(line => line.Length > 0)];
        var used = new HashSet<Ink>();
        foreach ((int Cell, Summary Summary)[] line in lines)
        {
            // A group has several lines where there is a third factor.
            Ink ink = InkOf(line[0].Cell);
            canvas.Stroke(ink, LineWidth, dashed: !used.Add(ink), [.. line.Select(point => At(point.Cell, point.Summary.Center))]);
            foreach ((int cell, Summary summary) in line)
            {
                DrawErrorBar(canvas, body, cell, summary, ink, HalfCap);
            }
        }

        foreach (int cell in Layout.Cells.Where(IsOpen))
        {
            canvas.Point(At(cell, Observations.RankedOutSide * double.PositiveInfinity), PointRadius, InkOf(cell), null);
        }

        foreach ((int cell, Summary summary) in lines.SelectMany(line => line))
        {
            MarkerOf(cell).Draw(canvas, At(cell, summary.Center), PointRadius);
        }
    }

    /// <summary>True if a quartile falls among subjects that have left.</summary>
    private bool IsOpen(int cell) => Observations.RankedOut[cell] > 0
        && !Options.ShowsMeans
        && !(Observations.Summarize(cell, Spread.Quartiles) is { } own && double.IsFinite(own.Low) && double.IsFinite(own.High));
}
