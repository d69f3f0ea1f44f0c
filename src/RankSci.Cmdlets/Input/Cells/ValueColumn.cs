namespace RankSci.Input;

/// <summary>Reads the cells of one response: numbers, censored values, ordinal levels and missing values.</summary>
internal sealed class ValueColumn
{
    private readonly MissingValues _missing;
    private readonly DataOptions _options;
    private readonly LabelColumn? _levels;
    private readonly DecimalMarks _marks;

    /// <param name="name">Null when the values have no one column.</param>
    public ValueColumn(string? name, DataOptions options, MissingValues missing, char? delimiter)
    {
        (Name, _options, _missing) = (name, options, missing);
        _marks = new DecimalMarks(options.Culture, delimiter);
        if (options.ValueOrder is not null)
        {
            _levels = new LabelColumn(options.CaseSensitive);
            Array.ForEach(options.ValueOrder, level => _levels.Id(level));
        }
    }

    public string? Name { get; }

    /// <summary>True if a finite number is just that, whatever its value.</summary>
    public bool TakesNumbersAsTheyAre => _levels is null && !_missing.HasAdded;

    public bool HasDecimalComma => (_options.Culture is null ? _marks.Evident : DecimalMarks.Of(_options.Culture)) == ',';

    public char DecideMark() => _marks.Decide(Name is null ? "The response" : $"Column '{Name}'");

    /// <param name="place">Says where the cell is: the words before its row number, and those after.</param>
    public void Add(Bucket bucket, in Field field, long count, long row, (string Before, string After) place)
    {
        if (bucket.Error is not null)
        {
            return;
        }

        string? problem = Read(field, row, out Reading? reading);
        if (problem is not null)
        {
            bucket.Error = new RankSciException(Fault.ValueNotNumeric, Invariant($"{place.Before} {row}{place.After}: '{Labels.Excerpt(field.Text)}' {problem}"));
        }
        else if (reading is Reading number)
        {
            bucket.Add(number, count);
        }
        else
        {
            bucket.Missing += count;
        }
    }

    /// <summary>Returns what is wrong with the cell, if anything. The reading is null for a missing value.</summary>
    public string? Read(in Field field, long row, out Reading? reading)
    {
        reading = null;
        if (_levels is not null)
        {
            int level = _levels.Id(field.Text);
            reading = level >= 0 && level < _options.ValueOrder!.Length ? new Reading(level + 1) : null;
            return reading is not null || _missing.Contains(field)
                ? null
                : $"is not one of the levels {Prose.Quoted(_options.ValueOrder!, 12)}. Add it to -ValueOrder, or to -MissingValue to drop it.";
        }

        Reading number = new(field.Number ?? 0, Percent: field.IsPercent);
        if (!(field.Number is null ? NumberText.TryRead(field.Text, out number) : double.IsFinite(number.Value)))
        {
            return _missing.Contains(field) ? null : "is not a number. Correct it, or drop such cells with -MissingValue; for ordinal levels use -ValueOrder.";
        }

        if (_missing.HasAdded && _missing.IsAdded(field, number))
        {
            return null;
        }

        reading = number;
        return _marks.Note(number, field, row) ? null : $"is not a number in the culture '{_options.Culture?.Name}'. Correct it, or change -Culture.";
    }
}
