namespace RankSci.Data;

/// <summary>One group's values, in increasing order. Censored values are infinite; none is NaN.</summary>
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
}
