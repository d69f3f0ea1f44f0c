using RankSci.Output;

namespace RankSci;

/// <summary>One group's letters. Two groups share a letter exactly when their difference is not significant.</summary>
public sealed class GroupLetter
{
    private const string Alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    private GroupLetter(Panel panel, string group, string? at, string letters, ResultRow[] rows)
    {
        Panel = panel;
        (Group, At, Letters) = (group, at, letters);
        Note = Gathered(rows.Select(row => row.Note));
        Advice = Gathered(rows.Select(row => row.Advice));
        Count = rows.Max(row => row.Treatment == group ? row.TreatmentCount : row.ReferenceCount);
    }

    public string? Response => Panel.Response;

    public string? Stratum => Panel.Stratum;

    public string Group { get; }

    /// <summary>If an analysis needs more than 52, its letters carry numbers and are parted by spaces: a1 b1 a2.</summary>
    public string Letters { get; }

    /// <summary>The levels of -AtEach. Letters compare the groups at one level only.</summary>
    public string? At { get; }

    /// <summary>The notes of the group's comparisons.</summary>
    public string? Note { get; }

    /// <summary>What to do about the group's comparisons, if anything.</summary>
    public string? Advice { get; }

    internal Panel Panel { get; }

    /// <summary>The group's subjects.</summary>
    internal double? Count { get; }

    /// <summary>The letters of all groups of the analysis.</summary>
    internal IReadOnlyList<GroupLetter> Family { get; private set; } = [];

    public override string ToString() => $"{Formats.At(Group, At)} {Letters}";

    /// <summary>Why the rows cannot be shown as letters; null if they can.</summary>
    internal static string? Obstacle(Panel panel)
    {
        if (panel.Rows.Count == 0 || !panel.Rows.All(row => row.IsPair))
        {
            return "Letters need comparisons of one group with another, and these rows hold other results. Use -Contrast Tukey.";
        }

        int count = panel.Description is { Run: not null } whole ? whole.Design.Groups.Count : EarlierGroupCount(panel);
        int needed = count * (count - 1) / 2;
        foreach (IGrouping<string?, ResultRow> level in panel.Rows.GroupBy(row => row.At))
        {
            if (level.Count() != needed || level.DistinctBy(Pair).Count() != needed || count > LetterDisplay.MostGroups)
            {
                string rows = Formats.At(Prose.Count(level.Count(), "row"), level.Key);
                return Invariant($"Letters need each pair of groups once: {count} groups make {needed} pairs, and these are {rows}. ") +
                    "Use -Contrast Tukey, and do not filter the rows.";
            }
        }

        return panel.Alternative == "TwoSided"
            ? null
            : "Letters need two-sided tests: a one-sided test that does not reject says nothing of the other direction.";
    }

    /// <summary>At each level, from the group with the smallest effect to that with the largest.</summary>
    internal static GroupLetter[] Of(Panel panel, CancellationToken token)
    {
        if (Obstacle(panel) is { } obstacle)
        {
            throw new RankSciException(Fault.InvalidContrast, obstacle);
        }

        GroupLetter[] letters = [.. panel.Rows.GroupBy(row => row.At).SelectMany(level => OfLevel(panel, [.. level], token))];
        Array.ForEach(letters, letter => letter.Family = letters);
        return letters;
    }

    private static IEnumerable<GroupLetter> OfLevel(Panel panel, ResultRow[] rows, CancellationToken token)
    {
        ILookup<string?, ResultRow> above = rows.ToLookup(row => row.Treatment);
        ILookup<string?, ResultRow> below = rows.ToLookup(row => row.Reference);
        static double Excess(ResultRow row) => row.Tested.Estimate - row.Tested.Null;
        double Lead(string group) => above[group].Sum(Excess) - below[group].Sum(Excess);
        string[] groups = [.. Groups(rows).OrderBy(Lead)];

        var significant = rows.Where(row => row.Significant == true).Select(Pair).ToHashSet();
        int[][] letters = LetterDisplay.Of(groups.Length, (i, j) => significant.Contains(Pair(groups[i], groups[j])), token);
        bool many = letters.Any(own => own[^1] >= Alphabet.Length);
        string Letter(int k) => many ? Invariant($"{Alphabet[k % 26]}{k / 26 + 1}") : $"{Alphabet[k]}";
        for (int g = 0; g < groups.Length; g++)
        {
            string own = string.Join(many ? " " : "", letters[g].Select(Letter));
            yield return new GroupLetter(panel, groups[g], rows[0].At, own, [.. above[groups[g]], .. below[groups[g]]]);
        }
    }

    /// <summary>For rows of earlier releases. Without -AtEach, the size of the family shows that a whole group was filtered out.</summary>
    private static int EarlierGroupCount(Panel panel)
    {
        int seen = Groups(panel.Rows).Length;
        double pairs = panel.Rows[0].At is null ? panel.Rows[0].FamilySize ?? 0 : 0;
        return Math.Max(seen, (int)Math.Ceiling((1 + Math.Sqrt(1 + 8 * Math.Clamp(pairs, 0, Limits.Comparisons))) / 2));
    }

    private static string? Gathered(IEnumerable<string?> texts) =>
        string.Join(' ', texts.OfType<string>().Distinct()) is { Length: > 0 } all ? all : null;

    private static (string?, string?) Pair(ResultRow row) => Pair(row.Treatment, row.Reference);

    private static (string?, string?) Pair(string? one, string? other) =>
        string.CompareOrdinal(one, other) < 0 ? (one, other) : (other, one);

    private static string[] Groups(IEnumerable<ResultRow> rows) =>
        [.. rows.SelectMany(row => new[] { row.Reference!, row.Treatment! }).Distinct()];
}
