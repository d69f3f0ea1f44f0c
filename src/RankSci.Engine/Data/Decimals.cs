namespace RankSci.Data;

/// <summary>Keeps binary rounding from making or breaking ties among decimal measurements.</summary>
internal static class Decimals
{
    private const int ShortDigits = 13;
    private const int LargestExactPower = 22;

    /// <summary>
    /// Moves each value that is within 1e-15 (relative) of a decimal of at most 13 digits onto that decimal, so that
    /// 0.1 + 0.2 ties with 0.3. The order of the values is kept.
    /// </summary>
    public static void RemoveRoundingNoise(Span<double> sorted)
    {
        double low = 0, high = 0, scale = 0;
        foreach (ref double value in sorted)
        {
            double size = Math.Abs(value);
            if (size is < 1e-20 or >= 1e13)
            {
                value += 0.0; // -0 becomes 0
                continue;
            }

            if (size < low || size >= high)
            {
                int exponent = (int)Math.Floor(Math.Log10(size));
                (low, high) = (Math.Pow(10, exponent), Math.Pow(10, exponent + 1));
                scale = Math.Pow(10, Math.Min(ShortDigits - 1 - exponent, LargestExactPower));
            }

            double nearest = Math.Round(value * scale) / scale;
            if (Math.Abs(nearest - value) < 9.5e-16 * size)
            {
                value = nearest;
            }
        }
    }

    /// <summary>
    /// The smallest power of ten that makes every value a whole number below 1e14, or null when there is none.
    /// In those units all differences are exact.
    /// </summary>
    public static double? CommonScale(double[][] groups, double largest)
    {
        double scale = 1;
        foreach (double[] group in groups)
        {
            foreach (double value in group)
            {
                while (Math.Round(value * scale) / scale != value)
                {
                    scale *= 10;
                    if (largest * scale >= 1e14 || scale > 1e22)
                    {
                        return null;
                    }
                }
            }
        }

        return scale;
    }
}
