namespace RankSci.Output;

/// <summary>What the tests found, as marks and in words. It speaks only of the rows that it is given.</summary>
internal static class Verdicts
{
    public const string NotSignificant = "ns";

    public const string LetterKey = "Groups that share a letter are not significantly different";

    /// <summary>One star for a significant row, and one more for each usual threshold below the level that it passes too.</summary>
    public static string Stars(ResultRow row) => row.Significant == true
        ? new string('*', Math.Max(1, Thresholds(row.Level).Count(threshold => row.PValue <= threshold)))
        : NotSignificant;

    public static string StarKey(double? level, bool withNotSignificant)
    {
        IEnumerable<string> steps =
            Thresholds(level).Select((threshold, k) => $"{new string('*', k + 1)} p ≤ {Formats.Number(threshold)}");
        return $"{string.Join(", ", steps)}{(withNotSignificant ? $"; {NotSignificant}, not significant" : "")}.";
    }

    /// <summary>The one group with which all rows compare another; null if there is none.</summary>
    public static string? Control(IReadOnlyCollection<ResultRow> rows) =>
        rows.All(row => row.IsPair) && rows.Select(row => row.Reference).Distinct().ToArray() is [string only] ? only : null;

    /// <summary>A control that is a bare number gets the name of its factor: Against Day 0.</summary>
    public static string Against(Panel panel, string control)
    {
        string? factor = panel.Description?.Design.Factors[0].Name;
        return factor is not (null or "Group") && control.All(char.IsAsciiDigit) ? $"Against {factor} {control}" : $"Against {control}";
    }

    /// <summary>The results of those rows of a panel that have no mark.</summary>
    public static string InWords(Panel panel, IReadOnlyCollection<ResultRow> rows)
    {
        const int FewNamed = 3, MostNamed = 12;
        string Named(ResultRow row) => $"{row.Name} ({Formats.PStatement(row.PValue ?? 1, row.Level)})";
        string[] found = [.. rows.Where(row => row.Significant == true).Select(Named)];
        string[] others = [.. rows.Where(row => row.Significant == false).Select(Named)];
        string shown = panel.Omission is null ? "" : " among those shown";
        string rest = others.Length switch
        {
            0 => "",
            <= FewNamed => $"Not significant: {Caption.List(others)}.",
            _ when others.Length == panel.Rows.Count => $"No comparison{shown} is significant.",
            _ => Invariant($"The other {others.Length} comparisons{shown} are not significant."),
        };
        return found.Length == 0 ? rest : $"Significant: {Caption.List(found, MostNamed)}. {rest}".TrimEnd();
    }

    public static string InWords(IEnumerable<TestRow> tests) =>
        string.Join("; ", tests.Select(test => $"{test.Term}, {Formats.PStatement(test.PValue, test.Level)}")) + ".";

    /// <summary>An overall test in one sentence, for the comparisons that it goes with.</summary>
    public static string Overall(Panel panel)
    {
        string name = panel.Description?.OwnTitle ?? "Overall test";
        return panel.FamilySize == 1
            ? $"{name} of all groups: {Formats.PStatement(panel.Tests[0].PValue, panel.Level)}."
            : $"{name}: {InWords(panel.Tests)}";
    }

    private static double[] Thresholds(double? level)
    {
        double alpha = Math.Round(1 - (level ?? 0.95), 14);
        double[] usual = [0.01, 0.001];
        return [alpha, .. usual.Where(threshold => threshold < alpha)];
    }
}
