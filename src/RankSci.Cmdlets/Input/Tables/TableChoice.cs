using System.Text;

namespace RankSci.Input;

/// <summary>One way to read a file: a delimiter, a worksheet or a table of Prism's.</summary>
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

/// <summary>Tells a file's format by its content, and chooses among its delimiters, worksheets or tables.</summary>
/// <param name="fits">Whether some columns are those that the user named. Null if none were named.</param>
internal sealed class TableChoice(Stream stream, ReadOptions options, Func<Column[], bool>? fits, CancellationToken token) : IDisposable
{
    private const int MostNames = 40;

    private Workbook? _workbook;

    public List<Notice> Notices { get; } = [];

    /// <summary>Whether the parser can split at this character.</summary>
    public static bool IsDelimiter(char c) => c is '\t' or (>= ' ' and <= '~' and not '"') && !char.IsLetterOrDigit(c);

    public Candidate Choose()
    {
        string start = FileStart.Of(stream);
        ForeignFormats.Refuse(start);
        (bool workbook, bool prism) = (Workbook.HasSignature(start), PrismFile.HasSignature(stream));
        string? idle = options switch
        {
            { Delimiter: not null } when workbook || prism => nameof(options.Delimiter),
            { Encoding: not null } when workbook || prism => nameof(options.Encoding),
            { WorksheetName: not null } when !workbook && !prism => nameof(options.WorksheetName),
            { VisibleOnly: true } when !workbook => nameof(options.VisibleOnly),
            { Cells: not null } when prism => options.Range is null ? nameof(options.StartRow) : nameof(options.Range),
            { HeaderRows: int count } when prism => count == 0 ? "NoHeader" : nameof(options.HeaderRows),
            { Transpose: true } when prism => nameof(options.Transpose),
            _ => null,
        };
        string format = workbook ? "a workbook" : prism ? "a Prism file, whose tables declare their shape" : "a text file";
        return idle is not null ? throw new RankSciException(Fault.InvalidParameter, $"-{idle} has no effect on {format}. Leave it out.")
            : workbook ? ChooseSheet()
            : prism ? ChoosePrismTable()
            : ChooseDelimiter();
    }

    public void Dispose() => _workbook?.Dispose();

    private Candidate Examine(Table source) => Examine(source, options, fits);

    private Candidate Examine(Table source, ReadOptions given, Func<Column[], bool>? wanted)
    {
        Table table = given.Frame(source, token);
        List<PreviewRow> preview = table.Preview();
        return new(source, table, new ShapeFinder(table, preview, given, wanted).Find(), preview);
    }

    private Candidate ChooseSheet()
    {
        // A sheet past the limit does not keep the others from being read.
        Workbook workbook = _workbook = new Workbook(stream, token);
        int[] chosen = workbook.Choose(options.WorksheetName);
        int[] small =
            Array.FindAll(chosen, sheet => (long)workbook.Sheets[sheet].Rows * workbook.Sheets[sheet].Columns <= Limits.SheetCells);
        IEnumerable<Table> sheets =
            (small.Length > 0 ? small : chosen).Select(own => new SheetTable(workbook, own, options.VisibleOnly, token));
        return Best(sheets, "sheets", [.. workbook.Sheets.Select(sheet => sheet.Name)], passedOver: small.Length < chosen.Length);
    }

    private Candidate ChoosePrismTable()
    {
        List<PrismTable> all = PrismFile.Read(stream, token);
        string[] names = [.. all.Select(table => table.SheetName)];
        List<PrismTable> chosen = options.WorksheetName is not { } name ? all.FindAll(table => table.HasValues)
            : ColumnFinder.Find([.. all.Select(table => table.Title)], name) is >= 0 and int titled
                ? all.FindAll(table => table.Title == all[titled].Title)
            : ColumnFinder.Find(names, name) is >= 0 and int named ? [all[named]]
            : throw new RankSciException(
                Fault.UnreadableFile,
                $"There is no table '{name}'. The tables are {Prose.Quoted(names, MostNames)}.");
        if (options.WorksheetName is not null && chosen.Count > 1)
        {
            names = [.. chosen.Select(table => table.SheetName)];
        }

        List<PrismTable> raw = chosen.FindAll(table => table.HoldsObservations);
        return chosen.Count > 0
            ? Best(raw.Count > 0 ? raw : chosen, "tables", names, passedOver: raw.Count < chosen.Count)
            : throw new RankSciException(Fault.NoData, "No table of the Prism file holds any values.");
    }

    /// <summary>The first with the wanted columns, or else the first with a table, or with anything.</summary>
    private Candidate Best(IEnumerable<Table> tables, string noun, string[] names, bool passedOver)
    {
        List<Candidate> all = [.. tables.Select(Examine)];
        List<Candidate> filled = all.FindAll(own => own.Shape is not null), fitting = filled.FindAll(own => own.Shape!.IsMatched);
        Candidate best =
            fitting.FirstOrDefault() ?? filled.Find(own => own.Shape!.Header.Cells.Length > 1) ?? filled.FirstOrDefault() ?? all[0];
        if ((fitting.Count > 0 ? fitting : filled).Count > (passedOver ? 0 : 1))
        {
            string others = $"The {noun} are {Prose.Quoted(names, MostNames)}; choose one with -WorksheetName.";
            Notices.Add(new("worksheet", $"Only {best.Table.Description} was read. {others}"));
        }

        return best;
    }

    /// <summary>A sep= line decides; then the wanted columns; then which delimiter gives the most rows of one width.</summary>
    private Candidate ChooseDelimiter()
    {
        Encoding encoding = options.Encoding ?? TextEncoding.Detect(stream, Notices, token);
        stream.Position = 0;
        char[] buffer = new char[Math.Min(1 << 16, stream.Length + 1)];
        using var reader = new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
        string head = new(buffer, 0, reader.ReadBlock(buffer));
        ReadOnlySpan<char> line = head.AsSpan().TrimStart('"');
        bool declares = line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line.Length > 4 && IsDelimiter(line[4]);
        char? given = options.Delimiter ?? (declares ? line[4] : null);

        // R parts quoted cells by spaces unless told otherwise.
        string usual = head.StartsWith('"') && head.Contains("\" \"", StringComparison.Ordinal) ? "\t;,| " : "\t;,|";

        // Columns can be chosen or turned only once the lines are split, so whole lines decide.
        bool framed = options.Range is not null || options.Transpose;
        ReadOptions lines =
            new() { Range = options.Cells is { } cells ? new(cells.Top, Bottom: cells.Bottom) : null, SkipRow = options.SkipRow };
        (Candidate? best, RankSciException? failure) = (null, null);
        foreach (char delimiter in given is char one ? [one] : usual.Where(head.Contains).DefaultIfEmpty(','))
        {
            try
            {
                var text = new TextTable(stream, encoding, delimiter, token);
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
