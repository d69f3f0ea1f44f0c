namespace RankSci.Input;

/// <summary>Where a table lies, and what of it is no data. Detectors propose it, and the user's parameters overrule them.</summary>
/// <param name="Header">The last row of the header. If there is none, it holds the names that stand in for one.</param>
internal sealed record TableShape(PreviewRow Header, Column[] Columns)
{
    /// <summary>The cells that were asked for, or else those from the header on.</summary>
    public required CellRange Range { get; init; }

    /// <summary>The numbers of the header's rows, from the top.</summary>
    public long[] HeaderRows { get; init; } = [];

    public bool IsTransposed { get; init; }

    /// <summary>True if the header has the columns that the user named.</summary>
    public bool IsMatched { get; init; }

    /// <summary>True if the header was moved right by one, over the names of the rows.</summary>
    public bool HasRowNames { get; init; }

    /// <summary>The number of the row that counts the subcolumns of each name, or holds a caption; zero if there is none.</summary>
    public long CountingRow { get; init; }

    /// <summary>What may stand behind each row, past the header's end.</summary>
    public string? Tag { get; init; }

    /// <summary>The rows that are left out, by their reason. Those below the header are known once the table has been read.</summary>
    public IReadOnlyList<LeftOutRows> LeftOut { get; init; } = [];

    /// <summary>A row as the user finds it in the file.</summary>
    public string Place(long row) => IsTransposed ? $"column {CellRange.Letters((int)row - 1)}" : Invariant($"row {row}");

    public string DescribeHeader()
    {
        const int MostNames = 12;
        string header = HeaderRows.Length == 0 ? "no header" : $"header in {string.Join(" and ", HeaderRows.Select(Place))}";
        string names = Prose.Quoted([.. Columns.Select(column => column.Name)], MostNames);
        return $"cells {Range}{(Range is { Right: CellRange.Open, Bottom: long.MaxValue } ? " on" : "")}"
            + $"{(IsTransposed ? ", transposed" : "")}, {(Header.Number == 0 ? "" : $"{header}, ")}columns {names}";
    }

    public string DescribeLeftOut() => LeftOut.Where(rows => rows.Count > 0).ToList() is { Count: > 0 } some
        ? $"left out {string.Join("; ", some.Select(rows => $"{rows.Describe(this)} ({rows.Reason})"))}"
        : "no row left out";
}

/// <summary>Counts the rows that have one reason, and names the first.</summary>
internal sealed class LeftOutRows(string reason)
{
    private const int MostNamed = 3;

    private readonly List<(long Row, string? Text)> _first = [];

    public LeftOutRows(string reason, IEnumerable<long> rows)
        : this(reason) => rows.Order().ToList().ForEach(row => Add(row));

    public string Reason => reason;

    public int Count { get; private set; }

    /// <summary>True for rows of the file, though the table be transposed.</summary>
    public bool CountAsInFile { get; init; }

    public void Add(long row, string? text = null)
    {
        if (Count++ < MostNamed)
        {
            _first.Add((row, text));
        }
    }

    public string Describe(TableShape shape)
    {
        shape = CountAsInFile ? shape with { IsTransposed = false } : shape;
        return string.Join(", ", _first.Select(own => shape.Place(own.Row) + (own.Text is null ? "" : $" ('{own.Text}')")))
            + (Count > MostNamed ? Invariant($" and {Count - MostNamed:N0} more") : "");
    }
}
