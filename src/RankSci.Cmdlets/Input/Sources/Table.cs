using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>The cells of one table of a file, a row at a time. It knows nothing of headers.</summary>
internal abstract class Table : IRow, IDisposable
{
    /// <summary>The header is sought among so many rows that are not blank, or fewer if they have many cells.</summary>
    private const int Previewed = 200, FewestPreviewed = 10, PreviewedCells = 20_000;

    /// <summary>The end of a table whose rows are counted.</summary>
    protected const int LastRows = 500;

    public long Number { get; protected set; }

    /// <summary>The number of cells in this row. Those past it are empty.</summary>
    public abstract int Width { get; }

    public virtual char? Delimiter => null;

    /// <summary>The share of the rows that have been read.</summary>
    public abstract double Share { get; }

    /// <summary>True from some hundred rows before the end on.</summary>
    public abstract bool IsNearEnd { get; }

    /// <summary>The number of cells in this row, without its empty end.</summary>
    public virtual int FilledWidth
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            int width = Width;
            while (width > 0 && this[width - 1].IsEmpty)
            {
                width--;
            }

            return width;
        }
    }

    public bool IsBlank => FilledWidth == 0;

    /// <summary>What was detected, for -Verbose.</summary>
    public abstract string Description { get; }

    /// <summary>The name of the worksheet or of Prism's table; null in a file that holds only one table.</summary>
    public virtual string? SheetName => null;

    /// <summary>What the file calls the table. Unlike <see cref="SheetName"/>, it may be that of others too.</summary>
    public virtual string? Title => SheetName;

    /// <summary>False for a hidden sheet, which is read only if it is named.</summary>
    public virtual bool IsVisible => true;

    public virtual bool HasValues => true;

    /// <summary>False if reading it would be refused, as for its size.</summary>
    public virtual bool IsUsable => true;

    /// <summary>True if every row is a record of a database, so that none can be a remark or a summary.</summary>
    public virtual bool HoldsOnlyData => false;

    /// <summary>Whether a filter or the user has hidden this row.</summary>
    public virtual bool IsHidden => false;

    public virtual bool HasMerges => false;

    /// <summary>What opening the table gave cause to warn of.</summary>
    public virtual IEnumerable<Notice> Notices => [];

    public abstract Field this[int column] { get; }

    /// <summary>The place of a column in the file, from 0.</summary>
    public virtual int PositionOf(int column) => column;

    public virtual ColumnKind KindOf(int column) => ColumnKind.Unknown;

    public virtual bool IsColumnHidden(int column) => false;

    /// <summary>The last rows, if they can be had without reading the others.</summary>
    public virtual Table? Tail() => null;

    /// <summary>The first of the rows above that the cell's formula sums up. Zero if it has no such formula.</summary>
    public virtual long SumsUpFrom(int column) => 0;

    /// <summary>Whether each cell of this row stands in quotes. Null if none does.</summary>
    public virtual bool[]? QuotedCells() => null;

    public virtual bool IsQuoted(int column) => QuotedCells() is { } quoted && column < quoted.Length && quoted[column];

    /// <summary>The number of cells in the table's rectangle, or any number past <paramref name="most"/>. Zero if unknown.</summary>
    public virtual long CountCells(long most) => 0;

    public virtual Field Label(int column) => this[column];

    public abstract bool Read();

    public abstract void Rewind();

    public abstract void Dispose();

    /// <summary>The first rows that are not blank.</summary>
    public List<PreviewRow> Preview()
    {
        var rows = new List<PreviewRow>();
        long cells = 0;
        foreach (PreviewRow row in Rows())
        {
            rows.Add(row);
            cells += row.Cells.Length;
            if (rows.Count == Previewed || (cells >= PreviewedCells && rows.Count >= FewestPreviewed))
            {
                break;
            }
        }

        return rows;
    }

    /// <summary>The rows that are not blank, from the top, without their empty ends.</summary>
    public IEnumerable<PreviewRow> Rows()
    {
        bool IsMergedLeft(int column) =>
            this[column].IsEmpty && !Label(column).IsEmpty && Label(column).Text.SequenceEqual(Label(column - 1).Text);
        for (Rewind(); Read();)
        {
            if (FilledWidth is > 0 and int width)
            {
                string[] cells = [.. Enumerable.Range(0, width).Select(column => Labels.Clean(this[column].Text))];
                HashSet<int>? merged = HasMerges ? [.. Enumerable.Range(1, Width - 1).Where(IsMergedLeft)] : null;
                yield return new PreviewRow(Number, cells, Width) { Merged = merged };
            }
        }
    }
}

/// <param name="Width">The number of cells, with those of the empty end.</param>
internal sealed record PreviewRow(long Number, string[] Cells, int Width)
{
    /// <summary>The columns whose cells are merged with those on their left.</summary>
    public HashSet<int>? Merged { get; init; }

    public int Filled => Cells.Length - Cells.AsSpan().Count("");

    public bool HasNumbers => Array.Exists(Cells, cell => NumberText.TryRead(cell, out _));

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public bool IsMergedLeft(int column) => Merged?.Contains(column) ?? false;
}
