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
        IEnumerable<string> steps = Thresholds(level).Select((threshold, k) => $"{new string('*', k + 1)} p ≤ {Formats.Number(threshold)}");
        return $"{string.Join(", ", steps)}{(withNotSignificant ? $"; {NotSignificant}, not significant" : "")}.";
    }

    /// <summary>The one group with which all rows compare another; null if there is none.</summary>
    public static string? Control(IReadOnlyCollection<ResultRow> rows) =>
        rows.All(row => row.IsPair) && rows.Select(row => row.Reference).Distinct().ToArray() is [string only] ? only : null;

    /// <summary>The results of rows that have no mark.</summary>
    public static string InWords(IReadOnlyCollection<ResultRow> rows)
    {
        string[] Names(bool significant) =>
            [.. rows.Where(row => row.Significant == significant).Select(row => $"{row.Name} ({Formats.PStatement(row.PValue ?? 1, row.Level)})")];
        (string[] found, string[] others) = (Names(true), Names(false));
        string rest = others.Length <= 3
            ? $"Not significant: {Caption.List(others)}."
            : $"Not significant: {Prose.Count(others.Length, found.Length > 0 ? "other comparison" : "comparison")}.";
        return $"{(found.Length > 0 ? $"Significant: {Caption.List(found, 12)}." : "")} {(others.Length > 0 ? rest : "")}".Trim();
    }

    public static string InWords(IEnumerable<TestRow> tests) =>
        string.Join("; ", tests.Select(test => $"{test.Term}, {Formats.PStatement(test.PValue, test.Level)}")) + ".";

    private static double[] Thresholds(double? level)
    {
        double alpha = Math.Round(1 - (level ?? 0.95), 14);
        double[] usual = [0.01, 0.001];
        return [alpha, .. usual.Where(threshold => threshold < alpha)];
    }
}
