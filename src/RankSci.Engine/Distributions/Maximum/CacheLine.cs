using System.Runtime.CompilerServices;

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
}
