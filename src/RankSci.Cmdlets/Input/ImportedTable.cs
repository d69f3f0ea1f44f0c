namespace RankSci.Input;

/// <summary>A whole file as columns of values, for Import-RankData.</summary>
internal sealed class ImportedTable
{
    /// <summary>A reference, and a short text or a boxed number.</summary>
    private const int BytesOfCell = 56;

    private const string Remedy = "Give the file to an analysis with -Path, which makes no object for each row.";

    private readonly Rows _rows;
    private readonly char? _delimiter;
    private readonly DataOptions _options;
    private readonly List<Subcolumn> _wide = [];
    private readonly ColumnPlan? _plan;

    public ImportedTable(DataFile file, DataOptions options, Action<double>? progress)
    {
        (_options, _delimiter, Notices) = (options, file.Table.Delimiter, file.Notices);
        long most = Math.Min(Limits.Observations, (options.Budget ?? new Budget()).Bytes / (options.Wide ? 2 * BytesOfCell : BytesOfCell));
        Limits.Check(file.Size > most / 100 ? file.Table.CountCells(most) : 0, most, "or more cells", Remedy);
        _rows = new TableReader(file, options, progress).Read([], head => new Rows(head, most));
        if (_rows.Numbers.Count == 0)
        {
            throw new RankSciException(Fault.NoData, "The file has a header but no rows.");
        }

        if (options.Wide)
        {
            _plan = new ColumnPlan(_rows.Head, options);
            if (_plan.AbsentValues.Count > 0)
            {
                throw _plan.NotFound();
            }

            // The further header rows become columns, so nothing is pooled.
            Notices.AddRange(_plan.Notices.Where(notice => !notice.Kind.StartsWith("pooled", StringComparison.Ordinal)));
            _wide = new Subcolumns(_plan, options.AsIs).Find(Notices);
            if (_plan.Axis is { WasCaught: true } axis && _plan.Head.Columns[axis.Column].Kind == ColumnKind.Unknown)
            {
                string name = _plan.Names[axis.Column];
                Notices.Add(new("axis", $"The column '{name}' was taken as each row's time or dose.", "If it is a group, name it in -Value."));
            }
            else if (_plan.Axis is { IsDoubtful: true } doubt)
            {
                string name = _plan.Names[doubt.Column];
                Notices.Add(new("axis", $"The column '{name}' was read as a group, but may hold times or doses.", "If so, choose the groups with -Value."));
            }
        }

        Notices.AddRange(file.Panels.Count > 1 ? [Cures.OfPanels(file.Panels)] : []);
        file.NoteColumns([.. Enumerable.Range(0, file.Head.Columns.Count)], merged: options.Wide);
        Notices.AddRange(file.Hint is { } hint ? [new("header rows", hint)] : []);
        DropExcluded();
        if (_rows.Columns.Find(column => column.Cells.Contains(Field.Uncalculated)) is { } stale)
        {
            Notices.Add(new("uncalculated", $"Each '{Field.Uncalculated}', as in column '{stale.Name}', {Field.NeverCalculated}"));
        }
    }

    public List<Notice> Notices { get; }

    /// <summary>The names, and the cells of each column.</summary>
    public (string[] Names, List<object?>[] Cells) Long()
    {
        // An empty column stays before numbers without a name, since it shows that those stand apart from the table.
        var kept = new List<Column>();
        bool setsApart = false;
        foreach (Column column in Enumerable.Reverse(_rows.Described))
        {
            ImportedColumn cells = _rows.Columns[column.Position];
            if (column.IsNamed || !cells.IsEmpty || (setsApart && column.Position > 0))
            {
                kept.Add(column);
                setsApart = !column.IsNamed && cells.HasNumbers;
            }
        }

        kept.Reverse();
        string[] names = Distinct(kept.Select(column => column.Name));
        return (
            [.. kept.Zip(names, (column, name) => ImportedNames.For(column with { Name = name }))],
            [.. kept.Select(column => Converted(column.Position).Cells)]);
    }

    /// <summary>One row for each value, a column at a time, with the cells of the columns that hold no values.</summary>
    public (string[] Names, List<object?>[] Cells) Wide(string groupName = "Group", string valueName = "Value")
    {
        var sources = new List<Subcolumn>();
        var values = new ImportedColumn(valueName);
        var rows = new List<int>();
        bool emptyIsMissing = _options.Paired && _wide.TrueForAll(own => own.Number == 1);
        foreach (Subcolumn source in _wide)
        {
            List<object?> cells = _rows.Columns[source.Column].Cells;
            foreach (int row in Enumerable.Range(0, cells.Count).Where(row => emptyIsMissing || cells[row] is not null))
            {
                sources.Add(source);
                values.Cells.Add(cells[row]);
                rows.Add(row);
            }
        }

        values.Convert(_options, _delimiter, rows.ConvertAll(row => _rows.Numbers[row]), keepLabels: false, Notices);
        List<(string Name, List<object?> Cells)> all =
            [(groupName, sources.ConvertAll(own => (object?)own.Group)), (valueName, values.Cells)];
        if (_options.Paired)
        {
            all.Add(("Subject", rows.ConvertAll(row => (object?)(row + 1))));
        }

        HashSet<int> used = [.. _wide.Select(own => own.Column)];
        foreach (int c in Enumerable.Range(0, _rows.Columns.Count).Where(c => !used.Contains(c) && !_rows.Columns[c].IsEmpty))
        {
            ImportedColumn other = Converted(c);
            all.Add((other.Name, rows.ConvertAll(row => other.Cells[row])));
        }

        for (int level = 0; _wide.Count > 0 && level < _wide[0].Above.Length; level++)
        {
            all.Add((ColumnPlan.LevelName(level), sources.ConvertAll(own => (object?)own.Above[level])));
        }

        if (_wide.Exists(own => own.Number > 1))
        {
            all.Add((nameof(Subcolumn), sources.ConvertAll(own => (object?)own.Number)));
        }

        string[] names = Distinct(all.Select(column => column.Name));
        if (names.Zip(all).Where(pair => pair.First != pair.Second.Name).ToArray() is [var clash, ..])
        {
            Notices.Add(new("renamed", $"The column '{clash.Second.Name}' is called '{clash.First}', since its name was taken."));
        }

        return (names, [.. all.Select(column => column.Cells)]);
    }

    /// <summary>Names that differ only in case are made distinct, as properties must be.</summary>
    private static string[] Distinct(IEnumerable<string> names)
    {
        var seen = new HashSet<string>(["psobject", "psbase", "psadapted", "psextended", "pstypenames"], StringComparer.OrdinalIgnoreCase);
        IEnumerable<string> Spellings(string name) =>
            Enumerable.Range(2, int.MaxValue - 2).Select(k => Invariant($"{name}_{k}")).Prepend(name);
        return [.. names.Select(name => Spellings(name).First(seen.Add))];
    }

    /// <summary>Empties the cells that a Prism file excludes. In other files a star is text, which the analysis judges.</summary>
    private void DropExcluded()
    {
        int count = 0;
        bool isPrism = _rows.Described.Exists(column => column.Kind is ColumnKind.Group);
        foreach (List<object?> cells in _rows.Columns.Where(_ => isPrism).Select(column => column.Cells))
        {
            for (int row = 0; row < cells.Count; row++)
            {
                (cells[row], count) = MissingValues.IsExcluded(Field.Of(cells[row])) ? (null, count + 1) : (cells[row], count);
            }
        }

        Notices.AddRange(count > 0 ? [new("excluded", $"{Prose.Count(count, "value")} that Prism marks as excluded dropped.")] : []);
    }

    private ImportedColumn Converted(int position)
    {
        // A merged number is a label, such as a dose, if its column is mostly merged and measurements follow it.
        ImportedColumn column = _rows.Columns[position];
        static bool IsMostlyMerged(ImportedColumn column) => 2 * column.Merged.Count >= column.Cells.Count;
        if (!column.HasNumbers
            || (IsMostlyMerged(column) && _rows.Columns.Skip(position + 1).Any(later => !IsMostlyMerged(later) && later.HasNumbers)))
        {
            column.FillMerged();
        }

        column.Convert(_options, _delimiter, _rows.Numbers, keepLabels: true, Notices);
        return column;
    }

    private sealed class Rows(TableHead head, long most) : IRowSink
    {
        public TableHead Head { get; } = head;

        public List<ImportedColumn> Columns { get; } = [.. head.Names.Select(name => new ImportedColumn(name))];

        public List<Column> Described { get; } = [.. head.Columns];

        public List<long> Numbers { get; } = [];

        public bool IsSpent => false;

        public void Add(IRow row)
        {
            Limits.Check((Numbers.Count + 1L) * Columns.Count, most, "or more cells", Remedy);
            int width = row is Table table ? table.Width : (row as HeldRow)?.Width ?? 0;
            while (width > Columns.Count && row[width - 1].IsEmpty)
            {
                width--;
            }

            while (Columns.Count < width)
            {
                Described.Add(new Column(Columns.Count, Column.Unnamed(Columns.Count), ""));
                Columns.Add(new ImportedColumn(Described[^1].Name));
                Columns[^1].Cells.AddRange(new object?[Numbers.Count]);
            }

            for (int c = 0; c < Columns.Count; c++)
            {
                Columns[c].Add(row, c);
            }

            Numbers.Add(row.Number);
        }
    }
}
