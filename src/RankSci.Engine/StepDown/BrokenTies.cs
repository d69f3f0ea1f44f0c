using System.Numerics;

namespace RankSci.StepDown;

/// <summary>
/// The p-value of a partition when ties in its smallest adjusted p-value are broken by the second smallest. Two pairs of groups of four
/// could not be rejected otherwise, since 2/70 doubles to 0.056. The blocks of a partition are independent, so the joint law of the two
/// follows from each block's own.
/// </summary>
internal static class BrokenTies
{
    /// <summary>P-values that agree to this share are one.</summary>
    private const double Same = 1e-9;

    /// <param name="rates">For each subset, -log(1 - p) over its number of groups, which orders the adjusted p-values.</param>
    /// <param name="laws">Null where a p-value counts as continuous, which is on the safe side.</param>
    public static double PValue(List<int> blocks, double[] rates, DiscreteLaw?[] laws)
    {
        double[] seen = [.. blocks.Select(block => rates[block]).Order()];

        // The chances of the blocks so far: none up to the second rate; one at the first and no other; some between the two; or extreme.
        (double none, double atFirst, double between, double extreme) = (1, 0, 0, 0);
        foreach (int block in blocks)
        {
            double UpTo(double rate, int side)
            {
                double level = Closure.Chance(rate * BitOperations.PopCount((uint)block));
                return laws[block] is { } law ? law.Size(level * (1 + side * Same)) : level;
            }

            (double below, double first, double second) = (UpTo(seen[0], -1), UpTo(seen[0], 1), UpTo(seen[1], 1));
            extreme += none * below + atFirst * second + between * first;
            between = between * (1 - first) + none * (second - first);
            atFirst = atFirst * (1 - second) + none * (first - below);
            none *= 1 - second;
        }

        return Math.Min(1, extreme);
    }
}
