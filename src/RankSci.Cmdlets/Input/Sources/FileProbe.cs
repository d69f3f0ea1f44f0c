using System.IO.Compression;
using System.Text;

namespace RankSci.Input;

/// <summary>What a file shows of its format: its first bytes and, if it is a zip archive, the names of its entries.</summary>
internal sealed class FileProbe(Stream stream, CancellationToken token)
{
    public const int MostEntries = 100_000;

    private const int FirstBytes = 1 << 11;

    /// <summary>The list of entries is read at one call, so it is cut short at this size.</summary>
    private const int LongestList = 25_000_000;

    private const string Remedy = "Export the table as CSV.";

    private ZipArchive? _archive;

    public Stream Stream => stream;

    public CancellationToken Token => token;

    /// <summary>The first bytes, one to a character.</summary>
    public string Start => field ??= Head(FirstBytes);

    public bool IsZip => Start.StartsWith("PK\u0003\u0004", StringComparison.Ordinal);

    /// <summary>It holds nothing but the stream, which the caller closes.</summary>
    public ZipArchive Archive => _archive ??= OpenArchive();

    /// <summary>So many of the first bytes, one to a character.</summary>
    public string Head(int length)
    {
        byte[] bytes = new byte[length];
        stream.Position = 0;
        return Encoding.Latin1.GetString(bytes, 0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
    }

    public bool HasEntry(string start)
    {
        foreach (ZipArchiveEntry entry in IsZip ? Archive.Entries : (IEnumerable<ZipArchiveEntry>)[])
        {
            if (entry.FullName.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    private ZipArchive OpenArchive()
    {
        var metered = new StoppableStream(stream, token)
        {
            Meter = read => Limits.Check(read, LongestList, "or more bytes in the archive's list of entries", Remedy),
        };
        try
        {
            var archive = new ZipArchive(metered, ZipArchiveMode.Read);
            Limits.Check(archive.Entries.Count, MostEntries, "entries in the archive", Remedy);
            metered.Meter = null;
            return archive;
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException or IOException)
        {
            throw new RankSciException(
                Fault.UnreadableFile,
                "The file starts as an xlsx or .prism file does, but is cut short or damaged. Copy it again, or save it anew.",
                error);
        }
    }
}
