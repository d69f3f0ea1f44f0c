namespace RankSci.Data;

/// <summary>One cell's values, in increasing order. Censored values are infinite; none is NaN.</summary>
internal sealed class Sample
{
    private Sample(string label, double[] sorted, int missing)
    {
        Label = label;
        Values = sorted;
        Missing = missing;
    }

    public string Label { get; }

    public double[] Values { get; }

    public int Missing { get; }

    public int Count => Values.Length;

    /// <summary>The subject of each value, by any numbers that are common to all cells; null when each value is its own.</summary>
    public int[]? Subjects { get; private init; }

    /// <summary>Values that are in order already. They are not copied.</summary>
    public static Sample OfSorted(string label, double[] sorted, int[]? subjects = null) => new(label, sorted, 0) { Subjects = subjects };

    /// <summary>Takes both arrays over, and sorts them in place.</summary>
    public static Sample OfSubjects(string label, double[] values, int[] subjects, int missing = 0)
    {
        Array.Sort(values, subjects);
        Decimals.RemoveRoundingNoise(values);
        return new Sample(label, values, missing) { Subjects = subjects };
    }

    /// <summary>Takes the array over, and sorts it in place.</summary>
    public static Sample Of(string label, double[] values, int missing = 0, CancellationToken token = default)
    {
        RadixSort.Sort(values, token);
        Decimals.RemoveRoundingNoise(values);
        return new Sample(label, values, missing);
    }

    /// <summary>The quantile of a non-empty sorted array by linear interpolation (type 7 of Hyndman and Fan).</summary>
    public static double Quantile(double[] sorted, double probability)
    {
        double position = (sorted.Length - 1) * probability;
        int below = (int)position;
        double share = position - below;
        return share == 0 || sorted[below] == sorted[below + 1]
            ? sorted[below]
            : (1 - share) * sorted[below] + share * sorted[below + 1];
    }

    /// <summary>The position after the run of equal values that starts at <paramref name="first"/>.</summary>
    public int EndOfTies(int first)
    {
        int end = first + 1;
        while (end < Values.Length && Values[end] == Values[first])
        {
            end++;
        }

        return end;
    }
}
