namespace RankSci;

/// <summary>One group as the analysis saw it. A quantile that falls among censored values is null.</summary>
public sealed class GroupSummary
{
    private readonly Sample _sample;

    internal GroupSummary(Sample sample) => _sample = sample;

    public string Group => _sample.Label;

    public int Count => _sample.Count;

    public int Missing => _sample.Missing;

    public double? Minimum => Quantile(0);

    public double? LowerQuartile => Quantile(0.25);

    public double? Median => Quantile(0.5);

    public double? UpperQuartile => Quantile(0.75);

    public double? Maximum => Quantile(1);

    /// <summary>A copy of the values, in increasing order. Censored values are infinite.</summary>
    public double[] GetValues() => (double[])_sample.Values.Clone();

    public override string ToString() => Group;

    private double? Quantile(double probability) =>
        Sample.Quantile(_sample.Values, probability) is var value && double.IsFinite(value) ? value : null;
}
