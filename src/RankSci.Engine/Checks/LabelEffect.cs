using System.Runtime.CompilerServices;
using RankSci.Distributions;

namespace RankSci.Checks;

/// <summary>
/// Asks whether values differ by a label, within blocks. A value's score is its midrank in its block, centred and scaled to a
/// variance of one. The statistic is Q = Σ T² / n over the labels, for a label's n scores and their sum T. That takes one pass for
/// any number of labels, whether they lie inside the blocks or across them.
/// </summary>
internal sealed class LabelEffect
{
    /// <summary>The level is this many in <see cref="Draws"/>: a margin below 1%, the most that a needless warning may come.</summary>
    private const int Exceedances = 12, Draws = 2000;

    /// <summary>The F law decides alone where its p-value lies this many times above the level, or ten times as far below.</summary>
    private const double Margin = 5;

    /// <summary>No more scores than this are shuffled for one label.</summary>
    private const long MostShuffled = 2_000_000;

    /// <summary>The positions of the values, block after block. Blocks whose values all tie say nothing, and are left out.</summary>
    private readonly int[] _order;

    private readonly double[] _scores;
    private readonly List<Range> _blocks = [];

    /// <summary>True if most values of a block tie, as with rare lesions. The F law is then too bold.</summary>
    private readonly bool _isSparse;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LabelEffect(double[] values, int[] blocks)
    {
        int[] keys = [.. blocks], order = [.. Enumerable.Range(0, values.Length)];
        Array.Sort(keys, order);
        double[] sorted = Array.ConvertAll(order, k => values[k]);
        (_order, _scores) = (order, new double[values.Length]);
        int filled = 0, mostTied = 0;
        for (int first = 0, end = 0; first < keys.Length; first = end)
        {
            while (end < keys.Length && keys[end] == keys[first])
            {
                end++;
            }

            Array.Sort(sorted, order, first, end - first);
            if (sorted[first] < sorted[end - 1])
            {
                Range block = filled..(filled += end - first);
                order.AsSpan(first..end).CopyTo(order.AsSpan(block));
                mostTied += Score(sorted.AsSpan(first..end), _scores.AsSpan(block)) - 1;
                _blocks.Add(block);
            }
        }

        (_order, _scores, _isSparse) = (order[..filled], _scores[..filled], 2 * mostTied > filled);
    }

    /// <param name="labels">The label of each value, from zero.</param>
    /// <param name="tests">The number of analyses in which this label is tested. They share the level.</param>
    public bool DiffersBy(int[] labels, int tests)
    {
        int[] own = Array.ConvertAll(_order, k => labels[k]);
        int[] sizes = new int[own.Length == 0 ? 0 : own.Max() + 1];
        Array.ForEach(own, label => sizes[label]++);
        double total = _scores.Length - _blocks.Count, between = Expectation(own, sizes), within = total - between;
        if (between < 0.5 || within < 0.5)
        {
            return false;
        }

        double[] sums = new double[sizes.Length];
        double q = Statistic(_scores, own, sizes, sums);
        double p = Tails.F(q / between / (Math.Max(total - q, 1e-9 * total) / within), between, within);
        double level = (double)Exceedances / Draws / tests;
        if (p > Margin * level || (!_isSparse && p < level / (10 * Margin) && within > 10))
        {
            return p < level;
        }

        long draws = (long)Draws * tests;
        return draws * own.Length > MostShuffled ? p < (_isSparse ? Math.Pow(level, 4) : level) : IsRare(q, own, sizes, draws);
    }

    /// <summary>Returns the length of the longest run of ties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Score(ReadOnlySpan<double> sorted, Span<double> scores)
    {
        (double squares, int longest) = (0, 0);
        for (int first = 0, end = 0; first < sorted.Length; first = end)
        {
            while (end < sorted.Length && sorted[end] == sorted[first])
            {
                end++;
            }

            double centred = (first + end - sorted.Length) / 2.0;
            scores[first..end].Fill(centred);
            squares += (end - first) * centred * centred;
            longest = Math.Max(longest, end - first);
        }

        double deviation = Math.Sqrt(squares / (sorted.Length - 1));
        foreach (ref double score in scores)
        {
            score /= deviation;
        }

        return longest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Statistic(double[] scores, int[] labels, int[] sizes, double[] sums)
    {
        Array.Clear(sums);
        for (int k = 0; k < scores.Length; k++)
        {
            sums[labels[k]] += scores[k];
        }

        double q = 0;
        for (int label = 0; label < sums.Length; label++)
        {
            q += sizes[label] == 0 ? 0 : sums[label] * sums[label] / sizes[label];
        }

        return q;
    }

    /// <summary>E(Q) = Σ m (1 - m / N) / n, where a label of size n has m of a block's N values. It serves as degrees of freedom.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Expectation(int[] labels, int[] sizes)
    {
        int[] inBlock = new int[sizes.Length];
        double expectation = 0;
        foreach (Range block in _blocks)
        {
            ReadOnlySpan<int> own = labels.AsSpan(block);
            foreach (int label in own)
            {
                inBlock[label]++;
            }

            foreach (int label in own)
            {
                expectation += inBlock[label] * (1 - (double)inBlock[label] / own.Length) / sizes[label];
                inBlock[label] = 0;
            }
        }

        return expectation;
    }

    /// <summary>A sequential test: it ends once enough shuffles have reached the statistic.</summary>
    private bool IsRare(double q, int[] labels, int[] sizes, long draws)
    {
        // With one seed for all data, the luck of its draws would shift the level for every table of a design alike.
        var random = new RandomStream(seed: 1, index: _order.Aggregate(0L, (hash, position) => unchecked(31 * hash + position)));
        double[] scores = [.. _scores], sums = new double[sizes.Length];
        int reached = 0;
        for (long draw = 0; draw < draws && reached < Exceedances; draw++)
        {
            foreach (Range block in _blocks)
            {
                random.Shuffle(scores.AsSpan(block));
            }

            reached += Statistic(scores, labels, sizes, sums) >= q * (1 - 1e-9) ? 1 : 0;
        }

        return reached < Exceedances;
    }
}
