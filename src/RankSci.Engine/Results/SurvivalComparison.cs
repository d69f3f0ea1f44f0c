namespace RankSci;

/// <summary>A comparison whose events are always counted.</summary>
public abstract class CountedComparison : Comparison
{
    private protected CountedComparison(Analysis analysis, Contrast contrast, Finding finding)
        : base(analysis, contrast, finding)
    {
    }

    // These hide the nullable counts from reflection. ConvertTo-Json fails on two properties of one name and different types.
    private protected new int? TreatmentEvents => base.TreatmentEvents;

    private protected new int? ReferenceEvents => base.ReferenceEvents;
}

/// <summary>A comparison of two groups' times to an event. Its estimate is the ratio of observed to expected events.</summary>
public sealed class SurvivalComparison : CountedComparison
{
    internal SurvivalComparison(Analysis analysis, Contrast contrast, Finding finding)
        : base(analysis, contrast, finding)
    {
    }

    public new int TreatmentEvents => base.TreatmentEvents!.Value;

    public new int ReferenceEvents => base.ReferenceEvents!.Value;

    /// <summary>The Kaplan-Meier median; null if more than half of the group outlasted the study.</summary>
    public double? TreatmentMedian => MedianTimes.Treatment;

    public double? ReferenceMedian => MedianTimes.Reference;
}
