using System.Globalization;
using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Output;

/// <summary>Reads the properties of a row that came back from CSV, JSON, CLIXML or a remote session.</summary>
internal sealed class SavedRow(PSObject item)
{
    public static RankSciException Invalid(string why) => new(
        Fault.InvalidRows,
        $"An input row is not a result of a RankSci analysis: {why}. " +
        "Pipe in whole result rows, fresh or read back from CSV, JSON or CLIXML.");

    public string? Text(string name) => Field.Of(Value(name)) is { IsEmpty: false } field ? field.ToString() : null;

    public double? Number(string name)
    {
        if (Value(name) is double number)
        {
            return number;
        }

        return Text(name) is { } text ? Parse(text) ?? throw Invalid($"its {name} is '{Labels.Excerpt(text)}'") : null;
    }

    /// <summary>An estimate with the limits that are named after it.</summary>
    public Shift? Interval(string name) => Number(name) is double estimate
        ? new(estimate, Number($"{name}Lower") ?? double.NegativeInfinity, Number($"{name}Upper") ?? double.PositiveInfinity)
        : null;

    /// <summary>For a property that holds a number or a word.</summary>
    public object? NumberOrText(string name) => Value(name) as double? ?? (Text(name) is { } text ? Parse(text) ?? (object)text : null);

    public AccountText Account() => new(Text("Description"), Text("Warnings"), Text("Unsound"), Text("LeftOut"), Text("Failed"));

    /// <summary>Rows of earlier releases have neither advice nor a description.</summary>
    public string? Advice() => item.Properties["Advice"] is null && Text("Description") is null
        ? EarlierMethod.Advice(Text("Note"))
        : Text("Advice");

    public bool Verdict() => bool.TryParse(Text("Significant"), out bool significant)
        ? significant
        : throw Invalid("its Significant is neither True nor False");

    /// <summary>Export-Csv writes numbers in the culture of its session, which need not be this one. It never groups digits.</summary>
    private static double? Parse(string text)
    {
        string plain = string.Concat(text.Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.Format))
            .Replace("∞", "Infinity", StringComparison.Ordinal)
            .Replace(',', '.')
            .Replace('\u066B', '.')
            .Replace('\u2212', '-');
        bool parsed = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return parsed && !double.IsNaN(number) ? number : null;
    }

    private object? Value(string name) => ObjectRow.Unwrap(ObjectRow.Get(item, name));
}
