namespace RankSci.Input;

/// <summary>The kinds of Prism table, as far as they are read differently.</summary>
internal enum PrismKind
{
    /// <summary>Column, grouped and XY tables.</summary>
    Groups,

    Nested,
    Survival,

    /// <summary>Contingency tables, and parts of a whole.</summary>
    Counts,

    /// <summary>Multiple variables.</summary>
    Variables,
}

/// <summary>One data table of a Prism file, as plain columns. The titles are row 0, so that the others count as they do in Prism.</summary>
/// <param name="holdsObservations">False for means with their SDs, SEMs, CVs or limits.</param>
internal sealed class PrismTable(string title, PrismKind kind, bool holdsObservations, CancellationToken token) : Table
{
    private const string Remedy = "Export a part of the table as CSV.";

    private readonly List<(string Title, ColumnKind Kind, PrismCells Cells)> _columns = [];

    /// <summary>The rows, from 0, whose X is excluded. Prism analyses none of their values.</summary>
    private readonly HashSet<int> _excludedRows = [];

    private string _title = title;
    private int _rows, _dataSets;
    private bool _hasValues;

    public override string Title => _title;

    /// <summary>Null unless other tables have the same title.</summary>
    public int? NumberAmongNamesakes { get; set; }

    public override bool HasValues => _hasValues;

    public override bool IsUsable => holdsObservations;

    public override string SheetName => NumberAmongNamesakes is int number ? Invariant($"{Title} #{number}") : Title;

    public override int Width => _columns.Count;

    public override double Share => (double)Number / Math.Max(1, _rows);

    public override bool IsNearEnd => Number + LastRows >= _rows;

    public override string Description => $"Prism table '{SheetName}'";

    public override IEnumerable<Notice> Notices =>
        new[] { OfCounts(), OfExcludedRows(), OfExcludedTitles(), OfExcludedCells() }.OfType<Notice>();

    public override Field this[int column] => column switch
    {
        _ when column >= Width => default,
        _ when Number == 0 => new(_columns[column].Title),
        _ => Cell(_columns[column].Cells, _columns[column].Kind, (int)Number - 1),
    };

    /// <summary>An empty title leaves the table its number.</summary>
    public void Entitle(string given) => _title = given.Length > 0 ? given : _title;

    /// <summary>For a table whose columns are not read, since it holds no observations.</summary>
    public void NoteValues() => _hasValues = true;

    /// <summary>Adds a column of the file, unless it is empty.</summary>
    public void Add(PrismRole role, string title, IReadOnlyList<PrismCells> subcolumns)
    {
        (ColumnKind first, string untitled) = role switch
        {
            PrismRole.RowTitles => (ColumnKind.Labels, "RowTitle"),
            PrismRole.X => (kind == PrismKind.Survival ? ColumnKind.SurvivalTime : ColumnKind.X, "X"),
            _ when kind is PrismKind.Counts or PrismKind.Variables => (ColumnKind.Plain, CellRange.Letters(_dataSets++)),
            _ => (ColumnKind.Group, $"Group {CellRange.Letters(_dataSets++)}"),
        };
        int count = subcolumns.Count;
        while (count > 0 && subcolumns[count - 1].IsEmpty)
        {
            count--;
        }

        if (role == PrismRole.X && count > 0)
        {
            _excludedRows.UnionWith(subcolumns[0].Excluded);
        }

        // The X column may come twice, the second time as Prism shows it.
        if (role != PrismRole.Y && count > 0)
        {
            count = _columns.Exists(column => column.Kind == first) ? 0 : 1;
        }

        ColumnKind further = kind == PrismKind.Nested ? ColumnKind.NestedSubcolumn : ColumnKind.Subcolumn;
        for (int k = 0; k < count; k++)
        {
            _columns.Add((title.Length > 0 ? title : untitled, k == 0 ? first : further, subcolumns[k]));
            _rows = Math.Max(_rows, subcolumns[k].Count);
            _hasValues |= role == PrismRole.Y;
        }

        Limits.Check(Width, Limits.Columns, "columns", Remedy);
        Limits.Check((long)Width * _rows, Limits.SheetCells, "cells in the table", Remedy);
    }

    public override ColumnKind KindOf(int column) => column < Width ? _columns[column].Kind : ColumnKind.Unknown;

    public override bool Read()
    {
        token.ThrowIfCancellationRequested();
        do
        {
            Number++;
        }
        while (_excludedRows.Contains((int)Number - 1));
        return Number <= _rows;
    }

    public override void Rewind() => Number = IsUsable
        ? -1
        : throw new RankSciException(
            Fault.NoData,
            $"The {Description} holds means with their SD, SEM or the like, and no observations. Ranks need the single values: " +
            "enter the replicates, or choose another table with -WorksheetName.");

    public override void Dispose()
    {
    }

    /// <summary>
    /// An excluded value of a group gets a star, as in Prism's export, and is counted with that group. A plain column may be read
    /// as labels or counts, where a star would be taken at its word.
    /// </summary>
    private static Field Cell(PrismCells cells, ColumnKind column, int row) => column switch
    {
        _ when column == ColumnKind.Labels || !cells.IsExcluded(row) => cells[row],
        ColumnKind.Plain => default,
        _ => new($"{new Field(cells[row].Number ?? 0).Text}*"),
    };

    private static string Rows(IEnumerable<int> rows)
    {
        const int MostNamed = 10;
        string[] numbers = [.. rows.Order().Select(row => Invariant($"{row + 1}"))];
        return string.Join(", ", numbers.Length > MostNamed ? [.. numbers[..MostNamed], "..."] : numbers);
    }

    private Notice? OfCounts() => kind == PrismKind.Counts
        ? new("counts", $"The {Description} holds counts, not measurements.", "-Frequency names columns of counts.")
        : null;

    private Notice? OfExcludedRows()
    {
        string text = $"{Prose.Count(_excludedRows.Count, "row")} dropped, " +
            $"since Prism marks the X value as excluded: row {Rows(_excludedRows)}.";
        return _excludedRows.Count == 0 ? null : new("excluded rows", text) { LeavesOut = true };
    }

    /// <summary>A title is no value, so its exclusion is no evidence against the values beside it.</summary>
    private Notice? OfExcludedTitles()
    {
        bool HasValue(int row) => !_excludedRows.Contains(row) && _columns.Exists(column =>
            column.Kind is not (ColumnKind.Labels or ColumnKind.X or ColumnKind.SurvivalTime)
            && !column.Cells[row].IsEmpty
            && !column.Cells.IsExcluded(row));
        int[] rows = [.. _columns.Where(column => column.Kind == ColumnKind.Labels).SelectMany(column => column.Cells.Excluded).Where(HasValue)];
        return rows.Length == 0 ? null : new(
            "excluded titles",
            $"Prism marks the title of row {Rows(rows)} as excluded, but not the values beside it, so they were read.",
            "-SkipRow leaves rows out by their numbers.");
    }

    private Notice? OfExcludedCells()
    {
        var columns = _columns.FindAll(column => column.Kind == ColumnKind.Plain && column.Cells.Excluded.Count > 0);
        string cells = Prose.Count(columns.Sum(column => column.Cells.Excluded.Count), "cell");
        string text = $"{cells} that Prism marks as excluded dropped, in {Prose.Quoted([.. columns.Select(column => column.Title)])}.";
        return columns.Count == 0 ? null : new("excluded cells", text) { LeavesOut = true };
    }
}
