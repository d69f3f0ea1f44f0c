namespace RankSci.Input;

/// <summary>
/// Finds the rows that hold the mean, median, sum, SD or SEM of rows above them, and would otherwise pass for observations.
/// A row is left out only where real observations would hardly ever agree so well, or where a word and its place leave no doubt.
/// </summary>
internal sealed class SummaryRows
{
    /// <summary>The chances below which rows are left out, and below which they are named in a warning.</summary>
    public const double Certain = 1e-4, Doubtful = 0.02;

    private readonly Survey _survey;
    private readonly SummarySearch _search;
    private readonly Dictionary<int, (Statistic Word, SurveyColumn Column)> _words;
    private readonly SortedDictionary<int, Statistic?> _certain = [], _doubtful = [];

    /// <param name="counted">The cells are counts, whose only summary is a total.</param>
    public SummaryRows(Survey survey, bool counted)
    {
        _survey = survey;
        _words = WordRows.Of(survey, counted);
        _search = new SummarySearch(survey, _words, counted);
        if (_search.Runs.Count + _words.Count > 0)
        {
            JudgeRuns();
            JudgeWords();
        }

        // Closing rows with words among identifiers may be summaries in another language, and out of date.
        for (int row = survey.Count - 1; row > 2 && _search.HasLoneWord(row) && !_certain.ContainsKey(row); row--)
        {
            if (Array.Exists(survey.Columns, column => !double.IsNaN(column[row])))
            {
                _doubtful.TryAdd(row, null);
            }
        }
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

        bool IsLabel(KeyValuePair<int, Statistic?> row) =>
            row.Value is null && LabelOf(row.Key) is { } column && labels.Contains(column.Position);
        List<KeyValuePair<int, Statistic?>> kept = canLeaveOut
            ? [.. _doubtful.Where(row => !IsLabel(row))]
            : [.. _certain.Concat(_doubtful.Where(row => _search.IsOdd(row.Key))).Where(row => !IsLabel(row)).OrderBy(row => row.Key)];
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
        statistic is Statistic.SD or Statistic.Sem or Statistic.CV
            ? statistic.ToString().ToUpperInvariant()
            : statistic.ToString().ToLowerInvariant();

    private string Describe(List<KeyValuePair<int, Statistic?>> rows)
    {
        string text = Prose.Count(rows.Count, "row");
        if (LabelOf(rows[0].Key) is { } column
            && rows.Select(row => column.Text(row.Key)).OfType<string>().Distinct().ToArray() is [_, ..] labels)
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

    /// <summary>Runs under one label, as below each group, vouch for one another, if most rows with that label are in one.</summary>
    private void JudgeRuns()
    {
        string? Key(int row) => _search.IsOdd(row) ? LabelOf(row)?.Text(row) ?? "" : null;
        Dictionary<string, int> uses = [];
        for (int row = 0; row < _survey.Count; row++)
        {
            if (!_search.IsTaken(row) && Key(row) is { } key)
            {
                uses[key] = uses.GetValueOrDefault(key) + 1;
            }
        }

        foreach (IGrouping<string?, SummaryRun> alike in _search.Runs.GroupBy(run => Key(run.First)))
        {
            int others = alike.Key is null ? 0 : uses.GetValueOrDefault(alike.Key);

            // The label is odd only once, however often it stands.
            bool vouch = alike.Key is not null && 3 * others <= alike.Count() && alike.DistinctBy(run => run.Statistics[0]).Count() == 1;
            double prior = _search.Prior(alike.First().First);
            double together = vouch ? alike.Aggregate(prior, (product, run) => product * run.Chance / _search.Prior(run.First)) : 1;
            others += vouch || alike.Key is null ? 0 : alike.Count() - 1;
            foreach (SummaryRun run in alike)
            {
                Judge(run, Math.Min(together, run.Chance * Math.Max(1, 10 * others)));
            }
        }
    }

    private void Judge(SummaryRun run, double chance)
    {
        bool named = _words.TryGetValue(run.First, out var word)
            && SummaryWords.StandsAlone(word.Word)
            && WordRows.Leads(_survey, word.Column);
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
        SurveyColumn? labels = certain ? LabelOf(run.First) : null;
        for (int row = run.End; labels is not null && !_search.IsBreak(row) && !_search.IsTaken(row) && LabelOf(row) == labels; row++)
        {
            _certain[row] = null;
        }
    }

    /// <summary>A formula may be out of date, or sum up other rows than it seems to. Its word and its place then decide.</summary>
    private void JudgeWords()
    {
        HashSet<int> summed = [.. _search.Runs.Where(run => _certain.ContainsKey(run.First)).SelectMany(run => run.Over)];
        foreach (IGrouping<SurveyColumn, int> rows in _words.Keys.Order().GroupBy(row => _words[row].Column))
        {
            SurveyColumn column = rows.Key;
            bool confirmed = rows.Any(_certain.ContainsKey);
            int[] open = [.. rows.Where(row => !_certain.ContainsKey(row) && !summed.Contains(row))];
            if (open.Length == 0 || !(confirmed || open.Any(row => SummaryWords.StandsAlone(_words[row].Word))))
            {
                continue;
            }

            bool footer = Enumerable.Range(open[0], _survey.Count - open[0]).All(_search.IsOdd);
            bool mayBeGrade = column.HasWords && rows.All(row => column.Text(row)!.ToUpperInvariant() is "AVERAGE" or "MEDIAN");
            bool amongIdentifiers = !column.HasWords
                && (confirmed || column.Position == 0 || ColumnNames.IsIdentifier(column.Name))
                && !column.Repeats;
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
