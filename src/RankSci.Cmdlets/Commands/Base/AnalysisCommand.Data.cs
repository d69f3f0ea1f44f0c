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
    private List<FileSource> _sources = [];

    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string[]? Value { get; set; }

    [Parameter(Position = 1)]
    [ValidateNotNullOrEmpty]
    [OneColumn]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? Group { get; set; }

    [Parameter(ParameterSetName = Objects, ValueFromPipeline = true)]
    [AllowNull]
    public PSObject? InputObject { get; set; }

    [Parameter(ParameterSetName = nameof(Path), Mandatory = true)]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(ParameterSetName = nameof(LiteralPath), Mandatory = true)]
    [Alias("L")]
    public string[]? LiteralPath { get; set; }

    [Parameter(ParameterSetName = nameof(Sample), Mandatory = true)]
    [AllowEmptyCollection]
    [Alias("Sa", "Sam", "Samp", "Sampl")]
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
    [Alias("M")]
    public string[]? MissingValue { get; set; }

    [Parameter]
    public SwitchParameter CaseSensitive { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string[]? Subject { get; set; }

    [Parameter]
    public SwitchParameter Paired { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string[]? AtEach { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string[]? AverageOver { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [OneColumn]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? Interaction { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string[]? Factor { get; set; }

    [Parameter]
    public SwitchParameter Stack { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? AboveRange { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? BelowRange { get; set; }

    /// <summary>The designs that the method takes, for the advice on labels that were not used.</summary>
    private protected virtual CommandTraits Traits => new() { TakesBlocks = TakesBlocks };

    private protected sealed override void Process() => _objects!.Add(InputObject, Token);

    /// <summary>Adds the columns that a cmdlet reads beside the values, and refuses what cannot go with them.</summary>
    private protected virtual DataOptions WithBeside(DataOptions options) => options;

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
        _options = WithBlocks(WithBeside(Options()));
        _objects = new ObjectInput(_options);
        _ = ReadingOptions();
    }

    private DataOptions WithSource(DataOptions options, FileSource file) =>
        options with { Command = options.Command with { Source = SourceText(file) } };

    private List<Pending> Jobs(RunContext context) => Jobs(_options!, _objects!, context);

    private DataOptions Options()
    {
        RefuseSeveralColumns();
        RefuseIdleParameters();
        RefuseRepeats(GroupOrder, nameof(GroupOrder), CaseSensitive);
        RefuseRepeats(ValueOrder, nameof(ValueOrder), CaseSensitive);
        RefuseRepeats(Frequency, nameof(Frequency), caseSensitive: false);
        RefuseTwoMeanings();
        return new DataOptions
        {
            Value = Value,
            Group = Group ?? "Group",
            By = By ?? [],
            Frequency = Frequency ?? [],
            Wide = Wide,
            Stack = Stack,
            Subject = Subject ?? [],
            Paired = Paired,
            AsIs = AsIs,
            Command = Traits,
            FillDown = FillDown ?? [],
            Factors =
            [
                .. InRole(AtEach, FactorRole.AtEach),
                .. InRole(AverageOver, FactorRole.AverageOver),
                .. InRole(Interaction is null ? null : [Interaction], FactorRole.Interaction),
                .. InRole(Factor, FactorRole.Factor),
                .. InRole(AreaOver is null ? null : [AreaOver], FactorRole.AreaOver),
                .. InRole(PeakOver is null ? null : [PeakOver], FactorRole.PeakOver),
            ],
            Course = Course(),
            TakesSparseCells = TakesSparseCells,
            NeedsOrder = NeedsOrder,
            GroupOrder = GroupOrder,
            ValueOrder = ValueOrder,
            CaseSensitive = CaseSensitive,
            Culture = Culture,
            MissingValue = MissingValue ?? [],
            AboveRange = AboveRange ?? [],
            BelowRange = BelowRange ?? [],
            Budget = new Budget(),
        };

        static (string, FactorRole)[] InRole(string[]? columns, FactorRole role) =>
            Array.ConvertAll(columns ?? [], column => (column, role));
    }

    /// <summary>Their tables declare a column for each group, so -Wide may be left out.</summary>
    private bool NamesPrismFiles =>
        Group is null && (Path ?? LiteralPath)?.All(PrismProject.MayBeNamed) == true;

    private void RefuseSeveralColumns()
    {
        if (OneColumnAttribute.Several(Group) is [string first, string second, ..])
        {
            throw Errors.Parameter(
                $"-Group takes the one column whose levels are compared, such as '{first}'. Name '{second}' in another parameter: " +
                "-AtEach compares the groups at each of its levels, -AverageOver averages over them, -Interaction asks whether the " +
                "differences change with it, and -Factor adds it to Invoke-RankOmnibusTest or Get-RankEffect.");
        }

        if (OneColumnAttribute.Several(Interaction) is not null)
        {
            throw Errors.Parameter("-Interaction takes one column. Give further factors to -AtEach or -AverageOver.");
        }
    }

    private void RefuseIdleParameters()
    {
        (string Name, object? Given)[] columns =
        [
            (nameof(Value), Value), (nameof(Group), Group), (nameof(By), By), (nameof(Frequency), Frequency),
            (nameof(Subject), Subject), (nameof(AtEach), AtEach), (nameof(AverageOver), AverageOver),
            (nameof(Interaction), Interaction), (nameof(Factor), Factor), (nameof(FillDown), FillDown),
        ];
        foreach ((string name, object? given) in columns)
        {
            Errors.Refuse(Sample is not null && given is not null, name, "with -Sample, which has no columns");
        }

        Errors.Refuse(Sample is not null && (Wide || Stack), Wide ? nameof(Wide) : nameof(Stack), "with -Sample, which has no columns");
        Errors.Refuse(Wide && Group is not null, nameof(Group), "with -Wide, where each column is a group");
        Errors.Refuse(Wide && Frequency is not null, nameof(Frequency), "with -Wide, where each column is a group");
        Errors.Refuse(Wide && Stack, nameof(Stack), "with -Wide, where each column is a group");
        Errors.Refuse(Stack && Frequency is not null, nameof(Frequency), "with -Stack, where each cell is one value");
        Errors.Refuse(Stack && Value is null, nameof(Stack), "without -Value, which names the columns to stack");
        Errors.Refuse(Frequency?.Length > 1 && Value is not null, nameof(Value), "with several -Frequency columns, whose names are the values");
        Errors.Refuse(Paired && Subject is not null, nameof(Paired), "with -Subject, which names the subjects already");
        Errors.Refuse(
            Paired && !Wide && !Stack && Sample is null && !NamesPrismFiles,
            nameof(Paired),
            "without -Wide, -Stack or -Sample. With a row for each value, name the column of subjects with -Subject");
        Errors.Refuse(
            ValueOrder is not null && (AboveRange ?? BelowRange) is not null,
            AboveRange is null ? nameof(BelowRange) : nameof(AboveRange),
            "with -ValueOrder. Add its words to that as the lowest or highest level");
    }

    private void RefuseTwoMeanings()
    {
        var meanings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        (string, string[]?)[] lists =
            [(nameof(MissingValue), MissingValue), (nameof(AboveRange), AboveRange), (nameof(BelowRange), BelowRange)];
        foreach ((string parameter, string[]? markers) in lists)
        {
            foreach (string marker in markers ?? [])
            {
                string clean = Labels.Clean(marker);
                if (!meanings.TryAdd(clean, parameter) && meanings[clean] != parameter)
                {
                    throw Errors.Parameter($"'{marker}' is named in -{meanings[clean]} and in -{parameter}. It can mean only one thing.");
                }
            }
        }
    }

    private List<Pending> Jobs(DataOptions options, ObjectInput objects, RunContext context)
    {
        if ((Path ?? LiteralPath) is null && objects.Files.Count == 0)
        {
            Errors.Refuse(FileParameter is not null, FileParameter ?? "", "without a file to read");
            return Sample is not null ? [SampleInput.Read(Sample, options)] : objects.Finish();
        }

        List<FileSource> sources = _sources = (Path ?? LiteralPath) is { } paths
            ? Resolve(paths, literal: Path is null)
            : Resolve(objects.Files.Where(file => file is FileInfo && !IsLockFile(file.Name)).Select(file => file.FullName), literal: true, several: true);
        List<Pending> jobs = objects.HasRows || sources.Count == 0 ? objects.Finish() : [];
        for (int k = 0; k < sources.Count; k++)
        {
            int done = k;
            context.Progress?.Invoke((double)done / sources.Count);
            RunContext own = context with { Progress = share => context.Progress?.Invoke((done + share) / sources.Count) };
            try
            {
                jobs.AddRange(FileInput.Read(sources[k], ReadingOptions(), WithSource(options, sources[k]), Tell, own));
            }
            catch (Exception error) when (Failures.IsUnforeseen(error))
            {
                jobs.Add(Pending.Failed(RankSciException.Unexpected(error), sources[k].Path, sources[k].Name));
            }
        }

        return jobs;
    }
}
