namespace RankSci.Input;

/// <summary>An open file, with its format, its delimiter or sheet, and the shape of its table decided.</summary>
internal sealed class DataFile : IDisposable
{
    private readonly Contents _contents;
    private readonly SampleSheet? _samples;
    private readonly Blocks? _blocks;

    /// <param name="wanted">The columns that will be asked for, which help to find the header.</param>
    public DataFile(Stream stream, ReadOptions options, DataOptions? wanted, CancellationToken token)
    {
        Size = stream.Length;
        _samples = options.SampleSheet is { } sheet ? SampleSheet.Read(sheet, options.JoinOn, wanted?.CaseSensitive ?? false, token) : null;
        bool Fits(Column[] columns) =>
            (_samples is null ? columns : _samples.Joined(columns)) is { } all
            && new TableHead(all) is var head
            && new ColumnPlan(head, wanted!.For(head)).IsUsable;
        _contents = FormatReader.Open(stream, options, token);
        var choice = new TableChoice(_contents, options, wanted is { NamesColumns: true } ? Fits : null, token);
        (Table source, Table, TableShape? shape, List<PreviewRow> preview) = choice.Choose();
        AsIs = options.AsIs || source.HoldsOnlyData;
        Shape = shape ?? throw new RankSciException(
            Fault.NoData,
            options.Cells is null ? "The file is empty."
            : options.Range is null ? "There is nothing from -StartRow on."
            : $"There is nothing in the cells {options.Range}.");
        if (Shape.Header[0] is ['<', '?' or '!' or 'h' or 'H' or 't', ..] or ['{' or '[', '"' or '{', ..] && !Shape.IsMatched)
        {
            throw new RankSciException(
                Fault.UnreadableFile,
                "The file holds HTML, XML or JSON, not a table of delimited text. " +
                "Save it as CSV or xlsx, or convert it to objects and pipe them in.");
        }

        Preview = preview.FindAll(row => row.Number > Shape.Header.Number);
        Head = new TableHead(_samples?.JoinTo(Shape.Columns) ?? Shape.Columns) { IsTransposed = Shape.IsTransposed };
        var doubts = new HeaderDoubts(Shape, preview, options);
        Hint = doubts.SecondRowOfWords;
        Notices = [.. choice.Notices, .. doubts.Notices()];
        Notices.AddRange(Table.Notices.Where(notice => !(notice.Kind == "counts" && wanted?.Frequency.Length > 0)));
        if (options.SkipRow.Length > 0)
        {
            var skipped = new SkippedRows(source, options);
            Shape = Shape with { LeftOut = [.. Shape.LeftOut, skipped.LeftOut] };
            Notices.AddRange(skipped.Notices(Shape));
        }

        _blocks = AsIs || Shape is not { IsTransposed: false, HeaderRows: [> 0] } ? null : new Blocks(Shape, preview);
        if (_blocks?.AreIn(preview) == true)
        {
            FindPanels();
        }
    }

    public Table Table { get; }

    /// <summary>It learns of further rows that are left out as the table is read.</summary>
    public TableShape Shape { get; set; }

    /// <summary>The columns of the table, and behind them those of the sample sheet.</summary>
    public TableHead Head { get; }

    /// <summary>The first rows below the header that are not blank.</summary>
    public List<PreviewRow> Preview { get; }

    /// <summary>The parts of the table, where its header repeats.</summary>
    public List<CellRange> Panels { get; private set; } = [];

    public long Size { get; }

    /// <summary>No row or column is left out on a guess.</summary>
    public bool AsIs { get; }

    public List<Notice> Notices { get; }

    /// <summary>What may explain why a column is not found, or holds words.</summary>
    public string? Hint { get; }

    public string Description => $"{Table.Description}, {Shape.DescribeHeader()}";

    /// <summary>A row of the table, with the cells that the sample sheet has for it.</summary>
    public IRow Complete(IRow row) => _samples is null ? row : _samples.Join(row, Shape);

    /// <summary>Whether the row at hand is a column of the file that describes the measurements, and is no sample.</summary>
    public bool IsAnnotation => _samples is not null && Shape.IsTransposed && !AsIs && _samples.IsAnnotation(Table);

    /// <summary>Finds the <see cref="Panels"/>.</summary>
    /// <exception cref="RankSciException">The table holds several, each under a title of its own.</exception>
    public void FindPanels() => Panels = _blocks?.Panels(Table) ?? [];

    /// <summary>Warns if any of these columns is hidden, or shares its header with another.</summary>
    /// <param name="merged">True if neighbours of one name are read as one group.</param>
    public void NoteColumns(int[] used, bool merged)
    {
        Column[] columns = [.. used.Where(column => column >= 0 && column < Head.Columns.Count).Select(column => Head.Columns[column])];
        HashSet<string> titles = [.. columns.Select(column => column.Title)];
        bool IsMeant(Column own) =>
            own.IsDeclaredSubcolumn || (merged && (own.Above.Length > 0 || own.Repeats(Head.Columns[own.Position - 1])));
        bool IsRenamed(Column own) => own.IsNamed && own.Name != own.Title && titles.Contains(own.Title) && !IsMeant(own);
        if (Head.Columns.Where(IsRenamed).Select(column => column.Name).ToArray() is [_, ..] renamed)
        {
            Notices.Add(new(
                "repeated header",
                $"The header repeats a name. It means the first such column; the others are called {Prose.Quoted(renamed)}."));
        }

        string[] hidden = [.. columns.Where(column => Table.IsColumnHidden(column.Position)).Select(column => column.Name).Distinct()];
        if (hidden.Length > 0)
        {
            Notices.Add(new(
                "hidden columns",
                $"Read, though hidden in the sheet: {Prose.Quoted(hidden)}.",
                "-VisibleOnly leaves hidden columns out."));
        }
    }

    public void Dispose()
    {
        Table.Dispose();
        _contents.Dispose();
    }
}
