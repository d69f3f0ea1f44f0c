using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace RankSci.Output;

internal enum SealState
{
    Absent,
    Broken,
    Intact,
}

/// <summary>
/// The proof that a file is as RankSci wrote it: a line of text near its end, with the SHA-256 of all its other bytes. It travels with
/// the file, and an editor either drops it or breaks it. Only its place depends on the format. In a text, the kind of line end
/// does not count, since version control changes it.
/// </summary>
internal static class Seal
{
    private const string Label = "RankSci-SHA256";
    private const int DigestLength = 2 * SHA256.HashSizeInBytes;

    /// <summary>The four bytes behind the digest are not hashed, since in a PNG they are a checksum of it.</summary>
    private const int ChecksumLength = 4;

    /// <summary>The IEND chunk.</summary>
    private const int PngEndLength = 12;

    private const int PieceLength = 1 << 16;

    private static readonly byte[] LabelBytes = Encoding.ASCII.GetBytes(Label);

    /// <param name="content">It is taken over. If its array has room for the seal, no copy is made.</param>
    public static ArraySegment<byte> Apply(ArraySegment<byte> content, FileFormat format)
    {
        ArraySegment<byte> file = WithBlankSeal(content, format);
        int digest = DigestStart(file);
        Digest(file, digest).CopyTo(file.AsSpan(digest));
        if (format == FileFormat.Png)
        {
            int end = digest + DigestLength;
            int type = file.AsSpan().LastIndexOf("tEXt"u8);
            BinaryPrimitives.WriteUInt32BigEndian(file.AsSpan(end), Input.Crc32.Of(file.AsSpan(type..end)));
        }

        return file;
    }

    /// <summary>True if a file is byte for byte as it was written. It is read in pieces, since a page can be long.</summary>
    public static bool IsUnchanged(Stream file)
    {
        byte[] end = new byte[Math.Min(file.Length, PieceLength)];
        long before = file.Position = file.Length - end.Length;
        file.ReadExactly(end);
        file.Position = 0;
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] piece = new byte[Math.Min(before, PieceLength)];
        for (long left = DigestStart(end) < 0 ? 0 : before; left > 0; left -= piece.Length)
        {
            Span<byte> next = piece.AsSpan(0, (int)Math.Min(left, piece.Length));
            file.ReadExactly(next);
            hash.AppendData(next);
        }

        return CheckBytes(end, hash) == SealState.Intact;
    }

    public static SealState Check(ReadOnlySpan<byte> file)
    {
        SealState state = CheckBytes(file);
        if (state != SealState.Broken || !file.TrimEnd("\r\n"u8).EndsWith(" end -->"u8))
        {
            return state;
        }

        string[] lines = Lines(file);
        bool Proves(string text) => CheckBytes(Encoding.Latin1.GetBytes(text)) == SealState.Intact;
        return Proves(string.Join('\n', lines)) || Proves(AsWrittenOnWindows(lines)) ? SealState.Intact : SealState.Broken;
    }

    /// <summary>Latin-1 gives each byte a character, and gives it back.</summary>
    private static string[] Lines(ReadOnlySpan<byte> text) =>
        Encoding.Latin1.GetString(text).Split(["\r\n", "\n"], StringSplitOptions.None);

    /// <summary>Release 1.2.0 ended the lines within the root element as the platform does, and the others with a line feed.</summary>
    private static string AsWrittenOnWindows(string[] lines) =>
        lines is [string declaration, .. string[] root, string seal, ""] ? $"{declaration}\n{string.Join("\r\n", root)}\n{seal}\n" : "";

    private static SealState CheckBytes(ReadOnlySpan<byte> file, IncrementalHash? begun = null)
    {
        int digest = DigestStart(file);
        if (digest < 0)
        {
            return SealState.Absent;
        }

        bool whole = digest + DigestLength + ChecksumLength <= file.Length;
        return whole && file[digest..].StartsWith(Digest(file, digest, begun)) ? SealState.Intact : SealState.Broken;
    }

    private static ArraySegment<byte> WithBlankSeal(ArraySegment<byte> content, FileFormat format)
    {
        string digest = new('0', DigestLength);
        byte[] line = Encoding.ASCII.GetBytes($"{Label} {digest} end");
        switch (format)
        {
            case FileFormat.Svg or FileFormat.Html or FileFormat.Unnamed:
                // Most pages have no line end to change, and a long one would cost several times its size as text.
                bool hasReturns = content.AsSpan().Contains((byte)'\r');
                ArraySegment<byte> text = hasReturns ? Encoding.Latin1.GetBytes(string.Join('\n', Lines(content))) : content;
                return Ending(text, [.. "<!-- "u8, .. line, .. " -->\n"u8]);
            case FileFormat.Pdf:
                // A comment behind the trailer moves no object.
                int last = content.AsSpan().LastIndexOf("startxref"u8);
                return Ending(content[..last], [.. "% "u8, .. line, .. "\n"u8, .. content[last..]]);
            case FileFormat.Png:
                byte[] chunk = PngChunk.Of(Encoding.ASCII.GetBytes($"tEXt{Label}\0{digest}"));
                return Ending(content[..^PngEndLength], [.. chunk, .. content[^PngEndLength..]]);
            case FileFormat.Xlsx or FileFormat.Docx:
                // A ZIP archive ends with the length of its comment, in two bytes.
                return Ending(content[..^2], [(byte)line.Length, 0, .. line]);
            default:
                // This suits any format whose parts are found by their offsets, as those of a TIFF are.
                return Ending(content, line);
        }
    }

    private static ArraySegment<byte> Ending(ArraySegment<byte> start, byte[] end)
    {
        byte[] bytes = start.Array!;
        int place = start.Offset + start.Count;
        Array.Resize(ref bytes, Math.Max(bytes.Length, place + end.Length));
        end.CopyTo(bytes, place);
        return new(bytes, start.Offset, start.Count + end.Length);
    }

    /// <summary>A user's text may hold the label too, but never behind the seal. One byte parts the label from the digest.</summary>
    private static int DigestStart(ReadOnlySpan<byte> file) =>
        file.LastIndexOf(LabelBytes) is >= 0 and var label ? label + Label.Length + 1 : -1;

    /// <param name="begun">Holds the bytes before <paramref name="file"/>, if that is only the end of one.</param>
    private static byte[] Digest(ReadOnlySpan<byte> file, int digest, IncrementalHash? begun = null)
    {
        using IncrementalHash hash = begun ?? IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(file[..digest]);
        hash.AppendData(file[(digest + DigestLength + ChecksumLength)..]);
        return Encoding.ASCII.GetBytes(Convert.ToHexString(hash.GetHashAndReset()));
    }
}
