using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>Deals the values of one source to strata, cells and responses. It keeps numbers, never rows.</summary>
internal sealed class Collector
{
    /// <summary>A value is held as it was read, with room to grow, and again in order. One with a count is held once.</summary>
    private const int BytesOfValue = 24, BytesOfCopy = 8;

    private const int BytesOfAnalysis = 2500, BytesOfLabel = 250;

    private readonly DataOptions _options;
    private readonly ColumnPlan _plan;
    private readonly Budget _budget;
    private readonly Grouping _grouping;
    private readonly Combinations _by, _factors, _subjects;
    private readonly SubjectNames _names;
    private readonly UnusedLabels? _unused;
    private readonly EventWatch? _events;
    private readonly BesideRows? _beside;
    private readonly Durations? _durations;
    private readonly EmptyLabels _emptyLabels;
    private readonly ValueColumn[] _responses;
    private readonly List<Stratum> _strata = [];
    private readonly int _weight;

    /// <summary>-1 where the groups are the names of columns.</summary>
    private readonly int _groupColumn;

    private long _unplaced, _rows, _lastRow = -1;
    private int _subjectCount;
    private bool _isSampled;

    /// <summary>Where the row at hand belongs.</summary>
    private Stratum? _stratum;

    private int _stratumId, _levels, _subject = Bucket.NoSubject;

    /// <param name="responses">The name of each; null for one that has no one column.</param>
    public Collector(ColumnPlan plan, DataOptions options, string?[] responses, char? delimiter)
    {
        (_plan, _options) = (plan, options);
        _budget = options.Budget ?? new Budget();
        _grouping = new Grouping(options, plan.Group < 0 ? "Group" : plan.Names[plan.Group]);
        _groupColumn = plan.Group == plan.Headers ? -1 : plan.Group;
        _by = new Combinations(plan.By, options.CaseSensitive);
        _factors = new Combinations(plan.Factors, options.CaseSensitive);
        _subjects = new Combinations(plan.Subject, options.CaseSensitive);
        _names = SubjectNames.For(_subjects, plan, options);
        _unused = UnusedLabels.For(plan, options, responses.Length);
        _events = EventWatch.For(plan, options);
        _weight = options.HasSubjects ? 2 : 1;
        Missing = new MissingValues(options.MissingValue);
        _beside = options.Beside.Length + options.Block.Length == 0 ? null : new BesideRows(options, plan, Missing, delimiter, _budget);
        _durations = options.HasDates ? new Durations(plan, options, Missing, _budget) : null;
        _emptyLabels = new EmptyLabels(plan);
        MissingValues ofValues = _durations is null ? Missing : MissingValues.Default;
        _responses = Array.ConvertAll(responses, name => new ValueColumn(name, options, ofValues, delimiter));
    }

    public MissingValues Missing { get; }

    /// <summary>The parts of the table, where its header repeats. They are known once all rows are read.</summary>
    public IReadOnlyList<CellRange> Panels { get; set; } = [];

    /// <summary>True once no further row can change the outcome.</summary>
    public bool IsSpent =>
        _plan.By.Length == 0
        && _stratum is { } only
        && (only.Overflowed || (_responses.Length == 1 && only.Totals[0] > Limits.Observations));

    /// <summary>Finds the row's stratum, subject and levels. False if it is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Locate(IRow row)
    {
        if (row.Number != _lastRow)
        {
            (_lastRow, _rows) = (row.Number, _rows + 1);
            _durations?.ReadStart(row);
        }

        if ((_stratum is null || _plan.By.Length > 0) && !FindStratum(row))
        {
            return false;
        }

        bool isFound = !_stratum!.Overflowed && ((_plan.Factors.Length == 0 && _weight == 1) || FindLevels(row));
        if (isFound && _beside is not null && !_options.IsSurvivalTable)
        {
            ReadBeside(row, _plan.Beside);
        }

        return isFound;
    }

    /// <summary>Reads the cells that stand beside the values which are added next.</summary>
    public void ReadBeside(IRow row, ReadOnlySpan<int> columns) => _beside!.Read(row, columns, _stratumId, _subject);

    /// <summary>The cell of a group at the levels of the row that was located. Null if it has none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CellRows? Cell(IRow row, ReadOnlySpan<char> label)
    {
        int group = _groupColumn < 0 ? _grouping.Column.Id(label) : _grouping.Column.Id(label, row, _groupColumn);
        CellRows? cell = _grouping.Cell(_stratum!, group, _levels, _budget);
        if (group < 0)
        {
            _emptyLabels.Note(row);
        }

        if (cell is { IsOmitted: false })
        {
            _isSampled = _unused is not null && _unused.Sample.Takes(row, _lastRow, _stratumId);
            _events?.Note(row);
        }

        return cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(CellRows cell, int response, in Field field, long count, long row, Place place)
    {
        ref long total = ref _stratum!.Totals[response];
        if (total > Limits.Observations)
        {
            return;
        }

        Bucket bucket = cell.Buckets[response];
        if (cell.IsOmitted)
        {
            bucket.Unread += Missing.Contains(field) || MissingValues.IsExcluded(field) ? 0 : count;
            return;
        }

        long before = bucket.Count;
        Field value = _durations is null ? field : _durations.Note(field, row, place, bucket);
        if (_beside is null)
        {
            bucket.Read(_responses[response], value, count, _subject, row, place);
        }
        else
        {
            _beside.Add(bucket, _responses[response], value, count, row, place);
        }

        long added = bucket.Count - before;
        total += added;
        if (_isSampled && added > 0 && _unused!.Sample.Takes(response))
        {
            _unused.Sample.Add(_stratumId, response, cell, _subject, RoughValue(response, value, row));
        }

        if (added > 0 && total <= Limits.Observations)
        {
            _budget.Take(added, _weight * (BytesOfValue + BytesOfCopy * (added - 1)));
        }
    }

    /// <summary>For -Verbose.</summary>
    public string DescribeMarks()
    {
        string[] commas = [.. _responses.Where(column => column.HasDecimalComma).Select(column => column.Name ?? "values")];
        return commas.Length > 0 ? $"decimal comma in {Prose.Quoted(commas)}." : "no decimal commas.";
    }

    /// <summary>One job for each stratum and response, in the order of the strata's labels and then of -Value.</summary>
    /// <param name="file">The name that tells this source from others, if there are others.</param>
    public List<Pending> Finish(string? source, string? file, List<Notice> notices)
    {
        SettleLabels(notices);
        notices.AddRange(_beside?.Finish() ?? []);
        notices.AddRange(new[] { _emptyLabels.Finish(_rows), _durations?.Finish() }.OfType<Notice>());
        notices.AddRange(_unused?.Finish(Panels, Array.ConvertAll(_responses, column => column.Name)) is { } unused ? [unused] : []);
        var crossing = new Crossing(_options, _grouping, _factors, _names, file is null ? null : notices)
        {
            Beside = _beside,
            Durations = _durations,
            Stacked = _plan.Headers < 0 ? null : _plan.Names[_plan.Headers],
        };
        var jobs = new List<Pending>();
        List<Notice>[] ofResponses = Array.ConvertAll(
            _responses,
            column => new[] { _plan.NoticeOf(column.Name), _events?.Finish(column.Name) }.OfType<Notice>().ToList());
        foreach (int id in StrataInOrder(notices))
        {
            Stratum stratum = _strata[id];
            string? name = _plan.By.Length == 0 ? file : $"{(file is null ? "" : $"{file}, ")}{_by.Name(id)}";
            (string, string)[] by = [.. _plan.By.Select((column, k) => (_plan.Names[column], _by.Name(id, k)))];
            for (int k = 0; k < _responses.Length; k++)
            {
                (int response, ValueColumn column) = (k, _responses[k]);
                List<Notice> own = ofResponses[k].Count > 0 ? [.. notices, .. ofResponses[k]] : notices;
                Dataset Load(RunContext context) =>
                    crossing.Build(stratum, response, column, own, context) with { Stratum = name, Source = source };
                jobs.Add(new Pending(Load, column.Name, name, source) { By = by });
            }
        }

        return jobs;
    }

    /// <summary>A value as far as it is known before all rows are read, which is enough for its rank.</summary>
    private double RoughValue(int response, in Field field, long row)
    {
        _ = _responses[response].Read(field, row, out Reading? reading);
        Reading number = reading.GetValueOrDefault();
        return _durations?.RoughDays(number.Value) ?? (number.Side == 0 ? number.Value : number.Side * double.PositiveInfinity);
    }

    /// <summary>Decides what the labels mean. Those of subjects and blocks are never numbers: the animals 1.1 and 1.10 stay apart.</summary>
    private void SettleLabels(List<Notice> notices)
    {
        _grouping.Column.RefuseUncalculated(_grouping.Meanings.Name);
        if (_groupColumn >= 0)
        {
            _grouping.Meanings.JudgeMarkers(_options, "group", _options.GroupOrder);
        }

        notices.AddRange(_grouping.Meanings.JoinNumbers(_options).Notices);
        Settle(_by, _plan.By, "stratum");
        Settle(_factors, _plan.Factors, "level");
        Settle(_subjects, _plan.Subject, "subject");
        if (_beside?.Blocks is { } blocks)
        {
            Settle(blocks, _plan.Block, "block");
        }

        void Settle(Combinations labels, int[] columns, string noun)
        {
            labels.NoteMerged($"case of {noun}", notices);
            var meanings = new LabelMeanings[columns.Length];
            for (int k = 0; k < columns.Length; k++)
            {
                labels.Columns[k].RefuseUncalculated(_plan.Names[columns[k]]);
                meanings[k] = new LabelMeanings(labels.Columns[k], _plan.Names[columns[k]]);
                bool isShared = labels == _subjects && _plan.Others.Count(column => column == columns[k]) > 1;
                meanings[k].JudgeMarkers(_options, noun, columns[k] == _plan.Group ? _options.GroupOrder : null);
                if ((labels != _subjects && labels != _beside?.Blocks) || isShared)
                {
                    meanings[k].JoinNumbers(_options);
                }

                notices.AddRange(isShared ? [] : meanings[k].Notices);
            }

            labels.Settle(meanings);
        }
    }

    /// <summary>The strata that have labels. One whose labels mean those of another gives its rows to that one.</summary>
    private List<int> StrataInOrder(List<Notice> notices)
    {
        List<int> ids = [.. Enumerable.Range(0, _strata.Count)];
        string? whyAbsent = null;
        foreach (int id in ids)
        {
            if (_by.AbsentIn(id) is { } column)
            {
                _unplaced += _strata[id].Rows;
                whyAbsent ??= $" {column.WhyAbsent}";
            }
            else if (_by.Meaning(id) is int same && same != id)
            {
                _strata[same].Absorb(_strata[id]);
            }
        }

        ids.RemoveAll(id => _by.Meaning(id) != id);
        if (ids.Count == 0)
        {
            string cause = _unplaced == 0 ? "There are no rows to analyse." : "No row has a -By label, so there is nothing to analyse.";
            throw new RankSciException(Fault.NoData, cause + whyAbsent);
        }

        if (_unplaced > 0)
        {
            string text = $"{Prose.Count(_unplaced, "row")} with an empty -By label dropped.{whyAbsent}";
            notices.Add(new("no stratum", text) { LeavesOut = true, Paper = $"{Prose.Count(_unplaced, "row")} without a stratum dropped." });
        }

        return _plan.By.Length == 0 ? ids : _by.InOrder(ids, _options.Culture);
    }

    private bool FindStratum(IRow row)
    {
        _stratumId = _by.Id(row);
        if (_stratumId < 0)
        {
            _unplaced++;
            _emptyLabels.Note(row);
            return false;
        }

        if (_stratumId == _strata.Count)
        {
            Limits.Check((_strata.Count + 1L) * _responses.Length, Limits.Analyses, "analyses", StrataCount.Remedy);
            _budget.Take(0, (long)BytesOfAnalysis * _responses.Length);
            _strata.Add(new Stratum(_responses.Length));
        }

        _stratum = _strata[_stratumId];
        _stratum.Rows++;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FindLevels(IRow row)
    {
        _levels = _factors.Id(row);
        if (_options.HasSubjects)
        {
            _subject = _options.Paired ? (int)row.Number : _subjects.Id(row);
        }

        if (_levels < 0 || (_options.HasSubjects && _subject < 0))
        {
            _stratum!.Unlabelled++;
            _emptyLabels.Note(row);
            return false;
        }

        if (_options.Paired)
        {
            _names.Note(_subject, row);
        }
        else if (_subject == _subjectCount)
        {
            _subjectCount++;
            _budget.Take(0, BytesOfLabel);
        }

        return true;
    }
}
