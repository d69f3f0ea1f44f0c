namespace RankSci.Input;

/// <summary>
/// Finds the rows that hold the mean, sum, SD or the like of rows above them. A guess may warn, and only evidence may drop: formulas
/// over the cells above; a mark, with arithmetic that agrees; or two closing rows that give the mean and its spread to three digits.
/// </summary>
internal sealed class SummaryRows
{
    /// <summary>Arithmetic is evidence up to this chance of agreeing: under an unlike label, and elsewhere.</summary>
    private const double UnderLabel = 0.05, Elsewhere = 1e-4;

    /// <summary>A row without such a label is named in a warning up to this chance.</summary>
    private const double Doubtful = 0.005;

    /// <summary>So is a mean up to this chance, whatever follows it.</summary>
    private const double Striking = 1e-6;

    /// <summary>A column's own mean and spread are sought below at least so many values.</summary>
    private const int FewestSummedUp = 3;

    private readonly Survey _survey;
    private readonly RowMark[] _marks;
    private readonly SortedDictionary<int, Statistic?> _certain = [], _doubtful = [];

    /// <param name="counted">The cells are counts, whose only summary is a total.</param>
    public SummaryRows(Survey survey, bool counted)
    {
        // In a file with a blank line after every row, a gap says nothing.
        int[] rows = [.. Enumerable.Range(0, survey.Count)];
        bool spaced = 2 * rows.Count(survey.IsAfterGap) >= rows.Length;
        bool[] gaps = Array.ConvertAll(rows, row => row > 0 && !spaced && survey.IsAfterGap(row));
        (_survey, _marks) = (survey, Array.ConvertAll(rows, row => RowMark.Of(survey, row, gaps[row], counted)));
        MarkFormulas(gaps);
        Array.ForEach(Array.FindAll(rows, row => _marks[row].Kind == Mark.Formula), row => _certain[row] = null);
        List<SummaryRun> runs =
            new SummarySearch(survey, _marks, gaps, counted).Find(run => _marks[run.First].Kind == Mark.Label || IsProven(run));
        JudgeRuns(runs);
        JudgeWords();
    }

    /// <summary>The numbers of the rows to leave out.</summary>
    public HashSet<long> LeftOut => [.. _certain.Keys.Select(_survey.Number)];

    public bool HasDoubts => _doubtful.Count > 0;

    /// <summary>Whether a row with a label or formulas of its own was found. Such rows may go on below those that were surveyed.</summary>
    public bool HasMarked => _certain.Keys.Concat(_doubtful.Keys).Any(row => _marks[row].Kind >= Mark.Faint);

    /// <summary>The warnings for a file.</summary>
    /// <param name="labels">The columns in which a word is a label, unless arithmetic says otherwise.</param>
    /// <param name="transposed">The rows are columns of the file, which -SkipRow cannot name.</param>
    public IEnumerable<Notice> Notices(int[] labels, bool transposed)
    {
        const int MostNamed = 20;
        if (_certain.Count > 0)
        {
            string text = $"Left out as summaries: {Describe([.. _certain], transposed)}.";
            yield return new("summary rows", text, "-AsIs keeps them.") { LeavesOut = true };
        }

        if (Unexplained(_doubtful, labels) is { Count: > 0 } kept)
        {
            string numbers = string.Join(", ", kept.Take(MostNamed).Select(row => Invariant($"{_survey.Number(row.Key)}")));
            string remedy = transposed ? "leave them out with -Range" : $"add -SkipRow {numbers}{(kept.Count > MostNamed ? " and the others" : "")}";
            yield return new(
                "possible summary rows",
                $"Analysed as data: {Describe(kept, transposed)}.",
                $"If such rows sum up others, {remedy}.");
        }

        if (_survey.Earlier is null && _survey.Columns.Where(EndsInSummaries).Select(own => own.Name).ToArray() is [_, ..] names)
        {
            yield return new(
                "possible summary cells",
                $"Analysed as data: the last numbers of {Prose.Quoted(names)}, equal to the mean and the SD or SEM of those before them. " +
                "If they are no observations, the results are wrong.",
                "delete them from the file.");
        }
    }

    /// <summary>The warning for the pipeline, whose rows are taken as the script hands them over.</summary>
    public List<Notice> NoticesOfObjects(int[] labels) =>
        Unexplained(_certain.Concat(_doubtful.Where(row => _marks[row.Key].Kind == Mark.Label)), labels) is { Count: > 0 } kept
            ? [new("possible summary rows", $"Analysed as data: {Describe(kept, false)}.", "If such rows sum up others, remove them.")]
            : [];

    private static string Name(Statistic statistic) =>
        statistic is Statistic.SD or Statistic.Sem or Statistic.CV
            ? statistic.ToString().ToUpperInvariant()
            : statistic.ToString().ToLowerInvariant();

    private List<KeyValuePair<int, Statistic?>> Unexplained(IEnumerable<KeyValuePair<int, Statistic?>> rows, int[] labels) =>
        [.. rows.Where(row => row.Value is not null || _marks[row.Key].Column is not { } own || !labels.Contains(own.Position))
            .OrderBy(row => row.Key)];

    private string Describe(List<KeyValuePair<int, Statistic?>> rows, bool transposed)
    {
        string text = Prose.Count(rows.Count, transposed ? "transposed row" : "row");
        if (_marks[rows[0].Key].Column is { } column)
        {
            string[] labels = [.. rows.Select(row => column.Text(row.Key)).OfType<string>().Distinct()];
            text += $" with {Prose.Quoted(labels)} in column '{column.Name}'";
        }

        string[] statistics = [.. rows.Select(row => row.Value).OfType<Statistic>().Distinct().Select(Name)];
        long first = _survey.Number(rows[0].Key);
        text += transposed ? $" (from column {CellRange.Letters((int)first - 1)} of the file)" : Invariant($" (from row {first})");
        return statistics.Length > 0 ? $"{text}, equal to the {string.Join(", ", statistics)} of values above"
            : _marks[rows[0].Key].Kind == Mark.Formula ? $"{text}, with formulas over the cells above"
            : text;
    }

    /// <summary>Columns of unequal length may each have their summaries right below, in rows that others fill with observations.</summary>
    private bool EndsInSummaries(SurveyColumn column)
    {
        List<int> rows = [.. Enumerable.Range(0, _survey.Count).Where(row => !double.IsNaN(column[row]))];
        bool AreAt(int place)
        {
            if (place < FewestSummedUp || _certain.ContainsKey(rows[place]) || _doubtful.ContainsKey(rows[place]))
            {
                return false;
            }

            (int mean, int spread, List<int> above) = (rows[place], rows[place + 1], rows[..place]);
            var tally = new Tally(above.Select(row => column[row]));
            bool Is(Statistic statistic, int row) =>
                tally.IsEvidence(column[row]) && tally.Gives(statistic, column[row], column.Unit(row) / 2);
            return Is(Statistic.Mean, mean)
                && (Is(Statistic.SD, spread) || Is(Statistic.Sem, spread))
                && Agreement.ChanceOf(column, mean, tally, above) * Agreement.ChanceOf(column, spread, tally, above) <= Elsewhere;
        }

        // The other of SD and SEM, and the count, may follow.
        return AreAt(rows.Count - 2) || AreAt(rows.Count - 3) || AreAt(rows.Count - 4);
    }

    private bool IsProven(SummaryRun run) => _marks[run.First].Kind switch
    {
        Mark.Label => run.Chance <= UnderLabel || run.Rows.Exists(row => IsNamedEvidence(row, run)),
        Mark.Faint => run.Chance <= Elsewhere && (run.Closes || run.Rows[0].Chance <= Elsewhere),
        Mark.None => run is { Closes: true, HasMeanAndSpread: true, IsToThreeDigits: true, Chance: <= Elsewhere },
        _ => false,
    };

    private bool IsNamedEvidence(Agreement row, SummaryRun run) =>
        _marks[row.Row] is { IsPlainWord: true } mark
        && SummaryWords.StandsAlone(mark.Word)
        && (run.Rows.Count > 1 ? run.Rows.Exists(own => own.IsEvidence) : row.IsEvidence && !mark.MayBeGrade);

    private bool IsDoubtful(SummaryRun run) => _marks[run.First].Kind switch
    {
        Mark.Label => run.Chance < 1,
        Mark.Faint => run.Chance <= Doubtful,
        Mark.None => run.Chance <= (run.Closes ? Doubtful : run.HasMeanAndSpread ? Elsewhere : Striking),
        _ => run is { HasMeanAndSpread: true, Chance: <= Elsewhere },
    };

    /// <summary>Runs under one label, as below each group, vouch for one another, if most rows with that label are in one.</summary>
    private void JudgeRuns(List<SummaryRun> runs)
    {
        ILookup<string?, RowMark> uses = _marks.Where(mark => mark.Kind == Mark.Label).ToLookup(mark => mark.Text);
        foreach (var alike in runs.GroupBy(run => _marks[run.First] is { Kind: Mark.Label } mark ? mark.Text : null))
        {
            int agreeing = alike.GroupBy(run => run.Rows[0].Statistic).Max(same => same.Count());
            bool labelled = alike.Key is not null, usual = !labelled || 3 * agreeing >= 2 * uses[alike.Key].Count();
            bool vouched = labelled && usual && agreeing == alike.Count()
                && (alike.Any(IsProven) || alike.Aggregate(1.0, (product, run) => product * run.Chance) <= UnderLabel);
            foreach (SummaryRun run in alike)
            {
                bool alone = !labelled || (_marks[run.First].IsPlainWord && (usual || run.Chance <= Elsewhere));
                if (vouched || (alone && IsProven(run)))
                {
                    run.Rows.ForEach(row => (IsSummary(row, run) ? _certain : _doubtful)[row.Row] = row.Statistic);
                }
                else if (usual && IsDoubtful(run))
                {
                    run.Rows.ForEach(row => _doubtful[row.Row] = row.Statistic);
                    DoubtRest(run);
                }
            }
        }
    }

    /// <summary>
    /// One row of formulas under a label like the others may stand in for a lost animal. Several together, or one set off by a blank
    /// row, are summaries under any label.
    /// </summary>
    private void MarkFormulas(bool[] gaps)
    {
        bool HasFormulas(int row) => row >= 0 && row < _marks.Length && _marks[row].HasFormulas;
        for (int row = 0; row < _marks.Length; row++)
        {
            bool standsApart = HasFormulas(row - 1) || HasFormulas(row + 1) || (gaps[row] && (row + 1 == gaps.Length || gaps[row + 1]));
            _marks[row] = HasFormulas(row) && standsApart ? _marks[row] with { Kind = Mark.Formula } : _marks[row];
        }
    }

    /// <summary>The last few rows below an unlabelled mean are likely its spread, by a formula that is not known here.</summary>
    private void DoubtRest(SummaryRun run)
    {
        const int MostFollowing = 3;
        int next = run.Rows[^1].Row + 1;
        for (int row = next; run.Chance <= Striking && next + MostFollowing >= _marks.Length && row < _marks.Length; row++)
        {
            if (_marks[row].Kind != Mark.Observation)
            {
                _doubtful.TryAdd(row, null);
            }
        }
    }

    /// <summary>A row of zeros or of extremes may be an observation that happens to follow the summaries.</summary>
    private bool IsSummary(Agreement row, SummaryRun run) =>
        row.Row == run.First
        || _marks[row.Row].Word is not null
        || (row.IsEvidence && (run.Closes || _marks[row.Row].Kind == Mark.Label || row.Chance <= Doubtful));

    /// <summary>Without arithmetic, a word such as Mean, a stray formula, or an odd label at the end is cause to warn.</summary>
    private void JudgeWords()
    {
        int footer = Array.FindLastIndex(_marks, mark => mark.Kind < Mark.Label) + 1;
        for (int row = 2; row < _marks.Length; row++)
        {
            RowMark mark = _marks[row];
            bool follows = _certain.ContainsKey(row - 1) || _doubtful.ContainsKey(row - 1);
            bool HasNumber(SurveyColumn column) => !double.IsNaN(column[row]);
            bool word = mark.IsPlainWord && (follows || SummaryWords.StandsAlone(mark.Word));
            bool suspect = mark.Kind switch
            {
                Mark.Label => word || (row >= footer && (follows || mark.Column is { HasDigits: true, Repeats: false, Position: 0 })),
                Mark.Faint when follows && mark.Column is not null && mark.Column == _marks[row - 1].Column => true,
                _ when word && mark.Column!.IsSparse => !_survey.Columns.Any(own => own.Position > mark.Column.Position && HasNumber(own)),
                _ => word || (mark.Kind > Mark.Observation && Array.Exists(_survey.Columns, column => column.SumsUp(row))),
            };
            if (_certain.ContainsKey(row))
            {
                _doubtful.Remove(row);
            }
            else if (suspect && Array.Exists(_survey.Columns, HasNumber))
            {
                _doubtful.TryAdd(row, null);
            }
        }
    }
}
