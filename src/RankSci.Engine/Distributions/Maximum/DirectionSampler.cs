using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RankSci.Distributions;

/// <summary>
/// The inner loops of the law of the maximum: one thread's buffers, and the two ways to sample angles.
/// An angle is counted in the bin of s = √(1 - cos θ). No sum runs across lanes and none is fused, so every
/// processor computes the same bits.
/// </summary>
internal abstract class DirectionSampler
{
    public static DirectionSampler For(RowProgram program, SobolNormals points, bool twoSided, int binsPerUnit) =>
        Vector512.IsHardwareAccelerated
            ? new DirectionSampler<WideQuad>(program, points, twoSided, binsPerUnit)
            : new DirectionSampler<Quad>(program, points, twoSided, binsPerUnit);

    /// <summary>Counts the angles from a tile of uniform directions to their nearest rows; one-sided, from their opposites too.</summary>
    public abstract void Plain(int tile, Span<int> counts);

    /// <summary>
    /// Counts how far one row b stays the nearest, along a tile of directions v orthogonal to it and their opposites:
    /// cot θ* is the largest (b'·v) / (1 - b'·b) over the other rows b'.
    /// </summary>
    /// <param name="toward">1 / (1 - b'·b) for each step's row b'.</param>
    /// <param name="away">The same for -b'; zero when one-sided.</param>
    public abstract void Cell(UnitRows rows, int row, int tile, ReadOnlySpan<float> toward, ReadOnlySpan<float> away, Span<int> counts);
}

internal sealed class DirectionSampler<TQuad>(RowProgram program, SobolNormals points, bool twoSided, int binsPerUnit) : DirectionSampler
    where TQuad : struct, IQuad<TQuad>
{
    private const int Tile = SobolNormals.Tile;

    /// <summary>Makes every product positive, as <see cref="IQuad{TSelf}.Larger"/> needs.</summary>
    private const float Lift = 16;

    private readonly ArraySegment<float> _slots = CacheLine.Allocate(2 * program.Rank * Tile, pinned: false);
    private readonly float[] _up = new float[Tile], _down = new float[Tile], _square = new float[Tile];
    private readonly int[] _bins = new int[Tile];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Plain(int tile, Span<int> counts)
    {
        points.Fill(_slots, tile);
        SumSquares();
        RowTerm[][] steps = program.Steps;
        for (int first = 0; first < Tile; first += TQuad.Count)
        {
            ref float slots = ref _slots.AsSpan()[first];
            TQuad up = default, down = default;
            for (int step = 0; step < steps.Length; step++)
            {
                TQuad product = Run(steps, step, ref slots);
                if (twoSided)
                {
                    up = TQuad.Larger(up, TQuad.Abs(product));
                }
                else
                {
                    up = TQuad.Larger(up, TQuad.All(Lift) + product);
                    down = TQuad.Larger(down, TQuad.All(Lift) + TQuad.All(-1) * product);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Cell(UnitRows rows, int row, int tile, ReadOnlySpan<float> toward, ReadOnlySpan<float> away, Span<int> counts)
    {
        points.Fill(_slots, tile);
        RemoveComponent(rows.Entries(row), rows.Start(row));
        SumSquares();
        RowTerm[][] steps = program.Steps;
        for (int first = 0; first < Tile; first += TQuad.Count)
        {
            ref float slots = ref _slots.AsSpan()[first];
            TQuad up = default, down = default;
            for (int step = 0; step < steps.Length; step++)
            {
                TQuad product = Run(steps, step, ref slots);
                up = TQuad.Larger(TQuad.Larger(up, TQuad.All(toward[step]) * product), TQuad.All(-away[step]) * product);
                down = TQuad.Larger(TQuad.Larger(down, TQuad.All(-toward[step]) * product), TQuad.All(away[step]) * product);
            }

            up.Store(ref _up[first]);
            down.Store(ref _down[first]);
        }

        Count(_up, 0, cell: true, counts);
        Count(_down, 0, cell: true, counts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveComponent(ReadOnlySpan<double> row, int start)
    {
        Span<float> slots = _slots;
        for (int first = 0; first < Tile; first += TQuad.Count)
        {
            TQuad along = default;
            for (int k = 0; k < row.Length; k++)
            {
                along += TQuad.All((float)row[k]) * TQuad.Load(ref slots[(start + k) * Tile + first]);
            }

            for (int k = 0; k < row.Length; k++)
            {
                ref float coordinate = ref slots[(start + k) * Tile + first];
                (TQuad.Load(ref coordinate) + TQuad.All(-(float)row[k]) * along).Store(ref coordinate);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumSquares()
    {
        Span<float> slots = _slots;
        for (int first = 0; first < Tile; first += TQuad.Count)
        {
            TQuad square = default;
            for (int d = 0; d < program.Rank; d++)
            {
                TQuad coordinate = TQuad.Load(ref slots[d * Tile + first]);
                square += coordinate * coordinate;
            }

            square.Store(ref _square[first]);
        }
    }

    /// <summary>The products of one row with some of the tile's directions. Those of the pivots are kept for later steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TQuad Run(RowTerm[][] steps, int step, ref float slots)
    {
        TQuad sum = default;
        foreach (RowTerm term in steps[step])
        {
            sum += TQuad.All(term.Factor) * TQuad.Load(ref Unsafe.Add(ref slots, term.Slot * Tile));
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
        for (int first = 0; first < Tile; first += TQuad.Count)
        {
            TQuad m = TQuad.Load(ref largest[first]) + TQuad.All(-lift);
            TQuad square = TQuad.Load(ref _square[first]);
            if (cell)
            {
                square += m * m;
            }

            TQuad cosine = m / TQuad.Root(square + TQuad.All(1e-30f));
            TQuad s = TQuad.Root(TQuad.Abs(TQuad.All(-1) + cosine));
            (s * TQuad.All(binsPerUnit) + TQuad.All(cell ? 0.5f : 0)).StoreTruncated(ref _bins[first]);
        }

        foreach (int bin in _bins)
        {
            counts[bin]++;
        }
    }
}
