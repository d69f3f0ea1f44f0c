using System.Collections;
using System.Management.Automation;

namespace RankSci.Input;

/// <summary>Reads -Pilot: numbers for all groups alike, or one sample for each group, as a dictionary, as rows or as a result.</summary>
internal static class PilotInput
{
    public static (IReadOnlyList<Sample> Groups, IReadOnlyList<Notice> Notices) Read(object pilot, string? value, string? group, RunContext context)
    {
        object? given = ObjectRow.Unwrap(pilot);
        PSObject[] items = [.. ObjectInput.Flatten(pilot)];
        object? first = items.FirstOrDefault()?.BaseObject;
        bool numbers = first is string or ValueType, rows = !(given is IDictionary || numbers || first is Analysis or Comparison);
        if (!rows && (value ?? group) is not null)
        {
            throw new RankSciException(Fault.InvalidParameter, "-Value and -Group have no effect unless -Pilot holds rows.");
        }

        var options = new DataOptions { Value = value is null ? null : [value], Group = group ?? "Group" };
        if (numbers)
        {
            // A data set has two groups, so the one sample is read as both.
            Dataset twice = SampleInput.Read(new Hashtable { ["pilot"] = given, ["pilot again"] = given }, options).Load(context);
            int missing = twice.Groups[0].Missing;
            return ([Measured(twice).Groups[0]], missing == 0 ? [] : [new("missing", $"{Prose.Count(missing, "missing value")} dropped.")]);
        }

        var objects = new ObjectInput(options);
        Array.ForEach(rows ? items : [], item => objects.Add(item, context.Token));
        Dataset[] found = given is IDictionary sample ? [SampleInput.Read(sample, options).Load(context)]
            : rows ? [.. objects.Finish().Select(job => job.Load(context))]
            : [.. items.Select(item => item.BaseObject as Analysis ?? (item.BaseObject as Comparison)?.GetAnalysis()).OfType<Analysis>().Select(analysis => analysis.Data).Distinct()];
        return found is [Dataset one]
            ? (Measured(one).Groups, one.Notices)
            : throw new RankSciException(Fault.InvalidParameter, "-Pilot holds several responses or strata. Give it one.");
    }

    private static Dataset Measured(Dataset data) => data is { CensoredBelow: null, CensoredAbove: null }
        ? data
        : throw new RankSciException(Fault.ValueNotNumeric, "-Pilot holds censored values, which cannot be moved or scaled. Replace them by a number beyond their limit.");
}
