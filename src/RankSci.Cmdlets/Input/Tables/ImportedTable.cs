namespace RankSci.Input;

/// <summary>A whole file as rows of values, for Import-RankData. A column of numbers comes as numbers, any other as text.</summary>
internal sealed class ImportedTable
{
    private readonly List<Column> _columns;
    private readonly char? _delimiter;
    private readonly DataOptions _options;
    private readonly List<long> _rowNumbers = [];

    public ImportedTable(DataFile file, DataOptions options, Action<double>? progress)
    {
        (_options, _delimiter, Notices) = (options, file.Table.Delimiter, file.Notices);
        Table table = file.Table;
        _columns = [.. file.Names.Select(name => new Column(name))];
        file.NoteRepeats(Enumerable.Range(0, _columns.Count));
        for (var rows = new BodyRows(file, options.Wide, progress); rows.Read(); _rowNumbers.Add(table.Number))
        {
            Limits.Check((_rowNumbers.Count + 1L) * _columns.Count, Limits.Observations, "cells", "Give the file to an analysis with -Path, which makes no object for each row.");
            for (int c = 0; c < table.Width || c < _columns.Count; c++)
            {
                while (c >= _columns.Count && !table[c].IsEmpty)
                {
                    _columns.Add(new Column(TableHead.Unnamed(_columns.Count)));
                    _columns[^1].Cells.AddRange(new object?[_rowNumbers.Count]);
                }

                if (c < _columns.Count)
                {
                    _columns[c].Add(table[c], table[c].IsEmpty ? table.Label(c) : default);
                }
            }
        }

        _columns = [.. _columns.Where((column, c) => column.Name != TableHead.Unnamed(c) || column.Cells.Any(cell => cell is not null))];
        if (_rowNumbers.Count == 0)
        {
            throw new RankSciException(Fault.NoData, "The file has a header but no rows.");
        }
    }

    public List<Notice> Notices { get; }

    /// <summary>The names, and the cells of each column. Names that differ only in case are made distinct, as properties must be.</summary>
    public (string[] Names, List<object?>[] Cells) Long()
    {
        for (int c = 0; c < _columns.Count; c++)
        {
            // A merged number is a label, such as a dose, if its column is mostly merged and measurements follow it.
            Column column = _columns[c];
            bool label = 2 * column.Merged.Count >= column.Cells.Count && _columns.Skip(c + 1).Any(later => 2 * later.Merged.Count < later.Cells.Count && later.HasNumbers);
            foreach ((int row, string text) in column.Merged.Where(cell => label || !column.HasNumbers))
            {
                column.Cells[row] = NumberText.TryRead(text, out Reading number) && column.Cells.Find(cell => cell is not null) is double ? number.Value : text;
            }
        }

        var seen = new HashSet<string>(["psobject", "psbase", "psadapted", "psextended", "pstypenames"], StringComparer.OrdinalIgnoreCase);
        string[] names = [.. _columns.Select(column => Enumerable.Range(1, int.MaxValue - 1).Select(k => k == 1 ? column.Name : Invariant($"{column.Name}_{k}")).First(seen.Add))];
        return (names, [.. _columns.Select(column => Convert(column.Name, column.Cells, _rowNumbers, keepLabels: true))]);
    }

    /// <summary>One row for each value, a column at a time.</summary>
    public (string[] Names, List<object?>[] Cells) Wide()
    {
        (Column Column, int Row)[] cells = [.. _columns.SelectMany(column => Enumerable.Range(0, column.Cells.Count).Where(row => column.Cells[row] is not null).Select(row => (column, row)))];
        List<object?> values = Convert("Value", [.. cells.Select(cell => cell.Column.Cells[cell.Row])], [.. cells.Select(cell => _rowNumbers[cell.Row])], keepLabels: false);
        return (["Group", "Value"], [[.. cells.Select(cell => cell.Column.Name)], values]);
    }

    /// <summary>
    /// Numbers where every cell is one, or is missing. A column stays text if that would lose something of a label: leading zeros,
    /// a percent sign, digits past the fifteenth, or the difference between two spellings of one number.
    /// </summary>
    private List<object?> Convert(string name, List<object?> cells, List<long> rows, bool keepLabels)
    {
        var reader = new ValueColumn(name, _options, MissingValues.Default, _delimiter);
        var readings = new Reading?[cells.Count];
        var spellings = new Dictionary<double, string>();
        bool label = false, whole = true;
        for (int k = 0; k < cells.Count; k++)
        {
            if (reader.Read(Field.Of(cells[k]), rows[k], out readings[k]) is not null || readings[k] is { Side: not 0 } or { Percent: true })
            {
                return cells;
            }

            if (cells[k] is string text && readings[k] is Reading reading)
            {
                whole &= !reading.Unsure;
                label |= text is ['0', >= '0' and <= '9', ..] || (text.Length > 15 && text.All(char.IsAsciiDigit)) || (!spellings.TryAdd(reading.Value, text) && spellings[reading.Value] != text);
            }
        }

        try
        {
            // Text such as 1,234 must not reach an analysis that no longer knows the file's culture.
            char mark = reader.DecideMark();
            return (keepLabels && label && whole) || readings.All(reading => reading is null) ? cells : [.. readings.Select((reading, k) => reading?.With(mark) ?? cells[k])];
        }
        catch (RankSciException error)
        {
            Notices.Add(new($"ambiguous {name}", $"{error.Message} It is left as text."));
            return cells;
        }
    }

    private sealed class Column(string name)
    {
        public string Name { get; } = name;

        public List<object?> Cells { get; } = [];

        /// <summary>The cells that lie under a merged range, with its text.</summary>
        public List<(int Row, string Text)> Merged { get; } = [];

        public bool HasNumbers { get; private set; }

        public void Add(in Field field, in Field merged)
        {
            if (!merged.IsEmpty)
            {
                Merged.Add((Cells.Count, merged.ToString()));
            }

            HasNumbers = HasNumbers || field.Number is not null || NumberText.TryRead(field.Text, out _);
            Cells.Add(field.IsEmpty ? null : field.Number is double number && !field.IsPercent ? number : Labels.Clean(field.Text));
        }
    }
}
