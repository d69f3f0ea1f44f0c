using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace RankSci.Input;

/// <summary>
/// Works round the faults of ExcelDataReader 3.9.0. Where an xlsx archive holds something that the library would
/// misread, the library gets a copy that says the same in a way that it understands.
/// </summary>
internal static partial class XlsxPackage
{
    private const string Remedy = "Save the sheet as CSV.";

    /// <summary>Far past what Excel writes. The library would take minutes over them, or all memory.</summary>
    private static readonly ElementLimit[] SheetElements =
    [
        new("col", 20_000, "column formats in a worksheet"),
        new("mergeCell", 2_000_000, "merged ranges in a worksheet"),
        new("row", 5_000_000, "rows in a worksheet"),
        new("c", Limits.Columns, "cells in one row", Within: [.. "<row"u8]),
    ];

    private static readonly ElementLimit[] BookElements =
    [
        new("sheet", 10_000, "worksheets"),
        new("Relationship", 200_000, "links of one part of the workbook"),
        new("xf", 1_000_000, "cell formats"),
        new("numFmt", 100_000, "number formats"),
        new("si", 20_000_000, "different texts"),
    ];

    /// <summary>Refuses an archive that is too large by the sizes that it declares; no entry is unpacked past its own.</summary>
    /// <param name="formulas">Receives those of each sheet.</param>
    public static Stream Prepare(Stream stream, StrayCells? strays, Dictionary<string, SummaryFormulas> formulas, CancellationToken token)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        long size = archive.Entries.Sum(entry => Math.Min(entry.Length, 1L << 40));
        Limits.Check(size, Limits.WorkbookBytes, "bytes in the unpacked workbook", Remedy);
        foreach (ZipArchiveEntry entry in archive.Entries.Where(IsXml))
        {
            using Stream xml = entry.Open();
            XmlSurvey.Check(xml, IsSheet(entry) ? SheetElements : BookElements, Remedy, token);
        }

        bool zeros = HasOnlyZeroResults(archive, token);
        string Mend(ZipArchiveEntry entry, string xml) =>
            IsSheet(entry) ? XlsxSpellings.Mend(MendSheet(strays?.Remove(entry, xml) ?? xml, zeros))
            : IsBook(entry) || IsTexts(entry) ? XlsxSpellings.Mend(xml)
            : xml;

        bool sound = archive.Entries.Where(entry => IsBook(entry) || IsTexts(entry))
            .All(entry => Chunks(entry, token).All(chunk => Mend(entry, chunk) == chunk));
        ILookup<string, string> sheets = SummaryFormulas.Parts(archive, token).ToLookup(part => part.Part, part => part.Sheet);
        foreach (ZipArchiveEntry entry in archive.Entries.Where(IsSheet))
        {
            SummaryFormulas own = formulas[sheets[entry.Name].FirstOrDefault() ?? entry.FullName] = new();
            foreach (string chunk in Chunks(entry, token))
            {
                sound = sound && Mend(entry, chunk) == chunk;
                own.Scan(HasFormula(chunk) ? chunk : "");
            }
        }

        if (sound)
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
                target.Write(Encoding.Latin1.GetBytes(Mend(entry, chunk)));
            }
        }

        return copy;
    }

    public static bool IsSheet(ZipArchiveEntry entry) =>
        entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
        && entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase);

    /// <summary>The bytes of an entry, one to a character, in pieces that end where a cell or a text does, or else a tag.</summary>
    public static IEnumerable<string> Chunks(ZipArchiveEntry entry, CancellationToken token)
    {
        using Stream source = entry.Open();
        byte[] buffer = new byte[1 << 15];
        for (int held = 0; (held += source.ReadAtLeast(buffer.AsSpan(held), buffer.Length - held, throwOnEndOfStream: false)) > 0;)
        {
            token.ThrowIfCancellationRequested();
            int end = held < buffer.Length ? held : End(buffer);
            yield return Encoding.Latin1.GetString(buffer, 0, end);
            Array.Copy(buffer, end, buffer, 0, held -= end);
        }

        static int End(ReadOnlySpan<byte> bytes) =>
            bytes.LastIndexOf("c>"u8) is >= 0 and int cell ? cell + 2
            : bytes.LastIndexOf("si>"u8) is >= 0 and int text ? text + 3
            : bytes.LastIndexOf((byte)'>') is >= 0 and int tag ? tag + 1
            : bytes.Length;
    }

    private static bool IsXml(ZipArchiveEntry entry) => Path.GetExtension(entry.Name).ToUpperInvariant() is ".XML" or ".RELS";

    private static bool IsTexts(ZipArchiveEntry entry) => entry.Name.Equals("sharedStrings.xml", StringComparison.OrdinalIgnoreCase);

    private static bool IsBook(ZipArchiveEntry entry) => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase);

    /// <summary>Some programs that cannot calculate store 0 for every formula, and ask the spreadsheet to calculate on opening.</summary>
    private static bool HasOnlyZeroResults(ZipArchive archive, CancellationToken token) =>
        archive.Entries.Where(IsBook).SelectMany(entry => Chunks(entry, token)).Any(CalculateOnOpening().IsMatch)
        && archive.Entries.Where(IsSheet).SelectMany(entry => Chunks(entry, token)).Where(HasFormula)
            .All(chunk => Formula().Matches(chunk).All(cell => cell.Groups["result"].Value is "" or "0"));

    private static bool HasFormula(string xml) =>
        xml.Contains("f>", StringComparison.Ordinal) || xml.Contains("f t=", StringComparison.Ordinal);

    /// <summary>The library reads a formula without a result, and an error that it does not know, as empty cells.</summary>
    private static string MendSheet(string xml, bool zeros)
    {
        xml = ErrorType().Replace(xml, " t=\"str\"");
        bool suspect = HasFormula(xml) && (zeros || NoResult().IsMatch(xml));
        return suspect ? Formula().Replace(xml, cell => MendFormula(cell, zeros)) : xml;
    }

    private static string MendFormula(Match cell, bool zeros)
    {
        // A formula of text may well have calculated the empty text.
        Group result = cell.Groups["result"];
        bool isText = cell.Groups["attributes"].Value.Contains("str", StringComparison.Ordinal) && cell.Groups["stored"].Success;
        if (result.Length > 0 ? !zeros : isText)
        {
            return cell.Value;
        }

        string prefix = cell.Groups["prefix"].Value;
        string attributes = AnyType().Replace(cell.Groups["attributes"].Value, "");
        return $"<{prefix}c{attributes} t=\"str\"><{prefix}v>{Field.Uncalculated}</{prefix}v></{prefix}c>";
    }

    [GeneratedRegex(""" t=["']e["'](?=[^<>]{0,200}>)""")]
    private static partial Regex ErrorType();

    [GeneratedRegex("""\st=["']\w*["']""")]
    private static partial Regex AnyType();

    /// <summary>The end of a formula before an empty value or the cell's end. It is quick, and errs to yes.</summary>
    [GeneratedRegex("""[f/]>\s*<(/(\w{1,20}:)?c>|(\w{1,20}:)?v(\s*/>|><))""", RegexOptions.ExplicitCapture)]
    private static partial Regex NoResult();

    [GeneratedRegex("""fullCalcOnLoad=["'](1|true)["']""")]
    private static partial Regex CalculateOnOpening();

    [GeneratedRegex(
        """
        <(?<prefix>(\w{1,20}:)?)c (?<attributes>(\s[^<>/]*)?) > \s*
        <\k<prefix>f (\s[^<>]*)? (/> | >[^<]*</\k<prefix>f>) \s*
        (?<stored> <\k<prefix>v\s*/> | <\k<prefix>v>(?<result>[^<]*)</\k<prefix>v>)? \s*
        </\k<prefix>c>
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Formula();
}
