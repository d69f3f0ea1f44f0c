using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>Points of whole coordinates as places in one array. To add two points is to add their places.</summary>
internal sealed class Lattice
{
    private readonly int[] _strides;

    /// <param name="largest">The largest value of each coordinate. The least is zero.</param>
    public Lattice(int[] largest)
    {
        _strides = new int[largest.Length + 1];
        _strides[0] = 1;
        for (int d = 0; d < largest.Length; d++)
        {
            _strides[d + 1] = checked(_strides[d] * (largest[d] + 1));
        }
    }

    public int Length => _strides[^1];

    /// <summary>The places whose counts are not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Occupied(double[] counts)
    {
        var places = new List<int>();
        for (int place = 0; place < counts.Length; place++)
        {
            if (counts[place] > 0)
            {
                places.Add(place);
            }
        }

        return [.. places];
    }

    /// <summary>The places that one step in a dimension moves by.</summary>
    public int Stride(int dimension) => _strides[dimension];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Coordinate(int place, int dimension) => place % _strides[dimension + 1] / _strides[dimension];
}
