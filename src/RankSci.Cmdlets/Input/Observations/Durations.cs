namespace RankSci.Input;

/// <summary>
/// Turns dates into days since -StartDate. The order of day and month is known only once all rows are read, so until then a bucket
/// holds the number of each pair of dates.
/// </summary>
internal sealed class Durations
{
    private const int BytesOfPair = 64;

    private readonly DataOptions _options;
    private readonly MissingValues _missing;
    private readonly Budget _budget;
    private readonly int _startColumn;
    private readonly string? _startName;
    private readonly List<Pair> _pairs = [];

    /// <summary>Each spelling is read once.</summary>
    private readonly Dictionary<string, WrittenDate> _dates = [];

    private readonly Lazy<(DateOrder Order, bool HasClock)> _settled;

    /// <summary>That of the row at hand, or of all rows; null if its cell is missing or no date.</summary>
    private WrittenDate? _start;

    private string? _startProblem;
    private long _withoutStart;

    public Durations(ColumnPlan plan, DataOptions options, MissingValues missing, Budget budget)
    {
        (_options, _missing, _budget, _startColumn) = (options, missing, budget, plan.Start);
        _startName = _startColumn < 0 ? null : plan.Names[_startColumn];
        _start = options.StartDate is DateTime day ? new(Field.Of(day).ToString(), day, day, day) : null;
        _settled = new(Settle);
    }

    public void ReadStart(IRow row)
    {
        if (_startColumn >= 0)
        {
            _startProblem = Read(row.Label(_startColumn), row.Number, new("Row", $", column '{_startName}'"), out _start);
        }
    }

    /// <summary>What stands for a date in its bucket: the number of its pair, or an empty cell where a date is missing.</summary>
    public Field Note(in Field field, long row, Place place, Bucket bucket)
    {
        if ((Read(field, row, place, out WrittenDate? end) ?? (end is null ? null : _startProblem)) is { } problem)
        {
            bucket.Error ??= (Fault.ValueNotNumeric, problem);
        }

        if (end is null || _start is null)
        {
            _withoutStart += end is null ? 0 : 1;
            return default;
        }

        _budget.Take(0, BytesOfPair);
        _pairs.Add(new(_start, end, row, place));
        return new(_pairs.Count - 1);
    }

    public Notice? Finish() => _withoutStart == 0 ? null : new(
        "no start",
        $"{Prose.Count(_withoutStart, "time")} without a start in '{_startName}' counted as missing.",
        $"If a date stands for the rows below it, add -FillDown {Typing.Of(_startName!)}.")
    {
        LeavesOut = true,
    };

    /// <summary>The days of a pair, once all rows are read.</summary>
    /// <exception cref="RankSciException">The dates can be read in two ways, or the end lies before the start.</exception>
    public double Days(double number)
    {
        (DateOrder order, bool hasClock) = _settled.Value;
        Pair pair = _pairs[(int)number];
        (DateTime start, DateTime end) = (pair.Start[order]!.Value, pair.End[order]!.Value);
        double days = (end - (hasClock ? start : start.Date)).TotalDays;
        return days >= 0 ? days : throw new RankSciException(
            Fault.ValueNotNumeric,
            Invariant($"{pair.Place.Before} {pair.Row}{pair.Place.After}: the end '{pair.End.Text}' lies before its start, ") +
            $"'{pair.Start.Text}'. Correct the date. -Value takes the column of the ends, and -StartDate the start.");
    }

    /// <summary>The days of a pair, in the first order that fits it.</summary>
    public double RoughDays(double number)
    {
        Pair pair = _pairs[(int)number];
        return Enum.GetValues<DateOrder>()
            .Select(order => (pair.End[order] - pair.Start[order])?.TotalDays)
            .FirstOrDefault(days => days >= 0) ?? 0;
    }

    /// <summary>Where the ends are whole days, the hour of the start does not count.</summary>
    private (DateOrder, bool) Settle()
    {
        DateOrder order = Dates.Order([.. _dates.Values], _options.Culture, "A date in the table");
        return (order, _pairs.Exists(pair => pair.End[order]!.Value.TimeOfDay > TimeSpan.Zero));
    }

    /// <summary>Returns what is wrong with the cell, if anything. The date is null for a missing one.</summary>
    private string? Read(in Field field, long row, Place place, out WrittenDate? date)
    {
        string text = field.ToString();
        if (_dates.TryGetValue(text, out date) || _missing.Contains(field) || MissingValues.IsExcluded(field))
        {
            return null;
        }

        date = WrittenDate.Of(text, _options.Culture);
        if (date is not null)
        {
            _dates[text] = date;
            return null;
        }

        string remedy = NumberText.TryRead(text, out _)
            ? "If the times are numbers of days already, leave -StartDate out. In a workbook, format the cells as dates."
            : "Write it with its year, as in 2025-04-30. An animal without the event needs the date on which it was last seen.";
        return $"{place.Quote(row, text)} is not a date, which -StartDate needs. {remedy}";
    }

    private sealed record Pair(WrittenDate Start, WrittenDate End, long Row, Place Place);
}
