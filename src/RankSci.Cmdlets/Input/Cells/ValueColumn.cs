using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>Reads the cells of one response: numbers, censored values, ordinal levels and missing values.</summary>
internal sealed class ValueColumn
{
    public const string NoNumber =
        "is not a number. Correct it. If it means no value, name it with -MissingValue; if it means too high or too low to measure, " +
        "with -AboveRange or -BelowRange. For scores in words, list them in -ValueOrder.";

    private static readonly Markers Yes = new(["yes", "true"]), No = new(["no", "false"]);

    private readonly MissingValues _missing;
    private readonly CellOptions _options;
    private readonly LabelColumn? _levels;
    private readonly DecimalMarks _marks;
    private readonly Markers _above, _below;
    private readonly bool _hasMarkers;

    /// <param name="name">Null when the values have no one column.</param>
    public ValueColumn(string? name, CellOptions options, MissingValues missing, char? delimiter)
    {
        (Name, _options, _missing) = (name, options, missing);
        _marks = new DecimalMarks(options.Culture, delimiter);
        _above = new Markers(options.AboveRange);
        _below = new Markers(options.BelowRange);
        _hasMarkers = !(missing.Added.IsEmpty && _above.IsEmpty && _below.IsEmpty);
        if (options.ValueOrder is not null)
        {
            _levels = new LabelColumn(options.CaseSensitive);
            Array.ForEach(options.ValueOrder, level => _levels.Id(level));
        }
    }

    public string? Name { get; }

    /// <summary>True if a finite number is just that, whatever its value.</summary>
    public bool TakesNumbersAsTheyAre => _levels is null && !_hasMarkers;

    public bool HasDecimalComma => (_options.Culture is null ? _marks.Evident : DecimalMarks.Of(_options.Culture)) == ',';

    public char DecideMark() => _marks.Decide(Name is null ? "The response" : $"Column '{Name}'");

    /// <summary>What is wrong with a cell that is a date; null if it is none.</summary>
    public string? AsDate(in Field field) => _levels is not null || WrittenDate.Of(field.Text, _options.Culture) is null ? null
        : "is a date, and no number. For the days since a start, such as an injection, " +
          $"{(_options.TakesEvents ? "" : "use Compare-RankGroup and ")}name the column of the start dates, or the one date, in -StartDate. " +
          "If a spreadsheet made this date of a number, correct it.";

    /// <summary>A shortcut past <see cref="Read"/> for most cells of a text file: a plain number, written as one before it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadUsual(in Field field, out double value)
    {
        value = 0;
        return TakesNumbersAsTheyAre
            && field.Number is null
            && NumberText.TryPlain(field.Text, out value, out char mark, out bool unsure)
            && !unsure
            && _marks.Knows(value, mark);
    }

    /// <summary>Returns what is wrong with the cell, if anything. The reading is null for a missing value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? Read(in Field field, long row, out Reading? reading)
    {
        reading = null;
        if (_levels is not null)
        {
            return ReadLevel(field, out reading);
        }

        Reading number = new(field.Number ?? 0, Percent: field.IsPercent);
        bool isNumber = field.Number is null ? NumberText.TryRead(field.Text, out number) : double.IsFinite(number.Value);
        if (_hasMarkers && IsMarked(field, isNumber ? number : null, out reading))
        {
            return null;
        }

        if (!isNumber && !IsExtrapolated(field, out number) && !IsYesOrNo(field, out number))
        {
            string problem = field.Text is Field.Uncalculated ? Field.NeverCalculated : NoNumber;
            return _missing.Contains(field) || MissingValues.IsExcluded(field) ? null : problem;
        }

        reading = number;
        return _marks.Note(number, field, row)
            ? null
            : $"is not a number in the culture '{_options.Culture?.Name}'. Correct it, or change -Culture.";
    }

    private static bool IsExtrapolated(in Field field, out Reading number)
    {
        number = default;
        bool isStarred = field.Text is ['*', .. var digits] && NumberText.TryRead(digits.TrimStart(), out number) && number.Side == 0;
        number = number with { Extrapolated = true };
        return isStarred;
    }

    private bool IsYesOrNo(in Field field, out Reading number)
    {
        bool isYes = Yes.Match(field.Text);
        number = new(isYes ? 1 : 0) { IsYesOrNo = true };
        return (isYes || No.Match(field.Text)) && !_missing.Contains(field);
    }

    /// <summary>A value out of range is censored at a limit that lies beyond every number.</summary>
    private bool IsMarked(in Field field, Reading? number, out Reading? reading)
    {
        reading = null;
        if (_above.Match(field, number))
        {
            reading = new Reading(double.PositiveInfinity, Side: 1);
        }
        else if (_below.Match(field, number))
        {
            reading = new Reading(double.NegativeInfinity, Side: -1);
        }

        return reading is not null || _missing.Added.Match(field, number);
    }

    private string? ReadLevel(in Field field, out Reading? reading)
    {
        int level = _levels!.Id(field.Text);
        reading = level >= 0 && level < _options.ValueOrder!.Length ? new Reading(level + 1) : null;
        return reading is not null || _missing.Contains(field)
            ? null
            : $"is not one of the levels {Prose.Quoted(_options.ValueOrder!, 12)}. Add it to -ValueOrder, or to -MissingValue to drop it.";
    }
}
