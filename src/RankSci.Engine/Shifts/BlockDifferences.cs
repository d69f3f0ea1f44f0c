using System.Runtime.CompilerServices;

namespace RankSci.Shifts;

/// <summary>
/// The differences between a treated and a reference value of one block, each with van Elteren's weight 1 / (N + 1). They are counted
/// and selected, never listed.
/// </summary>
/// <param name="blocks">The values of both groups in each, in increasing order.</param>
internal sealed class BlockDifferences((double[] Reference, double[] Treatment)[] blocks)
{
    /// <summary>The sum of the weights.</summary>
    public double Total { get; } = blocks.Sum(block => Weight(block) * block.Reference.Length * block.Treatment.Length);

    /// <summary>The standard deviation of the weight of the differences above zero, for like groups without ties.</summary>
    public double Deviation => Math.Sqrt(Total / 12);

    /// <summary>The weight of a difference, on average.</summary>
    public double MeanWeight => Total / blocks.Sum(block => (double)block.Reference.Length * block.Treatment.Length);

    /// <summary>The share of the weight where the treated value is the larger, with half the ties.</summary>
    public double Probability => 0.5 + blocks.Sum(block => Weight(block) * Placements.Excess(block.Reference, block.Treatment)) / (2 * Total);

    public double Median => (Lower(0) + Upper(0)) / 2;

    /// <summary>Weights that are this close are one, but for rounding.</summary>
    private double Noise => 1e-11 * Total;

    /// <summary>The smallest shift that leaves at most this much more than half of the weight above it.</summary>
    public double Lower(double excess) => Select(Total / 2 - excess - Noise);

    public double Upper(double excess) => Select(Total / 2 + excess + Noise);

    private static double Weight((double[] Reference, double[] Treatment) block) => 1.0 / (block.Reference.Length + block.Treatment.Length + 1);

    /// <summary>The smallest difference up to which there is this weight; infinite beyond either end.</summary>
    private double Select(double weight) =>
        weight <= 0 ? double.NegativeInfinity
        : weight >= Total ? double.PositiveInfinity
        : Bisection.First(double.MinValue, double.MaxValue, limit => WeightUpTo(limit) >= weight);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WeightUpTo(double limit)
    {
        double weight = 0;
        foreach ((double[] x, double[] y) in blocks)
        {
            long count = 0;
            for (int i = 0, j = 0; j < y.Length; j++)
            {
                while (i < x.Length && y[j] - x[i] > limit)
                {
                    i++;
                }

                count += x.Length - i;
            }

            weight += count * Weight((x, y));
        }

        return weight;
    }
}
