namespace RankSci.Output;

/// <summary>Plots side by side, under their titles, with their bodies at one height.</summary>
internal sealed class GridRow
{
    private readonly double _cell, _left, _bodyWidth, _head;
    private readonly bool _ownLegends;
    private readonly Heights _heights;

    /// <param name="cell">The width of one plot with its margins.</param>
    public GridRow(Plot[] plots, double cell, double left, double bodyWidth, bool ownLegends)
    {
        (Plots, _cell, _left, _bodyWidth, _ownLegends) = (plots, cell, left, bodyWidth, ownLegends);
        Heights[] all = Array.ConvertAll(plots, plot => plot.Measure(bodyWidth));
        _heights = new(all.Max(own => own.Above), all.Max(own => own.Body), all.Max(own => own.LeastBody), all.Max(own => own.Below));
        _head = plots.Max(plot => Head(new Canvas(cell), plot, default));
    }

    public Plot[] Plots { get; }

    public double Body => _heights.Body;

    /// <param name="stretch">Points to add to the body, or to take from it.</param>
    public double Height(double stretch) => _head + _heights.Above + Stretched(stretch) + _heights.Below;

    public void Draw(Canvas canvas, Spot corner, double gutter, double stretch)
    {
        for (int k = 0; k < Plots.Length; k++)
        {
            double x = corner.X + k * (_cell + gutter);
            Head(canvas, Plots[k], corner with { X = x });
            Plots[k].Draw(canvas, new Area(x + _left, corner.Y + _head + _heights.Above, _bodyWidth, Stretched(stretch)));
        }
    }

    private double Stretched(double stretch) => Math.Max(_heights.LeastBody, _heights.Body + stretch);

    private double Head(Canvas canvas, Plot plot, Spot corner)
    {
        double height = canvas.Paragraph(TextStyle.Title.Wrap(plot.Title, _cell), corner, TextStyle.Title);
        height += height > 0 ? 2 : 0;
        return height + (_ownLegends ? plot.Legend?.Draw(canvas, corner with { Y = corner.Y + height }, _cell) ?? 0 : 0);
    }
}
