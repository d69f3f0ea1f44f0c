using System.Globalization;
using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>A cmdlet that can read data files.</summary>
public abstract class FileCommand : RankCommand
{
    private protected FileCommand()
    {
    }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Delimiter { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? Encoding { get; set; }

    [Parameter]
    [ValidateNotNull]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? WorksheetName { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? StartRow { get; set; }

    [Parameter]
    public SwitchParameter Wide { get; set; }

    /// <summary>The first parameter given that only a file has a use for.</summary>
    private protected string? FileParameter =>
        Delimiter is not null ? nameof(Delimiter) : Encoding is not null ? nameof(Encoding) : WorksheetName is not null ? nameof(WorksheetName) : StartRow is not null ? nameof(StartRow) : null;

    private protected ReadOptions ReadingOptions()
    {
        char? delimiter = Delimiter switch
        {
            null => null,
            @"\t" or "tab" or "Tab" => '\t',
            [char one] when DataFile.IsDelimiter(one) => one,
            _ => throw Errors.Parameter($"-Delimiter must be one ASCII character that is no letter, digit or quote, such as ';' or \"`t\", and is '{Delimiter}'."),
        };
        System.Text.Encoding? encoding = ObjectRow.Unwrap(Encoding) switch
        {
            null => null,
            System.Text.Encoding given => given,
            var name => TextEncoding.Named(Field.Of(name).ToString()) ?? throw Errors.Parameter($"-Encoding '{name}' is not known. Give a name such as utf8, unicode or windows-1251, or a code page."),
        };
        return new(delimiter, encoding, WorksheetName, StartRow);
    }

    /// <summary>The files of these paths, from the session's location. Where there may be several, each has a name that tells it apart.</summary>
    private protected List<FileSource> Resolve(IEnumerable<string> paths, bool literal, bool several = false)
    {
        var sources = new List<FileSource>();
        foreach (string path in paths)
        {
            try
            {
                // A file called "data [1].csv" is meant by its name, though that is also a pattern.
                string exact = SessionState.Path.GetUnresolvedProviderPathFromPSPath(path);
                bool pattern = !literal && WildcardPattern.ContainsWildcardCharacters(path) && !File.Exists(exact);
                several |= pattern || sources.Count > 0;
                string[] found = pattern ? [.. SessionState.Path.GetResolvedProviderPathFromPSPath(path, out _).Where(file => File.Exists(file) && !IsLockFile(file)).Order(StringComparer.Ordinal)] : [exact];
                sources.AddRange(found.Length > 0 ? found.Select(file => new FileSource(file)) : [new(path, Error: new(Fault.UnreadableFile, $"No file matches '{path}'."))]);
            }
            catch (Exception error) when (error is SessionStateException or ProviderInvocationException or WildcardPatternException or ArgumentException or NotSupportedException)
            {
                sources.Add(new(path, Error: new(Fault.UnreadableFile, $"There is no file '{path}'. {error.Message}", error)));
            }
        }

        if (!several)
        {
            return sources;
        }

        sources = [.. sources.DistinctBy(source => source.Path)];
        bool distinct = sources.DistinctBy(source => Path.GetFileName(source.Path)).Count() == sources.Count;
        string here = SessionState.Path.CurrentFileSystemLocation.ProviderPath;
        return sources.ConvertAll(source => source.Error is not null ? source : source with { Name = distinct ? Path.GetFileName(source.Path) : Path.GetRelativePath(here, source.Path) });
    }

    /// <summary>Excel keeps one beside each workbook that is open.</summary>
    private protected static bool IsLockFile(string path) => Path.GetFileName(path).StartsWith("~$", StringComparison.Ordinal);
}
