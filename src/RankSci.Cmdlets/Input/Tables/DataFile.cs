using System.Text;

namespace RankSci.Input;

/// <summary>An open file, with its format, delimiter or sheet, and header decided.</summary>
internal sealed class DataFile : IDisposable
{
    private readonly Stream _stream;
    private readonly ReadOptions _options;
    private readonly DataOptions? _wanted;
    private readonly CancellationToken _token;
    private Workbook? _workbook;

    /// <param name="wanted">The columns that will be asked for, which help to find the header.</param>
    public DataFile(Stream stream, ReadOptions options, DataOptions? wanted, CancellationToken token)
    {
        (_stream, _options, _wanted, _token) = (stream, options, wanted, token);
        Span<byte> head = stackalloc byte[8];
        stream.Position = 0;
        bool workbook = Workbook.HasSignature(head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)]);
        RefuseIdleOptions(workbook);
        (Table, Header? header, List<PreviewRow> preview) = workbook ? ChooseSheet() : ChooseDelimiter();
        Header = header ?? throw new RankSciException(Fault.NoData, options.StartRow is null ? "The file is empty." : "There is nothing from -StartRow on.");
        if (Header.Row.Cells[0] is ['<', '?' or '!' or 'h' or 'H' or 't', ..] or ['{' or '[', '"' or '{', ..] && !Header.Matched)
        {
            throw new RankSciException(Fault.UnreadableFile, "The file holds HTML, XML or JSON, not a table of delimited text. Save it as CSV or xlsx, or convert it to objects and pipe them in.");
        }

        // Subcolumns and notes have no header, and may stand right of the last name.
        Preview = preview.FindAll(row => row.Number > Header.Row.Number);
        int width = Preview.Select(row => row.Cells.Length).Append(Header.Row.Cells.Length).Max();
        width = Table.Delimiter is null ? width : Math.Min(width, Header.Row.Width);
        Names = Header.Names([.. Enumerable.Range(0, width).Select(column => Header.Row[column])]);
        NoteHeader(preview);
        if (Table.Notice is { } notice)
        {
            Notices.Add(notice);
        }
    }

    public Table Table { get; }

    public Header Header { get; }

    public string[] Names { get; }

    /// <summary>The first rows below the header that are not blank.</summary>
    public List<PreviewRow> Preview { get; }

    public long Size => _stream.Length;

    public List<Notice> Notices { get; } = [];

    public string Description => Invariant($"{Table.Description}, header in row {Header.Row.Number}, columns {Prose.Quoted(Names, 12)}");

    /// <summary>Warns if any of these columns is hidden, or shares its header with another.</summary>
    /// <param name="merged">True if neighbours of one name are read as one group.</param>
    public void NoteColumns(int[] used, bool merged)
    {
        PreviewRow titles = Header.Row;
        HashSet<string> wanted = [.. used.Where(column => column >= 0).Select(column => titles[column])];
        bool IsRenamed(int column) => titles[column].Length > 0 && titles[column] != Names[column];
        bool IsMerged(int column) => merged && titles[column] == titles[column - 1];
        IEnumerable<int> all = Enumerable.Range(0, Names.Length);
        bool Matters(int column) => IsRenamed(column) && wanted.Contains(titles[column]) && !IsMerged(column);
        string[] renamed = [.. all.Where(Matters).Select(column => Names[column])];
        if (renamed.Length > 0)
        {
            Notices.Add(new(
                "repeated header",
                $"The header repeats a name. It means the first such column; the others are called {Prose.Quoted(renamed)}."));
        }

        string[] hidden = [.. all.Intersect(used).Where(Table.IsColumnHidden).Select(column => Names[column])];
        if (hidden.Length > 0)
        {
            Notices.Add(new(
                "hidden columns",
                $"Read, though hidden in the sheet: {Prose.Quoted(hidden)}. -VisibleOnly leaves hidden columns out."));
        }
    }

    public void Dispose()
    {
        Table.Dispose();
        _workbook?.Dispose();
    }

    private void RefuseIdleOptions(bool workbook)
    {
        string? idle = (workbook, _options) switch
        {
            (true, { Delimiter: not null }) => nameof(ReadOptions.Delimiter),
            (true, { Encoding: not null }) => nameof(ReadOptions.Encoding),
            (false, { WorksheetName: not null }) => nameof(ReadOptions.WorksheetName),
            (false, { VisibleOnly: true }) => nameof(ReadOptions.VisibleOnly),
            _ => null,
        };
        if (idle is not null)
        {
            throw new RankSciException(
                Fault.InvalidParameter,
                $"-{idle} has no effect on {(workbook ? "a workbook" : "a text file")}. Leave it out.");
        }
    }

    private void NoteHeader(List<PreviewRow> preview)
    {
        PreviewRow? first = preview.Find(row => row.Cells.Length >= Header.Row.Cells.Length && !Header.IsRemark(row.Cells[0]));
        if (!Header.Matched && first?.Number < Header.Row.Number)
        {
            string text = Invariant($"Row {Header.Row.Number} was taken as the header, and the rows above it left out.");
            Notices.Add(new("header", $"{text} If that is wrong, give -StartRow."));
        }

        // Doses rise or fall, after their control.
        double[] numbers = [.. Header.Row.Cells.Select(NumberText.OrNaN)];
        int[] steps = [.. numbers.Skip(1).Zip(numbers.Skip(2), (one, next) => next.CompareTo(one))];
        bool unordered = steps.Distinct().Count() > 1 || numbers.Length < 4;
        bool measured = numbers.Length > 1 && Array.TrueForAll(numbers, number => number != 0 && !double.IsNaN(number));
        if (!Header.Matched && _options.StartRow is null && measured && unordered && HeaderShape.HaveFractions([Header.Row.Cells]))
        {
            string text = Invariant($"Row {Header.Row.Number} was taken as the header, though its numbers may be measurements.");
            Notices.Add(new("header of numbers", $"{text} If they are, put the names of the columns above them."));
        }

        // Running numbers without a name are R's own. Anything else might as well be a table whose last name is missing.
        if (Header.Shifted && (ColumnNames.IsIdentifier(Names[1]) || !Preview.TrueForAll(row => row[0].All(char.IsAsciiDigit))))
        {
            Notices.Add(new(
                "row names",
                "The header is one cell short, so the first column was taken as the names of the rows, as R writes them."));
        }
    }

    private Candidate Examine(Table table)
    {
        List<PreviewRow> preview = table.Preview(_options.StartRow ?? 1);
        return new(table, Header.Find(preview, _wanted, _options.StartRow is not null, table.Delimiter), preview);
    }

    /// <summary>The first sheet with the wanted columns, or else the first with any data.</summary>
    private Candidate ChooseSheet()
    {
        var workbook = new Workbook(_stream, _token);
        _workbook = workbook;
        int[] chosen = workbook.Choose(_options.WorksheetName);

        // A sheet past the limit does not keep the others from being read.
        int[] small =
            Array.FindAll(chosen, sheet => (long)workbook.Sheets[sheet].Rows * workbook.Sheets[sheet].Columns <= Limits.SheetCells);
        Candidate Open(int sheet) => Examine(new SheetTable(workbook, sheet, _options.VisibleOnly, _token));
        List<Candidate> all = [.. (small.Length > 0 ? small : chosen).Select(Open)];
        List<Candidate> filled = all.FindAll(sheet => sheet.Header is not null), fitting = filled.FindAll(sheet => sheet.Header!.Matched);
        List<Candidate> rivals = fitting.Count > 0 ? fitting : filled.FindAll(sheet => sheet.Header!.Row.Cells.Length > 1) is { Count: > 0 } tables ? tables : filled;
        if (rivals.Count > 1 || (fitting.Count == 0 && filled.Count > 1) || (rivals.Count > 0 && small.Length < chosen.Length))
        {
            string names = Prose.Quoted([.. workbook.Sheets.Select(sheet => sheet.Name)], 40);
            Notices.Add(new("worksheet", $"Only {rivals[0].Table.Description} was read. The sheets are {names}; choose one with -WorksheetName."));
        }

        return rivals.Count > 0 ? rivals[0] : all[0];
    }

    /// <summary>A sep= line decides; then the wanted columns; then which delimiter gives the most rows of one width.</summary>
    private Candidate ChooseDelimiter()
    {
        Encoding encoding = _options.Encoding ?? TextEncoding.Detect(_stream, Notices, _token);
        _stream.Position = 0;
        char[] buffer = new char[Math.Min(1 << 16, _stream.Length + 1)];
        using var reader = new StreamReader(_stream, encoding, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
        string head = new(buffer, 0, reader.ReadBlock(buffer));
        ReadOnlySpan<char> line = head.AsSpan().TrimStart('"');
        char? given = _options.Delimiter ?? (line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line.Length > 4 && IsDelimiter(line[4]) ? line[4] : null);

        Candidate? best = null;
        RankSciException? failure = null;

        // R parts quoted cells by spaces unless told otherwise.
        IEnumerable<char> likely =
            (head.StartsWith('"') && head.Contains("\" \"", StringComparison.Ordinal) ? "\t;,| " : "\t;,|").Where(head.Contains);
        foreach (char delimiter in given is char one ? [one] : likely.DefaultIfEmpty(','))
        {
            try
            {
                Candidate candidate = Examine(new TextTable(_stream, encoding, delimiter, _token));
                best = best is null || candidate.Score > best.Score ? candidate : best;
            }
            catch (RankSciException error)
            {
                failure ??= error;
            }
        }

        return best is not null && (failure is null || best.Score > best.Preview.Count / 2) ? best : throw failure!;
    }

    /// <summary>Whether the parser can split at this character.</summary>
    public static bool IsDelimiter(char c) => c is '\t' or (>= ' ' and <= '~' and not '"') && !char.IsLetterOrDigit(c);

    private sealed record Candidate(Table Table, Header? Header, List<PreviewRow> Preview)
    {
        public int Score => Header is null ? 0 : (Header.Matched ? 1000 : 0) + Preview.Count(Fits);

        private bool Fits(PreviewRow row) => row.Width > 1 && row.Width == Header!.Row.Width + (Header.Tag is null ? 0 : 1);
    }
}
