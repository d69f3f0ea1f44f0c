using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>One row of a table or one object of the pipeline.</summary>
internal interface IRow
{
    /// <summary>The row's number as the user counts it, from 1.</summary>
    long Number { get; }

    Field this[int column] { get; }

    /// <summary>The cell read as a label: a merged cell gives its value to all rows that it spans.</summary>
    Field Label(int column) => this[column];

    /// <summary>Whether a text file has the cell in quotes.</summary>
    bool IsQuoted(int column) => false;
}

/// <summary>One cell: text, or a number that was stored as one.</summary>
internal readonly ref struct Field
{
    /// <summary>The text of a formula that was saved without a result.</summary>
    public const string Uncalculated = "#UNCALCULATED";

    public const string NeverCalculated =
        "is a formula that was never calculated. Open the workbook in a spreadsheet program, let it calculate, and save it.";

    private readonly ReadOnlySpan<char> _text;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Field(ReadOnlySpan<char> text) => _text = Labels.Trim(text);

    public Field(double number, bool percent = false) => (Number, IsPercent) = (number, percent);

    /// <summary>Milliseconds as a measurement, and hours, minutes and seconds as a label.</summary>
    private Field(TimeSpan length) => (Number, IsDuration) = (length.TotalMilliseconds, true);

    public double? Number { get; }

    public bool IsDuration { get; }

    public bool IsPercent { get; }

    public bool IsEmpty => Number is null && _text.IsEmpty;

    /// <summary>Trimmed. A number has the 15 digits that a spreadsheet shows, or more if it is a whole number that needs them.</summary>
    public ReadOnlySpan<char> Text
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Number is double number ? Written(number) : _text;
    }

    /// <summary>Dates, truth values and other objects become text, and so are labels. Only -StartDate makes measurements of dates.</summary>
    public static Field Of(object? value) => value switch
    {
        string text => new(text),
        double number => new(number),
        null or DBNull => default,
        int number => new(number),
        long or ulong or BigInteger => new(((IFormattable)value).ToString(null, CultureInfo.InvariantCulture)),
        float or decimal or Half => new(double.Parse(((IFormattable)value).ToString(null, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)),
        byte or sbyte or short or ushort or uint => new(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
        DateTime time => new(time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture)),
        DateTimeOffset time => Of(time.DateTime),
        TimeSpan length => new(length),
        DateOnly date => new(date.ToString("O", CultureInfo.InvariantCulture)),
        _ => new(Convert.ToString(value, CultureInfo.InvariantCulture)),
    };

    /// <summary>Hours and minutes, as in 08:00 and 36:00, with seconds only where there are any.</summary>
    public static string Clock(TimeSpan time)
    {
        TimeSpan length = TimeSpan.FromMilliseconds(Math.Round(Math.Abs(time.TotalMilliseconds)));
        double seconds = length.Seconds + length.Milliseconds / 1000.0;
        string minutes = Invariant($"{(time < TimeSpan.Zero ? "-" : "")}{(long)length.TotalHours:00}:{length.Minutes:00}");
        return seconds == 0 ? minutes : Invariant($"{minutes}:{seconds:00.###}");
    }

    public override string ToString() => Text.ToString();

    private string Written(double number)
    {
        if (IsDuration)
        {
            return TimeSpan.FromTicks((long)Math.Round(number * TimeSpan.TicksPerMillisecond)).ToString();
        }

        string digits = double.IsInteger(number) && Math.Abs(number) < 1e17 ? "G17" : "G15";
        return number.ToString(digits, CultureInfo.InvariantCulture) + (IsPercent ? "%" : "");
    }
}
