namespace RankSci;

/// <summary>One group's relative effect, with a pointwise interval.</summary>
public sealed class GroupEffect
{
    private readonly Analysis _analysis;
    private readonly int _group;

    internal GroupEffect(Analysis analysis, int group)
    {
        _analysis = analysis;
        _group = group;
    }

    public string? Response => _analysis.Response;

    public string? Stratum => _analysis.Stratum;

    public string Group => _analysis.Groups[_group].Group;

    public int Count => _analysis.Groups[_group].Count;

    public int Missing => _analysis.Groups[_group].Missing;

    public double? Median => _analysis.Groups[_group].Median;

    public double Estimate { get; internal init; }

    public double StandardError { get; internal init; }

    public double Lower { get; internal init; }

    public double Upper { get; internal init; }

    public double ConfidenceLevel => _analysis.ConfidenceLevel;

    public string? Note { get; internal init; }

    /// <summary>The cell's levels of the other factors.</summary>
    public string? At => _analysis.Groups[_group].At;

    public Analysis GetAnalysis() => _analysis;

    public override string ToString() => Group;
}
