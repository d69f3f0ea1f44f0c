namespace RankSci.Input;

/// <summary>The options of reading that only some formats have a use for.</summary>
[Flags]
internal enum FormatOptions
{
    None = 0,
    Delimiter = 1,
    Encoding = 2,
    WorksheetName = 4,
    VisibleOnly = 8,

    /// <summary>Where the table and its header lie, and which way round.</summary>
    Placement = 16,
}

/// <summary>The tables of an open file.</summary>
/// <param name="Noun">What the format calls one. Null if they are one table, split in several ways.</param>
internal sealed record Contents(IReadOnlyList<Table> Tables, string? Noun) : IDisposable
{
    /// <summary>What the tables are read from, if it has to be closed.</summary>
    public IDisposable? Owner { get; init; }

    public IReadOnlyList<Notice> Notices { get; init; } = [];

    public void Dispose() => Owner?.Dispose();
}

/// <summary>One format of data file. It is told by a file's content, never by its name.</summary>
/// <param name="format">A file of this format, as a message calls it.</param>
internal abstract class FormatReader(string format, FormatOptions takes)
{
    /// <summary>The first that owns a file reads it. The last owns any.</summary>
    private static readonly FormatReader[] All =
    [
        new PrismXmlReader(),
        new PrismArchiveReader(),
        new TransportReader(),
        new ForeignReader(),
        new WorkbookReader(),
        new DelimitedReader(),
    ];

    /// <exception cref="RankSciException">The file cannot be read, or its format has no use for one of the options.</exception>
    public static Contents Open(Stream stream, ReadOptions options, CancellationToken token)
    {
        var file = new FileProbe(stream, token);
        FormatReader reader = Array.Find(All, reader => reader.Owns(file))!;
        reader.RefuseIdle(options);
        return reader.Read(file, options);
    }

    protected abstract bool Owns(FileProbe file);

    protected abstract Contents Read(FileProbe file, ReadOptions options);

    private void RefuseIdle(ReadOptions options)
    {
        bool Lacks(FormatOptions option) => (takes & option) == 0;
        string? idle = options switch
        {
            { Delimiter: not null } when Lacks(FormatOptions.Delimiter) => nameof(options.Delimiter),
            { Encoding: not null } when Lacks(FormatOptions.Encoding) => nameof(options.Encoding),
            { WorksheetName: not null } when Lacks(FormatOptions.WorksheetName) => nameof(options.WorksheetName),
            { VisibleOnly: true } when Lacks(FormatOptions.VisibleOnly) => nameof(options.VisibleOnly),
            _ when !Lacks(FormatOptions.Placement) => null,
            { Range: not null } => nameof(options.Range),
            { StartRow: not null } => nameof(options.StartRow),
            { HeaderRows: int count } => count == 0 ? "NoHeader" : nameof(options.HeaderRows),
            { Transpose: true } => nameof(options.Transpose),
            _ => null,
        };
        if (idle is not null)
        {
            throw new RankSciException(Fault.InvalidParameter, $"-{idle} has no effect on {format}. Leave it out.");
        }
    }
}
