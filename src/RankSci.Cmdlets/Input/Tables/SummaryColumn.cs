namespace RankSci.Input;

/// <summary>Watches one column for words such as Mean, and tells from where they stand whether they mark summaries or are labels.</summary>
/// <param name="ofStrata">True for a -By column, where any word may name a stratum unless it ends the table.</param>
internal sealed class SummaryColumn(int column, string name, bool ofStrata, bool counted)
{
    private readonly Use?[] _uses = new Use?[SummaryWords.Count];
    private long _rows, _lastOther;
    private bool _hasLabels;

    public void Note(IRow row)
    {
        _rows++;
        Field field = row[column];
        int word = Word(field);
        if (word < 0)
        {
            // A cell with a digit, such as R12, names an animal rather than a kind.
            _hasLabels = _hasLabels || (field.Number is null && !field.IsEmpty && !field.Text.ContainsAnyInRange('0', '9'));
            _lastOther = _rows;
            return;
        }

        // A summary has at least two rows to sum up.
        Use use = _uses[word] ??= new Use(field.ToString(), row.Number, _rows);
        use.IsLabel |= _rows - use.Last < 3;
        use.Last = _rows;
        use.Count++;
    }

    /// <summary>
    /// The rows that look like summaries, if any. They are certain where they end the table, or stand among numbers and
    /// identifiers; among other words they may be labels too.
    /// </summary>
    public (string Description, bool Certain)? Finish()
    {
        Use[] summaries = [.. _uses.OfType<Use>().Where(use => !use.IsLabel).OrderBy(use => use.First)], labels = [.. _uses.OfType<Use>().Where(use => use.IsLabel)];
        if (!summaries.Any(use => SummaryWords.StandsAlone(Array.IndexOf(_uses, use))))
        {
            return null;
        }

        bool footer = summaries[0].First > _lastOther && labels.All(use => use.Last < summaries[0].First);
        string rows = $"{Prose.Count(summaries.Sum(use => use.Count), "row")} with {Prose.Quoted([.. summaries.Select(use => use.Text)])} in column '{name}'";
        return footer || !ofStrata ? (Invariant($"{rows} (from row {summaries[0].Row})"), footer || (!_hasLabels && labels.Length == 0)) : null;
    }

    public bool Marks(IRow row) => Word(row[column]) is >= 0 and int word && _uses[word] is { IsLabel: false };

    private int Word(in Field field) => field.Number is null && field.Text is [.., < '0' or > '9'] ? SummaryWords.Find(field.Text, counted) : -1;

    /// <param name="Row">The row of its first use, as the user counts.</param>
    /// <param name="First">The same, among the rows of data.</param>
    private sealed record Use(string Text, long Row, long First)
    {
        public long Last { get; set; }

        public long Count { get; set; }

        public bool IsLabel { get; set; }
    }
}
