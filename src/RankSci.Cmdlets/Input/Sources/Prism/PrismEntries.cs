using System.IO.Compression;
using System.Text.Json;

namespace RankSci.Input;

/// <summary>Unpacks the entries of a .prism file, each checked against its checksum, and all together against the limits.</summary>
internal sealed class PrismEntries(ZipArchive archive, CancellationToken token)
{
    private const int LongestJson = 16_000_000, MostJsonBytes = 64_000_000, MostTokens = 5_000_000, MostDepth = 64;
    private const int Piece = 1 << 20;

    private long _entries, _bytes, _jsonBytes, _tokens;

    public static RankSciException Damaged(string cause, Exception? error = null) => new(
        Fault.UnreadableFile,
        $"The Prism file is cut short or damaged: {cause}. Nothing was read. Copy it again, or open it in Prism and save it anew.",
        error);

    public bool Has(string name) => archive.GetEntry(name) is not null;

    public JsonElement Json(string name)
    {
        long length = Find(name).Length;
        Limits.Check(length, LongestJson, "bytes in one description of a Prism file", PrismProject.Remedy);
        Limits.Check(_jsonBytes += length, MostJsonBytes, "or more bytes in the descriptions of a Prism file", PrismProject.Remedy);
        ReadOnlySpan<byte> bytes = Bytes(name);
        bytes = bytes.StartsWith("\uFEFF"u8) ? bytes[3..] : bytes;

        // The parser holds every token in memory, and its own limit on depth would be told as damage.
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { MaxDepth = MostDepth + 1 });
        for (Utf8JsonReader ahead = reader; ahead.Read();)
        {
            Limits.Check(ahead.CurrentDepth + 1, MostDepth, "or more levels of JSON", PrismProject.Remedy);
            Limits.Check(++_tokens, MostTokens, "or more tokens of JSON", PrismProject.Remedy);
        }

        return JsonElement.ParseValue(ref reader);
    }

    /// <summary>An entry counts each time that it is asked for.</summary>
    public byte[] Bytes(string name)
    {
        ZipArchiveEntry entry = Find(name);
        Limits.Check(++_entries, FileProbe.MostEntries, "or more parts of a Prism file", PrismProject.Remedy);
        Limits.Check(entry.Length, PrismProject.MostBytes, "bytes in the unpacked Prism file", PrismProject.Remedy);
        Limits.Check(_bytes += entry.Length, PrismProject.MostBytes, "or more bytes in the unpacked Prism file", PrismProject.Remedy);
        byte[] bytes = new byte[entry.Length];
        uint checksum = 0;
        using Stream content = entry.Open();
        for (int start = 0; start < bytes.Length; start += Piece)
        {
            token.ThrowIfCancellationRequested();
            Span<byte> piece = bytes.AsSpan(start, Math.Min(Piece, bytes.Length - start));
            content.ReadExactly(piece);
            checksum = Crc32.Of(piece, checksum);
        }

        return checksum == entry.Crc32 ? bytes : throw Damaged("one of its parts does not match its checksum");
    }

    private ZipArchiveEntry Find(string name) =>
        archive.GetEntry(name) is { Length: >= 0 } entry ? entry : throw Damaged($"its part '{Labels.Excerpt(name)}' is missing");
}
