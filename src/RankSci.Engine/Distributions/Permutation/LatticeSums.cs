using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace RankSci.Distributions;

/// <summary>
/// The exact joint law of the groups' sums of whole scores. It is counted in each block, and convolved over the blocks.
/// Its array has a dimension for each group but the first, so it suits two or three groups.
/// </summary>
/// <param name="blocks">With their scores in increasing order.</param>
internal sealed class LatticeSums(ScoreBlock[] blocks)
{
    /// <summary>Additions, as the processor's vectors do them.</summary>
    private const double QuickWork = 4e6, MostWork = 1.5e9;

    /// <summary>The counts that are held, at eight bytes each.</summary>
    private const double MostCounts = 2e7;

    /// <summary>The number of a block's arrangements has to fit a double.</summary>
    private const double LargestLogarithm = 700;

    private readonly long[] _steps = Array.ConvertAll(blocks, block => block.Step());

    private int Groups => blocks[0].Sizes.Length;

    /// <param name="statistic">A function of the groups' sums, which it may overwrite.</param>
    public ExactWay Way(Func<double[], double> statistic, CancellationToken token)
    {
        long unit = Math.Max(1, Euclid.GreatestCommonDivisor(_steps));
        (double work, double side) = (0, 1);
        for (int b = 0; b < blocks.Length; b++)
        {
            (double[] scores, int[] sizes) = blocks[b];
            double range = (scores[^1] - scores[0]) / Math.Max(1, _steps[b]);
            int largest = Array.IndexOf(sizes, sizes.Max());
            (double arrays, double points) = (1, 1);
            for (int g = 0; g < sizes.Length; g++)
            {
                arrays *= g == largest ? 1 : Math.Max(1, sizes[g]);
                points *= g == largest ? 1 : sizes[g] * range + 1;
            }

            work += scores.Length * (Groups - 1) * arrays * (points - 1) / 16 + Math.Pow(side, Groups - 1) * points / 4;
            side += Math.Min(sizes[largest], scores.Length - sizes[largest]) * range * _steps[b] / unit;
            double held = Math.Max(arrays * (points - 1) / 2, Math.Pow(side, Groups - 1));
            work = held <= MostCounts && Arrangements.LogCount(sizes) < LargestLogarithm ? work : double.PositiveInfinity;
        }

        return new(work, QuickWork, MostWork, () => Enumerate(statistic, unit, token));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private DiscreteLaw Enumerate(Func<double[], double> statistic, long unit, CancellationToken token)
    {
        // A block of equal scores gives each group its least sum, whatever its arrangement.
        int[] varied = [.. Enumerable.Range(0, blocks.Length).Where(b => _steps[b] > 0)];
        BlockSums[] parts = Array.ConvertAll(varied, b => new BlockSums(blocks[b], _steps[b]));
        int Stride(int b) => (int)(_steps[varied[b]] / unit);
        int Reach(int group) => group == 0 ? 0 : parts.Select((part, b) => part.Reach(group) * Stride(b)).Sum();
        var lattice = new Lattice([.. Enumerable.Range(0, Groups).Select(Reach)]);
        double[] law = new double[lattice.Length], next = new double[lattice.Length];
        (law[0], int filled, double mass) = (1, 1, 1);
        for (int b = 0; b < parts.Length; b++)
        {
            (int[] places, double[] ways) = parts[b].Count(lattice, token);

            // A power of two keeps the counts from overflowing, and changes none of their digits.
            double scale = Math.ScaleB(1, -Math.ILogB(mass * ways.Sum()));
            int longer = filled + places.Max() * Stride(b);
            Array.Clear(next, 0, longer);
            for (int k = 0; k < ways.Length; k++)
            {
                token.ThrowIfCancellationRequested();
                Vectors.AddScaled(next.AsSpan(places[k] * Stride(b)), scale * ways[k], law.AsSpan(0, filled));
            }

            (law, next, filled, mass) = (next, law, longer, scale * mass * ways.Sum());
        }

        double[] least = [.. Enumerable.Range(0, Groups).Select(g => blocks.Sum(block => block.Scores.Take(block.Sizes[g]).Sum()))];
        double total = blocks.Sum(block => block.Scores.Sum());
        double[] sums = new double[Groups];
        int[] reached = Lattice.Occupied(law);
        double[] values = new double[reached.Length], weights = new double[reached.Length];
        for (int k = 0; k < reached.Length; k++)
        {
            sums[0] = total;
            for (int g = 1; g < sums.Length; g++)
            {
                sums[g] = least[g] + (double)lattice.Coordinate(reached[k], g) * unit;
                sums[0] -= sums[g];
            }

            (values[k], weights[k]) = (statistic(sums), law[reached[k]]);
        }

        return DiscreteLaw.OfAtoms(values, weights);
    }
}
