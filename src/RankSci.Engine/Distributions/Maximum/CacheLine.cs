using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RankSci.Distributions;

/// <summary>A vector that straddles two lines of the processor's cache takes twice as long to load.</summary>
internal static class CacheLine
{
    private const int Bytes = 64;

    /// <summary>Zeros that start a line. Unless they are pinned, the collector may move them, which costs only time.</summary>
    public static ArraySegment<float> Allocate(int count, bool pinned)
    {
        float[] array = GC.AllocateArray<float>(count + Bytes / sizeof(float), pinned);
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<float>(), ref array[0]);
        return new(array, (int)(-address & (Bytes - 1)) / sizeof(float), count);
    }

    /// <summary>Brings items into the cache. The processor waits for all of their lines at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fetch<T>(Span<T> items)
        where T : struct
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(items);
        for (int k = 0; k < bytes.Length; k += Bytes)
        {
            _ = Volatile.Read(ref bytes[k]);
        }
    }
}
