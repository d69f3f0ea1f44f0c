namespace RankSci;

/// <summary>A difference or a fold change, with its interval.</summary>
internal sealed record Shift(double Estimate, double Lower, double Upper);

/// <summary>Where an interval lies beside a margin. Saved rows hold these names.</summary>
internal enum Verdict
{
    Within,
    Beyond,
    Undecided,
}

/// <summary>How two groups differ, in the terms of the data. What cannot be said of these values is null.</summary>
/// <param name="TreatmentMedian">A number, or the word of a level.</param>
internal sealed record Difference(object? TreatmentMedian, object? ReferenceMedian, Shift? Shift, double? Probability);

/// <summary>A comparison with its medians and its difference in the units of the data.</summary>
public sealed class GroupDifference : Comparison
{
    internal GroupDifference(Analysis analysis, Contrast contrast, Finding finding)
        : base(analysis, contrast, finding)
    {
    }

    /// <summary>A number, or the word of a level. Null if it lies among values that are censored or ranked out.</summary>
    public object? TreatmentMedian => Difference.TreatmentMedian;

    public object? ReferenceMedian => Difference.ReferenceMedian;

    /// <summary>The Hodges-Lehmann difference, or the fold change. Of a yes/no outcome, the difference or ratio of the proportions.</summary>
    public double? Shift => Difference.Shift?.Estimate;

    /// <summary>A limit of the interval that this comparison would have alone.</summary>
    public double? ShiftLower => Difference.Shift?.Lower;

    public double? ShiftUpper => Difference.Shift?.Upper;

    /// <summary>That a treated value exceeds a reference value, with half the ties.</summary>
    public double? Probability => Difference.Probability;

    /// <summary>Of the test of all groups that goes with the method.</summary>
    public double? OverallPValue => GetAnalysis().GlobalPValue;

    private Difference Difference => Finding.Difference!;
}
