namespace RankSci.Output;

/// <summary>The heights that a plot needs, in points.</summary>
/// <param name="Body">Between the axes, if there is room.</param>
/// <param name="LeastBody">Below this the plot cannot be read.</param>
internal readonly record struct Heights(double Above, double Body, double LeastBody, double Below);

/// <summary>One panel of a figure. It tells its margins before it is drawn, so that the axes of a grid line up.</summary>
internal abstract class Plot
{
    public string Title { get; init; } = "";

    /// <summary>The least width at which the plot looks good.</summary>
    public abstract double NaturalWidth { get; }

    public virtual IEnumerable<Legend> Legends => [];

    /// <summary>False for a plot whose height and left margin come from its lines of text, and so bind no other plot.</summary>
    public virtual bool HasValueAxis => true;

    public virtual double Right => 3;

    /// <summary>What the caption must say. Some of it is known only once the plot is drawn.</summary>
    public abstract IEnumerable<Remark> Remarks { get; }

    /// <summary>The margin left of the body, in a panel of this width.</summary>
    public abstract double Left(double width);

    public abstract Heights Measure(double bodyWidth);

    public abstract void Draw(Canvas canvas, Area body);
}
