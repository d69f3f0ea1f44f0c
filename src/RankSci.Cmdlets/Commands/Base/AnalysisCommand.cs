using System.Collections;
using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>A cmdlet that analyses data from the pipeline, from files or from -Sample. A subclass only chooses the method.</summary>
public abstract class AnalysisCommand : FileCommand
{
    internal const string Objects = "InputObject";

    private IRankMethod? _method;
    private DataOptions? _options;
    private ObjectInput? _objects;

    private protected AnalysisCommand()
    {
    }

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

    [Parameter]
    public double ConfidenceLevel { get; set; } = 0.95;

    [Parameter]
    public SwitchParameter Summary { get; set; }

    /// <summary>Checks the method's own parameters. The simulation calls this too, and so runs what the cmdlet would.</summary>
    internal abstract IRankMethod CreateMethod();

    private protected sealed override void Begin()
    {
        _method = CreateMethod();
        _options = Options();
        _objects = new ObjectInput(_options);
        _ = ReadingOptions();
    }

    private protected sealed override void Process() => _objects!.Add(InputObject, Token);

    private protected sealed override void End()
    {
        RunContext context = Context(MyInvocation.MyCommand.Name);
        List<Pending> jobs = Jobs(_options!, _objects!, context);
        var batch = new Batch(jobs, _method!, context);
        EndProgress();
        foreach (string warning in batch.Warnings())
        {
            Warn(warning);
        }

        for (int k = 0; k < jobs.Count; k++)
        {
            if (batch.Outcomes[k] is not Analysis analysis)
            {
                Report((RankSciException)batch.Outcomes[k], jobs[k].Place(jobs.Count > 1));
            }
            else
            {
                WriteObject(Summary ? analysis : analysis.Test ?? (analysis.Effects.Count > 0 ? analysis.Effects : (object)analysis.Comparisons), enumerateCollection: true);
            }
        }
    }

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
