using System.Globalization;
using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>A cmdlet that can read data files.</summary>
public abstract class FileCommand : RankCommand
{
    private const int MostHeaderRows = 8;

    private protected FileCommand()
    {
    }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Alias("D")]
    public string? Delimiter { get; set; }

    [Parameter]
    [ValidateNotNull]
    [Alias("E")]
    public object? Encoding { get; set; }

    [Parameter]
    [ValidateNotNull]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? WorksheetName { get; set; }

    [Parameter]
    [Alias("S", "Star", "Start")]
    [ValidateRange(1, int.MaxValue)]
    public int? StartRow { get; set; }

    [Parameter]
    public SwitchParameter Wide { get; set; }

    [Parameter]
    public SwitchParameter VisibleOnly { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Range { get; set; }

    [Parameter]
    [ValidateNotNull]
    [ValidateRange(1, int.MaxValue)]
    public int[]? SkipRow { get; set; }

    [Parameter]
    public SwitchParameter AsIs { get; set; }

    [Parameter]
    [ValidateRange(1, MostHeaderRows)]
    public int? HeaderRows { get; set; }

    [Parameter]
    public SwitchParameter NoHeader { get; set; }

    [Parameter]
    public SwitchParameter Transpose { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? SampleSheet { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? JoinOn { get; set; }

    /// <summary>Null for a cmdlet that keeps no record.</summary>
    private protected virtual OpenedFiles? Opened => null;

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string[]? FillDown { get; set; }

    /// <summary>The first parameter given that only a file has a use for.</summary>
    private protected string? FileParameter => this switch
    {
        { Delimiter: not null } => nameof(Delimiter),
        { Encoding: not null } => nameof(Encoding),
        { WorksheetName: not null } => nameof(WorksheetName),
        { StartRow: not null } => nameof(StartRow),
        { VisibleOnly.IsPresent: true } => nameof(VisibleOnly),
        { Range: not null } => nameof(Range),
        { SkipRow: not null } => nameof(SkipRow),
        { HeaderRows: not null } => nameof(HeaderRows),
        { NoHeader.IsPresent: true } => nameof(NoHeader),
        { Transpose.IsPresent: true } => nameof(Transpose),
        { SampleSheet: not null } => nameof(SampleSheet),
        { JoinOn: not null } => nameof(JoinOn),
        _ => null,
    };

    private protected ReadOptions ReadingOptions()
    {
        char? delimiter = Delimiter switch
        {
            null => null,
            @"\t" or "tab" or "Tab" => '\t',
            [char one] when DelimitedReader.IsDelimiter(one) => one,
            _ => throw Errors.Parameter($"-Delimiter must be one ASCII character that is no letter, digit or quote, such as ';' or \"`t\", and is '{Delimiter}'."),
        };
        System.Text.Encoding? encoding = ObjectRow.Unwrap(Encoding) switch
        {
            null => null,
            System.Text.Encoding given => given,
            var name => TextEncoding.Named(Field.Of(name).ToString()) ?? throw Errors.Parameter($"-Encoding '{name}' is not known. Give a name such as utf8, unicode or windows-1251, or a code page."),
        };
        Errors.Refuse(Range is not null && StartRow is not null, nameof(StartRow), "with -Range, whose first row is the header");
        Errors.Refuse(NoHeader && HeaderRows is not null, nameof(HeaderRows), "with -NoHeader");
        Errors.Refuse(JoinOn is not null && SampleSheet is null, nameof(JoinOn), "without -SampleSheet, which names the table to join");
        return new(delimiter, encoding, WorksheetName, StartRow, VisibleOnly)
        {
            Range = Range is null ? null : CellRange.Parse(Range) ?? throw Errors.Parameter(
                $"-Range '{Range}' is no range of cells. Give the top left and the bottom right cell, such as B2:F20, or B2:F to read " +
                "to the last row. -WorksheetName chooses the sheet."),
            SkipRow = SkipRow ?? [],
            AsIs = AsIs,
            HeaderRows = NoHeader ? 0 : HeaderRows,
            Transpose = Transpose,
            JoinOn = JoinOn,
            SampleSheet = SampleSheet is null ? null : Resolve([SampleSheet], literal: false) is [var only] ? only : throw Errors.Parameter(
                $"-SampleSheet '{SampleSheet}' matches several files. Name one."),
        };
    }

    /// <summary>The parameters that read this file in the same way, for a command in a message. Each stands behind a space.</summary>
    private protected string SourceText(FileSource file)
    {
        string[] reading =
        [
            nameof(WorksheetName), nameof(Range), nameof(StartRow), nameof(SkipRow), nameof(HeaderRows), nameof(NoHeader), nameof(Transpose),
            nameof(VisibleOnly), nameof(Delimiter), nameof(Encoding), nameof(Culture), nameof(SampleSheet), nameof(JoinOn), nameof(FillDown),
            nameof(AnalysisCommand.MissingValue), nameof(AnalysisCommand.AboveRange), nameof(AnalysisCommand.BelowRange),
        ];
        string relative = Path.GetRelativePath(SessionState.Path.CurrentFileSystemLocation.ProviderPath, file.Path);
        string path = relative.StartsWith("..", StringComparison.Ordinal) ? file.Path : relative;
        IEnumerable<string> given = reading.Where(MyInvocation.BoundParameters.ContainsKey)
            .Select(name => $" {CommandText.Parameter(name, MyInvocation.BoundParameters[name])}");
        return $" -Path {Typing.Of(path)}{string.Concat(given)}";
    }

    /// <summary>The files of these paths, from the session's location. Where there may be several, each has a name that tells it apart.</summary>
    private protected List<FileSource> Resolve(IEnumerable<string> paths, bool literal, bool several = false)
    {
        var sources = new List<FileSource>();
        foreach (string path in paths)
        {
            void Add(params IEnumerable<FileSource> own) => sources.AddRange(Opened?.Add(path, own) ?? own);
            try
            {
                string? exact = Exact(SessionState.Path, path, literal);
                several |= exact is null || sources.Count > 0;
                string[] found = exact is null ? Matching(SessionState.Path, path) : [exact];
                Add(found.Length > 0 ? found.Select(file => new FileSource(file)) : [new(path, Error: new(Fault.UnreadableFile, $"No file matches '{path}'."))]);
            }
            catch (Exception error) when (error is SessionStateException or ProviderInvocationException or WildcardPatternException or ArgumentException or NotSupportedException)
            {
                Add(new FileSource(path, Error: new(Fault.UnreadableFile, $"There is no file '{path}'. {error.Message}", error)));
            }
        }

        sources.FindAll(source => File.Exists(source.Path)).ForEach(source => Output.FilesRead.Add(source.Path));
        if (!several)
        {
            return sources;
        }

        sources = [.. sources.DistinctBy(source => source.Path)];
        bool distinct = sources.DistinctBy(source => Path.GetFileName(source.Path)).Count() == sources.Count;
        string here = SessionState.Path.CurrentFileSystemLocation.ProviderPath;
        return sources.ConvertAll(source => source.Error is not null ? source : source with { Name = distinct ? Path.GetFileName(source.Path) : Path.GetRelativePath(here, source.Path) });
    }

    /// <summary>The one file that a path means, whether it exists or not. Null for a pattern.</summary>
    internal static string? Exact(PathIntrinsics paths, string path, bool literal)
    {
        // A file called "data [1].csv" is meant by its name, though that is also a pattern. Tab completion escapes its brackets.
        string exact = paths.GetUnresolvedProviderPathFromPSPath(path);
        if (literal || File.Exists(exact))
        {
            return exact;
        }

        string unescaped = paths.GetUnresolvedProviderPathFromPSPath(WildcardPattern.Unescape(path));
        return WildcardPattern.ContainsWildcardCharacters(path) && !File.Exists(unescaped) ? null : unescaped;
    }

    internal static string[] Matching(PathIntrinsics paths, string pattern) =>
        [.. paths.GetResolvedProviderPathFromPSPath(pattern, out _)
            .Where(file => File.Exists(file) && !IsLockFile(file))
            .Order(StringComparer.Ordinal)];

    /// <summary>Excel keeps one beside each workbook that is open.</summary>
    private protected static bool IsLockFile(string path) => Path.GetFileName(path).StartsWith("~$", StringComparison.Ordinal);
}
