using System.ComponentModel;
using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Output;

/// <summary>The cells and headings of RankSci.Format.ps1xml. It is public because that file's script blocks must reach it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class View
{
    private const int Width = 79;

    public static string Heading(PSObject item)
    {
        string? Text(string name) => ObjectRow.Get(item, name)?.ToString();
        string title = Formats.Title(Text("Response"), Text("Stratum"));
        string? method = Text("Method") ?? (item.BaseObject as GroupEffect)?.GetAnalysis().Method;
        bool comparison = Text("Comparison") is not null;
        string terms = method is null ? "" : Formats.Terms(Value(item, "ConfidenceLevel"), Text("Alternative") ?? "", Text("Lower") is not null, comparison);
        return Wrapped([title, method, comparison ? $"{Text("Effect")}; {terms}" : terms], Width);
    }

    public static string Cell(PSObject item, string property)
    {
        double? number = Value(item, property);
        return property switch
        {
            "Estimate" or "Lower" or "Upper" => Formats.Effect(number, new ResultRow(item)),
            "PValue" or "GlobalPValue" => number is double p ? Formats.PValue(p, Value(item, "ConfidenceLevel")) : "",
            "Significant" => $"{(ObjectRow.Get(item, property) is true ? "yes" : "no")}{(ObjectRow.Get(item, "Note") is null ? "" : " (Note)")}",
            "FamilywiseError" or "Coverage" or "AnyPairPower" or "AllPairsPower" or "RejectionRate" or "Power" => number is null
                ? "does not apply"
                : Invariant($"{number:F4} (standard error {Value(item, property == "Power" ? "StandardError" : $"{property}StandardError"):F4})"),
            _ when number is not null => Formats.Number(number),
            _ => Wrapped([ObjectRow.Get(item, property)?.ToString()], property switch { "Comparison" => 24, "Group" => 20, "Letters" => 40, _ => 60 }),
        };
    }

    /// <summary>PowerShell itself would break lines within words.</summary>
    private static string Wrapped(string?[] parts, int width) => string.Join(Environment.NewLine, parts.SelectMany(part => Formats.Wrap(part, line => line.Length <= width)));

    private static double? Value(PSObject item, string property) => ObjectRow.Unwrap(ObjectRow.Get(item, property)) as double?;
}
