using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml;

namespace RankSci.Input;

/// <summary>Finds the cells of an xlsx sheet whose formulas sum up cells above them. The library gives their results alone.</summary>
internal sealed partial class SummaryFormulas
{
    /// <summary>For each such cell, the first row that it sums up. Rows count from 1, and columns from 0.</summary>
    private readonly Dictionary<(long Row, int Column), long> _tops = [];

    /// <summary>For each formula that is shared among cells and sums up, how many rows above its own cell it starts.</summary>
    private readonly Dictionary<string, long> _shared = [];

    /// <summary>Zero for a cell without such a formula.</summary>
    public long Top(long row, int column) => _tops.Count == 0 ? 0 : _tops.GetValueOrDefault((row, column));

    /// <summary>Takes note of the formulas in the next piece of a sheet.</summary>
    public void Scan(string xml)
    {
        for (Match cell = Cell().Match(xml); cell.Success; cell = cell.NextMatch())
        {
            (long row, int column) = (Row(cell.Groups["row"]), CellRange.ColumnOf(cell.Groups["column"].ValueSpan));
            (string formula, string share) = (cell.Groups["formula"].Value, cell.Groups["share"].Value);
            long height = formula.Length > 0 ? Height(formula, row, column) : _shared.GetValueOrDefault(share);
            if (height > 0)
            {
                _tops[(row, column)] = row - height;
                _shared.TryAdd(share, share.Length > 0 ? height : 0);
            }
        }
    }

    /// <summary>The name of each sheet, with that of its part in the archive.</summary>
    public static IEnumerable<(string Sheet, string Part)> Parts(ZipArchive archive, CancellationToken token)
    {
        ILookup<string?, string?> targets = Elements("workbook.xml.rels", "Relationship")
            .ToLookup(link => Attribute(link, "Id"), link => Attribute(link, "Target"));
        return [.. Elements("workbook.xml", "sheet").Select(sheet =>
            (Attribute(sheet, "name") ?? "", Path.GetFileName(targets[Attribute(sheet, "id")].FirstOrDefault() ?? "")))];

        static string? Attribute(XmlReader element, string name)
        {
            for (bool more = element.MoveToFirstAttribute(); more; more = element.MoveToNextAttribute())
            {
                if (element.LocalName == name)
                {
                    return element.Value;
                }
            }

            return null;
        }

        IEnumerable<XmlReader> Elements(string part, string name)
        {
            using Stream? content = archive.Entries.FirstOrDefault(entry => entry.Name == part)?.Open();
            using XmlReader? reader = content is null ? null : XmlReader.Create(content);
            while (reader?.Read() == true)
            {
                token.ThrowIfCancellationRequested();
                if (reader.NodeType == XmlNodeType.Element && reader.LocalName == name)
                {
                    yield return reader;
                }
            }
        }
    }

    private static long Row(Group digits) => long.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    /// <summary>
    /// How many rows above its cell a formula starts, if it refers to nothing but ranges above it and their summaries, one of
    /// them in its own column. Otherwise zero: B2/AVERAGE(B2:B7) is an observation on another scale.
    /// </summary>
    private long Height(string formula, long row, int column)
    {
        long top = row;
        for (Match part = Reference().Match(formula); part.Success && !formula.Contains('!'); part = part.NextMatch())
        {
            (long first, int own) = (Row(part.Groups["first"]), CellRange.ColumnOf(part.Groups["column"].ValueSpan));
            long last = part.Groups["last"].Success ? Row(part.Groups["last"]) : first;
            long start = last > first ? first : Top(first, own);
            if (start == 0 || last >= row)
            {
                return 0;
            }

            top = own == column ? Math.Min(top, start) : top;
        }

        return row - top;
    }

    [GeneratedRegex(
        """
        \br=["'](?<column>[A-Z]{1,3})(?<row>[0-9]{1,7})["'] [^<>]{0,200} > \s*
        <(\w{1,20}:)?f ([^<>]{0,200}?\ssi=["'](?<share>[0-9]+)["'])? [^<>]{0,200}? (/> | >(?<formula>[^<]*))
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Cell();

    [GeneratedRegex(
        @"\b(?<column>[A-Z]{1,3})\$?(?<first>[0-9]{1,7})(:\$?[A-Z]{1,3}\$?(?<last>[0-9]{1,7}))?\b(?!\()",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Reference();
}
