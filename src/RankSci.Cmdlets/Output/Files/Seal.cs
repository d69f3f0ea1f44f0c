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

    private static readonly byte[] LabelBytes = Encoding.ASCII.GetBytes(Label);

    public static byte[] Apply(byte[] content, FileFormat format)
    {
        byte[] file = WithBlankSeal(content, format);
        int digest = DigestStart(file);
        Digest(file, digest).CopyTo(file, digest);
        if (format == FileFormat.Png)
        {
            int end = digest + DigestLength;
            int type = file.AsSpan().LastIndexOf("tEXt"u8);
            BinaryPrimitives.WriteUInt32BigEndian(file.AsSpan(end), Input.Crc32.Of(file.AsSpan(type..end)));
        }

        return file;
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

    private static SealState CheckBytes(ReadOnlySpan<byte> file)
    {
        int digest = DigestStart(file);
        if (digest < 0)
        {
            return SealState.Absent;
        }

        bool whole = digest + DigestLength + ChecksumLength <= file.Length;
        return whole && file[digest..].StartsWith(Digest(file, digest)) ? SealState.Intact : SealState.Broken;
    }

    private static byte[] WithBlankSeal(ReadOnlySpan<byte> content, FileFormat format)
    {
        string digest = new('0', DigestLength);
        byte[] line = Encoding.ASCII.GetBytes($"{Label} {digest} end");
        switch (format)
        {
            case FileFormat.Svg or FileFormat.Html or FileFormat.Unnamed:
                // Most pages have no line end to change, and a long one would cost several times its size as text.
                ReadOnlySpan<byte> text = content.Contains((byte)'\r') ? Encoding.Latin1.GetBytes(string.Join('\n', Lines(content))) : content;
                return [.. text, .. "<!-- "u8, .. line, .. " -->\n"u8];
            case FileFormat.Pdf:
                // A comment behind the trailer moves no object.
                int last = content.LastIndexOf("startxref"u8);
                return [.. content[..last], .. "% "u8, .. line, .. "\n"u8, .. content[last..]];
            case FileFormat.Png:
                byte[] chunk = PngChunk.Of(Encoding.ASCII.GetBytes($"tEXt{Label}\0{digest}"));
                return [.. content[..^PngEndLength], .. chunk, .. content[^PngEndLength..]];
            case FileFormat.Xlsx or FileFormat.Docx:
                // A ZIP archive ends with the length of its comment, in two bytes.
                return [.. content[..^2], (byte)line.Length, 0, .. line];
            default:
                // This suits any format whose parts are found by their offsets, as those of a TIFF are.
                return [.. content, .. line];
        }
    }

    /// <summary>A user's text may hold the label too, but never behind the seal. One byte parts the label from the digest.</summary>
    private static int DigestStart(ReadOnlySpan<byte> file) =>
        file.LastIndexOf(LabelBytes) is >= 0 and var label ? label + Label.Length + 1 : -1;

    private static byte[] Digest(ReadOnlySpan<byte> file, int digest)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(file[..digest]);
        hash.AppendData(file[(digest + DigestLength + ChecksumLength)..]);
        return Encoding.ASCII.GetBytes(Convert.ToHexString(hash.GetHashAndReset()));
    }
}
