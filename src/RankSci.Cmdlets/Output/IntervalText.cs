using System.Globalization;

namespace RankSci.Output;

/// <summary>
/// An estimate and its limits with the same decimals: enough to tell the limits apart, and to show their side of the null value.
/// </summary>
internal sealed record IntervalText(string Estimate, string Lower, string Upper)
{
    /// <summary>The significant digits of the largest of a shift and its limits, and those of a ratio.</summary>
    private const int ShiftDigits = 4, RatioDigits = 3;

    private const int MostExtraDigits = 6;

    /// <summary>Outside these powers of ten, numbers get an exponent.</summary>
    private const int LeastPower = -4, MostPower = 7;

    /// <summary>Such as "1.08 to 1.31".</summary>
    public string Range => $"{Lower} to {Upper}";

    /// <param name="nullValue">1 for a ratio, whose digits follow the estimate: its limits can lie powers of ten apart.</param>
    /// <param name="isShare">True for a difference of proportions, which needs no more digits than a ratio.</param>
    public static IntervalText Of(double estimate, double lower, double upper, double nullValue, bool isShare = false)
    {
        double[] values = [estimate, lower, upper];
        bool isRatio = nullValue == EffectScale.FoldChange.Null;
        double largest = values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        double size = isRatio && estimate > 0 && double.IsFinite(estimate) ? estimate : largest;
        int power = size == 0 ? 0 : (int)Math.Floor(Math.Log10(size));
        int digits = isRatio || isShare ? RatioDigits : ShiftDigits;
        bool hasExponent = power is < LeastPower or > MostPower;
        string[] Write(int decimals) => Array.ConvertAll(values, value => Text(value, decimals, hasExponent));

        int decimals = hasExponent ? RatioDigits - 1 : Math.Max(0, digits - 1 - power);
        int most = decimals + MostExtraDigits;
        while (decimals < most && !IsFaithful(values, Write(decimals), nullValue, isRatio))
        {
            decimals++;
        }

        // Zeros in which all three end would claim digits that the data need not have.
        while (!hasExponent && decimals > 0 && values.All(value => Rounded(value, decimals - 1) == Rounded(value, decimals)))
        {
            decimals--;
        }

        string[] texts = Write(decimals);
        return new(texts[0], texts[1], texts[2]);
    }

    private static double Rounded(double value, int decimals) => Read(Text(value, decimals, hasExponent: false));

    private static string Text(double value, int decimals, bool hasExponent)
    {
        if (!double.IsFinite(value))
        {
            return Formats.Number(value);
        }

        string text = hasExponent ? Formats.Scientific(value, decimals) : Formats.Fixed(value, decimals);
        return Read(text) == 0 ? text.TrimStart('-') : text;
    }

    private static double Read(string text) =>
        double.Parse(text.Replace("Inf", "Infinity", StringComparison.Ordinal), CultureInfo.InvariantCulture);

    /// <summary>Whether the limits keep their order and their side of the null value, and a ratio's lower one stays above zero.</summary>
    private static bool IsFaithful(double[] values, string[] texts, double nullValue, bool isRatio)
    {
        (double lower, double upper) = (Read(texts[1]), Read(texts[2]));
        return lower.CompareTo(upper) == values[1].CompareTo(values[2])
            && lower.CompareTo(nullValue) == values[1].CompareTo(nullValue)
            && upper.CompareTo(nullValue) == values[2].CompareTo(nullValue)
            && (!isRatio || lower > 0 == values[1] > 0);
    }
}
