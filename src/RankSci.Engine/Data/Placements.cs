using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RankSci.Data;

/// <summary>
/// Where the values of one sorted sample fall in another. A placement is kept doubled, as the number of smaller values
/// plus the number of values not larger, so that it stays a whole number under ties.
/// </summary>
internal static class Placements
{
    private const int LongSample = 2000;

    /// <summary>Writes the doubled placement of each value of <paramref name="x"/> among <paramref name="others"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(ReadOnlySpan<double> x, double[] others, Span<double> target)
    {
        if (others.Length >= LongSample)
        {
            FillLong(x, others, target);
            return;
        }

        for (int k = 0, below = 0, through = 0; k < x.Length; k++)
        {
            while (below < others.Length && others[below] < x[k])
            {
                below++;
            }

            through = Math.Max(through, below);
            while (through < others.Length && others[through] == x[k])
            {
                through++;
            }

            target[k] = below + through;
        }
    }

    /// <summary>P(reference &lt; treatment) + ½ P(reference = treatment), of two sorted samples.</summary>
    public static double Effect(double[] reference, double[] treatment) =>
        0.5 + Excess(reference, treatment) / (2.0 * reference.Length * treatment.Length);

    /// <summary>The number of pairs in which the treatment is larger, less the number in which it is smaller.</summary>
    public static double Excess(double[] reference, double[] treatment)
    {
        Span<double> part = stackalloc double[Math.Min(treatment.Length, 2048)];
        double sum = 0;
        for (int first = 0; first < treatment.Length; first += part.Length)
        {
            int length = Math.Min(part.Length, treatment.Length - first);
            Fill(treatment.AsSpan(first, length), reference, part);
            sum += Sum(part[..length]);
        }

        return sum - (double)reference.Length * treatment.Length;
    }

    /// <summary>The number of values smaller than <paramref name="value"/> or, if <paramref name="orEqual"/>, not larger.</summary>
    public static int CountBelow(ReadOnlySpan<double> sorted, double value, bool orEqual = false)
    {
        int low = 0, high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            (low, high) = sorted[middle] < value || (orEqual && sorted[middle] == value) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>All values of sorted groups, in increasing order.</summary>
    public static double[] Pool(ReadOnlySpan<double[]> groups)
    {
        if (groups.Length == 1)
        {
            return groups[0];
        }

        double[] x = Pool(groups[..(groups.Length / 2)]), y = Pool(groups[(groups.Length / 2)..]), all = new double[x.Length + y.Length];
        for (int i = 0, j = 0; i + j < all.Length;)
        {
            all[i + j] = j == y.Length || (i < x.Length && x[i] <= y[j]) ? x[i++] : y[j++];
        }

        return all;
    }

    /// <summary>
    /// Moves a position past the sorted values that lie more than <paramref name="margin"/> below <paramref name="value"/>.
    /// Four are tested at a time, which spares the branch that a merge mispredicts at every other value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Advance(ReadOnlySpan<double> sorted, int position, double value, double margin = 0)
    {
        while (position + 4 <= sorted.Length)
        {
            Vector256<double> differences = Vector256.Create(value) - Vector256.Create(sorted.Slice(position, 4));
            int step = BitOperations.PopCount(Vector256.GreaterThan(differences, Vector256.Create(margin)).ExtractMostSignificantBits());
            position += step;
            if (step < 4)
            {
                return position;
            }
        }

        while (position < sorted.Length && value - sorted[position] > margin)
        {
            position++;
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillLong(ReadOnlySpan<double> x, ReadOnlySpan<double> others, Span<double> target)
    {
        int below = CountBelow(others, x[0]), through = CountBelow(others, x[0], orEqual: true);
        for (int k = 0; k < x.Length; k++)
        {
            double value = x[k];
            below = Advance(others, below, value);
            int passed = through - below;
            through = below + (passed & ~(passed >> 31));
            while (through < others.Length && others[through] == value)
            {
                through++;
            }

            target[k] = below + through;
        }
    }
}
