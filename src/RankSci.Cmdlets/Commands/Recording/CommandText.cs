using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Management.Automation.Language;
using RankSci.Input;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>Bound parameters as PowerShell code. Users' text is quoted, so that it stays text when the code is run.</summary>
internal static class CommandText
{
    /// <summary>PowerShell takes typographic quotes for plain ones.</summary>
    private const string SpecialInDoubleQuotes = "`$\"\u201C\u201D\u201E";

    public static string Parameter(string name, object? value) => ObjectRow.Unwrap(value) switch
    {
        SwitchParameter flag => flag ? $"-{name}" : $"-{name}:$false",
        string[] { Length: > 0 } or int[] { Length: > 0 } => $"-{name} {List(Arguments.Items(value))}",
        var other => $"-{name} {Literal(other)}",
    };

    /// <summary>For an argument that is not written out.</summary>
    public static string Variable(string name) => $"-{name} ${name.ToLowerInvariant()}";

    private static string List(IEnumerable<object?> items) => string.Join(", ", items.Select(Literal));

    private static string Literal(object? value) => ObjectRow.Unwrap(value) switch
    {
        null => "$null",
        bool truth => truth ? "$true" : "$false",
        double number when double.IsFinite(number) => number.ToString("R", CultureInfo.InvariantCulture),
        int or long or decimal => Convert.ToString(ObjectRow.Unwrap(value), CultureInfo.InvariantCulture)!,
        DateTime date => $"([datetime] {Text(date.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture))})",
        System.Text.Encoding encoding => Text(encoding.WebName),
        IDictionary table => $"([ordered]@{{ {string.Join("; ", SampleInput.Entries(table).Select(Entry))} }})",
        Array { Rank: 2 } grid => Literal(Arguments.Rows(grid)),
        var many when Arguments.IsMany(many) => ArrayOf(Arguments.Items(many)),
        var other => Text(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
    };

    private static string Entry((string Label, object? Value) entry) => $"{Text(entry.Label)} = {Literal(entry.Value)}";

    /// <summary>Without its comma, an array of one array would lose a level.</summary>
    private static string ArrayOf(object?[] items) => $"@({(items is [var only] && Arguments.IsMany(only) ? ", " : "")}{List(items)})";

    /// <summary>A report prints no tab or line end, so text that has one is written with escapes.</summary>
    private static string Text(string text) => Formats.Printable(text) == text
        ? $"'{CodeGeneration.EscapeSingleQuotedStringContent(text)}'"
        : $"\"{string.Concat(text.Select(Escaped))}\"";

    private static string Escaped(char letter) => letter switch
    {
        '\t' => "`t",
        _ when SpecialInDoubleQuotes.Contains(letter) => $"`{letter}",
        _ when char.IsSurrogate(letter) || Formats.Printable($"{letter}") == $"{letter}" => $"{letter}",
        _ => Invariant($"`u{{{(int)letter:X}}}"),
    };
}
