namespace RankSci.Output;

/// <summary>
/// Tukey's boxes with a point for each subject, and its replicates faintly behind it. Two factors give clusters of boxes.
/// </summary>
internal sealed class BoxPlot(Observations observations, ValueAxis axis, PlotOptions options)
    : CellPlot(observations, CellLayout.ForGroups(observations.Data.Design), axis, options, adjacent: true)
{
    private const double WidestBox = 34, WidestSwarm = 70, ReplicateRadius = 0.85;
    private const int MostTallies = 12, MostReplicates = 100, Crowd = 60;

    private bool _thinned, _tallied;

    public override Legend? Legend =>
        Layout.IsClustered ? Legend.OfSeries(Layout.InnerTitle, Layout.Clusters[0].Select(Layout.InnerName)) : null;

    protected override bool LabelsCells => !Layout.IsClustered;

    protected override IEnumerable<string> Key()
    {
        yield return "Boxes show the median and quartiles, and whiskers the values within 1.5 box lengths.";
        if (Observations.HasReplicates)
        {
            yield return "Large points are the subjects' medians, of which the boxes are drawn; faint ones are their replicates.";
        }

        if (_tallied)
        {
            yield return "A number counts the equal values at its point.";
        }

        if (_thinned)
        {
            yield return "Where there are too many values, only some are drawn.";
        }

        foreach (string sentence in CensoringKey())
        {
            yield return sentence;
        }
    }

    protected override void DrawCells(Canvas canvas, Area body)
    {
        DrawLimits(canvas, body);
        double slot = Layout.Slot * body.Width;
        double room = Math.Min(0.92 * slot, WidestSwarm);
        Observation[][] subjects = [.. Enumerable.Range(0, Data.Count).Select(cell => Observations.Of(cell))];
        double[][] heights = Array.ConvertAll(subjects, own => Array.ConvertAll(own, subject => Axis.Place(subject.Value, body)));
        double radius = Swarm.Radius(heights, room);
        (_thinned, _tallied) = (false, false);
        foreach (int cell in Cells)
        {
            double half = Math.Min((Layout.IsClustered ? 0.8 : 0.62) * slot, WidestBox) / 2;
            DrawBox(canvas, body, cell, half, filled: true);
            double[] offsets = Swarm.Offsets(heights[cell], radius, room);
            bool complete = subjects[cell].Length == Observations.Values[cell].Length && !offsets.Any(double.IsNaN);
            if (!complete && DrawTallies(canvas, body, cell))
            {
                continue;
            }

            _thinned |= !complete;
            if (Observations.HasReplicates)
            {
                offsets = DrawReplicates(canvas, body, cell, subjects[cell], offsets, Math.Min(room, 2.4 * half), radius);
            }

            for (int k = 0; k < offsets.Length; k++)
            {
                DrawPoint(canvas, cell, new(X(cell, body) + offsets[k], heights[cell][k]), radius, subjects[cell][k].Censored);
            }

            if (IsCrowded(cell))
            {
                DrawBox(canvas, body, cell, half, filled: false);
            }
        }
    }

    /// <summary>Colours that come round again would suggest that groups belong together.</summary>
    private Ink InkOf(int cell) => !Layout.IsClustered && Data.Count > Ink.SeriesCount ? Ink.Accent : Ink.Series(Layout.Series(cell));

    /// <summary>So many points would hide their box, so they are lighter, and its outline lies over them.</summary>
    private bool IsCrowded(int cell) => Observations.Values[cell].Length > Crowd;

    private void DrawPoint(Canvas canvas, int cell, Spot at, double radius, bool censored)
    {
        if (!double.IsNaN(at.X))
        {
            Symbol symbol = Layout.IsClustered ? Canvas.SymbolOf(Layout.Series(cell)) : Symbol.Circle;
            Ink fill = IsCrowded(cell) ? InkOf(cell).Lighter(0.4) : InkOf(cell);
            canvas.Point(at, radius, censored ? Ink.White : fill, IsCrowded(cell) ? fill : fill.Darker(0.4), symbol);
        }
    }

    private void DrawBox(Canvas canvas, Area body, int cell, double half, bool filled)
    {
        double[] values = Observations.Values[cell];
        (double lower, double upper) = (Observations.Quantile(cell, 0.25), Observations.Quantile(cell, 0.75));
        double reach = lower < upper ? 1.5 * (Axis.Transform(upper) - Axis.Transform(lower)) : 0;
        double least = Math.Min(lower, values.FirstOrDefault(value => Axis.Transform(value) >= Axis.Transform(lower) - reach, lower));
        double most = Math.Max(upper, values.LastOrDefault(value => Axis.Transform(value) <= Axis.Transform(upper) + reach, upper));

        double x = X(cell, body);
        double Y(double value) => Axis.Place(value, body);
        Ink edge = InkOf(cell).Darker(0.4);
        var box = new Area(x - half, Y(upper), 2 * half, Y(lower) - Y(upper));
        canvas.Line(edge, Canvas.Thin, new(x, Y(least)), new(x, box.Bottom));
        canvas.Line(edge, Canvas.Thin, new(x, box.Top), new(x, Y(most)));
        if (filled)
        {
            canvas.Box(box, InkOf(cell).Lighter(Observations.HasReplicates ? 0.9 : 0.76), edge);
        }
        else
        {
            canvas.Line(edge, Canvas.Thin, [.. box.Corners, box.Corners[0]]);
        }

        canvas.Box(new Area(x - half, Y(Observations.Quantile(cell, 0.5)) - 0.7, 2 * half, 1.4), Ink.Black);
    }

    /// <summary>
    /// One point and a count for each value, if there are few different ones. Leaving some out would misstate their shares.
    /// </summary>
    private bool DrawTallies(Canvas canvas, Area body, int cell)
    {
        double[] values = Observations.Values[cell];
        double[] different = [.. values.Distinct().Take(MostTallies + 1)];
        double[] heights = Array.ConvertAll(different, value => Axis.Place(value, body));
        if (different.Length > MostTallies || heights.Zip(heights.Skip(1)).Any(pair => pair.First - pair.Second < TextStyle.Small.Size))
        {
            return false;
        }

        foreach ((double value, double y) in different.Zip(heights))
        {
            DrawPoint(canvas, cell, new(X(cell, body), y), 2.1, censored: value == Data.CensoredBelow || value == Data.CensoredAbove);
            canvas.Text(Formats.Number(values.AsSpan().Count(value)), new(X(cell, body) + 3, y - 4), TextStyle.Small, Anchor.Start);
        }

        return _tallied = true;
    }

    /// <summary>Gives each subject a column of its own if there is room, and returns the subjects' offsets.</summary>
    private double[] DrawReplicates(
        Canvas canvas, Area body, int cell, Observation[] subjects, double[] swarmed, double room, double radius)
    {
        double column = room / subjects.Length;
        int[] order = [.. subjects.Select(subject => subject.Subject).Order()];
        double[] offsets = column < 1.6 * radius
            ? swarmed
            : Array.ConvertAll(subjects, subject => (Array.IndexOf(order, subject.Subject) + 0.5) * column - room / 2);
        for (int k = 0; k < subjects.Length; k++)
        {
            double[] values = double.IsNaN(offsets[k]) ? [] : subjects[k].Replicates ?? [];
            int shown = Math.Min(values.Length, MostReplicates);
            _thinned |= shown < values.Length;
            for (int r = 0; r < shown; r++)
            {
                // Steps of the golden ratio spread neighbouring values evenly across the column.
                double aside = shown < 4 ? 0 : 0.5 * column * ((0.5 + r * 0.618034) % 1 - 0.5);
                double y = Axis.Place(values[(int)((long)r * (values.Length - 1) / (shown - 1))], body);
                canvas.Point(new(X(cell, body) + offsets[k] + aside, y), ReplicateRadius, InkOf(cell).Lighter(0.5), null);
            }
        }

        return offsets;
    }
}
