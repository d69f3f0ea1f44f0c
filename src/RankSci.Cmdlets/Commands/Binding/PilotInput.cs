using System.Collections;
using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>A pilot study: numbers for all groups alike, or a sample for each group, from a dictionary, rows, a file or a result.</summary>
/// <param name="Data">Null for one sample, which stands for all groups.</param>
internal sealed record PilotInput(IReadOnlyList<Sample> Cells, Dataset? Data, IReadOnlyList<Concern> Notices)
{
    private const string OtherParameters =
        "A pilot takes only -Value and -Group. Give any other parameter to Compare-RankGroup, and its result to -Pilot.";

    /// <summary>The one analysis that a pilot is the result of; null if it is no result.</summary>
    public static Analysis? ResultIn(object? pilot)
    {
        Analysis[] found = [.. ObjectInput.Flatten(pilot).Select(item => AnalysisOf(item.BaseObject)).OfType<Analysis>().Distinct()];
        return found.Length <= 1 ? found.FirstOrDefault() : throw Several();
    }

    /// <param name="resolve">Finds a file from the session's location.</param>
    public static PilotInput Read(object pilot, DataOptions options, bool hasColumns, Func<string, string> resolve, RunContext context)
    {
        PSObject[] items = [.. ObjectInput.Flatten(pilot)];
        object? first = items.FirstOrDefault()?.BaseObject;
        if (items.Length == 1 && (first as FileInfo)?.FullName is var full
            && (full ?? first as string) is { } path && !NumberText.TryRead(path, out _))
        {
            var file = new FileSource(full ?? resolve(path));
            return OfTable(() => FileInput.Read(file, new ReadOptions(), options, _ => { }, context), context);
        }

        object? given = ObjectRow.Unwrap(pilot);
        Analysis? result = ResultIn(pilot);
        if (given is not IDictionary && first is not (string or ValueType) && result is null)
        {
            return OfTable(() => Rows(items, options, context.Token), context);
        }

        Errors.Refuse(hasColumns, "Value or -Group", "unless the pilot is a file or holds rows");
        if (result?.Description.Design.Survival is { } groups)
        {
            IEnumerable<string> medians = groups.Select(group => group.Median is double median ? Invariant($"{median:G4}") : "not reached");
            throw Errors.Parameter(
                "Survival data cannot serve as a pilot. Give -MedianTime and -StudyEnd in its place. " +
                $"Its medians are {string.Join(", ", medians)}.");
        }

        if (result is not null)
        {
            return Of(result.Data, []);
        }

        return given is IDictionary sample ? Of([SampleInput.Read(sample, options)], context) : OfOneSample(given, options, context);
    }

    private static Analysis? AnalysisOf(object item) => item switch
    {
        Comparison row => row.GetAnalysis(),
        GroupEffect effect => effect.GetAnalysis(),
        OmnibusTest test => test.GetAnalysis(),
        _ => item as Analysis,
    };

    private static List<Pending> Rows(PSObject[] items, DataOptions options, CancellationToken token)
    {
        var objects = new ObjectInput(options);
        Array.ForEach(items, item => objects.Add(item, token));
        return objects.Finish();
    }

    /// <summary>A data set has two groups, so the one sample is read as both.</summary>
    private static PilotInput OfOneSample(object? values, DataOptions options, RunContext context)
    {
        Sample sample = Of([SampleInput.Read(new Hashtable { ["pilot"] = values, ["pilot again"] = values }, options)], context).Cells[0];
        return new([sample], null, sample.Missing == 0 ? [] : [new Notice("missing", $"{Prose.Count(sample.Missing, "missing value")} dropped.")]);
    }

    /// <summary>The errors of reading advise parameters that only an analysis has.</summary>
    private static PilotInput OfTable(Func<List<Pending>> read, RunContext context)
    {
        try
        {
            return Of(read(), context);
        }
        catch (RankSciException error) when (error.Fault is Fault.ColumnNotFound or Fault.ValueNotNumeric or Fault.GroupTooSmall)
        {
            throw new RankSciException(error.Fault, error.Message, [.. error.Details, new Notice("pilot", OtherParameters)]);
        }
    }

    private static PilotInput Of(List<Pending> jobs, RunContext context) =>
        jobs.ConvertAll(job => job.Load(context)) is [Dataset data] ? Of(data, data.Notices) : throw Several();

    private static PilotInput Of(Dataset data, IReadOnlyList<Concern> notices) => data switch
    {
        { Course.Bounds: not null } => throw new RankSciException(
            Fault.ValueNotNumeric,
            "-Pilot holds subjects that -Dropout ranked, which have no values to draw from. " +
            "Describe the courses with -AtEach, -Trend and -Scale, and make subjects leave with -LeaveAbove or -LeaveBelow."),
        { CensoredBelow: null, CensoredAbove: null } => new((data with { TakesSparseCells = false }).Checked().Groups, data, notices),
        _ => throw new RankSciException(
            Fault.ValueNotNumeric,
            "-Pilot holds censored values, such as <0.5, which cannot be simulated. Write a number beyond their limit."),
    };

    private static RankSciException Several() => Errors.Parameter("-Pilot holds several endpoints or -By parts. Give it one.");
}
