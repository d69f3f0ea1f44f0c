namespace RankSci.Input;

/// <summary>
/// Finds the rows that hold the mean, median, sum, SD or SEM of rows above them, and would otherwise pass for observations.
/// A row is left out only where real observations would hardly ever agree so well, or where a word and its place leave no doubt.
/// </summary>
internal sealed class SummaryRows
{
    /// <summary>The chances below which rows are left out, and below which they are named in a warning.</summary>
    private const double Certain = 1e-4, Doubtful = 0.02;

    /// <summary>How much rarer a real observation is for a label unlike the others, for a note, and for a blank row above it.</summary>
    private const double OddLabel = 0.02, OddNote = 0.2, Gap = 0.1;

    /// <summary>The search ends after so many rows were summed up, since each odd row may look at all rows above it.</summary>
    private const long MostWork = 20_000_000;

    private readonly Survey _survey;
    private readonly bool _counted;
    private readonly Dictionary<int, (Statistic Word, SurveyColumn Column)> _words;
    private readonly double[] _oddness;
    private readonly bool[] _gaps, _taken;
    private readonly List<SummaryRun> _runs = [];
    private readonly SortedDictionary<int, Statistic?> _certain = [], _doubtful = [];
    private long _work;

    /// <param name="counted">The cells are counts, whose only summary is a total.</param>
    public SummaryRows(Survey survey, bool counted)
    {
        (_survey, _counted) = (survey, counted);
        _words = WordRows.Of(survey, counted);
        _oddness = new double[survey.Count];
        _taken = new bool[survey.Count];
        _gaps = new bool[survey.Count + 1];
        for (int row = 0; row < survey.Count; row++)
        {
            _oddness[row] = Oddness(row);
            _gaps[row] = row > 0 && survey.IsAfterGap(row);
        }

        // In a file with a blank line after every row, a gap says nothing.
        if (2 * _gaps.AsSpan().Count(true) >= survey.Count)
        {
            Array.Clear(_gaps);
        }

        _gaps[^1] = true;
        FindRuns();
        JudgeRuns();
        JudgeWords();
    }

    /// <summary>The numbers of the rows to leave out.</summary>
    public HashSet<long> LeftOut => [.. _certain.Keys.Select(_survey.Number)];

    public bool Any => _certain.Count + _doubtful.Count > 0;

    /// <param name="canLeaveOut">False for the pipeline, whose rows are taken as the script hands them over.</param>
    /// <param name="labels">The columns in which a word is a label, unless arithmetic says otherwise.</param>
    public List<Notice> Notices(bool canLeaveOut, int[] labels)
    {
        var notices = new List<Notice>();
        if (!Any)
        {
            return notices;
        }

        bool IsLabel(KeyValuePair<int, Statistic?> row) => row.Value is null && _words.TryGetValue(row.Key, out var word) && labels.Contains(word.Column.Position);
        List<KeyValuePair<int, Statistic?>> kept = canLeaveOut
            ? [.. _doubtful.Where(row => !IsLabel(row))]
            : [.. _certain.Concat(_doubtful.Where(row => _oddness[row.Key] < 1)).Where(row => !IsLabel(row)).OrderBy(row => row.Key)];
        if (canLeaveOut && _certain.Count > 0)
        {
            notices.Add(new("summary rows", $"Left out as summaries: {Describe([.. _certain])}."));
        }

        if (kept.Count > 0)
        {
            notices.Add(new("possible summary rows", $"Analysed as data: {Describe(kept)}. If such rows sum up others, remove them."));
        }

        return notices;
    }

    private static string Name(Statistic statistic) =>
        statistic is Statistic.SD or Statistic.Sem or Statistic.CV ? statistic.ToString().ToUpperInvariant() : statistic.ToString().ToLowerInvariant();

    private string Describe(List<KeyValuePair<int, Statistic?>> rows)
    {
        string text = Prose.Count(rows.Count, "row");
        if (LabelOf(rows[0].Key) is { } column && rows.Select(row => column.Text(row.Key)).OfType<string>().Distinct().ToArray() is [_, ..] labels)
        {
            text += $" with {Prose.Quoted(labels)} in column '{column.Name}'";
        }

        string[] statistics = [.. rows.Select(row => row.Value).OfType<Statistic>().Distinct().Select(Name)];
        text += Invariant($" (from row {_survey.Number(rows[0].Key)})");
        return statistics.Length == 0 ? text : $"{text}, equal to the {string.Join(", ", statistics)} of values above";
    }

    /// <summary>The column in which a row stands out, with a text if it can be.</summary>
    private SurveyColumn? LabelOf(int row) => _words.TryGetValue(row, out var word)
        ? word.Column
        : Array.Find(_survey.Columns, column => column.IsOdd(row) && !column.IsEmpty(row));

    private double Oddness(int row)
    {
        double oddness = _words.ContainsKey(row) ? OddLabel : 1;
        foreach (SurveyColumn column in _survey.Columns)
        {
            if (column.IsOdd(row))
            {
                oddness = Math.Min(oddness, column.IsSparse ? OddNote : OddLabel);
            }
        }

        return oddness;
    }

    private bool IsAllowed(int row, Statistic statistic) =>
        (!_counted || statistic == Statistic.Sum) && (!_words.TryGetValue(row, out var word) || word.Word == statistic);

    /// <summary>Tries the rows that stand out, and those that close the table or a block of it.</summary>
    private void FindRuns()
    {
        for (int row = 2, block = 0; row < _survey.Count && _work < MostWork; row++)
        {
            // A run without labels must reach the end of its block.
            bool odd = _oddness[row] < 1;
            int end = row + 1;
            while (end < row + SummaryRun.Longest && !_gaps[end] && (odd ? _oddness[end] < 1 : _oddness[end] == 1))
            {
                end++;
            }

            SummaryRun? run = odd || _gaps[end] || _oddness[end] <= OddLabel ? Best(row, end, block) : null;
            if (!odd && run is { Opening: > Certain } && Enumerable.Range(row + 1, end - row - 1).Any(later => Best(later, end, block) is not null))
            {
                // An observation at the mean leaves the mean as it is, and so may pass for the first of the summaries below it.
                run = run with { Statistics = run.Statistics[..1], Chance = run.Opening };
            }

            if (run is null)
            {
                block = _gaps[row] ? row : block;
                continue;
            }

            _runs.Add(run);
            if (odd || run.Chance < Certain)
            {
                _taken.AsSpan(run.First..run.End).Fill(true);
                block = run.End;
            }

            row = run.End - 1;
        }
    }

    private SummaryRun? Best(int row, int end, int block)
    {
        SummaryRun? best = null;
        List<List<int>> ranges = Ranges(row, block);
        foreach (List<int> over in ranges)
        {
            _work += over.Count;
            if (SummaryRun.At(_survey, row, end, over, IsAllowed) is { } run && (_oddness[row] < 1 || run.End == end) && !(run.Chance >= best?.Chance))
            {
                best = run;
            }
        }

        // A row with the label of a group, or with the next number, is most likely one more observation.
        bool usual = _oddness[row] == 1 && Array.Exists(_survey.Columns, column => column.Repeats || SummaryRun.CountsOn(column, row, row));
        double prior = ranges.Count * _oddness[row] * (_gaps[row] ? Gap : 1) * (usual ? 10 : 1);
        return best is null ? null : best with { Chance = best.Chance * prior };
    }

    /// <summary>What a row may sum up: its block, the whole table, the group that it ends, or the group that it names.</summary>
    private List<List<int>> Ranges(int row, int block)
    {
        var ranges = new List<List<int>>();
        int least = _oddness[row] < 1 || _gaps[row] ? 2 : 3;
        void Offer(int from, Func<int, bool> belongs)
        {
            List<int> rows = [.. Enumerable.Range(from, Math.Max(0, row - from)).Where(above => !_taken[above] && belongs(above))];
            _work += row - from;
            if (rows.Count >= least && !ranges.Exists(known => known.Count == rows.Count && known[0] == rows[0]))
            {
                ranges.Add(rows);
            }
        }

        Offer(block, _ => true);
        if (row + 2 * SummaryRun.Longest >= _survey.Count)
        {
            Offer(0, _ => true);
        }

        foreach (SurveyColumn column in _survey.Columns.Take(least == 2 ? 4 : 0))
        {
            int first = row - 1;
            while (first > block && column.AreEqual(first - 1, row - 1))
            {
                first--;
            }

            Offer(first, _ => true);
            if (!column.IsEmpty(row) && !column.IsOdd(row) && (_taken[row - 1] || !column.AreEqual(row - 1, row)) && row + 200 >= _survey.Count)
            {
                Offer(0, above => column.AreEqual(above, row));
            }
        }

        return ranges;
    }

    /// <summary>Runs under one label, as below each group, vouch for one another, if most rows with that label are in one.</summary>
    private void JudgeRuns()
    {
        string? Key(int row) => _oddness[row] == 1 ? null : LabelOf(row)?.Text(row) ?? "";
        Dictionary<string, int> uses = [];
        for (int row = 0; _runs.Count > 0 && row < _survey.Count; row++)
        {
            if (!_taken[row] && Key(row) is { } key)
            {
                uses[key] = uses.GetValueOrDefault(key) + 1;
            }
        }

        foreach (IGrouping<string?, SummaryRun> alike in _runs.GroupBy(run => Key(run.First)))
        {
            int others = alike.Key is null ? 0 : uses.GetValueOrDefault(alike.Key);
            double together = alike.Key is not null && 3 * others <= alike.Count() ? alike.Aggregate(1.0, (product, run) => product * run.Chance) : 1;
            foreach (SummaryRun run in alike)
            {
                Judge(run, Math.Min(together, run.Chance * Math.Max(1, 10 * others)));
            }
        }
    }

    private void Judge(SummaryRun run, double chance)
    {
        bool named = _words.TryGetValue(run.First, out var word) && SummaryWords.StandsAlone(word.Word) && WordRows.Leads(_survey, word.Column);
        bool certain = named || chance < Certain;
        if (!certain && chance >= Doubtful && run.Exact < 2)
        {
            return;
        }

        for (int row = run.First; row < run.End; row++)
        {
            (certain ? _certain : _doubtful)[row] = run.Statistics[row - run.First];
        }

        // What follows under further labels of its own, such as a quartile or a p-value, is no observation either.
        for (int row = run.End; certain && !_gaps[row] && _oddness[row] <= _oddness[run.First] && !_taken[row] && LabelOf(row) is { } column; row++)
        {
            if (column != LabelOf(run.First))
            {
                break;
            }

            _certain[row] = null;
        }
    }

    /// <summary>A formula may be out of date, or sum up other rows than it seems to. Its word and its place then decide.</summary>
    private void JudgeWords()
    {
        HashSet<int> summed = [.. _runs.Where(run => _certain.ContainsKey(run.First)).SelectMany(run => run.Over)];
        foreach (IGrouping<SurveyColumn, int> rows in _words.Keys.Order().GroupBy(row => _words[row].Column))
        {
            SurveyColumn column = rows.Key;
            bool confirmed = rows.Any(_certain.ContainsKey);
            int[] open = [.. rows.Where(row => !_certain.ContainsKey(row) && !summed.Contains(row))];
            if (open.Length == 0 || !(confirmed || open.Any(row => SummaryWords.StandsAlone(_words[row].Word))))
            {
                continue;
            }

            bool footer = Enumerable.Range(open[0], _survey.Count - open[0]).All(row => _oddness[row] < 1);
            bool mayBeGrade = column.HasWords && rows.All(row => column.Text(row)!.ToUpperInvariant() is "AVERAGE" or "MEDIAN");
            bool amongIdentifiers = !column.HasWords && (confirmed || column.Position == 0 || ColumnNames.IsIdentifier(column.Name)) && !column.Repeats;
            bool leads = WordRows.Leads(_survey, column);
            foreach (int row in leads || footer ? open : [])
            {
                bool certain = leads && ((footer && !mayBeGrade) || amongIdentifiers);
                (certain ? _certain : _doubtful).TryAdd(row, null);
            }
        }

        foreach (int row in _certain.Keys)
        {
            _doubtful.Remove(row);
        }
    }
}
