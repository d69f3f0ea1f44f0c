using System.Numerics;

namespace RankSci.StepDown;

/// <summary>The adjusted p-values of a closed test, from those of its subsets. A subset of groups is a bit mask.</summary>
internal static class Closure
{
    /// <summary>The largest p-value of the subsets that hold all these groups.</summary>
    public static double Largest(double[] subsets, int groups)
    {
        double largest = 0;
        for (int subset = groups; subset < subsets.Length; subset = (subset + 1) | groups)
        {
            largest = Math.Max(largest, subsets[subset]);
        }

        return largest;
    }

    /// <summary>
    /// For each subset, the largest p-value of the partitions that have it as a block. A partition's p-value is the smallest
    /// 1 - (1 - p)^(m / s) over its blocks of s ≥ 2 groups, where m is the sum of those s.
    /// </summary>
    /// <param name="laws">To break ties, the law of each subset; see <see cref="BrokenTies"/>.</param>
    public static double[] OverPartitions(double[] subsets, CancellationToken token, DiscreteLaw?[]? laws = null)
    {
        double[] largest = new double[subsets.Length];
        double[] rates = [.. subsets.Select((p, subset) => Rate(p) / BitOperations.PopCount((uint)subset))];
        Split(subsets.Length - 1, [], 0, double.PositiveInfinity);
        return largest;

        // The lowest group that is left stands alone, or starts a block.
        void Split(int left, List<int> blocks, int members, double least)
        {
            if (left == 0)
            {
                double p = laws is null || blocks.Count < 2 ? Chance(members * least) : BrokenTies.PValue(blocks, rates, laws);
                blocks.ForEach(block => largest[block] = Math.Max(largest[block], p));
                return;
            }

            token.ThrowIfCancellationRequested();
            int rest = left & (left - 1);
            Split(rest, blocks, members, least);
            for (int others = rest; others != 0; others = (others - 1) & rest)
            {
                int block = others | (left ^ rest);
                blocks.Add(block);
                Split(rest ^ others, blocks, members + BitOperations.PopCount((uint)block), Math.Min(least, rates[block]));
                blocks.RemoveAt(blocks.Count - 1);
            }
        }
    }

    /// <summary>1 - exp(-rate), with the digits of a small one.</summary>
    public static double Chance(double rate) => rate < 1e-5 ? rate * (1 - rate / 2) : 1 - Math.Exp(-rate);

    /// <summary>-log(1 - p), likewise.</summary>
    private static double Rate(double p) => p < 1e-5 ? p * (1 + p / 2 + p * p / 3) : -Math.Log(1 - Math.Min(p, 1));
}
