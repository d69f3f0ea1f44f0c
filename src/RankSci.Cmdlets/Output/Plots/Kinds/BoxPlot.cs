namespace RankSci.Output;

/// <summary>
/// A point for each subject, with its replicates faintly behind it, over Tukey's box or with a bar alone. Two factors give clusters.
/// </summary>
internal sealed class BoxPlot(Observations observations, ValueAxis axis, PlotOptions options, bool boxed)
    : CellPlot(observations, CellLayout.ForGroups(observations, options), axis, options, adjacent: true)
{
    private const double WidestBox = 34, WidestSwarm = 100, ReplicateRadius = 0.85, WhiskerReach = 1.5, PointWidth = 2.8;
    private const int MostReplicates = 100, ManyPoints = 60;

    private bool _replicatesThinned;

    /// <summary>With room for the longest row of equal values, and for the bulge of a large swarm.</summary>
    public override double NaturalWidth
    {
        get
        {
            double InRow(Observation[] drawn) =>
                drawn.GroupBy(subject => subject.Value, (_, same) => (double)same.Count()).Append(Math.Sqrt(drawn.Length)).Max();
            double longest = Layout.Cells.Max(cell => InRow(Observations.Of(cell, Observations.MostInCell)));
            return Math.Max(base.NaturalWidth, WidthFor(Math.Min(WidestSwarm, PointWidth * longest), Layout.Slot));
        }
    }

    public override IEnumerable<Legend> Legends => new[] { NamesCells ? null : SeriesLegend, Blocks?.Key }.OfType<Legend>();

    protected override BlockMarks? Blocks { get; } = BlockMarks.Of(observations.Data, options);

    protected override bool NamesCells => !Layout.IsClustered || !Layout.IsInner(0);

    protected override IEnumerable<string> Key()
    {
        yield return boxed ? "Boxes show the median and quartiles, and whiskers the values within 1.5 box lengths."
            : Options.ShowsMeans ? $"Bars show the mean and {Options.Spread}."
            : "Bars show the median.";
        if (Observations.HasReplicates)
        {
            yield return $"Large points are the subjects' medians, of which the {(boxed ? "boxes" : "bars")} are drawn; " +
                "faint ones are their replicates.";
        }

        if (Observations.RankedOutSide != 0 && !Options.ShowsMeans)
        {
            yield return boxed
                ? "Those that have left count in the quartiles, so a box may be open or lack its median."
                : "Those that have left count in the median, which has no bar if it falls among them.";
        }

        if (Observations.Sizes.Max() > Observations.MostInCell)
        {
            yield return Invariant($"Of a group with more than {Observations.MostInCell:N0} values, that many are drawn, at even ranks.");
        }

        if (_replicatesThinned)
        {
            yield return Invariant($"At most {MostReplicates} replicates of a subject are drawn.");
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
        double room = Math.Min(0.9 * slot, WidestSwarm);
        double half = Math.Min((Layout.IsClustered ? 0.8 : 0.62) * slot, WidestBox) / 2;
        Observation[][] subjects = [.. Enumerable.Range(0, Data.Count).Select(cell => Observations.Of(cell, Observations.MostInCell))];
        double[][] heights = Array.ConvertAll(subjects, own => HeightsOf(own, body));
        var swarm = Swarm.Of(heights, room);
        foreach (int cell in Layout.Cells)
        {
            Options.Token.ThrowIfCancellationRequested();
            if (boxed)
            {
                DrawBox(canvas, body, cell, half, filled: true);
            }

            double[] offsets = Observations.HasReplicates
                ? DrawReplicates(canvas, body, cell, subjects[cell], swarm, Math.Min(room, 2.4 * half))
                : swarm.Offsets[cell];
            (Ink ink, Symbol symbol) = MarkerOf(cell);
            Ink fill = ink.Lighter(IsCrowded(cell) ? 0.55 : boxed ? 0 : 0.3);
            Ink edge = IsCrowded(cell) ? ink.Lighter(0.25) : ink.Darker(0.4);
            for (int k = 0; k < offsets.Length; k++)
            {
                var at = new Spot(X(cell, body) + offsets[k], heights[cell][k]);
                Observation subject = subjects[cell][k];
                canvas.Point(at, swarm.Radius, subject.Censored ? Ink.White : fill, edge, Blocks?.SymbolOf(subject.Block) ?? symbol);
            }

            if (!boxed)
            {
                DrawCenter(canvas, body, cell, half);
            }
            else if (IsCrowded(cell))
            {
                DrawBox(canvas, body, cell, half, filled: false);
            }
        }
    }

    /// <summary>Colours that come round again would suggest that groups belong together.</summary>
    protected override Ink UsualInk(int cell) =>
        NamesCells && Data.Design.Groups.Length > Ink.SeriesCount && Layout.GroupNumber(cell) > 0 ? Ink.Accent : base.UsualInk(cell);

    /// <summary>So many points would hide their box, so they are lighter, and its outline lies over them.</summary>
    private bool IsCrowded(int cell) => Observations.Sizes[cell] > ManyPoints;

    private void DrawBox(Canvas canvas, Area body, int cell, double half, bool filled)
    {
        double[] values = Observations.Values[cell];
        if (Observations.Summarize(cell, Spread.Quartiles) is not (double lower, _, double upper))
        {
            return;
        }

        double reach = lower < upper ? WhiskerReach * (Axis.Transform(upper) - Axis.Transform(lower)) : 0;
        double least = Math.Min(lower, values.FirstOrDefault(value => Axis.Transform(value) >= Axis.Transform(lower) - reach, lower));
        double most = Math.Max(upper, values.LastOrDefault(value => Axis.Transform(value) <= Axis.Transform(upper) + reach, upper));

        double x = X(cell, body);
        double Y(double value) => Axis.Place(value, body);
        Ink edge = InkOf(cell).Darker(filled ? 0.4 : 0.7);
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

        DrawCenter(canvas, body, cell, half);
    }

    /// <summary>Gives each subject a column of its own if there is room, and returns the subjects' offsets.</summary>
    private double[] DrawReplicates(Canvas canvas, Area body, int cell, Observation[] subjects, Swarm swarm, double room)
    {
        double column = room / subjects.Length;
        int[] order = [.. subjects.Select(subject => subject.Subject).Order()];
        double[] offsets = column < 1.6 * swarm.Radius
            ? swarm.Offsets[cell]
            : Array.ConvertAll(subjects, subject => (Array.IndexOf(order, subject.Subject) + 0.5) * column - room / 2);
        Ink faint = InkOf(cell).Lighter(0.5);
        for (int k = 0; k < subjects.Length; k++)
        {
            double[] values = subjects[k].Replicates ?? [];
            int shown = Math.Min(values.Length, MostReplicates);
            _replicatesThinned |= shown < values.Length;
            for (int r = 0; r < shown; r++)
            {
                double aside = shown < 4 ? 0 : 0.5 * column * Swarm.Scatter(r);
                double y = Axis.Place(values[(int)((long)r * (values.Length - 1) / (shown - 1))], body);
                canvas.Point(new(X(cell, body) + offsets[k] + aside, y), ReplicateRadius, faint, null);
            }
        }

        return offsets;
    }
}
