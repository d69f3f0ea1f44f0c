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
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^FieldLength), Input.Crc32.Of(typeAndData));
        return chunk;
    }
}
