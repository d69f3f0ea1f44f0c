using RankSci.Output;

namespace RankSci;

/// <summary>One group's letters. Two groups of an analysis share a letter exactly when they do not differ.</summary>
public sealed class GroupLetter
{
    private const string Alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    private GroupLetter(Panel panel, string group, string letters) => (Response, Stratum, Group, Letters) = (panel.Response, panel.Stratum, group, letters);

    public string? Response { get; }

    public string? Stratum { get; }

    public string Group { get; }

    /// <summary>If an analysis needs more than 52, its letters carry numbers and are parted by spaces: a1 b1 a2.</summary>
    public string Letters { get; }

    public override string ToString() => $"{Group} {Letters}";

    /// <summary>Why the rows cannot be shown as letters; null if they can.</summary>
    internal static string? Obstacle(Panel panel)
    {
        List<ResultRow> rows = panel.Rows;
        if (rows.Count == 0 || rows.Any(row => row.Treatment is null || row.Reference is null || row.Treatment == row.Reference))
        {
            return "Letters need comparisons of one group with another, and these rows hold other results. Use -Contrast Tukey.";
        }

        int count = panel.Analysis?.Groups.Count ?? Groups(panel).Length;
        int pairs = rows.Select(row => string.CompareOrdinal(row.Treatment, row.Reference) < 0 ? (row.Treatment, row.Reference) : (row.Reference, row.Treatment)).Distinct().Count();
        return pairs != rows.Count || pairs != count * (count - 1) / 2 || count > LetterDisplay.MostGroups
            ? Invariant($"Letters need each pair of groups once: {count} groups make {count * (count - 1) / 2} pairs, and there are {rows.Count} rows. Use -Contrast Tukey, and do not filter the rows.")
            : rows[0].Alternative != "TwoSided" ? "Letters need two-sided tests: a one-sided test that does not reject says nothing of the other direction." : null;
    }

    /// <summary>From the group with the smallest effect to that with the largest.</summary>
    internal static GroupLetter[] Of(Panel panel, CancellationToken token)
    {
        if (Obstacle(panel) is { } obstacle)
        {
            throw new RankSciException(Fault.InvalidContrast, obstacle);
        }

        string[] groups = [.. Groups(panel).OrderBy(group => panel.Rows.Sum(row => (row.Treatment == group ? 1 : row.Reference == group ? -1 : 0) * (row.Estimate - row.Null)))];
        var differing = panel.Rows.Where(row => row.Significant == true).Select(row => (row.Treatment, row.Reference)).ToHashSet();
        int[][] letters = LetterDisplay.Of(groups.Length, (i, j) => differing.Contains((groups[i], groups[j])) || differing.Contains((groups[j], groups[i])), token);
        bool many = letters.Any(own => own[^1] >= Alphabet.Length);
        return [.. groups.Select((group, g) => new GroupLetter(panel, group, string.Join(many ? " " : "", letters[g].Select(k => many ? Invariant($"{Alphabet[k % 26]}{k / 26 + 1}") : $"{Alphabet[k]}"))))];
    }

    private static string[] Groups(Panel panel) => [.. panel.Rows.SelectMany(row => new[] { row.Reference!, row.Treatment! }).Distinct()];
}
