using System.Collections;
using System.Management.Automation;
using RankSci.Input;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>Reads the arguments that shape a figure.</summary>
internal static class FigureArguments
{
    private const int LabelsListed = 20;

    public static string Text(object? value) => Names.Typed(LanguagePrimitives.ConvertTo<string>(value) ?? "");

    /// <summary>The entries of a table that the user typed; none if the parameter was not given.</summary>
    public static List<(string Label, T Value)> Table<T>(object? given, string parameter, string example, Func<object?, T> read) =>
        ObjectRow.Unwrap(given) switch
        {
            null => [],
            IDictionary table => SampleInput.Entries(table).ConvertAll(entry => (Labels.Clean(entry.Label), read(entry.Value))),
            _ => throw Errors.Parameter($"-{parameter} takes a table of names and values, such as -{parameter} {example}."),
        };

    public static Ink Color(object? value) => Ink.Parse(Text(value)) ?? throw Errors.Parameter(
        $"-Color holds '{Labels.Excerpt(Text(value))}', which is no colour. Give a name such as 'red' or 'steelblue', or a code " +
        "in quotes such as '#0072B2'.");

    public static ValueRange Range(object? value)
    {
        const string Usage =
            "-YRange takes the lower and then the upper end of the axis, such as -YRange 0, 100. $null leaves an end to the data.";
        double? End(object? item) => item is null ? null : Arguments.Numbers(new[] { item }, Fault.InvalidParameter, "-YRange").Numbers[0];
        ValueRange? range = Arguments.Items(value) is [var low, var high] ? new(End(low), End(high)) : null;
        return range is null || range.Low >= range.High ? throw Errors.Parameter(Usage) : range;
    }

    /// <summary>
    /// The entries under the labels as the results spell them. One table may serve several studies, so a name that is not among
    /// them is only an error if no name is.
    /// </summary>
    /// <param name="what">What the labels are, in the plural.</param>
    public static Dictionary<string, T> Match<T>(
        List<(string Label, T Value)> entries, IEnumerable<string> labels, string parameter, string what, Action<string> warn)
    {
        var matched = new Dictionary<string, T>();
        string[] known = entries.Count == 0 ? [] : [.. labels.Distinct()];
        var unknown = new List<string>();
        foreach ((string name, T value) in entries)
        {
            StringComparison comparison = known.Contains(name) ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
            string[] same = Array.FindAll(known, label => label.Equals(name, comparison));
            Array.ForEach(same, label => matched[label] = value);
            if (same.Length == 0)
            {
                unknown.Add(Labels.Excerpt(name));
            }
        }

        if (unknown.Count > 0)
        {
            string listed = Prose.Quoted(Array.ConvertAll(known, label => Labels.Excerpt(label)), LabelsListed);
            string problem = $"-{parameter} names {Prose.Quoted(unknown)}, which the results do not have. " +
                (known.Length == 0 ? $"Their {what} have no names." : $"Their {what} are {listed}.");
            warn(matched.Count > 0 ? $"{problem} The other entries were used." : throw Errors.Parameter(problem));
        }

        return matched;
    }

    /// <summary>Warns where -Rename makes two groups look like one, or two levels, scores, endpoints or strata.</summary>
    public static void WarnOfNamesakes(List<Panel> panels, Names names, Action<string> warn)
    {
        IEnumerable<IEnumerable<string?>> sets =
        [
            .. panels.SelectMany(panel => panel.Description?.Design.Factors ?? []).Select(factor => factor.Levels),
            .. panels.Select(panel => panel.Description?.Design.Levels ?? []),
            .. panels.Select(panel => panel.Rows.SelectMany(row => new[] { row.Treatment, row.Reference })),
            panels.Select(panel => panel.Response),
            panels.Select(panel => panel.Stratum),
        ];
        IEnumerable<IGrouping<string, string>> namesakes = sets
            .SelectMany(set => set.OfType<string>().Distinct().GroupBy(label => names.OfLevels(label)!.Trim()))
            .Where(same => same.Key.Length > 0 && same.Count() > 1);
        foreach (IGrouping<string, string> same in namesakes)
        {
            warn(
                $"-Rename gives {Prose.Quoted([.. same.Order(StringComparer.Ordinal)])} one name, '{same.Key}', so a reader cannot tell " +
                "them apart. They were not pooled. Give each a name of its own or, to pool them, one label in the data.");
        }
    }
}
