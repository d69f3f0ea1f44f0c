using System.Globalization;
using System.Text.Json;

namespace RankSci.Input;

/// <summary>The forms that recur in the JSON of a .prism file. What is absent is undefined; what has the wrong type throws.</summary>
internal static class PrismJson
{
    public static JsonElement Get(this JsonElement json, string name) =>
        !json.IsAbsent() && json.TryGetProperty(name, out JsonElement value) ? value : default;

    public static bool IsAbsent(this JsonElement json) => json.ValueKind is JsonValueKind.Undefined or JsonValueKind.Null;

    public static string? Text(this JsonElement json, string name) =>
        json.Get(name) is var value && value.IsAbsent() ? null : value.GetString();

    public static double? Number(this JsonElement json, string name) =>
        json.Get(name) is var value && value.IsAbsent() ? null : value.GetDouble();

    public static IEnumerable<JsonElement> Items(this JsonElement json) => json.IsAbsent() ? [] : json.EnumerateArray();

    /// <summary>Positions from 0, as in "3", "0~4" and "1,3~5". Both ends belong to a range.</summary>
    public static IEnumerable<(int First, int Last)> Ranges(this JsonElement json)
    {
        string text = json.ValueKind == JsonValueKind.Number ? json.GetRawText() : json.GetString() ?? "";
        foreach (string range in text.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            string[] ends = range.Split('~', 2, StringSplitOptions.TrimEntries);
            (int first, int last) = (Position(ends[0]), Position(ends[^1]));
            yield return first <= last ? (first, last) : throw PrismEntries.Damaged("a range runs backwards");
        }
    }

    public static int Position(string digits) => int.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);

    /// <summary>A title is a string, or an object with the string and the formats of its ranges.</summary>
    public static string Title(this JsonElement title, PrismProject project) => title.ValueKind switch
    {
        JsonValueKind.Object => Formatted(title.Text("string") ?? "", title, project),
        _ when title.IsAbsent() => "",
        _ => Formatted(title.ToString(), default, project),
    };

    /// <param name="formats">The list of formatted ranges, or an object that has it.</param>
    public static string Formatted(string text, JsonElement formats, PrismProject project)
    {
        Limits.Check(text.Length, Limits.CellLength, "characters in a cell", PrismProject.Remedy);
        project.CountMarks(text.Length);
        var styles = new RunFormat[text.Length];
        foreach (JsonElement run in (formats.ValueKind == JsonValueKind.Object ? formats.Get("formatting") : formats).Items())
        {
            JsonElement attributes = run.Get("attributes");
            Baseline baseline = attributes.Text("baseline")?.ToUpperInvariant() switch
            {
                "SUPERSCRIPT" or "SUPER" => Baseline.Raised,
                "SUBSCRIPT" or "SUB" => Baseline.Lowered,
                _ => Baseline.Normal,
            };
            bool isSymbol = NamesSymbolFont(attributes);
            foreach (int k in project.Marked(run.Get("range").Ranges(), text.Length))
            {
                styles[k] = new(baseline == Baseline.Normal ? styles[k].Baseline : baseline, isSymbol || styles[k].IsSymbol);
            }
        }

        var plain = new RichText();
        for (int start = 0, end = 1; end <= text.Length; end++)
        {
            if (end == text.Length || styles[end] != styles[start])
            {
                plain.Append(text[start..end], styles[start]);
                start = end;
            }
        }

        return plain.Take();
    }

    /// <summary>The format is not published, so the font is known by its name, under whichever key that stands.</summary>
    private static bool NamesSymbolFont(JsonElement attributes) => attributes.ValueKind switch
    {
        JsonValueKind.String => default(RunFormat).InFont(attributes.GetString()).IsSymbol,
        JsonValueKind.Object => attributes.EnumerateObject().Any(attribute => NamesSymbolFont(attribute.Value)),
        _ => false,
    };
}
