namespace RankSci.Output;

/// <summary>
/// The cells of a design along the horizontal axis. The levels of the inner factors stand side by side, in one cluster for each
/// combination of the outer ones. Places are shares of the axis.
/// </summary>
internal sealed class CellLayout
{
    /// <summary>In distances between neighbouring cells.</summary>
    private const double ClusterGap = 0.7, Edge = 0.15;

    /// <summary>In shares of a course's span: how far its groups are moved apart at most, and the room at its ends.</summary>
    private const double CourseDodge = 0.015, CourseEdge = 0.04;

    private readonly Design _design;
    private readonly Names _names;
    private readonly int[] _inner, _outer;
    private readonly int _control;
    private readonly double[] _places;

    /// <summary>The position of each level of each factor, from the left.</summary>
    private readonly int[][] _positions;

    /// <param name="inner">The factors that vary within a cluster.</param>
    /// <param name="time">The factor along which lines run, if there are any. It is the only inner factor, or the only outer one.</param>
    private CellLayout(Observations observations, PlotOptions options, int[] inner, int? time)
    {
        (_design, _names, _inner) = (observations.Data.Design, options.Names, inner);
        _outer = [.. Enumerable.Range(1, _design.Factors.Count - 1).Append(0).Except(inner)];
        _control = ControlGroup.Of(observations.Panel);
        IsCourse = time is int along && !inner.Contains(along);

        string[] levels = time is null ? [] : _design.Factors[time.Value].Levels;
        double[]? times = time is null ? null : IsCourse ? Times.Of(levels) : Times.Of(_design.Factors[time.Value]);
        _positions = [.. _design.Factors.Select(factor => Enumerable.Range(0, factor.Levels.Length).ToArray())];
        if (!observations.Data.OrderIsGiven && !observations.GroupsAreTimes && !(IsCourse && time == 0))
        {
            _positions[0] = Array.ConvertAll(_positions[0], BehindControl);
        }

        if (times is not null && !(options.EqualSpacing && time == 0 && observations.Data.OrderIsGiven))
        {
            _positions[time!.Value] = Array.ConvertAll(times, own => times.Count(other => other < own));
        }

        IEnumerable<int> cells = Enumerable.Range(0, _design.Counts.Length).OrderBy(Series);
        Clusters = [.. cells.GroupBy(cell => Index(cell, _outer)).OrderBy(cluster => cluster.Key).Select(cluster => cluster.ToArray())];

        double[] even = [.. Enumerable.Range(0, IsCourse ? Clusters.Length : Clusters[0].Length).Select(k => (double)k)];
        double[] scaled = times is null ? even : Steps(times);
        IsToScale = times is { Length: > 2 } && !options.EqualSpacing;
        options.Use.Follow(times is { Length: > 2 } ? [FigureOption.EqualSpacing] : []);
        HidesSpacing = !IsToScale && (times is null
            ? levels.Length > 2 && (IsCourse || _design.Factors[time!.Value].IsNamedAsTime)
                && levels.Count(level => level.Any(char.IsAsciiDigit)) > 1
            : scaled.Zip(even).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-6));
        _places = new double[_design.Counts.Length];
        (Slot, Pitch) = IsCourse ? ArrangeCourse(IsToScale ? scaled : even) : ArrangeClusters(IsToScale ? scaled : even);
    }

    /// <summary>The cells of each cluster, from the left.</summary>
    public int[][] Clusters { get; }

    public IEnumerable<int> Cells => Clusters.SelectMany(cluster => cluster);

    /// <summary>The mean distance between the neighbouring cells of a cluster.</summary>
    public double Slot { get; }

    /// <summary>The least distance between clusters.</summary>
    public double Pitch { get; }

    /// <summary>The factors that vary within a cluster.</summary>
    public IReadOnlyList<int> Inner => _inner;

    public bool IsClustered => Clusters.Length > 1;

    /// <summary>True if the clusters are times, whose cells stand too close for a label or a mark over each.</summary>
    public bool IsCourse { get; }

    /// <summary>True if distances along the axis are those between the times.</summary>
    public bool IsToScale { get; }

    /// <summary>True if times stand at even steps although they are, or may be, uneven.</summary>
    public bool HidesSpacing { get; }

    public string InnerTitle => Title(_inner);

    public string OuterTitle => Title(_outer);

    /// <summary>Boxes and bars: the groups side by side, or the levels over which each group is averaged.</summary>
    public static CellLayout ForGroups(Observations observations, PlotOptions options)
    {
        IReadOnlyList<Factor> factors = observations.Data.Design.Factors;
        int[] averaged = [.. Enumerable.Range(0, factors.Count).Where(f => factors[f].Role == FactorRole.AverageOver)];
        return new(observations, options, averaged.Length > 0 ? averaged : [0], time: null);
    }

    /// <summary>One axis of time, on which all other factors share each place.</summary>
    public static CellLayout ForCourse(Observations observations, PlotOptions options)
    {
        int time = observations.TimeFactor;
        return new(observations, options, [.. Enumerable.Range(0, observations.Data.Design.Factors.Count).Except([time])], time);
    }

    /// <summary>An axis of this factor for each combination of the others.</summary>
    public static CellLayout ForSubjects(Observations observations, PlotOptions options, int along) =>
        new(observations, options, [along], along);

    public double Place(int cell) => _places[cell];

    public double Place(int[] cells) => cells.Average(Place);

    /// <summary>A cell's position within its cluster.</summary>
    public int Series(int cell) => Index(cell, _inner);

    /// <summary>The position of a cell's cluster.</summary>
    public int Cluster(int cell) => Index(cell, _outer);

    /// <summary>Zero for the control's cells, and from one for the other groups in their order.</summary>
    public int GroupNumber(int cell) => BehindControl(_design.Level(cell, 0));

    public bool IsInner(int factor) => _inner.Contains(factor);

    public string InnerName(int cell) => Name(cell, _inner);

    public string OuterName(int cell) => Name(cell, _outer);

    /// <summary>The times in order, from zero, with a mean step of one.</summary>
    private static double[] Steps(double[] times)
    {
        (double first, double last) = (times.Min(), times.Max());
        return [.. times.Order().Select(time => first < last ? (time - first) / (last - first) * (times.Length - 1) : 0)];
    }

    private int BehindControl(int group) => group == _control ? 0 : group < _control ? group + 1 : group;

    private (double Slot, double Pitch) ArrangeClusters(double[] steps)
    {
        double pitch = steps.Length + ClusterGap;
        double length = Clusters.Length * pitch - ClusterGap + 2 * Edge;
        foreach (int cell in Cells)
        {
            _places[cell] = (Edge + Cluster(cell) * pitch + steps[Series(cell)] + 0.5) / length;
        }

        return (1 / length, (IsClustered ? pitch : steps.Length) / length);
    }

    private (double Slot, double Pitch) ArrangeCourse(double[] steps)
    {
        int size = Clusters[0].Length;
        double span = Math.Max(1, steps[^1]);
        double pitch = steps.Zip(steps.Skip(1), (one, next) => next - one).DefaultIfEmpty(1).Min();
        double slot = Math.Min(0.5 * pitch / size, CourseDodge * span);
        double length = steps[^1] + size * slot + 2 * CourseEdge * span;
        foreach (int cell in Cells)
        {
            _places[cell] = (CourseEdge * span + steps[Cluster(cell)] + (Series(cell) + 0.5) * slot) / length;
        }

        return (slot / length, pitch / length);
    }

    private int Index(int cell, int[] factors) =>
        factors.Aggregate(0, (index, f) => index * _positions[f].Length + _positions[f][_design.Level(cell, f)]);

    private string Name(int cell, int[] factors) =>
        string.Join(", ", factors.Select(f => _names.Of(_design.Factors[f].Levels[_design.Level(cell, f)])));

    /// <summary>'Group' is the name of a factor that has none.</summary>
    private string Title(int[] factors) =>
        string.Join(", ", factors.Select(f => _names.Of(_design.Factors[f].Name)).Where(name => name is not ("Group" or "")));
}
