using System.Collections;
using System.ComponentModel;
using System.Management.Automation;
using System.Management.Automation.Host;
using RankSci.Input;

namespace RankSci.Output;

/// <summary>The cells and headings of RankSci.Format.ps1xml. It is public because that file's script blocks must reach it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class View
{
    /// <summary>As an operand it is true, so even a filter on the printed mark finds the significant rows.</summary>
    internal const string SignificantMark = "*";

    internal const int HeadingWidth = 79;

    private const int ListWidth = 58;
    private const int LabelWidth = 20;
    private const int MostListed = 8;

    public static string Heading(PSObject item) =>
        string.Join(Environment.NewLine, Output.Heading.Of(new ShownAnalysis(item), HeadingWidth).Lines);

    /// <summary>
    /// A part of the default table. One method serves all three, since PowerShell compiles a call for each name that it meets.
    /// </summary>
    /// <param name="part">Key, which rows must share to stand in one table; Top, which starts a table; or Row.</param>
    public static string Table(PSObject item, PSHost host, string part)
    {
        var table = ScreenTable.For(item, host);
        return part switch
        {
            "Key" => table.Key,
            "Top" => table.Open(),
            _ => table.Row(item),
        };
    }

    /// <summary>A property for a table, or for a list of rounded figures.</summary>
    public static string Cell(PSObject item, string property)
    {
        object? value = Get(item, property);
        return (property, value) switch
        {
            ("Estimate" or "Lower" or "Upper", _) => Formats.Effect(value as double?, ResultRow.Of(item)),
            ("PValue" or "GlobalPValue", double) => PValue(item, property, new ShownAnalysis(item).Description),
            ("Counts", _) => Counts(item),
            ("Significant", _) => value is true ? SignificantMark : "",
            ("Note", _) => (Get(item, "Doses") is null ? new SavedRow(item).Advice() : value) is null ? "" : "see",
            ("Freedom", _) => new TestRow(item).Freedom,
            ("Title", _) => Labelled(Title(item), item),
            ("Comparison" or "Group" or "Term", _) => Labelled($"{value}", item),
            ("FamilywiseError" or "Coverage" or "AnyPairPower" or "AllPairsPower" or "RejectionRate" or "WithinPower" or "WrongVerdict", _) =>
                Share(value, Get(item, $"{property}StandardError")),
            ("Power", _) => Share(value, Get(item, "StandardError")),
            (_, double number) => Formats.Number(number),
            ("Warnings", IEnumerable texts) => Wrapped(texts.Cast<object>().Select(text => text.ToString())),
            (_, IEnumerable<int> sizes) => Wrapped([string.Join(", ", sizes)]),
            (_, IEnumerable many and not string) => Wrapped([Listed(many)]),
            _ => Wrapped([value?.ToString()]),
        };
    }

    /// <summary>A property that may hold users' text, without what a terminal would obey.</summary>
    public static string Text(PSObject item, string property) => Formats.Printable(Get(item, property)?.ToString());

    internal static object? Get(PSObject item, string property) => ObjectRow.Unwrap(ObjectRow.Get(item, property));

    internal static string PValue(PSObject item, string property, Description? description) =>
        Get(item, property) is double p ? Formats.PValue(p, Get(item, "ConfidenceLevel") as double?, description) : Text(item, property);

    /// <summary>A design, which follows the first semicolon, gets a line of its own if the whole does not fit on one.</summary>
    internal static List<string> MethodLines(string method, int width)
    {
        int design = method.Length > width ? method.IndexOf("; ", StringComparison.Ordinal) : -1;
        return design < 0
            ? Formats.Wrap(method, width)
            : [.. Formats.Wrap(method[..design], width), .. Formats.Wrap(method[(design + 2)..], width)];
    }

    internal static string Title(PSObject item) => Formats.Title(Get(item, "Response")?.ToString(), Get(item, "Stratum")?.ToString());

    /// <summary>Each side of an interaction has subjects of both groups, so its counts are those of the groups.</summary>
    private static string Counts(PSObject item)
    {
        if (item.BaseObject is not Comparison { Contrast: { IsInteraction: true, OfGroups: { } groups } contrast } row)
        {
            return Invariant($"{Get(item, "TreatmentCount")} vs {Get(item, "ReferenceCount")}");
        }

        Design design = row.GetAnalysis().Data.Design;
        int Subjects(int[] side) => design.SubjectsIn(Array.FindAll(contrast.Support, cell => side.Contains(design.Level(cell, 0))));
        return Invariant($"{Subjects(groups.Positive)} vs {Subjects(groups.Negative)}");
    }

    private static string Labelled(string label, PSObject item) =>
        string.Join(Environment.NewLine, Formats.Wrap(Formats.At(label, Get(item, "At")?.ToString()), LabelWidth));

    private static string Share(object? share, object? error) =>
        share is null ? "does not apply" : Invariant($"{share:F4} (standard error {error:F4})");

    private static string Listed(IEnumerable many)
    {
        object[] first = [.. many.Cast<object>().Take(MostListed + 1)];
        return $"{{{string.Join("; ", first.Take(MostListed))}{(first.Length > MostListed ? "; ..." : "")}}}";
    }

    /// <summary>PowerShell itself would break lines within words.</summary>
    private static string Wrapped(IEnumerable<string?> parts) =>
        string.Join(Environment.NewLine, parts.SelectMany(part => Formats.Wrap(part, ListWidth)));
}
