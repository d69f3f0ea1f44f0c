namespace RankSci.Output;

/// <summary>A line for each group through its medians over time, with bars between the quartiles.</summary>
internal sealed class CoursePlot(Observations observations, ValueAxis axis, PlotOptions options)
    : CellPlot(observations, Over(observations), axis, options, adjacent: observations.Data.Design.Factors.Count == 1)
{
    public override double NaturalWidth => Math.Max(190, 40 + 18 * Layout.Clusters.Length);

    public override Legend? Legend =>
        Layout.Clusters[0].Length > 1 ? Legend.OfSeries(Layout.InnerTitle, Layout.Clusters[0].Select(Layout.InnerName)) : null;

    protected override bool LabelsCells => false;

    protected override bool IsDense => true;

    protected override IEnumerable<string> Key() =>
    [
        $"Points are medians{(Observations.HasReplicates ? " of the subjects' medians" : "")}, and bars join the quartiles.",
        .. (Data.CensoredBelow ?? Data.CensoredAbove) is null ? Array.Empty<string>() : ["Censored values count as their limit."],
    ];

    protected override void DrawCells(Canvas canvas, Area body)
    {
        DrawLimits(canvas, body);
        Spot At(int cell, double probability) => new(X(cell, body), Axis.Place(Observations.Quantile(cell, probability), body));
        IGrouping<int, int>[] lines = [.. Cells.GroupBy(Layout.Series)];
        foreach (IGrouping<int, int> line in lines)
        {
            Ink ink = Ink.Series(line.Key);
            canvas.Line(ink, 1.1, [.. line.Select(cell => At(cell, 0.5))]);
            foreach (int cell in line)
            {
                (Spot lower, Spot upper) = (At(cell, 0.25), At(cell, 0.75));
                canvas.Line(ink, Canvas.Thin, lower, upper);
                canvas.Line(ink, Canvas.Thin, lower with { X = lower.X - 1.3 }, lower with { X = lower.X + 1.3 });
                canvas.Line(ink, Canvas.Thin, upper with { X = upper.X - 1.3 }, upper with { X = upper.X + 1.3 });
            }
        }

        foreach (int cell in lines.SelectMany(line => line))
        {
            Ink ink = Ink.Series(Layout.Series(cell));
            canvas.Point(At(cell, 0.5), 2.2, ink, ink.Darker(0.4), Canvas.SymbolOf(Layout.Series(cell)));
        }
    }

    private static CellLayout Over(Observations observations)
    {
        Design design = observations.Data.Design;
        return new(design, [.. Enumerable.Range(0, design.Factors.Count).Except([observations.TimeFactor])], course: true);
    }
}
