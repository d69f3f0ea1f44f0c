namespace RankSci.Output;

/// <summary>The lines over a table: what was analysed, by which method, and at which level. The row's Method has every detail.</summary>
/// <param name="Rest">What a reader needs besides, and has no room there. It stands under the table.</param>
internal sealed record Heading(List<string> Lines, List<string> Rest)
{
    private const int MostLines = 3;

    public static Heading Of(ShownAnalysis shown, int width)
    {
        string title = View.Get(shown.Item, "Control") is null ? View.Title(shown.Item) : "";
        if ((View.Get(shown.Item, "Method")?.ToString() ?? shown.Fresh?.Method) is not { } method)
        {
            return new(Formats.Wrap(title, width), []);
        }

        Description? description = shown.Description;
        string methodLine = description is null ? method : MethodLine(description, shown.Differences, width);
        bool lacksOrder = description is { Procedure.IsOrdered: true } && !methodLine.Contains(description.Order, StringComparison.Ordinal);
        List<string> rest = [.. description?.DataParts ?? [], .. lacksOrder ? [description!.Order] : Array.Empty<string>()];
        string first = Filled(title, "; ", rest, width);
        List<string> lines =
        [
            .. Formats.Wrap(title.Length == 0 ? Capitalized(first) : first, width),
            .. Formats.Wrap(methodLine, width),
            .. Formats.Wrap(shown.Differences is { } differences ? Terms(differences, width) : Terms(shown, rest, width), width),
        ];
        return new([.. lines.Take(MostLines)], [.. lines.Skip(MostLines), .. rest.Select(part => $"{Capitalized(part)}.")]);
    }

    private static string MethodLine(Description description, DifferenceText? differences, int width)
    {
        if (differences?.Reason is { } reason)
        {
            return $"{description.OwnTitle}{(description.Procedure.BreaksTies ? " with ties broken" : "")}. Chosen because {reason}.";
        }

        // The name of Fisher's transformation would pass for that of his exact test, and is in the row.
        description = description.Procedure.Approximation == Approximation.Fisher
            ? description with { Procedure = description.Procedure with { Approximation = null } }
            : description;
        string whole = description.ProcedureName + (description.Procedure.IsGuarded ? ", guarded variance" : "");
        return whole.Length <= width ? whole : Filled("", ", ", [.. description.BriefParts], width);
    }

    /// <param name="rest">Takes the name of the estimate, where that has no room.</param>
    private static string Terms(ShownAnalysis shown, List<string> rest, int width)
    {
        bool isComparison = View.Get(shown.Item, "Comparison") is not null;
        double? level = View.Get(shown.Item, "ConfidenceLevel") as double?;
        bool hasIntervals = View.Get(shown.Item, "Lower") is not null;
        string terms = Formats.Terms(level, $"{View.Get(shown.Item, "Alternative")}", hasIntervals, isComparison);
        string line = isComparison ? $"{View.Get(shown.Item, "Effect")}; {terms}" : terms;
        if (line.Length <= width || !isComparison)
        {
            return line;
        }

        rest.Add($"Estimate: {View.Get(shown.Item, "Effect")}");
        return terms;
    }

    private static string Terms(DifferenceText differences, int width)
    {
        ResultRow row = differences.Rows[0];
        string side = Formats.Terms(level: null, row.Alternative, intervals: false, simultaneous: false);
        string mark = Invariant($"{View.SignificantMark} p <= {Math.Round(1 - (row.Level ?? 0.95), 12)}, {side}.");
        string whole = $"{mark} {differences.Adjusted}".TrimEnd();
        return whole.Length <= width || differences.Margin is not null ? whole : $"{mark} P-values are adjusted; intervals are not.";
    }

    /// <summary>Adds to a line each part that has room on it, and takes those from the list.</summary>
    private static string Filled(string line, string separator, List<string> parts, int width)
    {
        foreach (string part in parts.ToArray())
        {
            string longer = line.Length == 0 ? part : line + separator + part;
            if (longer.Length <= width)
            {
                line = longer;
                parts.Remove(part);
            }
        }

        return line;
    }

    private static string Capitalized(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];
}
