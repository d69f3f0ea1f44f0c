using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankSci.Data;

/// <summary>The vector operations that the dense loops share.</summary>
internal static class Vectors
{
    /// <summary>The width is fixed, so that the order of the additions is the same on every processor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        int k = x.Length < 32 ? 0 : x.Length & ~7;
        double sum = k > 0 ? WideDot(x[..k], y[..k]) : 0;
        for (; k < x.Length; k++)
        {
            sum += x[k] * y[k];
        }

        return sum;
    }

    /// <summary>Adds a multiple of <paramref name="x"/> to <paramref name="target"/>.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> x)
    {
        int k = x.Length < 32 ? 0 : WideAddScaled(target, factor, x);
        for (; k < x.Length; k++)
        {
            target[k] += factor * x[k];
        }
    }

    /// <summary>Adds a multiple of the square of each of <paramref name="x"/>, which fills whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddSquares(Span<double> target, double factor, ReadOnlySpan<double> x)
    {
        ReadOnlySpan<Vector<double>> terms = MemoryMarshal.Cast<double, Vector<double>>(x);
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(target)[..terms.Length];
        for (int k = 0; k < terms.Length; k++)
        {
            sums[k] += factor * terms[k] * terms[k];
        }
    }

    public static double[][] Matrix(int rows, int columns)
    {
        double[][] matrix = new double[rows][];
        for (int row = 0; row < rows; row++)
        {
            matrix[row] = new double[columns];
        }

        return matrix;
    }

    public static void Add(double[][] target, double[][] matrix)
    {
        for (int row = 0; row < target.Length; row++)
        {
            AddScaled(target[row], 1, matrix[row]);
        }
    }

    public static bool AllFinite(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!double.IsFinite(value))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double WideDot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        Vector256<double> first = default, second = default;
        for (int k = 0; k < x.Length; k += 8)
        {
            first += Vector256.Create(x[k..]) * Vector256.Create(y[k..]);
            second += Vector256.Create(x[(k + 4)..]) * Vector256.Create(y[(k + 4)..]);
        }

        first += second;
        return first[0] + first[1] + (first[2] + first[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int WideAddScaled(Span<double> target, double factor, ReadOnlySpan<double> x)
    {
        ReadOnlySpan<Vector<double>> terms = MemoryMarshal.Cast<double, Vector<double>>(x);
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(target)[..terms.Length];
        for (int k = 0; k < terms.Length; k++)
        {
            sums[k] += factor * terms[k];
        }

        return terms.Length * Vector<double>.Count;
    }
}
