using System.Globalization;
using System.Text.RegularExpressions;

namespace RankSci.Output;

/// <summary>
/// The cells of a design along the horizontal axis. The levels of the inner factors stand side by side, in one cluster for each
/// combination of the outer ones. Places are shares of the axis.
/// </summary>
internal sealed partial class CellLayout
{
    private const double ClusterGap = 0.7;

    private readonly Design _design;
    private readonly int[] _inner, _outer;
    private readonly double[] _places;

    /// <param name="inner">The factors that vary within a cluster.</param>
    /// <param name="course">True to set the clusters on a scale of time, with their cells close together.</param>
    public CellLayout(Design design, int[] inner, bool course = false)
    {
        (_design, _inner) = (design, inner);
        _outer = [.. Enumerable.Range(1, design.Factors.Count - 1).Append(0).Except(inner)];
        IEnumerable<int> cells = Enumerable.Range(0, design.Counts.Length);
        Clusters = [.. cells.GroupBy(cell => Index(cell, _outer)).OrderBy(cluster => cluster.Key).Select(cluster => cluster.ToArray())];
        _places = new double[design.Counts.Length];

        int size = Clusters[0].Length;
        double[] starts = course ? Times() : [.. Clusters.Select((_, k) => k * (size + ClusterGap))];
        double pitch = starts.Length > 1 ? starts.Zip(starts.Skip(1), (one, next) => next - one).Min() : size;
        double slot = course ? Math.Min(0.5 * pitch / size, 0.02 * starts[^1]) : 1;
        double edge = course ? 0.04 * starts[^1] : 0.15;
        double length = starts[^1] + size * slot + 2 * edge;
        (Slot, Pitch) = (slot / length, pitch / length);
        for (int k = 0; k < Clusters.Length; k++)
        {
            for (int s = 0; s < size; s++)
            {
                _places[Clusters[k][s]] = (edge + starts[k] + (s + 0.5) * slot) / length;
            }
        }
    }

    /// <summary>The cells of each cluster, from the left.</summary>
    public int[][] Clusters { get; }

    /// <summary>The distance between neighbouring cells.</summary>
    public double Slot { get; }

    /// <summary>The least distance between clusters.</summary>
    public double Pitch { get; }

    public bool IsClustered => Clusters.Length > 1;

    public string InnerTitle => Title(_inner);

    public string OuterTitle => Title(_outer);

    /// <summary>Boxes and bars: the groups side by side, or the levels over which each group is averaged.</summary>
    public static CellLayout ForGroups(Design design)
    {
        int[] averaged = [.. Enumerable.Range(0, design.Factors.Count).Where(f => design.Factors[f].Role == FactorRole.AverageOver)];
        return new(design, averaged.Length > 0 ? averaged : [0]);
    }

    public double Place(int cell) => _places[cell];

    public double Place(int[] cells) => cells.Average(Place);

    /// <summary>A cell's position within its cluster.</summary>
    public int Series(int cell) => Index(cell, _inner);

    public string InnerName(int cell) => Name(cell, _inner);

    public string OuterName(int cell) => Name(cell, _outer);

    [GeneratedRegex(@"^([^0-9-]*)(-?[0-9]+(?:[.,][0-9]+)?)([^0-9]*)$")]
    private static partial Regex NumberWithUnit();

    private int Index(int cell, int[] factors) =>
        factors.Aggregate(0, (index, f) => index * _design.Factors[f].Levels.Length + _design.Level(cell, f));

    private string Name(int cell, int[] factors) =>
        string.Join(", ", factors.Select(f => _design.Factors[f].Levels[_design.Level(cell, f)]));

    /// <summary>'Group' is the name of a factor that has none.</summary>
    private string Title(int[] factors) => string.Join(", ", factors.Select(f => _design.Factors[f].Name).Where(name => name != "Group"));

    /// <summary>From zero: the levels' own numbers if they rise in one unit and can be told apart; else even steps.</summary>
    private double[] Times()
    {
        Match[] parts = [.. Clusters.Select(cluster => NumberWithUnit().Match(OuterName(cluster[0])))];
        if (parts.All(part => part.Success) && parts.DistinctBy(part => (part.Groups[1].Value, part.Groups[3].Value)).Count() == 1)
        {
            double[] times = [.. parts.Select(part => double.Parse(part.Groups[2].Value.Replace(',', '.'), CultureInfo.InvariantCulture))];
            double least = times.Zip(times.Skip(1), (one, next) => next - one).DefaultIfEmpty().Min();
            if (least > 0 && least >= (times[^1] - times[0]) / Math.Max(16, times.Length))
            {
                return Array.ConvertAll(times, time => time - times[0]);
            }
        }

        return [.. Clusters.Select((_, k) => (double)k)];
    }
}
