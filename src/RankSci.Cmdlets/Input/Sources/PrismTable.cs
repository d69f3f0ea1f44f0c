namespace RankSci.Input;

/// <summary>One data table of a Prism file, as plain columns. The titles are row 0, so that the others count as they do in Prism.</summary>
/// <param name="type">Prism's name for the kind of table.</param>
/// <param name="format">What the subcolumns hold.</param>
internal sealed class PrismTable(string name, string type, string? format, CancellationToken token) : Table
{
    private readonly List<(string Title, ColumnKind Kind, List<object?> Cells)> _columns = [];
    private int _rows, _dataSets;

    public string Name { get; set; } = name;

    public bool HasValues { get; private set; }

    /// <summary>False for means with their SDs, SEMs, CVs or limits.</summary>
    public bool HoldsObservations => format is null or "replicates" or "text" or "none";

    public override int Width => _columns.Count;

    public override double Share => (double)Number / Math.Max(1, _rows);

    public override bool IsNearEnd => Number + LastRows >= _rows;

    public override string SheetName => Name;

    public override string Description => $"Prism table '{Name}'";

    public override Notice? Notice => HoldsCounts
        ? new("counts", $"The {Description} holds counts, not measurements. -Frequency names columns of counts.")
        : null;

    private bool HoldsCounts => type is "Contingency" or "PartsOfWhole";

    public override Field this[int column] => column switch
    {
        _ when column >= Width => default,
        _ when Number == 0 => new(_columns[column].Title),
        _ => Number <= _columns[column].Cells.Count ? Field.Of(_columns[column].Cells[(int)Number - 1]) : default,
    };

    /// <summary>Adds a column of the file, unless it is empty.</summary>
    public void Add(string element, string title, List<List<object?>> subcolumns)
    {
        (ColumnKind kind, string untitled) = element switch
        {
            "RowTitlesColumn" => (ColumnKind.Labels, "RowTitle"),
            "YColumn" when HoldsCounts || type == "MultipleVariables" => (ColumnKind.Plain, CellRange.Letters(_dataSets++)),
            "YColumn" => (ColumnKind.Group, $"Group {CellRange.Letters(_dataSets++)}"),
            _ => (type == "Survival" ? ColumnKind.SurvivalTime : ColumnKind.X, "X"),
        };

        // The X column may come twice, the second time as Prism shows it.
        bool isY = element == "YColumn";
        int count = subcolumns.FindLastIndex(cells => cells.Exists(cell => cell is not null)) + 1;
        count = isY ? count : _columns.Exists(column => column.Kind == kind) ? 0 : Math.Min(count, 1);
        for (int k = 0; k < count; k++)
        {
            ColumnKind further = type == "Nested" ? ColumnKind.NestedSubcolumn : ColumnKind.Subcolumn;
            _columns.Add((title.Length > 0 ? title : untitled, k == 0 ? kind : further, subcolumns[k]));
            _rows = Math.Max(_rows, subcolumns[k].Count);
            HasValues |= isY;
        }

        Limits.Check(Width, Limits.Columns, "columns", "Export a part of the table as CSV.");
        Limits.Check((long)Width * _rows, Limits.SheetCells, "cells in the table", "Export a part of the table as CSV.");
    }

    public override ColumnKind KindOf(int column) => column < Width ? _columns[column].Kind : ColumnKind.Unknown;

    public override bool Read()
    {
        token.ThrowIfCancellationRequested();
        return ++Number <= _rows;
    }

    public override void Rewind() => Number = HoldsObservations
        ? -1
        : throw new RankSciException(
            Fault.NoData,
            $"The {Description} holds means with their SD, SEM or the like, and no observations. Ranks need the single values: " +
            "enter the replicates, or choose another table with -WorksheetName.");

    public override void Dispose()
    {
    }
}
