using System.Text;

namespace RankSci.Input;

/// <summary>How to read a file. What is null is detected.</summary>
internal sealed record ReadOptions(
    char? Delimiter = null,
    Encoding? Encoding = null,
    string? WorksheetName = null,
    int? StartRow = null,
    bool VisibleOnly = false)
{
    public CellRange? Range { get; init; }

    /// <summary>The numbers of rows in the file.</summary>
    public int[] SkipRow { get; init; } = [];

    public bool Transpose { get; init; }

    /// <summary>Zero if the first row is data.</summary>
    public int? HeaderRows { get; init; }

    /// <summary>No row or column is left out on a guess.</summary>
    public bool AsIs { get; init; }

    public FileSource? SampleSheet { get; init; }

    /// <summary>The column that names the sample in the data and in the sample sheet. Null for the first of each.</summary>
    public string? JoinOn { get; init; }

    /// <summary>The cells that -Range or -StartRow choose, whose first row is the header.</summary>
    public CellRange? Cells => Range ?? (StartRow is int top ? new CellRange(top) : null);

    /// <summary>The part of a table that was asked for, turned as it was asked for.</summary>
    public Table Frame(Table table, CancellationToken token)
    {
        Table part = Cells is null && SkipRow.Length == 0 ? table : new RangeTable(table, Cells ?? new(), SkipRow);
        return Transpose ? TransposedTable.Of(part, keepsTitles: AsIs || Cells is not null, token) : part;
    }
}
