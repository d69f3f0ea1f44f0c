namespace RankSci.Output;

/// <summary>What a row of Compare-RankGroup says beyond its test, fresh or saved.</summary>
internal sealed record RowDifference(Difference Values, double? OverallPValue)
{
    public static RowDifference? Of(Comparison row) =>
        row is GroupDifference own ? new(own.Finding.Difference!, own.OverallPValue) : null;

    public static RowDifference? Of(SavedRow saved)
    {
        if (saved.Number("OverallPValue") is not double overall)
        {
            return null;
        }

        object? treatment = saved.NumberOrText("TreatmentMedian");
        return new(new(treatment, saved.NumberOrText("ReferenceMedian"), saved.Interval("Shift"), saved.Number("Probability")), overall);
    }
}
