using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>Numbers the labels of one column in order of first appearance. A label seen before costs no allocation.</summary>
internal sealed class LabelColumn(bool caseSensitive)
{
    private const int Slots = 64;

    /// <summary>The spellings that were last seen, by a hash that is quick and weak. The groups of most tables all fit.</summary>
    private readonly Spelling?[] _recent = new Spelling?[Slots];

    private readonly Dictionary<int, Spelling> _spellings = [];
    private readonly Dictionary<string, int> _ids = new(Labels.Comparer(caseSensitive));
    private readonly Dictionary<int, List<string>> _merged = [];
    private Dictionary<string, int>? _bareMarkers;
    private LabelQuoting _quoting;

    /// <summary>Each label as it was first spelt.</summary>
    public List<string> Names { get; } = [];

    public LabelQuoting Quoting => _quoting;

    /// <summary>
    /// The label of a cell; -1 for an empty one. A marker such as NA has one number in quotes and another without them, since
    /// R writes both. <see cref="LabelMeanings"/> settles what they mean.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Id(ReadOnlySpan<char> text, IRow row, int column)
    {
        if (AbsentLabels.IsMarker(text))
        {
            return row.IsQuoted(column) ? Id(text) : BareId(text.ToString());
        }

        int known = Names.Count;
        int id = Id(text);
        if (id == known)
        {
            _quoting.Note(text, row.IsQuoted(column));
        }

        return id;
    }

    public bool IsBareMarker(int id) => _bareMarkers?.ContainsValue(id) == true;

    /// <summary>-1 for an empty label.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Id(ReadOnlySpan<char> text)
    {
        int slot = text.IsEmpty ? 0 : (31 * text.Length + 7 * text[0] + 2 * text[text.Length / 2] + 3 * text[^1]) % Slots;
        ref Spelling? recent = ref _recent[slot];
        if (recent is null || !text.SequenceEqual(recent.Text))
        {
            recent = SpellingOf(text);
        }

        return recent.Id;
    }

    /// <exception cref="RankSciException">A label is a formula without a result.</exception>
    public void RefuseUncalculated(string column)
    {
        if (_ids.ContainsKey(Field.Uncalculated))
        {
            throw new RankSciException(Fault.UnreadableFile, $"A label in column '{column}' {Field.NeverCalculated}");
        }
    }

    /// <summary>-1 for a label that has not appeared.</summary>
    public int Find(string label)
    {
        string clean = Labels.Clean(label);
        return _ids.TryGetValue(clean, out int id) || (_bareMarkers?.TryGetValue(clean, out id) ?? false) ? id : -1;
    }

    /// <summary>The warning for these labels, if some were spelt in more than one case.</summary>
    public Notice? MergeNotice(IEnumerable<int> ids)
    {
        var sets = new List<string>();
        foreach (int id in ids)
        {
            if (_merged.TryGetValue(id, out List<string>? spellings))
            {
                sets.Add(Prose.Quoted(spellings));
            }
        }

        return sets.Count == 0 ? null : new("case", $"Labels that differ only in case were taken as one: {string.Join("; ", sets.Take(5))}.", "Add -CaseSensitive to keep them apart.");
    }

    private Spelling SpellingOf(ReadOnlySpan<char> text)
    {
        int hash = string.GetHashCode(text);
        _spellings.TryGetValue(hash, out Spelling? first);
        Spelling? same = first;
        while (same is not null && !text.SequenceEqual(same.Text))
        {
            same = same.Next;
        }

        return same ?? (_spellings[hash] = new Spelling(text.ToString(), Add(Labels.Clean(text)), first));
    }

    private int BareId(string marker)
    {
        if ((_bareMarkers ??= new(_ids.Comparer)).TryAdd(marker, Names.Count))
        {
            Names.Add(marker);
        }

        return _bareMarkers[marker];
    }

    private int Add(string label)
    {
        if (label.Length == 0)
        {
            return -1;
        }

        if (!_ids.TryGetValue(label, out int id))
        {
            Names.Add(label);
            return _ids[label] = Names.Count - 1;
        }

        if (label != Names[id] && (_merged.TryGetValue(id, out List<string>? known) ? known : _merged[id] = [Names[id]]) is var spellings && !spellings.Contains(label))
        {
            spellings.Add(label);
        }

        return id;
    }

    private sealed record Spelling(string Text, int Id, Spelling? Next);
}
