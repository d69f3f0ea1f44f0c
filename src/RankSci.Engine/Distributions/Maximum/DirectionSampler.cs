using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankSci.Distributions;

/// <summary>
/// The inner loops of the law of the maximum: one thread's buffers, and the two ways to sample angles.
/// An angle is counted in the bin of s = √(1 - cos θ). No sum runs across lanes and none is fused, so every
/// processor computes the same bits.
/// </summary>
internal sealed class DirectionSampler(RowProgram program, SobolNormals points, bool twoSided, int binsPerUnit)
{
    private const int Tile = SobolNormals.Tile;

    /// <summary>Positive floats compare as their bits do, which is faster; this makes every product positive.</summary>
    private const float Lift = 16;

    private readonly float[] _slots = new float[(2 * program.Rank + 1) * Tile];
    private readonly float[] _up = new float[Tile], _down = new float[Tile], _square = new float[Tile];
    private readonly int[] _bins = new int[Tile];

    /// <summary>Counts the angles from a tile of uniform directions to their nearest rows; one-sided, from their opposites too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Plain(int tile, Span<int> counts)
    {
        points.Fill(_slots, tile, 0);
        Prepare();
        Span<Vector<int>> up = Lanes<int>(_up), down = Lanes<int>(_down);
        var lift = new Vector<float>(Lift);
        for (int step = 0; step < program.Rows.Length; step++)
        {
            Span<Vector<float>> product = Run(step);
            if (twoSided)
            {
                for (int v = 0; v < product.Length; v++)
                {
                    up[v] = Larger(up[v], Vector.Abs(product[v]));
                }

                continue;
            }

            for (int v = 0; v < product.Length; v++)
            {
                up[v] = Larger(up[v], lift + product[v]);
                down[v] = Larger(down[v], lift - product[v]);
            }
        }

        Count(_up, twoSided ? 0 : Lift, cell: false, counts);
        if (!twoSided)
        {
            Count(_down, Lift, cell: false, counts);
        }
    }

    /// <summary>
    /// Counts how far one row b stays the nearest, along a tile of directions v orthogonal to it and their opposites:
    /// cot θ* is the largest (b'·v) / (1 - b'·b) over the other rows b'.
    /// </summary>
    /// <param name="toward">1 / (1 - b'·b) for each step's row b'.</param>
    /// <param name="away">The same for -b'; zero when one-sided.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cell(UnitRows rows, int row, int tile, ReadOnlySpan<float> toward, ReadOnlySpan<float> away, Span<int> counts)
    {
        points.Fill(_slots, tile, row + 1);
        RemoveComponent(rows.Entries(row), rows.Start(row));
        Prepare();
        Span<Vector<int>> up = Lanes<int>(_up), down = Lanes<int>(_down);
        for (int step = 0; step < program.Rows.Length; step++)
        {
            Span<Vector<float>> product = Run(step);
            Vector<float> a = new(toward[step]), b = new(away[step]);
            for (int v = 0; v < product.Length; v++)
            {
                Vector<float> first = a * product[v], second = b * product[v];
                up[v] = Larger(Larger(up[v], first), -second);
                down[v] = Larger(Larger(down[v], -first), second);
            }
        }

        Count(_up, 0, cell: true, counts);
        Count(_down, 0, cell: true, counts);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> Larger(Vector<int> best, Vector<float> value) => Vector.Max(best, Vector.AsVectorInt32(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<T>> Lanes<T>(float[] buffer, int slot = 0)
        where T : struct => MemoryMarshal.Cast<float, Vector<T>>(buffer.AsSpan(slot * Tile, Tile));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveComponent(ReadOnlySpan<double> row, int start)
    {
        Span<Vector<float>> along = Lanes<float>(_up);
        along.Clear();
        for (int k = 0; k < row.Length; k++)
        {
            AddScaled(along, (float)row[k], Lanes<float>(_slots, start + k));
        }

        for (int k = 0; k < row.Length; k++)
        {
            AddScaled(Lanes<float>(_slots, start + k), -(float)row[k], along);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void AddScaled(Span<Vector<float>> target, float factor, Span<Vector<float>> x)
        {
            for (int v = 0; v < x.Length; v++)
            {
                target[v] += factor * x[v];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Prepare()
    {
        Span<Vector<float>> square = Lanes<float>(_square);
        square.Clear();
        Lanes<float>(_up).Clear();
        Lanes<float>(_down).Clear();
        for (int d = 0; d < program.Rank; d++)
        {
            Span<Vector<float>> coordinate = Lanes<float>(_slots, d);
            for (int v = 0; v < coordinate.Length; v++)
            {
                square[v] += coordinate[v] * coordinate[v];
            }
        }
    }

    /// <summary>The products of one row with the tile. Those of the pivots are kept; the others share the last slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector<float>> Run(int step)
    {
        Span<Vector<float>> result = Lanes<float>(_slots, program.Rank + Math.Min(step, program.Rank));
        int[] sources = program.Sources[step];
        float[] factors = program.Factors[step];
        ref Vector<float> slots = ref Unsafe.As<float, Vector<float>>(ref MemoryMarshal.GetArrayDataReference(_slots));
        for (int v = 0; v < Tile / Vector<float>.Count; v += 4)
        {
            Vector<float> s0 = default, s1 = default, s2 = default, s3 = default;
            for (int k = 0; k < sources.Length; k++)
            {
                var factor = new Vector<float>(factors[k]);
                ref Vector<float> x = ref Unsafe.Add(ref slots, sources[k] * (Tile / Vector<float>.Count) + v);
                s0 += factor * x;
                s1 += factor * Unsafe.Add(ref x, 1);
                s2 += factor * Unsafe.Add(ref x, 2);
                s3 += factor * Unsafe.Add(ref x, 3);
            }

            result[v + 3] = s3;
            result[v + 2] = s2;
            result[v + 1] = s1;
            result[v] = s0;
        }

        return result;
    }

    /// <summary>Cell angles are rounded to the nearest bin edge, so that their counts tell how many pass each bin's centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(float[] largest, float lift, bool cell, Span<int> counts)
    {
        Span<Vector<float>> values = Lanes<float>(largest), square = Lanes<float>(_square);
        Span<Vector<int>> bins = MemoryMarshal.Cast<int, Vector<int>>(_bins.AsSpan());
        for (int v = 0; v < values.Length; v++)
        {
            Vector<float> m = values[v] - new Vector<float>(lift);
            Vector<float> cosine = m / Vector.SquareRoot((cell ? square[v] + m * m : square[v]) + new Vector<float>(1e-30f));
            Vector<float> s = Vector.SquareRoot(Vector.Abs(Vector<float>.One - cosine));
            bins[v] = Vector.ConvertToInt32(s * binsPerUnit + new Vector<float>(cell ? 0.5f : 0));
        }

        foreach (int bin in _bins)
        {
            counts[bin]++;
        }
    }
}
