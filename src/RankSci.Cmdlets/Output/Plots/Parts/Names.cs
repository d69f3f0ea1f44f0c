using System.Text;

namespace RankSci.Output;

/// <summary>What a figure calls each label: the user's text for it, or the label itself, shortened if it is very long.</summary>
internal sealed class Names(IReadOnlyDictionary<string, string> renamed)
{
    public const int LongestLabel = 100;

    /// <summary>For a text that the user typed for the figure.</summary>
    private const int LongestText = 400;

    /// <summary>Between the levels of several factors or columns.</summary>
    private const string Joint = ", ";

    public static Names Unchanged { get; } = new(new Dictionary<string, string>());

    private IReadOnlyDictionary<string, string> Renamed => renamed;

    /// <summary>The groups of an analysis, the levels of its other factors, and its named scores.</summary>
    public static IEnumerable<string> LevelsOf(Panel panel)
    {
        DesignOutline? design = panel.Description?.Design;
        IEnumerable<string?> levels =
        [
            .. design?.Factors.SelectMany(factor => factor.Levels) ?? [],
            .. design?.Levels ?? [],
            .. panel.Rows.SelectMany(row => new[] { row.Treatment, row.Reference, row.Significant is null ? row.Label : null }),
        ];
        return levels.OfType<string>().Distinct();
    }

    /// <summary>All that a figure of the analysis may name: those, its endpoint, its stratum and its factors.</summary>
    public static IEnumerable<string> LabelsOf(Panel panel)
    {
        string?[] own = [panel.Stratum, panel.Endpoint.IsByLabels ? panel.Endpoint.Name : null];
        string[] joined = [.. own.Concat(panel.Rows.Select(row => row.At)).OfType<string>().Distinct()];
        IEnumerable<string> all =
        [
            .. LevelsOf(panel),
            panel.Response ?? "",
            panel.Name == panel.Title ? "" : panel.Name,
            .. panel.Description?.Design.Factors.Select(factor => factor.Name) ?? [],
            panel.Description?.Design.Blocks?.Name ?? "",
            .. panel.Description?.Design.Blocks?.Labels ?? [],
            panel.Description?.Design.Course?.Time ?? "",
            panel.Description?.Design.Course?.Baseline ?? "",
            .. joined,
            .. joined.SelectMany(levels => levels.Split(Joint)),
        ];
        return all.Where(label => label.Length > 0).Distinct();
    }

    /// <summary>The names by which the user may speak of what an analysis measured, the most telling first.</summary>
    public static IEnumerable<string> EndpointsOf(Panel panel) =>
        new[] { SourceOf(panel), panel.Endpoint.Name, panel.Response }.OfType<string>().Distinct();

    public static string Typed(string text) => Shorten(text, LongestText);

    /// <summary>These names, and the other's for the labels that have none here.</summary>
    public Names Over(Names other) => new(Renamed.Concat(other.Renamed).DistinctBy(entry => entry.Key).ToDictionary());

    public bool IsShortened(string label) => label.Length > LongestLabel && !renamed.ContainsKey(label);

    public string Of(string label) => renamed.TryGetValue(label, out string? text) ? text : Shorten(label, LongestLabel);

    /// <summary>For the levels of several factors, such as a stratum.</summary>
    public string? OfLevels(string? levels) => levels is null ? null
        : renamed.ContainsKey(levels) ? Of(levels)
        : Typed(string.Join(Joint, levels.Split(Joint).Select(Of)));

    /// <summary>A row's label, with each group in it under its name.</summary>
    public string Of(Panel panel, ResultRow row) => row.Label switch
    {
        var label when renamed.ContainsKey(label) || row.Significant is null => Of(label),
        var label when label == $"{row.Treatment} - {row.Reference}" => $"{Of(row.Treatment!)} - {Of(row.Reference!)}",
        var label when renamed.Count == 0 && label.Length <= LongestLabel => label,
        var label => Typed(Replace(label, LabelsOf(panel).ToDictionary(own => own, Of))),
    };

    /// <summary>A row's label with its levels.</summary>
    public string NameOf(Panel panel, ResultRow row) => Formats.At(Of(panel, row), OfLevels(row.At));

    public string TitleOf(Panel panel) => Formats.Title(EndpointOf(panel), OfLevels(panel.Endpoint.Stratum));

    /// <summary>What was measured: the column, or the labels of -By that stand for it.</summary>
    public string? EndpointOf(Panel panel) =>
        panel.Response is { } column && column == panel.Endpoint.Name ? Of(column) : OfLevels(panel.Endpoint.Name);

    /// <summary>For an axis: the endpoint, or the sheet where the column's name says nothing.</summary>
    public string? MeasureOf(Panel panel) => SourceOf(panel) is { } source ? Of(source) : EndpointOf(panel);

    public string NameOf(Panel panel) => panel.Name == panel.Title ? TitleOf(panel) : Of(panel.Name);

    /// <summary>The phrases by which a caption speaks of the labels, with their new wording. Empty if no label changes.</summary>
    /// <remarks>A bare label is no such phrase, since a group called 5 must not change "5% significance level".</remarks>
    public Dictionary<string, string> Phrases(IEnumerable<Panel> panels)
    {
        var phrases = new Dictionary<string, string>();
        foreach (Panel panel in panels.Where(panel => LabelsOf(panel).Concat(panel.Rows.Select(row => row.Label)).Any(Changes)))
        {
            foreach (string label in LabelsOf(panel).Concat(panel.Rows.Select(row => row.Label)))
            {
                phrases[$"'{label}'"] = $"'{Of(label)}'";
                if (label.Length > LongestLabel)
                {
                    phrases[label] = Of(label);
                }
            }

            foreach (ResultRow row in panel.Rows.Where(row => row.Significant is not null))
            {
                phrases[row.Name] = NameOf(panel, row);
            }

            foreach (char stop in ":;,")
            {
                phrases[panel.Name + stop] = NameOf(panel) + stop;
            }
        }

        return phrases;
    }

    /// <summary>Replaces whole phrases in one pass, the longest first, so that two labels can swap their names.</summary>
    public static string Replace(string text, Dictionary<string, string> phrases)
    {
        string[] present = [.. phrases.Keys.Where(text.Contains).OrderByDescending(phrase => phrase.Length)];
        bool IsWordAt(int k) => k >= 0 && k < text.Length && char.IsLetterOrDigit(text[k]);
        var result = new StringBuilder();
        for (int start = 0; start < text.Length;)
        {
            bool StartsHere(string phrase) => text.AsSpan(start).StartsWith(phrase) && !IsWordAt(start + phrase.Length);
            string? found = IsWordAt(start - 1) ? null : Array.Find(present, StartsHere);
            _ = found is null ? result.Append(text[start]) : result.Append(phrases[found]);
            start += found?.Length ?? 1;
        }

        return result.ToString();
    }

    private static string? SourceOf(Panel panel) => panel.Name == panel.Endpoint.Source && panel.Name != panel.Title ? panel.Name : null;

    /// <summary>Cuts out the middle, since labels that start alike often differ at their end.</summary>
    private static string Shorten(string text, int most)
    {
        if (text.Length <= most)
        {
            return text;
        }

        int Whole(int place) => char.IsLowSurrogate(text[place]) ? place - 1 : place;
        return $"{text[..Whole(most / 2)]}…{text[Whole(text.Length - most / 4)..]}";
    }

    private bool Changes(string label) => label.Length > LongestLabel || renamed.ContainsKey(label);
}
