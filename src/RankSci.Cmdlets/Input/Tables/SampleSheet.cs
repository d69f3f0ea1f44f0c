namespace RankSci.Input;

/// <summary>A table with a row for each sample, which is joined to the data by a named column, or by the first of each.</summary>
internal sealed class SampleSheet
{
    private const int MostCells = 5_000_000, MostNames = 40;

    private readonly Dictionary<string, HeldRow> _samples;
    private readonly IReadOnlyList<Column> _columns;
    private readonly string _name;
    private readonly string? _joinOn;

    /// <summary>The sheet's column of samples.</summary>
    private readonly int _key;

    /// <summary>Once the data's columns are known: their column of samples, and the sheet's columns that follow them.</summary>
    private (int Key, int[] Added) _joined = (0, []);

    private SampleSheet(DataFile file, string name, string? joinOn, bool caseSensitive)
    {
        (_name, _joinOn, _columns, _samples) = (name, joinOn, file.Head.Columns, new(Labels.Comparer(caseSensitive)));
        _key = KeyOf(_columns) is >= 0 and int key ? key : throw NoKey("It has", _columns);
        for (var rows = new BodyRows(file, ragged: true); rows.Read();)
        {
            Limits.Check((_samples.Count + 1L) * _columns.Count, MostCells, "or more cells", "Keep only the samples of these data.");
            string sample = Labels.Clean(file.Table.Label(_key).Text);
            if (sample.Length > 0 && !_samples.TryAdd(sample, new HeldRow(file.Table, _columns.Count)))
            {
                throw Repeated(sample, file);
            }
        }
    }

    /// <param name="joinOn">The column of samples in both tables. Null for the first of each.</param>
    public static SampleSheet Read(FileSource source, string? joinOn, bool caseSensitive, CancellationToken token)
    {
        string name = Path.GetFileName(source.Path);
        DataOptions? wanted = joinOn is null ? null : new() { Wide = true, Value = [joinOn] };
        try
        {
            return source.Open(stream =>
            {
                using var file = new DataFile(stream, new(), wanted, token);
                return new SampleSheet(file, name, joinOn, caseSensitive);
            });
        }
        catch (RankSciException error)
        {
            throw new RankSciException(error.Fault, $"The sample sheet '{name}' cannot be used. {error.Message}", error);
        }
    }

    /// <summary>
    /// The data's columns, and then the sheet's. No wildcard takes these, or the samples' names, as values. Null if the data lack
    /// the column of samples.
    /// </summary>
    public Column[]? Joined(Column[] data)
    {
        int key = KeyOf(data);
        Column[] all = Column.From([.. data.Select(column => column.Title), .. Added(data).Select(column => _columns[column].Title)]);
        static Column AsLabels(Column column) => column with { Kind = ColumnKind.Labels };
        return key < 0 ? null : [.. data[..key], AsLabels(data[key]), .. data[(key + 1)..], .. all[data.Length..].Select(AsLabels)];
    }

    /// <summary>Settles on these as the data's columns, and returns them with the sheet's.</summary>
    public Column[] JoinTo(Column[] data)
    {
        _joined = (KeyOf(data), Added(data));
        return Joined(data) ?? throw NoKey("The data have", data);
    }

    /// <summary>Whether a row is no sample and has words but no number, as the descriptions beside a matrix's genes do.</summary>
    public bool IsAnnotation(Table row)
    {
        if (_samples.ContainsKey(Labels.Clean(row.Label(_joined.Key).Text)))
        {
            return false;
        }

        string[] cells = [.. TableHead.Cells(row, row.FilledWidth).Where((_, column) => column != _joined.Key)];
        return Array.Exists(cells, Remarks.IsName) && !Array.Exists(cells, cell => NumberText.TryRead(cell, out _));
    }

    /// <summary>With a named column, a row may have no sample, as that of a pool of animals has none. It gets empty cells.</summary>
    /// <exception cref="RankSciException">The sheet lacks the row's sample.</exception>
    public IRow Join(IRow row, TableShape shape)
    {
        string sample = Labels.Clean(row.Label(_joined.Key).Text);
        if (_samples.TryGetValue(sample, out HeldRow? own) || (sample.Length == 0 && _joinOn is not null))
        {
            return new JoinedRow(row, shape.Columns.Length, own, _joined.Added);
        }

        string column = _joinOn is null ? "first column" : $"column '{_columns[_key].Name}'";
        string remedy = Array.Exists(shape.Columns, column => _samples.ContainsKey(column.Title))
            ? $"Its samples are the names of the columns here: {(shape.IsTransposed ? "leave out" : "add")} -Transpose."
            : $"Its {column} has {Prose.Quoted(_samples.Keys)}. Add the sample to it, or correct the name. " +
                "If it is no sample, add it with its other cells empty." +
                (_joinOn is null ? " If the samples stand in another column, name it in -JoinOn." : "");
        throw new RankSciException(
            Fault.UnreadableFile,
            $"The sample '{Labels.Excerpt(sample)}', in {shape.Place(row.Number)}, is not in the sample sheet '{_name}'. {remedy}");
    }

    private int KeyOf(IReadOnlyList<Column> columns) =>
        _joinOn is null ? 0 : ColumnFinder.Find([.. columns.Select(column => column.Name)], _joinOn);

    /// <summary>With a named column, the data keep any other that both tables have, as all files of a study have its name.</summary>
    private int[] Added(Column[] data)
    {
        IEnumerable<Column> shared = _joinOn is null ? [] : data.Where(column => column.IsNamed);
        var taken = new HashSet<string>(shared.Select(column => column.Title), StringComparer.OrdinalIgnoreCase);
        return [.. Enumerable.Range(0, _columns.Count).Where(column => column != _key && !taken.Contains(_columns[column].Title))];
    }

    private RankSciException NoKey(string subject, IEnumerable<Column> columns) => new(
        Fault.ColumnNotFound,
        $"{subject} no column '{_joinOn}', which -JoinOn names. It must stand in the data and in the sample sheet. " +
        $"The columns are {Prose.Quoted([.. columns.Select(column => column.Name)], MostNames)}.");

    private RankSciException Repeated(string sample, DataFile file)
    {
        bool IsDistinct(Column column) => column.IsNamed && file.Preview.DistinctBy(row => row[column.Position]).Count() == file.Preview.Count;
        string other = _joinOn is null && _columns.Skip(1).FirstOrDefault(IsDistinct) is { } distinct
            ? $" If the samples stand in another column, name it, as in -JoinOn {Typing.Of(distinct.Name)}."
            : "";
        return new(
            Fault.UnreadableFile,
            Invariant($"It has the sample '{Labels.Excerpt(sample)}' twice, in rows {_samples[sample].Number} and {file.Table.Number}. ") +
            $"Give each sample one row.{other}");
    }

    private sealed class JoinedRow(IRow data, int width, HeldRow? sample, int[] added) : IRow
    {
        public long Number => data.Number;

        public Field this[int column] => column < width ? data[column] : sample is null ? default : sample[InSheet(column)];

        public Field Label(int column) => column < width ? data.Label(column) : sample is null ? default : sample.Label(InSheet(column));

        public bool IsQuoted(int column) => column < width ? data.IsQuoted(column) : sample?.IsQuoted(InSheet(column)) == true;

        private int InSheet(int column) => column - width < added.Length ? added[column - width] : int.MaxValue;
    }
}
