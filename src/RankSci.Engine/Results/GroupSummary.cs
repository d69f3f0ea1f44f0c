namespace RankSci;

/// <summary>
/// One group or cell as the analysis saw it. A quantile among censored or ranked-out values is null. For times to an event, the
/// median and the quartiles are those of the Kaplan-Meier curve.
/// </summary>
public sealed class GroupSummary
{
    private readonly Sample _sample;
    private readonly KaplanMeier? _curve;
    private readonly double[] _values;
    private readonly Lazy<Moments?> _moments;

    internal GroupSummary(Dataset data, int cell)
    {
        _sample = data.Groups[cell];
        _curve = KaplanMeier.Of(data, cell);
        _values = data.Shown(cell);
        _moments = new(() => Moments.Of(data, cell));
        Group = data.Design.GroupOf(cell);
        At = data.Design.At(cell);
        Count = data.Design.Counts[cell];
    }

    public string Group { get; }

    /// <summary>The number of subjects. Without -Subject, each value is one.</summary>
    public int Count { get; }

    public int Missing => _sample.Missing;

    public double? Minimum => Quantile(0);

    public double? LowerQuartile => Quantile(0.25);

    public double? Median => Quantile(0.5);

    public double? UpperQuartile => Quantile(0.75);

    public double? Maximum => Quantile(1);

    /// <summary>The cell's levels of the other factors.</summary>
    public string? At { get; }

    public int ValueCount => _sample.Count;

    /// <summary>The number of times that ended in the event; null for other data.</summary>
    public int? Events => _curve?.Events;

    /// <summary>
    /// Of the subjects that were measured, each by the median of its replicates. Null for times to an event, for levels in words, and
    /// where a value is censored.
    /// </summary>
    public double? Mean => _moments.Value?.Mean;

    /// <summary>Of the values of <see cref="Mean"/>, with n - 1. Null for a single one.</summary>
    public double? StandardDeviation => _moments.Value?.StandardDeviation;

    /// <summary>The standard error of <see cref="Mean"/>.</summary>
    public double? StandardError => _moments.Value?.StandardError;

    /// <summary>A copy of the values, in increasing order. Censored values are infinite, as are those that -Dropout ranks out.</summary>
    public double[] GetValues() => (double[])_values.Clone();

    /// <summary>For each of <see cref="GetValues"/>, whether that time ended in the event; null for other data.</summary>
    public bool[]? GetEvents() => _curve?.Steps
        .SelectMany(step => Enumerable.Repeat(false, step.Censored).Concat(Enumerable.Repeat(true, step.Events)))
        .ToArray();

    public override string ToString() => _sample.Label;

    private double? Quantile(double probability) => _curve is not null && probability is > 0 and < 1
        ? _curve.Quantile(probability)
        : _values.Length > 0 && Sample.Quantile(_values, probability) is var value && double.IsFinite(value) ? value : null;
}
