namespace RankSci.Input;

/// <summary>
/// The cells that stand beside the values: event codes, covariates and the block. It keeps a record of them for each row, with the
/// row's subject, and a bucket keeps the number of that record in the subject's place.
/// </summary>
internal sealed class BesideRows
{
    private const int BytesOfCell = 48;

    private readonly IReadOnlyList<string> _names;
    private readonly bool _hasSubjects;
    private readonly Budget _budget;

    /// <summary>Null where the column holds events or blocks.</summary>
    private readonly ValueColumn?[] _covariates;

    private readonly EventCodes? _codes;
    private readonly List<int> _subjects = [];

    /// <summary>For each record, one for each column. Null for a missing cell.</summary>
    private readonly List<Reading?> _readings = [];

    /// <summary>Where there are subjects, the stratum of each record.</summary>
    private readonly List<int> _strata = [];

    /// <summary>What is wrong with the last record. It matters only beside a value that is used.</summary>
    private string? _error;

    /// <summary>True if the last record has the code of a censored time.</summary>
    private bool _isCensored;

    private long _censoredWithoutTime;

    public BesideRows(DataOptions options, ColumnPlan plan, MissingValues missing, char? delimiter, Budget budget)
    {
        (_names, _hasSubjects, _budget) = (plan.Names, options.HasSubjects, budget);
        Blocks = plan.Block.Length == 0 ? null : new Combinations(plan.Block, options.CaseSensitive);
        string blockName = string.Join(", ", plan.Block.Select(column => plan.Names[column]));
        Columns = Blocks is null ? options.Beside : [.. options.Beside, new(blockName, BesideRole.Block)];
        DataOptions ofNumbers = options with { ValueOrder = null, AboveRange = [], BelowRange = [] };
        _covariates = Array.ConvertAll(Columns, column =>
            column.Role == BesideRole.Covariate ? new ValueColumn(column.Name, ofNumbers, missing, delimiter) : null);
        int events = Array.FindIndex(Columns, column => column.Role == BesideRole.Event);
        _codes = events < 0 ? null : new(options.EventValue, options.IsSurvivalTable ? null : _names[plan.Beside[events]], missing);
    }

    /// <summary>The block comes last. Its labels are there once all rows are read.</summary>
    public BesideColumn[] Columns { get; }

    /// <summary>The labels of the blocks; null if there are none.</summary>
    public Combinations? Blocks { get; }

    /// <summary>Makes the record for the values that follow.</summary>
    /// <param name="positions">The place in the row of each column but the block's.</param>
    public void Read(IRow row, ReadOnlySpan<int> positions, int stratum, int subject)
    {
        _budget.Take(0, (long)BytesOfCell * Columns.Length);
        _subjects.Add(subject);
        _strata.AddRange(_hasSubjects ? [stratum] : []);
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

        if (Blocks is not null)
        {
            _readings.Add(Blocks.Id(row) is >= 0 and int block ? new Reading(block) : null);
        }
    }

    /// <summary>Puts a value into its bucket, with the last record.</summary>
    public void Add(Bucket bucket, ValueColumn column, in Field field, long count, long row, Place place)
    {
        string? error = _error;
        if (_codes is not null && column.Read(field, row, out Reading? time) is null)
        {
            _censoredWithoutTime += time is null && _isCensored ? count : 0;
            error ??= ProblemOf(time) is { } problem ? $"{place.Quote(row, field.Text)} {problem}" : null;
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
        NumberBlocks();
        ShareWithinSubjects();
        Notice? timeless = _censoredWithoutTime == 0 ? null : new(
            "censored without time",
            $"{Prose.Count(_censoredWithoutTime, "animal")} without the event had no time, and could not be used. " +
            "That makes survival look shorter than it was.",
            "Give each the time at which it was last seen, such as the study's last day.");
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
            return Array.ConvertAll(whole, k => _readings[records[k] * Columns.Length + column]!.Value.With(mark));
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
        .GroupBy(column => Columns[column], (column, rows) => Dropped(column, rows.Count()));

    private static Notice Dropped(BesideColumn column, int count)
    {
        string lacking = column.Role == BesideRole.Block ? "label" : "number";
        (string fact, string? cure) = column.Role == BesideRole.Event
            ? ($"{Prose.Count(count, "time")} without an event code counted as missing.",
                "If an empty cell means that the event did not occur, write 0 there: leaving those animals out makes survival look " +
                "shorter than it was.")
            : ($"{Prose.Count(count, "value")} without a {lacking} in '{column.Name}' counted as missing.", null);
        return new($"missing {column.Name}", fact, cure) { LeavesOut = true };
    }

    private static string? ProblemOf(Reading? time) => time switch
    {
        { IsYesOrNo: true } => "is no time. Name the column of times in -Value, and that of yes and no in -Event.",
        { Side: not 0 } => "is a limit, and no time. Write the time at which the animal was last seen, and mark it as censored.",
        { Value: < 0 } => "is a negative time. Count the times from the start of the study, or of each animal's treatment.",
        _ => null,
    };

    private static string? ReadCovariate(ValueColumn column, in Field field, long row, out Reading? reading) =>
        column.Read(field, row, out reading) is not null || reading is { IsYesOrNo: true }
            ? "is not a number, which a covariate has to be. Correct it, or name it with -MissingValue if it means no value."
            : reading is { Side: not 0 } ? "is a limit, and a covariate has to be a number. Write one beyond that limit." : null;

    /// <summary>Gives the blocks their places among their labels, in an order that that of the rows does not change.</summary>
    private void NumberBlocks()
    {
        if (Blocks is null)
        {
            return;
        }

        int[] known = [.. Enumerable.Range(0, Blocks.Count).Where(id => Blocks.Meaning(id) == id)];
        string[] names = Array.ConvertAll(known, Blocks.Name);
        int[] order = [.. LabelOrder.Of(names).OrderBy(k => names[k].Length)];
        Dictionary<int, int> places = order.Select((k, place) => (known[k], place)).ToDictionary();
        Columns[^1] = Columns[^1] with { Labels = Array.ConvertAll(order, k => names[k]) };
        for (int cell = Columns.Length - 1; cell < _readings.Count; cell += Columns.Length)
        {
            _readings[cell] = _readings[cell] is { } id && places.TryGetValue(Blocks.Meaning((int)id.Value), out int place) ? new(place) : null;
        }
    }

    /// <summary>A block or a covariate belongs to the animal, so one of its rows may give it for all.</summary>
    private void ShareWithinSubjects()
    {
        if (!_hasSubjects || !_readings.Exists(reading => reading is null))
        {
            return;
        }

        (int, int, int) Owner(int cell) => (_strata[cell / Columns.Length], _subjects[cell / Columns.Length], cell % Columns.Length);
        int[] traits = [.. Enumerable.Range(0, _readings.Count).Where(cell => Columns[cell % Columns.Length].Role != BesideRole.Event)];
        Dictionary<(int, int, int), Reading?> given =
            traits.Where(cell => _readings[cell] is not null).DistinctBy(Owner).ToDictionary(Owner, cell => _readings[cell]);
        Array.ForEach(traits, cell => _readings[cell] ??= given.GetValueOrDefault(Owner(cell)));
    }

    /// <summary>The first column in which a record has no number; -1 if it is whole.</summary>
    private int FirstMissing(int record)
    {
        int first = record * Columns.Length;
        return _readings.FindIndex(first, Columns.Length, reading => reading is null) is >= 0 and int found ? found - first : -1;
    }
}
