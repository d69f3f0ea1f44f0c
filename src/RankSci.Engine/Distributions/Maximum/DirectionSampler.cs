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

    /// <summary>Makes every product positive, as <see cref="Quad.Larger(Quad, Quad)"/> needs.</summary>
    private const float Lift = 16;

    private readonly float[] _slots = new float[2 * program.Rank * Tile];
    private readonly float[] _up = new float[Tile], _down = new float[Tile], _square = new float[Tile];
    private readonly int[] _bins = new int[Tile];

    /// <summary>Counts the angles from a tile of uniform directions to their nearest rows; one-sided, from their opposites too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Plain(int tile, Span<int> counts)
    {
        points.Fill(_slots, tile);
        SumSquares();
        for (int first = 0; first < Tile; first += Quad.Count)
        {
            Quad up = default, down = default;
            for (int step = 0; step < program.Steps.Length; step++)
            {
                Quad product = Run(step, first);
                if (twoSided)
                {
                    up = Quad.Larger(up, Quad.Abs(product));
                }
                else
                {
                    up = Quad.Larger(up, new Vector<float>(Lift) + product);
                    down = Quad.Larger(down, new Vector<float>(Lift) + -product);
                }
            }

            up.Store(ref _up[first]);
            down.Store(ref _down[first]);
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
        points.Fill(_slots, tile);
        RemoveComponent(rows.Entries(row), rows.Start(row));
        SumSquares();
        for (int first = 0; first < Tile; first += Quad.Count)
        {
            Quad up = default, down = default;
            for (int step = 0; step < program.Steps.Length; step++)
            {
                Quad product = Run(step, first);
                up = Quad.Larger(Quad.Larger(up, new Vector<float>(toward[step]) * product), new Vector<float>(-away[step]) * product);
                down = Quad.Larger(Quad.Larger(down, new Vector<float>(-toward[step]) * product), new Vector<float>(away[step]) * product);
            }

            up.Store(ref _up[first]);
            down.Store(ref _down[first]);
        }

        Count(_up, 0, cell: true, counts);
        Count(_down, 0, cell: true, counts);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector<float>> Lanes(float[] buffer) => MemoryMarshal.Cast<float, Vector<float>>(buffer.AsSpan(0, Tile));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveComponent(ReadOnlySpan<double> row, int start)
    {
        for (int first = 0; first < Tile; first += Quad.Count)
        {
            Quad along = default;
            for (int k = 0; k < row.Length; k++)
            {
                along += new Vector<float>((float)row[k]) * Quad.Load(ref _slots[(start + k) * Tile + first]);
            }

            for (int k = 0; k < row.Length; k++)
            {
                ref float coordinate = ref _slots[(start + k) * Tile + first];
                (Quad.Load(ref coordinate) + new Vector<float>(-(float)row[k]) * along).Store(ref coordinate);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumSquares()
    {
        for (int first = 0; first < Tile; first += Quad.Count)
        {
            Quad square = default;
            for (int d = 0; d < program.Rank; d++)
            {
                Quad coordinate = Quad.Load(ref _slots[d * Tile + first]);
                square += coordinate * coordinate;
            }

            square.Store(ref _square[first]);
        }
    }

    /// <summary>The products of one row with some of the tile's directions. Those of the pivots are kept for later steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Quad Run(int step, int first)
    {
        ref float slots = ref _slots[first];
        Quad sum = default;
        foreach (RowTerm term in program.Steps[step])
        {
            sum += new Vector<float>(term.Factor) * Quad.Load(ref Unsafe.Add(ref slots, term.Slot * Tile));
        }

        if (step < program.Rank)
        {
            sum.Store(ref Unsafe.Add(ref slots, (program.Rank + step) * Tile));
        }

        return sum;
    }

    /// <summary>Cell angles are rounded to the nearest bin edge, so that their counts tell how many pass each bin's centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(float[] largest, float lift, bool cell, Span<int> counts)
    {
        Span<Vector<float>> values = Lanes(largest), square = Lanes(_square);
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
