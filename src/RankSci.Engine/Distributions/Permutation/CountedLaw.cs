namespace RankSci.Distributions;

/// <summary>
/// A law that is seldom asked twice, since it depends on the ties. Its first tails are counted afresh, and only then is its table made.
/// Both give the same number.
/// </summary>
internal sealed class CountedLaw(Func<double, double> count, Func<DiscreteLaw> tabulate) : INullLaw
{
    /// <summary>A table costs about as much as this many counts.</summary>
    private const int MostCounts = 12;

    private readonly Lazy<DiscreteLaw> _table = new(tabulate);
    private int _counts;

    public DiscreteLaw Table => _table.Value;

    public double Tail(double statistic) =>
        _table.IsValueCreated || Interlocked.Increment(ref _counts) > MostCounts ? _table.Value.Tail(statistic) : count(statistic);

    public double Critical(double alpha) => _table.Value.Critical(alpha);
}
