namespace RankSci;

/// <summary>One test of all groups at once.</summary>
public sealed class OmnibusTest : AnalysisRow
{
    private readonly Analysis _analysis;
    private readonly string? _note;

    internal OmnibusTest(Analysis analysis, double statistic, double pValue)
    {
        _analysis = analysis;
        Statistic = statistic;
        DegreesOfFreedom = analysis.DegreesOfFreedom;
        Count = analysis.Data.Design.SubjectCount;
        Term = analysis.Data.Design.Factors[0].Name;
        PValue = analysis.Question.Settle(Math.Clamp(pValue, Finding.SmallestPValue, 1));
    }

    public string? Response => _analysis.Response;

    public string? Stratum => _analysis.Stratum;

    public int GroupCount => _analysis.Data.Design.Groups.Length;

    public int Count { get; internal init; }

    public double Statistic { get; }

    public double? DegreesOfFreedom { get; internal init; }

    public double? DenominatorDegreesOfFreedom { get; internal init; }

    public double PValue { get; }

    public bool Significant => _analysis.Question.Rejects(PValue);

    public double ConfidenceLevel => _analysis.ConfidenceLevel;

    public string Alternative => _analysis.Alternative;

    public string Method => _analysis.Method;

    public string? Note
    {
        get => _analysis.Data.Course?.Noted(_note, Enumerable.Range(0, _analysis.Data.Count)) ?? _note;
        internal init => _note = value;
    }

    /// <summary>The factor that is tested, or the factors of an interaction, such as Dose:Day.</summary>
    public string Term { get; internal init; }

    /// <summary>What to do about this row, if anything.</summary>
    public string? Advice => _analysis.Advised(OwnAdvice, Enumerable.Range(0, _analysis.Data.Count));

    internal RowAdvice? OwnAdvice { get; init; }

    internal override Analysis Owner => _analysis;

    public Analysis GetAnalysis() => _analysis;

    public override string ToString() => Method;

    /// <summary>The same test in another analysis, with another p-value.</summary>
    internal OmnibusTest In(Analysis analysis, double pValue) => new(analysis, Statistic, pValue)
    {
        Count = Count,
        DegreesOfFreedom = DegreesOfFreedom,
        DenominatorDegreesOfFreedom = DenominatorDegreesOfFreedom,
        Note = _note,
        OwnAdvice = OwnAdvice,
        Term = Term,
    };
}
