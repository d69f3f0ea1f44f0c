using System.Text.RegularExpressions;

namespace RankSci.Output;

/// <summary>
/// Fits a table to the page, so that Word need not break a line of figures. Labels wrap first, and the type gets a little smaller;
/// then cells break between their parts; and then the type shrinks as far as it must.
/// </summary>
internal sealed partial class DocxColumns
{
    /// <summary>In points, as all lengths here.</summary>
    public const double UsualSize = 8.5, CellMargin = 3;

    private const double SmallSize = 7.5, SmallestSize = 5, WidestLabel = 190, NarrowLabel = 95, MostStretch = 1.5;

    private const double Padding = 2 * CellMargin + 1;

    /// <summary>Where Arial is missing, DejaVu Sans takes its place, whose digits are this much wider, and its signs wider still.</summary>
    private const double Wider = 1.15, WiderInBold = 1.26, WiderSign = 0.2 * UsualSize;

    private const string Signs = "\u2212±<>*";

    private readonly ReportTable _table;
    private readonly bool[] _isBroken;

    public DocxColumns(ReportTable table, double pageWidth)
    {
        _table = table;
        _isBroken = new bool[table.Header.Length];
        int[] columns = [.. Enumerable.Range(0, table.Header.Length)];
        double room = pageWidth - Padding * columns.Length;
        double[] least = Array.ConvertAll(columns, Least);
        IEnumerable<int[]> steps = table.Centered
            ? [columns[table.Labels..]]
            : columns[table.Labels..].OrderByDescending(column => least[column]).Select(column => new[] { column });
        foreach (int[] step in steps.ToArray().TakeWhile(_ => least.Sum() * SmallSize / UsualSize > room))
        {
            Array.ForEach(step, column => _isBroken[column] = true);
            Array.ForEach(step, column => least[column] = Least(column));
        }

        // Word takes sizes in half points.
        double largest = _isBroken.Contains(true) ? SmallSize : UsualSize;
        Size = Math.Clamp(Math.Floor(2 * UsualSize * room / least.Sum()) / 2, SmallestSize, largest);
        double[] needs = Array.ConvertAll(least, width => width * Size / UsualSize);
        double[] wishes = Array.ConvertAll(columns, column => Math.Max(0, Wanted(column) - least[column]) * Size / UsualSize);
        double granted = wishes.Sum() == 0 ? 0 : Math.Clamp((room - needs.Sum()) / wishes.Sum(), 0, 1);
        double[] widths = Array.ConvertAll(columns, column => Padding + needs[column] + granted * wishes[column]);
        double stretch = Math.Min(MostStretch, pageWidth / widths.Sum());
        Widths = Array.ConvertAll(widths, width => stretch * width);
    }

    public double Size { get; }

    public double[] Widths { get; }

    /// <summary>The p-value of a significant row, and its verdict.</summary>
    public bool IsBold(ReportRow row, int column) => row.Significant && (_table.Header[column] is "p-value" or "Significant");

    /// <summary>A cell breaks only if it must. In a study table, the cells of one row break alike.</summary>
    public string[] Lines(ReportRow row, int column)
    {
        bool Overflows(int own) => _isBroken[own] && Width(row, own, broken: false) * Size / UsualSize > Widths[own] - Padding;
        bool breaks = _table.Centered ? Enumerable.Range(0, Widths.Length).Any(Overflows) : Overflows(column);
        return Lines(row, column, breaks);
    }

    private static double Width(string line, bool bold) =>
        (bold ? WiderInBold : Wider) * new TextStyle(UsualSize, Ink.Black, Bold: bold).Widest([line]) + WiderSign * line.Count(Signs.Contains);

    [GeneratedRegex(@"(?<=^|[\s\[(<>]|[0-9]e)-(?=[0-9]|Inf)")]
    private static partial Regex Hyphen();

    /// <summary>Before quartiles or a count, and within an interval or a pair.</summary>
    [GeneratedRegex(@" (?=\[)|(?<= to| vs) (?![^\[]*[\[\]])| (?=\((?!.* vs ))")]
    private static partial Regex Joint();

    /// <summary>A hyphen would let the line end before the digits, and a minus sign does not.</summary>
    private string[] Lines(ReportRow row, int column, bool broken)
    {
        if (column < _table.Labels)
        {
            return [row.Cells[column]];
        }

        string text = Hyphen().Replace(row.Cells[column], "\u2212");
        return broken ? Joint().Split(text, count: 2) : [text];
    }

    private double Width(ReportRow row, int column, bool broken) => Lines(row, column, broken).Max(line => Width(line, IsBold(row, column)));

    private double Body(int column, bool broken) => _table.Rows.Select(row => Width(row, column, broken)).DefaultIfEmpty().Max();

    /// <summary>Headers and labels wrap between their words.</summary>
    private double Least(int column)
    {
        double header = Math.Min(NarrowLabel, _table.Header[column].Split(' ').Max(word => Width(word, bold: true)));
        return Math.Max(header, Math.Min(column < _table.Labels ? NarrowLabel : WidestLabel, Body(column, _isBroken[column])));
    }

    private double Wanted(int column) => Math.Min(WidestLabel, Math.Max(Width(_table.Header[column], bold: true), Body(column, broken: false)));
}
