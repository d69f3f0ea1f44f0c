using System.Buffers;
using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>What R, SAS, Python and spreadsheets write in the place of a label. NA is also noradrenaline, so it takes evidence.</summary>
internal static class AbsentLabels
{
    /// <summary>Case counts, since Na is sodium. A dash is none: it labels the untreated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMarker(ReadOnlySpan<char> text) =>
        text.Length <= 4 && text is "NA" or "N/A" or "n/a" or "#N/A" or "<NA>" or "NaN" or "nan" or ".";

    /// <summary>Why a marker stands for no label, as the end of a sentence; null if nothing shows that it does.</summary>
    /// <param name="amongNumbers">All labels of the column that are no markers are numbers.</param>
    /// <param name="leftBare">The file quotes those labels, and not this marker.</param>
    public static string? Evidence(string marker, MissingValues missing, bool amongNumbers, bool leftBare) =>
        missing.Added.Match(marker) ? "-MissingValue names it"
        : amongNumbers ? "the other labels are numbers"
        : leftBare ? "the file puts the other labels in quotes"
        : null;
}

/// <summary>Whether a file quotes every label of a column, as R does, and not only those that need it.</summary>
internal struct LabelQuoting
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;|\t\n\"");

    private bool _needless;

    public bool HasBareLabel { get; private set; }

    public readonly bool QuotesAll => _needless && !HasBareLabel;

    public void Note(ReadOnlySpan<char> label, bool quoted)
    {
        HasBareLabel |= !quoted;
        _needless |= quoted && !label.ContainsAny(NeedQuotes);
    }
}
