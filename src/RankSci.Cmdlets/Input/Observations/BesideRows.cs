namespace RankSci.Input;

/// <summary>
/// The cells that stand beside the values: event codes and covariates. It keeps a record of them for each row, with the row's subject,
/// and a bucket keeps the number of that record in the subject's place.
/// </summary>
internal sealed class BesideRows
{
    private const int BytesOfCell = 48;

    private readonly BesideColumn[] _columns;
    private readonly IReadOnlyList<string> _names;
    private readonly bool _hasSubjects;
    private readonly Budget _budget;

    /// <summary>Null where the column holds events.</summary>
    private readonly ValueColumn?[] _covariates;

    private readonly EventCodes? _codes;
    private readonly List<int> _subjects = [];

    /// <summary>For each record, one for each column. Null for a missing cell.</summary>
    private readonly List<Reading?> _readings = [];

    /// <summary>What is wrong with the last record. It matters only beside a value that is used.</summary>
    private string? _error;

    /// <summary>True if the last record has the code of a censored time.</summary>
    private bool _isCensored;

    private long _censoredWithoutTime;

    public BesideRows(DataOptions options, ColumnPlan plan, MissingValues missing, char? delimiter, Budget budget)
    {
        (_columns, _names, _hasSubjects, _budget) = (options.Beside, plan.Names, options.HasSubjects, budget);
        DataOptions ofNumbers = options with { ValueOrder = null, AboveRange = [], BelowRange = [] };
        _covariates = Array.ConvertAll(_columns, column =>
            column.Role == BesideRole.Covariate ? new ValueColumn(column.Name, ofNumbers, missing, delimiter) : null);
        int events = Array.FindIndex(_columns, column => column.Role == BesideRole.Event);
        _codes = events < 0 ? null : new(options.EventValue, options.IsSurvivalTable ? null : _names[plan.Beside[events]], missing);
    }

    /// <summary>Makes the record for the values that follow.</summary>
    /// <param name="positions">The place in the row of each column.</param>
    public void Read(IRow row, ReadOnlySpan<int> positions, int subject)
    {
        _budget.Take(0, (long)BytesOfCell * positions.Length);
        _subjects.Add(subject);
        _error = null;
        for (int k = 0; k < positions.Length; k++)
        {
            Field field = row[positions[k]];
            string? problem = _covariates[k] is { } column
                ? ReadCovariate(column, field, row.Number, out Reading? reading)
                : _codes!.Read(field, out reading);
            _readings.Add(reading);
            _isCensored = _covariates[k] is null ? reading is { Value: 0 } : _isCensored;
            _error ??= problem is null
                ? null
                : Invariant($"Row {row.Number}, column '{_names[positions[k]]}': '{Labels.Excerpt(field.Text)}' {problem}");
        }
    }

    /// <summary>Puts a value into its bucket, with the last record.</summary>
    public void Add(Bucket bucket, ValueColumn column, in Field field, long count, long row, Place place)
    {
        string? error = _error;
        if (_codes is not null && column.Read(field, row, out Reading? time) is null)
        {
            _censoredWithoutTime += time is null && _isCensored ? count : 0;
            error ??= ProblemOf(time) is { } problem
                ? Invariant($"{place.Before} {row}{place.After}: '{Labels.Excerpt(field.Text)}' {problem}")
                : null;
        }

        long before = bucket.Count;
        bucket.Read(column, field, count, _subjects.Count - 1, row, place);
        if (error is not null && bucket.Count > before)
        {
            bucket.Error ??= (Fault.ValueNotNumeric, error);
        }
    }

    /// <summary>The subject of a record, by the number of its label.</summary>
    public int SubjectOf(int record) => _subjects[record];

    /// <summary>What there is to say about the whole source, once all rows are read.</summary>
    public IEnumerable<Notice> Finish()
    {
        Notice? timeless = _censoredWithoutTime == 0 ? null : new(
            "censored without time",
            $"{Prose.Count(_censoredWithoutTime, "animal")} without the event had no time, and could not be used. " +
            "That makes survival look shorter than it was. Give each the time at which it was last seen, such as the study's last day.");
        return new[] { _codes?.Finish(), timeless }.OfType<Notice>();
    }

    /// <summary>The values whose records are whole, with the numbers beside them. The others count as missing.</summary>
    /// <param name="records">The record of each value.</param>
    /// <param name="subjectOf">The subject that the number of a label stands for.</param>
    public Sample SampleOf(string label, double[] values, int[] records, int missing, Func<int, int> subjectOf)
    {
        int[] whole = [.. Enumerable.Range(0, values.Length).Where(k => FirstMissing(records[k]) < 0)];
        double[] Column(ValueColumn? covariate, int column)
        {
            char mark = covariate?.DecideMark() ?? '.';
            return Array.ConvertAll(whole, k => _readings[records[k] * _columns.Length + column]!.Value.With(mark));
        }

        return Sample.OfRows(
            label,
            Array.ConvertAll(whole, k => values[k]),
            [.. _covariates.Select(Column)],
            _hasSubjects ? Array.ConvertAll(whole, k => subjectOf(_subjects[records[k]])) : null,
            missing + values.Length - whole.Length);
    }

    /// <summary>Says which columns cost these buckets values.</summary>
    public IEnumerable<Notice> Dropped(Bucket[] buckets) => buckets
        .SelectMany(bucket => bucket.Subjects())
        .Select(FirstMissing)
        .Where(column => column >= 0)
        .Order()
        .GroupBy(column => _columns[column], (column, rows) => Dropped(column, rows.Count()));

    private static Notice Dropped(BesideColumn column, int count)
    {
        string text = column.Role == BesideRole.Event
            ? $"{Prose.Count(count, "time")} without an event code counted as missing. If an empty cell means that the event did not " +
              "occur, write 0 there: leaving those animals out makes survival look shorter than it was."
            : $"{Prose.Count(count, "value")} without a number in '{column.Name}' counted as missing.";
        return new($"missing {column.Name}", text) { LeavesOut = true };
    }

    private static string? ProblemOf(Reading? time) => time switch
    {
        { Side: not 0 } => "is a limit, and no time. Write the time at which the animal was last seen, and mark it as censored.",
        { Value: < 0 } => "is a negative time. Count the times from the start of the study, or of each animal's treatment.",
        _ => null,
    };

    private static string? ReadCovariate(ValueColumn column, in Field field, long row, out Reading? reading) =>
        column.Read(field, row, out reading) is not null
            ? "is not a number, which a covariate has to be. Correct it, or name it with -MissingValue if it means no value."
            : reading is { Side: not 0 } ? "is a limit, and a covariate has to be a number. Write one beyond that limit." : null;

    /// <summary>The first column in which a record has no number; -1 if it is whole.</summary>
    private int FirstMissing(int record)
    {
        int first = record * _columns.Length;
        return _readings.FindIndex(first, _columns.Length, reading => reading is null) is >= 0 and int found ? found - first : -1;
    }
}
