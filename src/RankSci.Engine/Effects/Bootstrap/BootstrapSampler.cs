using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace RankSci.Effects;

/// <summary>
/// Draws bootstrap replicates of pairwise effects. A replicate is a count for each sorted value, so it needs no ranking:
/// the effect is a sum of counts times running counts.
/// </summary>
internal sealed class BootstrapSampler
{
    private const int MostForLanes = 10_000;

    private readonly int[] _sizes, _offsets, _perWord, _order;
    private readonly Contrast[] _rows;

    /// <summary>For each row and each treatment value, the places in the reference's running counts below and through its ties.</summary>
    private readonly int[][] _below, _through;

    private readonly bool _fromTop;

    public BootstrapSampler(Dataset data, Contrast[] rows, Alternative alternative)
    {
        (_sizes, _rows) = (data.Sizes, rows);
        _order = LabelOrder.Of(data.Labels);
        _perWord = Array.ConvertAll(_sizes, n => Math.Max(1, 44 / (BitOperations.Log2((uint)n) + 1)));
        _offsets = new int[data.Count + 1];
        for (int g = 0; g < data.Count; g++)
        {
            _offsets[g + 1] = _offsets[g] + _sizes[g] + 1;
        }

        _below = Array.ConvertAll(rows, row => Places(row, orEqual: false));
        _through = Array.ConvertAll(rows, row => Places(row, orEqual: true));
        _fromTop = FromTop(Array.ConvertAll(_order, g => data.Values[g])) ?? alternative == Alternative.Less;

        int[] Places(Contrast row, bool orEqual) => Array.ConvertAll(
            data.Values[row.Pair.Treatment],
            value => _offsets[row.Pair.Reference] + Placements.CountBelow(data.Values[row.Pair.Reference], value, orEqual));
    }

    /// <summary>
    /// Writes, for each row, twice the number of pairs that the treatment wins in replicates first to end - 1. Small data are
    /// drawn eight replicates at a time, one to a lane; large ones singly, since eight would overflow the lanes and the cache.
    /// </summary>
    public void Draw(int seed, int first, int end, double[][] target)
    {
        int lanes = _offsets[^1] <= MostForLanes ? Vector256<int>.Count : 1;
        int[] counts = new int[lanes * _offsets[^1]], running = new int[counts.Length];
        for (int b = first; b < end; b += lanes)
        {
            Array.Clear(counts);
            Resample(seed, b, lanes, counts);
            if (lanes == 1)
            {
                Score(counts, running, b, target);
            }
            else
            {
                Score(MemoryMarshal.Cast<int, Vector256<int>>(counts.AsSpan()), MemoryMarshal.Cast<int, Vector256<int>>(running.AsSpan()), b, end, target);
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Resample(int seed, int first, int lanes, int[] counts)
    {
        for (int lane = 0; lane < lanes; lane++)
        {
            var random = new RandomStream(seed, first + lane);
            foreach (int g in _order)
            {
                int n = _sizes[g], bits = BitOperations.Log2((uint)n) + 1, perWord = _perWord[g];
                ref int origin = ref counts[(_offsets[g] + (_fromTop ? n - 1 : 0)) * lanes + lane];
                nint stride = _fromTop ? -lanes : lanes;
                for (int left = n; left > 0; left -= perWord)
                {
                    ulong word = random.Next();
                    for (int k = left < perWord ? left : perWord; k > 0; k--)
                    {
                        Unsafe.Add(ref origin, stride * (nint)(((word >> bits) * (ulong)n) >> (64 - bits)))++;
                        word *= (ulong)n;
                    }
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(int[] counts, int[] running, int replicate, double[][] target)
    {
        for (int g = 0; g < _sizes.Length; g++)
        {
            for (int k = _offsets[g], sum = 0; k < _offsets[g + 1] - 1; k++)
            {
                running[k + 1] = sum += counts[k];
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

            target[l][replicate] = wins;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Score(Span<Vector256<int>> counts, Span<Vector256<int>> running, int first, int end, double[][] target)
    {
        for (int g = 0; g < _sizes.Length; g++)
        {
            Vector256<int> sum = default;
            for (int k = _offsets[g]; k < _offsets[g + 1] - 1; k++)
            {
                running[k + 1] = sum += counts[k];
            }
        }

        for (int l = 0; l < _rows.Length; l++)
        {
            int[] below = _below[l], through = _through[l];
            Span<Vector256<int>> own = counts.Slice(_offsets[_rows[l].Positive[0]], below.Length);
            Vector256<int> wins = default;
            for (int k = 0; k < own.Length; k++)
            {
                wins += own[k] * (running[below[k]] + running[through[k]]);
            }

            for (int lane = 0; lane < Math.Min(Vector256<int>.Count, end - first); lane++)
            {
                target[l][first + lane] = wins[lane];
            }
        }
    }
}
