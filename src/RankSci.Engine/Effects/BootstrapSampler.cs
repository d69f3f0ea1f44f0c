using System.Runtime.CompilerServices;

namespace RankSci.Effects;

/// <summary>
/// Draws bootstrap replicates of pairwise effects. A replicate is a count for each sorted value, so it needs no ranking:
/// the effect is a sum of counts times running counts.
/// </summary>
internal sealed class BootstrapSampler
{
    private readonly int[] _sizes, _offsets;
    private readonly Contrast[] _rows;

    /// <summary>For each row and each treatment value, the places in the reference's running counts below and through its ties.</summary>
    private readonly int[][] _below, _through;

    private readonly bool _fromTop;

    public BootstrapSampler(Dataset data, Contrast[] rows, Alternative alternative)
    {
        (_sizes, _rows) = (data.Sizes, rows);
        _offsets = new int[data.Count + 1];
        for (int g = 0; g < data.Count; g++)
        {
            _offsets[g + 1] = _offsets[g] + _sizes[g] + 1;
        }

        _below = Array.ConvertAll(rows, row => Places(row, orEqual: false));
        _through = Array.ConvertAll(rows, row => Places(row, orEqual: true));
        _fromTop = FromTop(data.Values) ?? alternative == Alternative.Less;

        int[] Places(Contrast row, bool orEqual) => Array.ConvertAll(
            data.Values[row.Pair.Treatment],
            value => _offsets[row.Pair.Reference] + Placements.CountBelow(data.Values[row.Pair.Reference], value, orEqual));
    }

    /// <summary>Writes, for each row, twice the number of pairs that the treatment wins in replicates first to end - 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(int seed, int first, int end, double[][] target)
    {
        int[] counts = new int[_offsets[^1]], running = new int[_offsets[^1]];
        for (int b = first; b < end; b++)
        {
            var random = new RandomStream(seed, b);
            Array.Clear(counts);
            for (int g = 0; g < _sizes.Length; g++)
            {
                Span<int> own = counts.AsSpan(_offsets[g], _sizes[g]), sums = running.AsSpan(_offsets[g] + 1, _sizes[g]);
                Resample(own, ref random);
                for (int k = 0, sum = 0; k < own.Length; k++)
                {
                    sums[k] = sum += own[k];
                }
            }

            for (int l = 0; l < _rows.Length; l++)
            {
                int[] below = _below[l], through = _through[l];
                ReadOnlySpan<int> own = counts.AsSpan(_offsets[_rows[l].Positive[0]], below.Length);
                long wins = 0;
                for (int k = 0; k < own.Length; k++)
                {
                    wins += (long)own[k] * (running[below[k]] + running[through[k]]);
                }

                target[l][b] = wins;
            }
        }
    }

    /// <summary>
    /// Whether to count positions from the largest value down. Negating the data flips the answer, so that a seed then
    /// draws the mirror image of each replicate. Null when the ranks are their own mirror image.
    /// </summary>
    private static bool? FromTop(double[][] groups)
    {
        var pooled = new PooledSample(groups);
        foreach (double[] group in groups)
        {
            double[] ranks = pooled.CentredRanks(group);
            for (int k = 0; k < ranks.Length; k++)
            {
                if (ranks[k] != -ranks[^(k + 1)])
                {
                    return ranks[k] > -ranks[^(k + 1)];
                }
            }
        }

        return null;
    }

    /// <summary>One random word gives several positions: each is the next digit of that fraction in base n, up to 44 bits in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Resample(Span<int> counts, ref RandomStream random)
    {
        int n = counts.Length, perWord = Math.Max(1, 44 / (System.Numerics.BitOperations.Log2((uint)n) + 1));
        for (int left = n; left > 0; left -= perWord)
        {
            ulong word = random.Next();
            for (int k = Math.Min(left, perWord); k > 0; k--)
            {
                counts[(int)Math.BigMul(word, (ulong)n, out _)]++;
                word *= (ulong)n;
            }
        }

        if (_fromTop)
        {
            counts.Reverse();
        }
    }
}
