using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>What a row may say of the values above it.</summary>
internal enum Statistic
{
    Mean,
    Sum,
    SD,
    Sem,
    Median,
    Count,
    CV,
    Variance,
    Min,
    Max,
}

/// <summary>The statistics of some values of one column, and whether a number is one of them.</summary>
internal sealed class Tally
{
    private const double Noise = 1e-9;

    /// <summary>Those that were kept. The median needs all.</summary>
    private readonly List<double> _values = [];

    private double _first, _sum, _squares, _min = double.PositiveInfinity, _max = double.NegativeInfinity;

    /// <param name="earlier">Values that came before these, and were not kept.</param>
    public Tally(IEnumerable<double> values, Tally? earlier = null)
    {
        if (earlier is not null)
        {
            (Count, _first, _sum, _squares) = (earlier.Count, earlier._first, earlier._sum, earlier._squares);
            (_min, _max) = (earlier._min, earlier._max);
        }

        _values.AddRange(values.Where(double.IsFinite));
        _values.ForEach(Add);
    }

    public long Count { get; private set; }

    public double Mean => _first + _sum / Count;

    public double SD => Math.Sqrt(Math.Max(0, _squares - _sum * _sum / Count) / (Count - 1));

    /// <summary>Counts a value without keeping it. The sums are taken about the first, so that they lose no digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double value)
    {
        _first = Count++ == 0 ? value : _first;
        _sum += value - _first;
        _squares += (value - _first) * (value - _first);
        _min = Math.Min(_min, value);
        _max = Math.Max(_max, value);
    }

    public bool IsAll(double value) => _min == value && _max == value;

    public bool Holds(double value) => _values.Contains(value);

    /// <summary>Real observations are zeros, minima and maxima all the time, and a constant column fits anything.</summary>
    public bool IsEvidence(double shown) => shown != 0 && shown != _min && shown != _max && _min < _max;

    /// <summary>How many SDs a number lies outside the range of the values.</summary>
    public double Excess(double shown) => Math.Max(_min - shown, shown - _max) / SD;

    /// <summary>Whether a number is the statistic, give or take <paramref name="tolerance"/>.</summary>
    public bool Gives(Statistic statistic, double shown, double tolerance)
    {
        bool Is(double exact) => Math.Abs(shown - exact) <= tolerance + Noise * Math.Abs(exact);
        return Count > 1 && statistic switch
        {
            Statistic.Mean => Is(Mean),
            Statistic.Sum => Is(Mean * Count),

            // Spreadsheets offer the SD with n as well as with n - 1.
            Statistic.SD => Is(SD) || Is(SD * Math.Sqrt((Count - 1.0) / Count)),

            // Some sheets divide by the root of n - 1.
            Statistic.Sem => Is(SD / Math.Sqrt(Count)) || Is(SD / Math.Sqrt(Count - 1)),
            Statistic.Median => _values.Count == Count && Math.Abs(shown - Mean) <= SD + tolerance && Is(Median()),
            Statistic.Count => shown == Count,
            Statistic.CV => Is(100 * SD / Mean) || Is(SD / Mean),
            Statistic.Variance => Is(SD * SD),
            Statistic.Min => Is(_min),
            _ => Is(_max),
        };
    }

    private double Median()
    {
        _values.Sort();
        return (_values[_values.Count / 2] + _values[(_values.Count - 1) / 2]) / 2;
    }
}
