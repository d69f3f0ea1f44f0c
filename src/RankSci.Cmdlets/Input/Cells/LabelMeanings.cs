namespace RankSci.Input;

/// <summary>What the labels of a column mean, once all have been seen: NA may be no label, and 7 and 7.0 may be one.</summary>
internal sealed class LabelMeanings
{
    /// <summary>The meaning of a marker that stands for no label.</summary>
    public const int Absent = -1;

    private readonly LabelColumn _column;
    private readonly string _name;
    private readonly Dictionary<int, int> _meanings = [];

    /// <summary>Takes each label as it is.</summary>
    public LabelMeanings(LabelColumn column, string name) => (_column, _name) = (column, name);

    public string Name => _name;

    public bool TakesLabelsAsTheyAre => _meanings.Count == 0;

    /// <summary>The sentence that says why a marker counts as no label, if one does.</summary>
    public string? WhyAbsent { get; private set; }

    public List<Notice> Notices { get; } = [];

    /// <summary>The label that stands for this one, or <see cref="Absent"/>.</summary>
    public int this[int label] => _meanings.GetValueOrDefault(label, label);

    /// <summary>Decides of each marker, such as NA, whether it is a label.</summary>
    /// <param name="wanted">The labels that the user has named as real ones.</param>
    /// <param name="noun">What a label of this column names, such as "group".</param>
    public LabelMeanings JudgeMarkers(CellOptions options, string noun, string[]? wanted = null)
    {
        List<string> labels = _column.Names;
        if (!labels.Exists(label => AbsentLabels.IsMarker(label)))
        {
            return this;
        }

        var missing = new MissingValues(options.MissingValue);
        List<string> others = labels.FindAll(label => !AbsentLabels.IsMarker(label));
        bool amongNumbers = others.Count > 0 && others.TrueForAll(label => NumberText.TryRead(label, out _));
        foreach (int id in Enumerable.Range(0, labels.Count).Where(id => AbsentLabels.IsMarker(labels[id])))
        {
            string marker = labels[id];
            bool leftBare = _column.IsBareMarker(id) && _column.Quoting.QuotesAll;
            int twin = _column.Find(marker);
            bool isWanted = wanted?.Contains(marker, Labels.Comparer(options.CaseSensitive)) == true && (twin == id || !leftBare);
            if (!isWanted && AbsentLabels.Evidence(marker, missing, amongNumbers, leftBare) is { } evidence)
            {
                _meanings[id] = Absent;
                WhyAbsent ??= $"'{marker}' in column '{_name}' counts as no label, since {evidence}.";
            }
            else if (twin != id)
            {
                _meanings[id] = twin;
            }
            else if (wanted is null)
            {
                Notices.Add(new(
                    $"marker in {_name}",
                    $"'{marker}' in column '{_name}' was analysed as a {noun} of its own.",
                    $"If it means that the label is missing, add -MissingValue '{marker}' to drop those rows."));
            }
        }

        return this;
    }

    /// <summary>Takes the spellings of one number as one label, under the shortest of them.</summary>
    public LabelMeanings JoinNumbers(CellOptions options)
    {
        List<string> labels = _column.Names, joined = [], apart = [];
        foreach (int[] ids in options.CaseSensitive ? [] : NumberedLabel.Respelt(labels, options.Culture))
        {
            string[] spellings = Array.ConvertAll(ids, id => labels[id]);
            NumberedLabel[] parts = Array.ConvertAll(spellings, spelling => NumberedLabel.Of(spelling)!);
            if (Array.Exists(parts, part => part.Predecessor is { } before && _column.Find(before) >= 0))
            {
                continue;
            }

            if (Array.Exists(parts, part => part.HasLeadingZero))
            {
                apart.Add(Prose.Quoted(spellings));
                continue;
            }

            Array.ForEach(ids, id => _meanings[id] = ids[0]);
            labels[ids[0]] = spellings.OrderBy(spelling => spelling.Length).ThenBy(spelling => spelling, StringComparer.Ordinal).First();
            joined.Add(Prose.Quoted(spellings));
        }

        Tell(joined, "one number", "were taken as one", "If they differ, add -CaseSensitive to keep them apart.");
        Tell(apart, "leading zeros", "were kept apart, for their leading zeros", "If they are one, write them alike.");
        return this;

        void Tell(List<string> sets, string kind, string outcome, string remedy)
        {
            if (sets.Count > 0)
            {
                string listed = string.Join("; ", sets.Take(5));
                Notices.Add(new(
                    $"{kind} in {_name}",
                    $"Labels in column '{_name}' that look like the same number {outcome}: {listed}.",
                    remedy));
            }
        }
    }
}
