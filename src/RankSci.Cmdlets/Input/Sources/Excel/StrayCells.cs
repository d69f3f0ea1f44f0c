using System.IO.Compression;
using System.Text.RegularExpressions;

namespace RankSci.Input;

/// <summary>Cells far to the right of a sheet's data. One of them in a far row makes a rectangle of billions of cells.</summary>
internal sealed partial class StrayCells
{
    /// <summary>A few values behind so many empty columns are strays.</summary>
    private const int Few = 10, Apart = 10;

    /// <summary>For each sheet's part, the number of columns to keep.</summary>
    private readonly Dictionary<string, int> _widths = [];

    /// <summary>False if all are cells with a format and no value.</summary>
    public bool HoldValues { get; private set; }

    /// <summary>Null if there are none.</summary>
    public static StrayCells? Find(Stream stream, CancellationToken token)
    {
        var strays = new StrayCells();
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        foreach (ZipArchiveEntry entry in archive.Entries.Where(XlsxPackage.IsSheet))
        {
            var values = new SortedDictionary<int, int>();
            int widest = 0;
            foreach (Match cell in XlsxPackage.Chunks(entry, token).SelectMany(chunk => Cell().Matches(chunk)))
            {
                int column = Column(cell);
                widest = Math.Max(widest, column);
                if (cell.Groups["content"].Length > 0)
                {
                    values[column] = values.GetValueOrDefault(column) + 1;
                }
            }

            int width = Width(values);
            strays.HoldValues |= values.Keys.LastOrDefault() > width;
            if (widest > width)
            {
                strays._widths[entry.FullName] = width;
            }
        }

        return strays._widths.Count > 0 ? strays : null;
    }

    public string Remove(ZipArchiveEntry entry, string xml) =>
        _widths.TryGetValue(entry.FullName, out int width) ? Cell().Replace(xml, cell => Column(cell) > width ? "" : cell.Value) : xml;

    private static int Width(SortedDictionary<int, int> values)
    {
        int[] columns = [.. values.Keys];
        int width = columns.LastOrDefault();
        for (int k = columns.Length - 1, beyond = 0; k > 0 && (beyond += values[columns[k]]) <= Few; k--)
        {
            width = columns[k] - columns[k - 1] > Apart ? columns[k - 1] : width;
        }

        return width;
    }

    /// <summary>From 1 for A.</summary>
    private static int Column(Match cell) => CellRange.ColumnOf(cell.Groups["column"].ValueSpan) + 1;

    [GeneratedRegex(
        """<(\w{1,20}:)?c\s[^<>]*?\br=["'](?<column>[A-Z]{1,3})\d+["'][^<>]*?(/>|>(?<content>.*?)</(\w{1,20}:)?c>)""",
        RegexOptions.Singleline | RegexOptions.ExplicitCapture | RegexOptions.NonBacktracking)]
    private static partial Regex Cell();
}
