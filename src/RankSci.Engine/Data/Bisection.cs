namespace RankSci.Data;

internal static class Bisection
{
    /// <summary>The smallest double in a range that passes a test which, once true, stays true. It halves the doubles in their order.</summary>
    /// <returns>The upper end if none does.</returns>
    public static double First(double least, double most, Func<double, bool> passes)
    {
        long low = Ordered(BitConverter.DoubleToInt64Bits(least));
        long high = Ordered(BitConverter.DoubleToInt64Bits(most));
        while (low < high)
        {
            long middle = (low & high) + ((low ^ high) >> 1);
            (low, high) = passes(BitConverter.Int64BitsToDouble(Ordered(middle))) ? (low, middle) : (middle + 1, high);
        }

        return BitConverter.Int64BitsToDouble(Ordered(low)) + 0.0;
    }

    /// <summary>Makes the bits of negative numbers compare as the numbers do, and back.</summary>
    private static long Ordered(long bits) => bits ^ ((bits >> 63) >>> 1);
}
