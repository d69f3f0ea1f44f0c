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
        string? misplaced = workbook ? options.Delimiter is not null ? "Delimiter" : options.Encoding is not null ? "Encoding" : null : options.WorksheetName is null ? null : "WorksheetName";
        if (misplaced is not null)
        {
            throw new RankSciException(Fault.InvalidParameter, $"-{misplaced} has no effect on {(workbook ? "a workbook" : "a text file")}. Leave it out.");
        }

        (Table, Header? header, List<PreviewRow> preview) = workbook ? ChooseSheet() : ChooseDelimiter();
        Header = header ?? throw new RankSciException(Fault.NoData, options.StartRow is null ? "The file is empty." : "There is nothing from -StartRow on.");
        if (Header.Row.Cells[0] is ['<', '?' or '!' or 'h' or 'H' or 't', ..] or ['{' or '[', '"' or '{', ..] && !Header.Matched)
        {
            throw new RankSciException(Fault.UnreadableFile, "The file holds HTML, XML or JSON, not a table of delimited text. Save it as CSV or xlsx, or convert it to objects and pipe them in.");
        }

        Names = Header.Names(Header.Row.Cells);
        if (!Header.Matched && preview.FindIndex(row => row.Cells.Length >= Names.Length && !Header.IsRemark(row.Cells[0])) is int first and >= 0 && preview[first].Number < Header.Row.Number)
        {
            Notices.Add(new("header", Invariant($"Row {Header.Row.Number} was taken as the header, and the rows above it left out. If that is wrong, give -StartRow.")));
        }
    }

    public Table Table { get; }

    public Header Header { get; }

    public string[] Names { get; }

    public List<Notice> Notices { get; } = [];

    public string Description => Invariant($"{Table.Description}, header in row {Header.Row.Number}, columns {Prose.Quoted(Names, 12)}");

    /// <summary>Opens a file for reading, even one that Excel holds open, and lends it to <paramref name="use"/>.</summary>
    public static T Open<T>(string path, Func<Stream, T> use)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
            if (file.CanSeek)
            {
                return use(file);
            }

            using var copy = new MemoryStream();
            file.CopyTo(copy);
            return use(copy);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = Directory.Exists(path) ? $"'{path}' is a folder. Name its files, for instance with *.csv."
                : error is FileNotFoundException or DirectoryNotFoundException ? $"There is no file '{path}'."
                : $"The file cannot be read. {error.Message}";
            throw new RankSciException(Fault.UnreadableFile, cause, error);
        }
    }

    /// <summary>Warns if any of these columns shares its header with another.</summary>
    public void NoteRepeats(IEnumerable<int> used)
    {
        string[] cells = Header.Row.Cells;
        int[] renamed = [.. Enumerable.Range(0, cells.Length).Where(column => cells[column].Length > 0 && cells[column] != Names[column])];
        string[] shown = [.. renamed.Where(column => used.Any(other => other >= 0 && cells[other] == cells[column])).Select(column => Names[column])];
        if (shown.Length > 0)
        {
            Notices.Add(new("repeated header", $"The header repeats a name. It means the first such column; the others are called {Prose.Quoted(shown)}."));
        }
    }

    public void Dispose()
    {
        Table.Dispose();
        _workbook?.Dispose();
    }

    private Candidate Examine(Table table)
    {
        List<PreviewRow> preview = table.Preview(_options.StartRow ?? 1);
        return new(table, Header.Find(preview, _wanted, _options.StartRow is not null), preview);
    }

    /// <summary>The first sheet with the wanted columns, or else the first with any data.</summary>
    private Candidate ChooseSheet()
    {
        var workbook = new Workbook(_stream, _token);
        _workbook = workbook;
        List<Candidate> all = [.. workbook.Choose(_options.WorksheetName).Select(sheet => Examine(new SheetTable(workbook, sheet, _token)))];
        List<Candidate> filled = all.FindAll(sheet => sheet.Header is not null), fitting = filled.FindAll(sheet => sheet.Header!.Matched);
        List<Candidate> rivals = fitting.Count > 0 ? fitting : filled.FindAll(sheet => sheet.Header!.Row.Cells.Length > 1) is { Count: > 0 } tables ? tables : filled;
        if (rivals.Count > 1 || (fitting.Count == 0 && filled.Count > 1))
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
        foreach (char delimiter in given is char one ? [one] : "\t;,|".Where(head.Contains).DefaultIfEmpty(','))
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
        public int Score => Header is null ? 0 : (Header.Matched ? 1000 : 0) + Preview.Count(row => row.Width > 1 && row.Width == Header.Row.Width);
    }
}
