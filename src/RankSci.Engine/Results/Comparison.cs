namespace RankSci;

/// <summary>One comparison of an analysis.</summary>
public class Comparison : ComparisonRow
{
    internal Comparison(Analysis analysis, Contrast contrast, Finding finding)
        : base(analysis, contrast, finding)
    {
    }
}

/// <summary>
/// The properties of <see cref="RankSci.Comparison"/>. They stand in a base class because C# does not let a class have
/// a property of its own name. What does not apply to the method is null.
/// </summary>
public abstract class ComparisonRow : AnalysisRow
{
    private readonly Analysis _analysis;
    private readonly Contrast _contrast;
    private readonly Finding _finding;

    private protected ComparisonRow(Analysis analysis, Contrast contrast, Finding finding)
    {
        _analysis = analysis;
        _contrast = contrast;
        _finding = finding;
    }

    public string? Response => _analysis.Response;

    public string? Stratum => _analysis.Stratum;

    public string Comparison => _contrast.Label;

    public string? Treatment => Side(row => row.Treatment);

    public string? Reference => Side(row => row.Reference);

    public int TreatmentCount => _finding.Subjects ?? _finding.Counts?.Treatment ?? _analysis.Data.Design.SubjectsIn(_contrast.Positive);

    public int ReferenceCount => _finding.Subjects ?? _finding.Counts?.Reference ?? _analysis.Data.Design.SubjectsIn(_contrast.Negative);

    public double Estimate => _finding.Estimate;

    public double? Lower => _finding.Lower;

    public double? Upper => _finding.Upper;

    public double? Statistic => _finding.Statistic;

    public double PValue => _finding.PValue;

    public bool Significant => _analysis.Question.Rejects(PValue);

    public double NullValue => _analysis.Scale.Null;

    public double? StandardError => _finding.StandardError;

    public double? CriticalValue => _analysis.CriticalValue;

    public double? DegreesOfFreedom => _analysis.DegreesOfFreedom;

    public double ConfidenceLevel => _analysis.ConfidenceLevel;

    public string Alternative => _analysis.Alternative;

    public string Effect => _analysis.Effect;

    public string Method => _analysis.Method;

    public string? Note => _analysis.Data.Course?.Noted(_finding.Note, _contrast.Support) ?? _finding.Note;

    /// <summary>The levels of -AtEach.</summary>
    public string? At => _contrast.At;

    /// <summary>The number of comparisons in the analysis, by which a filter shows in saved rows.</summary>
    public int FamilySize => _analysis.Contrasts.Count;

    /// <summary>What to do about this row, if anything.</summary>
    public string? Advice => _analysis.Advised(_finding.Advice, _contrast.Support);

    // These five are said again, so that the properties after them come last in a saved row, and no earlier column moves.
    public new string? Warnings => base.Warnings;

    public new string? Unsound => base.Unsound;

    public new string? LeftOut => base.LeftOut;

    public new string? Failed => base.Failed;

    public new string? Description => base.Description;

    /// <summary>The subjects that had the event, for a yes/no outcome or times to an event.</summary>
    public int? TreatmentEvents => _finding.Events?.Treatment;

    public int? ReferenceEvents => _finding.Events?.Reference;

    /// <summary>By Cox's model for this pair, with Firth's penalty. Null if no event had both groups at risk.</summary>
    public double? HazardRatio => _finding.HazardRatio?.Estimate;

    /// <summary>A limit of the two-sided interval that this comparison would have alone.</summary>
    public double? HazardRatioLower => _finding.HazardRatio?.Lower;

    public double? HazardRatioUpper => _finding.HazardRatio?.Upper;

    /// <summary>The largest difference or ratio that does not matter.</summary>
    public double? Margin => _analysis.Procedure.Margin;

    /// <summary>Within, Beyond or Undecided.</summary>
    public string? Verdict => _finding.Verdict?.ToString();

    internal override Analysis Owner => _analysis;

    internal Finding Finding => _finding;

    /// <summary>For times to an event, those of the subjects that were compared.</summary>
    internal MedianTimes MedianTimes =>
        _finding.MedianTimes ?? new(_analysis.Groups[_contrast.Pair.Reference].Median, _analysis.Groups[_contrast.Pair.Treatment].Median);

    /// <summary>The weights of the cells.</summary>
    internal Contrast Contrast => _contrast;

    public Analysis GetAnalysis() => _analysis;

    public override string ToString() => _contrast.ToString();

    private string? Side(Func<Contrast, int?> side) =>
        !_contrast.IsInteraction && side(_contrast.OfGroups ?? _contrast) is int g ? _analysis.Data.Design.Groups[g] : null;
}
