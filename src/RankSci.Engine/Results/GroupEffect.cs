namespace RankSci;

/// <summary>The relative effect of one group or cell, with a pointwise interval.</summary>
public sealed class GroupEffect : AnalysisRow
{
    private readonly Analysis _analysis;

    /// <param name="cells">The weights of the cells that the effect is the mean of.</param>
    internal GroupEffect(Analysis analysis, Contrast cells)
    {
        _analysis = analysis;
        Cells = cells;
    }

    public string? Response => _analysis.Response;

    public string? Stratum => _analysis.Stratum;

    public string Group => Cells.Label;

    public int Count => _analysis.Data.Design.SubjectsIn(Cells.Support);

    public int Missing => Cells.Support.Sum(c => _analysis.Data.Groups[c].Missing);

    public double? Median => Sample.Quantile(Values, 0.5) is var median && double.IsFinite(median) ? median : null;

    public double Estimate { get; internal init; }

    public double StandardError { get; internal init; }

    public double Lower { get; internal init; }

    public double Upper { get; internal init; }

    public double ConfidenceLevel => _analysis.ConfidenceLevel;

    public string? Note { get => _analysis.Data.Course?.Noted(field, Cells.Support) ?? field; internal init; }

    /// <summary>The cell's levels of the other factors.</summary>
    public string? At => Cells.At;

    /// <summary>What to do about this row, if anything.</summary>
    public string? Advice => _analysis.Advised(OwnAdvice, Cells.Support);

    internal RowAdvice? OwnAdvice { get; init; }

    internal override Analysis Owner => _analysis;

    internal Contrast Cells { get; }

    private double[] Values => Placements.Pool(Array.ConvertAll(Cells.Support, _analysis.Data.Shown));

    public Analysis GetAnalysis() => _analysis;

    public override string ToString() => Cells.ToString();
}
