using System.Runtime.CompilerServices;

namespace RankSci.Data;

/// <summary>
/// Sorts long arrays several times faster than Array.Sort, and can be stopped. Each round deals the values into buckets of
/// equal width in their bit patterns, which follow the order of the numbers.
/// </summary>
internal static class RadixSort
{
    private const int Short = 2048, Tiny = 24, MostBits = 11;

    public static void Sort(double[] values, CancellationToken token)
    {
        if (values.Length < Short)
        {
            Array.Sort(values);
            return;
        }

        Span<long> keys = System.Runtime.InteropServices.MemoryMarshal.Cast<double, long>(values.AsSpan());
        Flip(keys);
        Sort(keys, GC.AllocateUninitializedArray<long>(values.Length), token);
        Flip(keys);
    }

    /// <summary>Makes the bits of negative numbers compare as the numbers do, and back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Flip(Span<long> keys)
    {
        foreach (ref long key in keys)
        {
            key ^= (key >> 63) >>> 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sort(Span<long> keys, Span<long> spare, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        long least = long.MaxValue, most = long.MinValue;
        foreach (long key in keys)
        {
            least = key < least ? key : least;
            most = key > most ? key : most;
        }

        if (least == most)
        {
            return;
        }

        int bits = Math.Min(MostBits, System.Numerics.BitOperations.Log2((uint)keys.Length) + 1);
        int shift = Math.Max(0, System.Numerics.BitOperations.Log2((ulong)(most - least)) + 1 - bits);
        Span<int> ends = stackalloc int[1 << bits];
        foreach (long key in keys)
        {
            ends[(int)((key - least) >>> shift)]++;
        }

        for (int bucket = 0, sum = 0; bucket < ends.Length; bucket++)
        {
            (ends[bucket], sum) = (sum, sum + ends[bucket]);
        }

        foreach (long key in keys)
        {
            spare[ends[(int)((key - least) >>> shift)]++] = key;
        }

        // Long buckets are sorted on their own. One insertion sort then copies all back, and finishes the short ones.
        for (int bucket = 0, start = 0; bucket < ends.Length; start = ends[bucket++])
        {
            if (ends[bucket] - start > Tiny)
            {
                Sort(spare[start..ends[bucket]], keys[start..ends[bucket]], token);
            }
        }

        for (int k = 0; k < keys.Length; k++)
        {
            long key = spare[k];
            int place = k;
            for (; place > 0 && keys[place - 1] > key; place--)
            {
                keys[place] = keys[place - 1];
            }

            keys[place] = key;
        }
    }
}
