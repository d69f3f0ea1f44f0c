using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>The checksum of zip and PNG. .NET 8 keeps its own to itself, and does not check that of a zip entry.</summary>
internal static class Crc32
{
    private static readonly uint[] Remainders = [.. Enumerable.Range(0, 256).Select(Remainder)];

    /// <param name="before">The checksum of the bytes that these follow.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Of(ReadOnlySpan<byte> bytes, uint before = 0)
    {
        uint[] remainders = Remainders;
        uint remainder = ~before;
        foreach (byte value in bytes)
        {
            remainder = remainders[(byte)(remainder ^ value)] ^ (remainder >> 8);
        }

        return ~remainder;
    }

    private static uint Remainder(int value)
    {
        const uint Polynomial = 0xEDB88320;
        uint remainder = (uint)value;
        for (int bit = 0; bit < 8; bit++)
        {
            remainder = (remainder >> 1) ^ (remainder % 2 * Polynomial);
        }

        return remainder;
    }
}
