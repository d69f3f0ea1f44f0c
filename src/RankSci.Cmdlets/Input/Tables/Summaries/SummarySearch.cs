namespace RankSci.Input;

/// <summary>Tries the rows that stand out, and those that close a table, a block or a group, as summaries of rows above them.</summary>
internal sealed class SummarySearch
{
    /// <summary>How rare a real observation is with a word among identifiers, with another odd label or a note, and after a gap.</summary>
    private const double Word = 0.001, OddLabel = 0.02, Note = 0.2, Gap = 0.1;

    /// <summary>Each odd row may look at all rows above it. After so many looks, only the table's end is still tried.</summary>
    private const long MostWork = 1_000_000;

    private readonly Survey _survey;
    private readonly bool _counted;
    private readonly Dictionary<int, (Statistic Word, SurveyColumn Column)> _words;
    private readonly double[] _oddness;
    private readonly bool[] _breaks, _groupStarts, _taken;
    private readonly int _groups = 1;
    private long _work;

    public SummarySearch(Survey survey, Dictionary<int, (Statistic, SurveyColumn)> words, bool counted)
    {
        (_survey, _words, _counted) = (survey, words, counted);
        _oddness = new double[survey.Count];
        _taken = new bool[survey.Count];
        _breaks = new bool[survey.Count + 1];
        _groupStarts = new bool[survey.Count + 1];
        int gaps = 0;
        for (int row = 0; row < survey.Count; row++)
        {
            _oddness[row] = Oddness(row);
            _breaks[row] = row > 0 && survey.IsAfterGap(row);
            gaps += _breaks[row] ? 1 : 0;
        }

        // In a file with a blank line after every row, a gap says nothing.
        if (2 * gaps >= survey.Count)
        {
            Array.Clear(_breaks);
        }

        _breaks[^1] = true;
        for (int c = 0; c < Math.Min(4, survey.Columns.Length - 1); c++)
        {
            foreach (int row in survey.Columns[c].RunStarts())
            {
                _groups += _groupStarts[row] ? 0 : 1;
                _groupStarts[row] = true;
            }
        }

        Search();
    }

    public List<SummaryRun> Runs { get; } = [];

    public bool IsOdd(int row) => _oddness[row] < 1;

    /// <summary>Whether the row starts with a word of its own where the others have identifiers.</summary>
    public bool HasLoneWord(int row) =>
        _oddness[row] == Word && _survey.Columns[0] is { Repeats: false } first && first.IsWordAmongIdentifiers(row);

    /// <summary>Whether the row is the first after a gap, or lies past the end.</summary>
    public bool IsBreak(int row) => _breaks[row];

    /// <summary>Whether the row was left out of what later rows may sum up.</summary>
    public bool IsTaken(int row) => _taken[row];

    private double Oddness(int row)
    {
        double oddness = _words.ContainsKey(row) ? OddLabel : 1;
        foreach (SurveyColumn column in _survey.Columns)
        {
            if (column.IsOdd(row))
            {
                bool word = column.IsWordAmongIdentifiers(row) && column.IsOnlyUse(row) && (column.Position == 0 || !column.IsNumeric);
                double label = word ? Word : OddLabel;
                oddness = Math.Min(oddness, column.IsSparse ? Note : label);
            }
        }

        return oddness;
    }

    private bool IsAllowed(int row, Statistic statistic) =>
        (!_counted || statistic == Statistic.Sum) && (!_words.TryGetValue(row, out var word) || word.Word == statistic);

    private bool IsNearEnd(int row) => row + 2 * SummaryRun.Longest >= _survey.Count;

    private void Search()
    {
        for (int row = 2, block = 0; row < _survey.Count; row++)
        {
            SummaryRun? run = _work < MostWork + 20L * _survey.Count || IsNearEnd(row) ? RunAt(row, block) : null;
            if (run is null)
            {
                block = _breaks[row] ? row : block;
                continue;
            }

            Runs.Add(run);
            if (IsOdd(row) || run.Chance < SummaryRows.Certain)
            {
                _taken.AsSpan(run.First..run.End).Fill(true);
                block = run.End;
            }

            row = run.End - 1;
        }
    }

    private SummaryRun? RunAt(int row, int block)
    {
        bool odd = IsOdd(row);
        int end = row + 1;
        while (end < row + SummaryRun.Longest && !_breaks[end] && IsOdd(end) == odd && (odd || !_groupStarts[end]))
        {
            end++;
        }

        // A run without labels must close something.
        if (!odd && !_breaks[end] && !_groupStarts[end] && _oddness[end] > OddLabel)
        {
            return null;
        }

        // An observation at the mean leaves the mean as it is, and so may pass for the first of the summaries below it.
        SummaryRun? run = Best(row, end, block);
        bool weak = !odd && run is { Opening: > SummaryRows.Certain };
        for (int later = row + 1; weak && later < end; later++)
        {
            if (Best(later, end, block) is not null)
            {
                return run! with { Statistics = run.Statistics[..1], Chance = run.Opening * Prior(row) };
            }
        }

        return run;
    }

    private SummaryRun? Best(int row, int end, int block)
    {
        SummaryRun? best = null;
        List<List<int>> ranges = Ranges(row, end, block);
        foreach (List<int> over in ranges)
        {
            SummaryRun? run = SummaryRun.At(_survey, row, end, over, IsAllowed);
            if (run is not null && (IsOdd(row) || run.End == end) && !(run.Chance >= best?.Chance))
            {
                best = run;
            }
        }

        return best is null ? null : best with { Chance = best.Chance * ranges.Count * Prior(row) };
    }

    /// <summary>A row with the label of a group, or with the next number, is most likely one more observation.</summary>
    public double Prior(int row)
    {
        bool IsUsual(SurveyColumn column) => column.Repeats || SummaryRun.CountsOn(column, row, row);
        bool usual = !IsOdd(row) && (_groups > 1 || Array.Exists(_survey.Columns, IsUsual));
        return _oddness[row] * (_breaks[row] ? Gap : 1) * (usual ? 10 * Math.Max(1, _groups / 2) : 1);
    }

    /// <summary>What a row may sum up: its block, the whole table, the group that it ends, or the group that it names.</summary>
    private List<List<int>> Ranges(int row, int end, int block)
    {
        var ranges = new List<List<int>>();
        bool apart = IsOdd(row) || _breaks[row];
        void Offer(int from, SurveyColumn? alike = null)
        {
            var rows = new List<int>();
            for (int above = from; above < row; above++, _work++)
            {
                if (!_taken[above] && (alike?.AreEqual(above, row) ?? true))
                {
                    rows.Add(above);
                }
            }

            if (rows.Count >= (apart ? 2 : 3) && !ranges.Exists(known => known.Count == rows.Count && known[0] == rows[0]))
            {
                ranges.Add(rows);
            }
        }

        if (apart || _breaks[end] || IsOdd(end))
        {
            Offer(block);
        }

        if (IsNearEnd(row) && (apart || _breaks[end]))
        {
            Offer(0);
        }

        if (!apart && _groups > 1)
        {
            Offer(Math.Max(block, Array.LastIndexOf(_groupStarts, true, row)));
        }

        for (int c = 0; apart && c < Math.Min(4, _survey.Columns.Length); c++)
        {
            SurveyColumn column = _survey.Columns[c];
            int first = row - 1;
            while (first > block && column.AreEqual(first - 1, row - 1))
            {
                first--;
            }

            Offer(first);
            bool names = !column.IsEmpty(row) && !column.IsOdd(row) && (_taken[row - 1] || !column.AreEqual(row - 1, row));
            if (names && row + 200 >= _survey.Count)
            {
                Offer(0, column);
            }
        }

        return ranges;
    }
}
