namespace RankSci.Data;

/// <summary>
/// The alphabetical order of labels. Random draws go through groups and cells in it, so that a seed gives the same p-values in
/// whatever order the rows came.
/// </summary>
internal static class LabelOrder
{
    /// <summary>The positions of the labels, from the first in the alphabet.</summary>
    public static int[] Of(IReadOnlyList<string> labels) =>
    [
        .. Enumerable.Range(0, labels.Count)
            .OrderBy(k => labels[k], StringComparer.OrdinalIgnoreCase)
            .ThenBy(k => labels[k], StringComparer.Ordinal),
    ];

    /// <summary>The place of each label in that order.</summary>
    public static int[] Places(IReadOnlyList<string> labels)
    {
        int[] places = [.. Enumerable.Range(0, labels.Count)];
        Array.Sort(Of(labels), places);
        return places;
    }
}
