namespace RankSci;

/// <summary>A comparison of two groups' times to an event. Its estimate is the ratio of observed to expected events.</summary>
public sealed class SurvivalComparison : Comparison
{
    internal SurvivalComparison(Analysis analysis, Contrast contrast, Finding finding)
        : base(analysis, contrast, finding)
    {
    }

    public new int TreatmentEvents => Finding.Events!.Value.Treatment;

    public new int ReferenceEvents => Finding.Events!.Value.Reference;

    /// <summary>The Kaplan-Meier median; null if more than half of the group outlasted the study.</summary>
    public double? TreatmentMedian => TreatmentGroup.Median;

    public double? ReferenceMedian => ReferenceGroup.Median;

    private GroupSummary TreatmentGroup => GetAnalysis().Groups[Contrast.Pair.Treatment];

    private GroupSummary ReferenceGroup => GetAnalysis().Groups[Contrast.Pair.Reference];
}
