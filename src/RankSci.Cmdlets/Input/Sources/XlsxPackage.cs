using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace RankSci.Input;

/// <summary>What must be done to an xlsx archive before the library reads it.</summary>
internal static partial class XlsxPackage
{
    /// <summary>
    /// Refuses an archive that is too large by the sizes that it declares; no entry is unpacked past its own. The library reads
    /// an error cell as an empty one, so where there are any, it gets a copy in which they are text, such as #DIV/0!.
    /// </summary>
    public static Stream Prepare(Stream stream, CancellationToken token)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        Limits.Check(archive.Entries.Sum(entry => Math.Min(entry.Length, 1L << 40)), Limits.WorkbookBytes, "bytes in the unpacked workbook", "Save the sheet as CSV.");
        if (!archive.Entries.Where(IsSheet).SelectMany(entry => Chunks(entry, token)).Any(chunk => ErrorType().IsMatch(chunk)))
        {
            return stream;
        }

        var copy = new MemoryStream();
        using var changed = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true);
        foreach (ZipArchiveEntry entry in archive.Entries)
        {
            using Stream target = changed.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
            foreach (string chunk in Chunks(entry, token))
            {
                target.Write(Encoding.Latin1.GetBytes(IsSheet(entry) ? ErrorType().Replace(chunk, " t=\"str\"") : chunk));
            }
        }

        return copy;
    }

    private static bool IsSheet(ZipArchiveEntry entry) => entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase);

    /// <summary>The bytes of an entry, one to a character, in pieces that end where a tag does.</summary>
    private static IEnumerable<string> Chunks(ZipArchiveEntry entry, CancellationToken token)
    {
        using Stream source = entry.Open();
        byte[] buffer = new byte[1 << 15];
        for (int held = 0; (held += source.ReadAtLeast(buffer.AsSpan(held), buffer.Length - held, throwOnEndOfStream: false)) > 0;)
        {
            token.ThrowIfCancellationRequested();
            int end = Array.LastIndexOf(buffer, (byte)'>', held - 1) is int last and >= 0 ? last + 1 : held;
            yield return Encoding.Latin1.GetString(buffer, 0, end);
            Array.Copy(buffer, end, buffer, 0, held -= end);
        }
    }

    [GeneratedRegex(""" t=["']e["'](?=[^<>]{0,200}>)""")]
    private static partial Regex ErrorType();
}
