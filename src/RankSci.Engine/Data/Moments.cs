namespace RankSci.Data;

/// <summary>The mean and the spread of some values.</summary>
/// <param name="StandardDeviation">With n - 1; null for a single value.</param>
internal sealed record Moments(int Count, double Mean, double? StandardDeviation)
{
    public double? StandardError => StandardDeviation / Math.Sqrt(Count);

    /// <summary>Of a cell's measured subjects, each by the median of its replicates. Null where the values are no measurements.</summary>
    public static Moments? Of(Dataset data, int cell)
    {
        if (data.Levels is not null || data.Outcome == OutcomeKind.TimeToEvent)
        {
            return null;
        }

        double[] values = data.Design.Rosters?[cell] is { } roster ? SubjectTable.Medians(data.Values[cell], roster) : data.Values[cell];
        return Of(data.Course is { } course ? [.. values.Where(value => !course.IsRankedOut(value)).Select(course.Shown)] : values);
    }

    /// <summary>Null if there are no values, or one is censored.</summary>
    public static Moments? Of(double[] values)
    {
        if (values.Length == 0 || !Array.TrueForAll(values, double.IsFinite))
        {
            return null;
        }

        // In units of a power of two near the largest value, so that no square overflows and no digit is lost.
        double largest = values.Max(Math.Abs);
        double unit = largest == 0 ? 1 : Math.ScaleB(1, Math.ILogB(largest));
        double first = values[0] / unit;
        double mean = first + values.Average(value => value / unit - first);
        double squares = values.Sum(value => Math.Pow(value / unit - mean, 2));
        double? deviation = values.Length > 1 ? unit * Math.Sqrt(squares / (values.Length - 1)) : null;
        return new(values.Length, unit * mean, deviation);
    }
}
