namespace RankSci.Input;

/// <summary>One way to read a file: a delimiter, or one of its tables.</summary>
/// <param name="Table">The part of <paramref name="Source"/> that was asked for.</param>
/// <param name="Shape">Null if it has no rows.</param>
/// <param name="Preview">Its first rows that are not blank.</param>
internal sealed record Candidate(Table Source, Table Table, TableShape? Shape, List<PreviewRow> Preview)
{
    /// <summary>The wanted columns count for more than any number of rows.</summary>
    private const int Match = 1000;

    public int Score => Shape is null ? 0 : (Shape.IsMatched ? Match : 0) + Preview.Count(Fits);

    private bool Fits(PreviewRow row) => row.Width > 1 && row.Width == Shape!.Header.Width + (Shape.Tag is null ? 0 : 1);
}

/// <summary>Chooses among the tables of a file, or among the ways to split its one table.</summary>
/// <param name="fits">Whether some columns are those that the user named. Null if none were named.</param>
internal sealed class TableChoice(Contents contents, ReadOptions options, Func<Column[], bool>? fits, CancellationToken token)
{
    private const int MostNames = 40;

    public List<Notice> Notices { get; } = [.. contents.Notices];

    public Candidate Choose() => contents.Noun is null ? ChooseSplit() : ChooseTable();

    private Candidate Examine(Table source) => Examine(source, options, fits);

    private Candidate Examine(Table source, ReadOptions given, Func<Column[], bool>? wanted)
    {
        Table table = given.Frame(source, token);
        List<PreviewRow> preview = table.Preview();
        return new(source, table, new ShapeFinder(table, preview, given, wanted).Find(), preview);
    }

    /// <summary>The first with the wanted columns, or else the first with a table, or with anything.</summary>
    private Candidate ChooseTable()
    {
        // A table that would be refused does not keep the others from being read.
        List<Table> offered = options.WorksheetName is { } name ? Named(name) : Offered();
        List<Table> usable = offered.FindAll(table => table.IsUsable);
        List<Candidate> all = (usable.Count > 0 ? usable : offered).ConvertAll(Examine);
        List<Candidate> filled = all.FindAll(own => own.Shape is not null);
        List<Candidate> fitting = filled.FindAll(own => own.Shape!.IsMatched);
        Candidate best =
            fitting.FirstOrDefault() ?? filled.Find(own => own.Shape!.Header.Cells.Length > 1) ?? filled.FirstOrDefault() ?? all[0];
        int rivals = (fitting.Count > 0 ? fitting : filled).Count - 1 + offered.Count - usable.Count;
        if (rivals > 0)
        {
            string others = List(options.WorksheetName is null ? contents.Tables : offered);
            Notices.Add(new("worksheet", $"Only {best.Table.Description} was read.", $"{others}; choose one with -WorksheetName."));
        }

        return best;
    }

    /// <summary>All tables of this title, or the one that has it with its number.</summary>
    private List<Table> Named(string name)
    {
        IReadOnlyList<Table> tables = contents.Tables;
        int Find(Func<Table, string?> nameOf) => ColumnFinder.Find([.. tables.Select(table => Labels.Clean(nameOf(table)))], name);
        if (Find(table => table.Title) is >= 0 and int titled)
        {
            return [.. tables.Where(table => table.Title == tables[titled].Title)];
        }

        return Find(table => table.SheetName) is >= 0 and int numbered
            ? [tables[numbered]]
            : throw new RankSciException(Fault.UnreadableFile, $"There is no {contents.Noun} '{name}'. {List(tables)}.");
    }

    private List<Table> Offered()
    {
        List<Table> offered = [.. contents.Tables.Where(table => table is { HasValues: true, IsVisible: true })];
        string cause = contents.Tables.All(table => table.IsVisible)
            ? $"No {contents.Noun} of the file holds any data."
            : $"No visible {contents.Noun} holds any data. {List(contents.Tables)}; name a hidden one with -WorksheetName.";
        return offered.Count > 0 ? offered : throw new RankSciException(Fault.NoData, cause);
    }

    private string List(IEnumerable<Table> tables) =>
        $"The {contents.Noun}s are {Prose.Quoted([.. tables.Select(table => table.SheetName ?? "")], MostNames)}";

    /// <summary>The wanted columns decide; then which delimiter gives the most rows of one width.</summary>
    private Candidate ChooseSplit()
    {
        // Columns can be chosen or turned only once the lines are split, so whole lines decide.
        bool framed = options.Range is not null || options.Transpose;
        ReadOptions lines =
            new() { Range = options.Cells is { } cells ? new(cells.Top, Bottom: cells.Bottom) : null, SkipRow = options.SkipRow };
        (Candidate? best, RankSciException? failure) = (null, null);
        foreach (Table text in contents.Tables)
        {
            try
            {
                Candidate candidate = framed ? Examine(text, lines, null) : Examine(text);
                best = best is null || candidate.Score > best.Score ? candidate : best;
            }
            catch (RankSciException error)
            {
                failure ??= error;
            }
        }

        return best is null || (failure is not null && best.Score <= best.Preview.Count / 2) ? throw failure!
            : framed ? Examine(best.Source)
            : best;
    }
}
