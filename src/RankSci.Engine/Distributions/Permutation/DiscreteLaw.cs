using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>A law with finitely many values: enumerated, or drawn at random.</summary>
internal sealed class DiscreteLaw : INullLaw
{
    private readonly double[] _values;

    /// <summary>The probability of each value or a larger one, and last that of a value above them all.</summary>
    private readonly double[] _tails;

    /// <param name="values">In increasing order.</param>
    /// <param name="observed">One for random replicates, which the observed data join (Phipson and Smyth 2010); else zero.</param>
    public DiscreteLaw(double[] values, double[] weights, int observed)
    {
        _values = values;
        _tails = new double[values.Length + 1];
        double total = _tails[^1] = observed;
        for (int k = values.Length - 1; k >= 0; k--)
        {
            _tails[k] = total += weights[k];
        }

        for (int k = 0; k < _tails.Length; k++)
        {
            _tails[k] /= total;
        }
    }

    /// <summary>The exact law of values with these weights, in any order. Both arrays are overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DiscreteLaw OfAtoms(double[] values, double[] weights)
    {
        const double SameValue = 1e-13;
        Array.Sort(values, weights);

        // Many atoms have one value but for rounding. Joined, a law that is kept takes a fraction of the memory.
        int last = 0;
        for (int k = 1; k < values.Length; k++)
        {
            bool isSame = values[k] - values[last] <= SameValue * Math.Abs(values[last]) && double.IsFinite(values[last]);
            last += isSame ? 0 : 1;
            (values[last], weights[last]) = (values[k], weights[k] + (isSame ? weights[last] : 0));
        }

        int count = Math.Min(values.Length, last + 1);
        return new DiscreteLaw(values[..count], weights[..count], observed: 0);
    }

    /// <summary>The law of equally likely values, in any order. They are sorted in place.</summary>
    public static DiscreteLaw OfValues(double[] values, int observed)
    {
        RadixSort.Sort(values, default);
        int[] runs = new PooledSample(values).Runs;
        int end = 0;
        return new DiscreteLaw(
            Array.ConvertAll(runs, run => values[(end += run) - 1]),
            Array.ConvertAll(runs, run => (double)run),
            observed);
    }

    public double Tail(double statistic) => _tails[Placements.CountBelow(_values, statistic - Rounding.Tolerance(statistic))];

    /// <summary>The probability of a value above this one.</summary>
    public double Above(double value) => _tails[Placements.CountBelow(_values, value + Rounding.Tolerance(value), orEqual: true)];

    /// <summary>The chance of a p-value that is at most this.</summary>
    public double Size(double alpha) => alpha >= 1 ? 1 : Critical(alpha) is var critical && double.IsFinite(critical) ? Above(critical) : 0;

    /// <summary>Infinite when the replicates are too few for any value to be rejected.</summary>
    public double Critical(double alpha)
    {
        // The tails fall, so the first one that is small enough is found by halving.
        int first = 0;
        for (int end = _tails.Length; first < end;)
        {
            int middle = (first + end) / 2;
            (first, end) = _tails[middle] <= alpha + 1e-15 ? (first, middle) : (middle + 1, end);
        }

        return first == _tails.Length ? double.PositiveInfinity : _values[Math.Max(first - 1, 0)];
    }
}
