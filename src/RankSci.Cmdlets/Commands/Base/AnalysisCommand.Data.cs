using System.Collections;
using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>Where the data come from, and how their rows become cells.</summary>
public abstract partial class AnalysisCommand
{
    internal const string Objects = "InputObject";

    private DataOptions? _options;
    private ObjectInput? _objects;

    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string[]? Value { get; set; }

    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? Group { get; set; }

    [Parameter(ParameterSetName = Objects, ValueFromPipeline = true)]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter(ParameterSetName = nameof(Path), Mandatory = true)]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(ParameterSetName = nameof(LiteralPath), Mandatory = true)]
    public string[]? LiteralPath { get; set; }

    [Parameter(ParameterSetName = nameof(Sample), Mandatory = true)]
    [AllowEmptyCollection]
    public IDictionary? Sample { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string[]? By { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string[]? Frequency { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string[]? GroupOrder { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? ValueOrder { get; set; }

    [Parameter]
    public string[]? MissingValue { get; set; }

    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    private protected sealed override void Process() => _objects!.Add(InputObject, Token);

    private static void RefuseRepeats(string[]? labels, string parameter, bool caseSensitive)
    {
        var seen = new HashSet<string>(Labels.Comparer(caseSensitive));
        foreach (string label in labels ?? [])
        {
            if (Labels.Clean(label) is var clean && (clean.Length == 0 || !seen.Add(clean)))
            {
                throw Errors.Parameter(clean.Length == 0 ? $"-{parameter} holds an empty label." : $"-{parameter} names '{label}' twice. If labels differ only in case, add -CaseSensitive.");
            }
        }
    }

    private void BeginData()
    {
        _options = Options();
        _objects = new ObjectInput(_options);
        _ = ReadingOptions();
    }

    private List<Pending> Jobs(RunContext context) => Jobs(_options!, _objects!, context);

    private DataOptions Options()
    {
        string? column = Value is not null ? nameof(Value) : Group is not null ? nameof(Group) : By is not null ? nameof(By) : Frequency is not null ? nameof(Frequency) : Wide ? nameof(Wide) : null;
        Errors.Refuse(Sample is not null && column is not null, column ?? "", "with -Sample, which has no columns");
        Errors.Refuse(Wide && (Group ?? (object?)Frequency) is not null, Group is null ? nameof(Frequency) : nameof(Group), "with -Wide, where each column is a group");
        Errors.Refuse(Frequency?.Length > 1 && Value is not null, nameof(Value), "with several -Frequency columns, whose names are the values");
        RefuseRepeats(GroupOrder, nameof(GroupOrder), CaseSensitive);
        RefuseRepeats(ValueOrder, nameof(ValueOrder), CaseSensitive);
        RefuseRepeats(Frequency, nameof(Frequency), caseSensitive: false);
        return new DataOptions
        {
            Value = Value,
            Group = Group ?? "Group",
            By = By ?? [],
            Frequency = Frequency ?? [],
            Wide = Wide,
            GroupOrder = GroupOrder,
            ValueOrder = ValueOrder,
            CaseSensitive = CaseSensitive,
            Culture = Culture,
            MissingValue = MissingValue ?? [],
        };
    }

    private List<Pending> Jobs(DataOptions options, ObjectInput objects, RunContext context)
    {
        if ((Path ?? LiteralPath) is null && objects.Files.Count == 0)
        {
            Errors.Refuse(FileParameter is not null, FileParameter ?? "", "without a file to read");
            return Sample is not null ? [SampleInput.Read(Sample, options)] : objects.Finish();
        }

        List<FileSource> sources = (Path ?? LiteralPath) is { } paths
            ? Resolve(paths, literal: Path is null)
            : Resolve(objects.Files.Where(file => file is FileInfo && !IsLockFile(file.Name)).Select(file => file.FullName), literal: true, several: true);
        List<Pending> jobs = objects.HasRows || sources.Count == 0 ? objects.Finish() : [];
        for (int k = 0; k < sources.Count; k++)
        {
            int done = k;
            context.Progress?.Invoke((double)done / sources.Count);
            jobs.AddRange(FileInput.Read(sources[k], ReadingOptions(), options, WriteVerbose, context with { Progress = share => context.Progress?.Invoke((done + share) / sources.Count) }));
        }

        return jobs;
    }
}
