using System.Buffers.Binary;

namespace RankSci.Output;

/// <summary>A part of a PNG file: the length of its data, its type and data, and the checksum of those.</summary>
internal static class PngChunk
{
    private const int FieldLength = 4;

    public static byte[] Of(ReadOnlySpan<byte> typeAndData)
    {
        byte[] chunk = [.. new byte[FieldLength], .. typeAndData, .. new byte[FieldLength]];
        BinaryPrimitives.WriteInt32BigEndian(chunk, typeAndData.Length - FieldLength);
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^FieldLength), Crc32(typeAndData));
        return chunk;
    }

    /// <summary>.NET 8 keeps its own to itself.</summary>
    public static uint Crc32(ReadOnlySpan<byte> bytes)
    {
        const uint Polynomial = 0xEDB88320;
        uint remainder = uint.MaxValue;
        foreach (byte next in bytes)
        {
            remainder ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                remainder = (remainder >> 1) ^ ((remainder & 1) * Polynomial);
            }
        }

        return ~remainder;
    }
}
