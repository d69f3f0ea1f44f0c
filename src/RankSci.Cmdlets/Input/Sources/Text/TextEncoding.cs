using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace RankSci.Input;

/// <summary>Finds the encoding of a text file from its bytes.</summary>
internal static class TextEncoding
{
    private const int Chunk = 1 << 16;

    private static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>UTF-8, and Windows-1252 for the bytes that are not.</summary>
    public static Encoding Utf8OrWestern() =>
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WesternFallback(Western));

    /// <summary>The encoding of a name or code page, in the spellings of Import-Csv too; null if there is none.</summary>
    public static Encoding? Named(string name)
    {
        string known = name.ToUpperInvariant() switch
        {
            "UTF8" or "UTF8BOM" or "UTF8NOBOM" => "utf-8",
            "UTF16" => "utf-16",
            "UTF32" => "utf-32",
            "BIGENDIANUNICODE" => "utf-16BE",
            "ANSI" => CultureInfo.CurrentCulture.TextInfo.ANSICodePage.ToString(CultureInfo.InvariantCulture),
            _ => name,
        };
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(known, CultureInfo.InvariantCulture, out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(known);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>A mark decides; then the zero bytes of UTF-16; then whether the whole file is valid UTF-8. What is left is Windows-1252.</summary>
    public static Encoding Detect(Stream stream, List<Notice> notices, CancellationToken token)
    {
        byte[] buffer = new byte[Math.Min(Chunk, stream.Length + 4)];
        stream.Position = 0;
        int length = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        ReadOnlySpan<byte> head = buffer.AsSpan(0, Math.Min(length, 4096));
        int[] zeros = [0, 0];
        int controls = 0;
        for (int k = 0; k < head.Length; k++)
        {
            zeros[k % 2] += head[k] == 0 ? 1 : 0;
            controls += head[k] is (> 0 and < 9) or (> 13 and < 26) or (> 27 and < 32) ? 1 : 0;
        }

        Encoding? wide = head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when zeros[1] > head.Length / 5 && zeros[0] < zeros[1] / 4 => Encoding.Unicode,
            _ when zeros[0] > head.Length / 5 && zeros[1] < zeros[0] / 4 => Encoding.BigEndianUnicode,
            _ => null,
        };
        if (wide is not null)
        {
            return wide;
        }

        if (controls > 2 + head.Length / 30 || head.StartsWith("%PDF"u8))
        {
            throw new RankSciException(Fault.UnreadableFile, "The file is neither text nor an Excel workbook. Save the data as CSV or xlsx.");
        }

        if (IsUtf8(stream, buffer, length, token))
        {
            return Encoding.UTF8;
        }

        stream.Position = 0;
        return NotUtf8(buffer.AsSpan(0, stream.Read(buffer)), notices);
    }

    private static bool IsUtf8(Stream stream, byte[] buffer, int length, CancellationToken token)
    {
        while (length == Chunk)
        {
            token.ThrowIfCancellationRequested();

            // The last character may be cut, so it is carried over to the next chunk.
            int whole = length - 1;
            while (whole > length - 4 && (buffer[whole] & 0xC0) == 0x80)
            {
                whole--;
            }

            if (!Utf8.IsValid(buffer.AsSpan(0, whole)))
            {
                return false;
            }

            buffer.AsSpan(whole).CopyTo(buffer);
            length = Chunk - whole + stream.ReadAtLeast(buffer.AsSpan(Chunk - whole), whole, throwOnEndOfStream: false);
        }

        return Utf8.IsValid(buffer.AsSpan(0, length));
    }

    /// <summary>Western text has no long runs of accented letters, no unassigned bytes, and nothing that is a UTF-8 character.</summary>
    private static Encoding NotUtf8(ReadOnlySpan<byte> bytes, List<Notice> notices)
    {
        int valid = 0, invalid = 0;
        bool foreign = false;
        for (int k = 0, run = 0, length; k < bytes.Length; k += length)
        {
            bool decoded = Rune.DecodeFromUtf8(bytes[k..], out _, out length) == OperationStatus.Done;
            run = bytes[k] < 0x80 ? 0 : run + length;
            valid += decoded && length > 1 ? 1 : 0;
            invalid += decoded ? 0 : 1;
            foreign |= run >= 3 || bytes[k] is 0x81 or 0x8D or 0x8F or 0x90 or 0x9D;
        }

        // Without any accent at its start, a file may be of either kind further on.
        bool mixed = valid >= invalid || (valid > 0 && !foreign);
        if (foreign || valid > 0)
        {
            string how = mixed ? "; the bytes that are not were read as Windows-1252" : ", and was read as Windows-1252, which does not seem to fit";
            notices.Add(new(
                "encoding",
                $"The file is not valid UTF-8{how}.",
                "If labels look wrong, give the file's encoding, as in -Encoding windows-1251."));
        }

        return mixed ? Utf8OrWestern() : Western;
    }
}
