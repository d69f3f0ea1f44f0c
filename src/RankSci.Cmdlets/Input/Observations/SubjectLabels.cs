namespace RankSci.Input;

/// <summary>What the labels of subjects look like.</summary>
internal static class SubjectLabels
{
    /// <summary>A count from 1 may run this far past the number of animals, since some were lost.</summary>
    private const int Lost = 2;

    /// <summary>Whether so many subjects may have been counted from 1 or from A, with or without letters before the count.</summary>
    public static bool CountFromOne(IReadOnlyList<string> labels, int subjects)
    {
        int prefix = LevelOrder.Prefix(labels).Length;
        return labels.All(label => Count(label.AsSpan(prefix)) <= subjects + Lost);
    }

    private static int? Count(ReadOnlySpan<char> text) =>
        text is [char letter] && char.IsAsciiLetter(letter) ? char.ToUpperInvariant(letter) - 'A' + 1
        : int.TryParse(text, out int number) ? number
        : null;
}
