using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>Makes the record of each analysis of one call, from whatever parameters were bound.</summary>
internal sealed class Recorder
{
    /// <summary>Every saved row carries the command, so an argument of more characters than this is not written out.</summary>
    private const int LongestArgument = 4000;

    private const string Value = nameof(AnalysisCommand.Value), Path = nameof(AnalysisCommand.Path);

    /// <summary>The data, and what changes only the form of the output.</summary>
    private static readonly string[] Unrecorded =
    [
        nameof(AnalysisCommand.InputObject), Path, nameof(AnalysisCommand.LiteralPath), nameof(AnalysisCommand.Summary),
        .. Cmdlet.CommonParameters,
    ];

    private readonly string _cmdlet;
    private readonly Dictionary<string, object> _bound;
    private readonly OpenedFiles _files;
    private readonly Dictionary<string, FileSource> _data;
    private readonly InputFile[] _otherInputs;
    private readonly Dictionary<(string? Source, string? Response), Provenance> _made = [];
    private readonly string? _values, _paths;
    private readonly string _options;

    /// <param name="data">The files that hold the values.</param>
    public Recorder(InvocationInfo call, OpenedFiles files, IReadOnlyList<FileSource> data)
    {
        (_cmdlet, _files) = (call.MyCommand.Name, files);
        _bound = new(call.BoundParameters, StringComparer.OrdinalIgnoreCase);
        _data = data.DistinctBy(source => source.Path).ToDictionary(source => source.Path);
        _otherInputs = [.. files.Paths.Where(path => !_data.ContainsKey(path)).Select(files.Input).OfType<InputFile>()];
        _values = _bound.TryGetValue(Value, out object? values) ? Short(Value, values) : "";
        _paths = Short(Path, data.Select(source => files.NameOf(source.Path)).ToArray());
        IEnumerable<string> names = _bound.Keys.Except([Value, .. Unrecorded], StringComparer.OrdinalIgnoreCase)
            .OrderBy(name => name != nameof(AnalysisCommand.Group))
            .ThenBy(name => name, StringComparer.Ordinal);
        _options = string.Join(' ', names.Select(Option));
    }

    /// <summary>Under -Across, an analysis depends on all others of its call.</summary>
    private bool StandsAlone => !_bound.ContainsKey(nameof(AnalysisCommand.Across));

    public Provenance Of(Pending job)
    {
        // Where the endpoints are too many to list, each has a command of its own.
        string? response = _values is null && StandsAlone ? job.Response : null;
        if (!_made.TryGetValue((job.Source, response), out Provenance? shared))
        {
            FileSource? source = job.Source is null ? null : _data.GetValueOrDefault(job.Source);
            _made[(job.Source, response)] = shared = new(Command(source, response))
            {
                Inputs = source is not null && _files.Input(source.Path) is { } input ? [input, .. _otherInputs] : [],
                File = source?.Name,
            };
        }

        return job.By.Count == 0 ? shared : shared with { By = job.By };
    }

    private static string? Short(string name, object? value) =>
        CommandText.Parameter(name, value) is { Length: <= LongestArgument } text ? text : null;

    private string Command(FileSource? source, string? response)
    {
        string values = _values ?? (response is null ? CommandText.Variable(Value) : CommandText.Parameter(Value, response));
        string Call(string path) => string.Join(' ', new[] { _cmdlet, values, _options, path }.Where(part => part.Length > 0));
        if (source is null)
        {
            return _bound.ContainsKey(nameof(AnalysisCommand.Sample)) ? Call("") : $"$data | {Call("")}";
        }

        // One file that is piped in gives its name to the stratum, as each of several does.
        bool isAlone = _data.Count == 1 || (_paths is null && StandsAlone);
        return isAlone && source.Name is not null
            ? $"Get-Item {CommandText.Parameter(nameof(AnalysisCommand.LiteralPath), _files.NameOf(source.Path))} | {Call("")}"
            : Call(_paths ?? CommandText.Variable(Path));
    }

    private string Option(string name) =>
        (name == nameof(AnalysisCommand.Sample) ? null : Short(name, _files.WithoutFolders(_bound[name]))) ?? CommandText.Variable(name);
}
