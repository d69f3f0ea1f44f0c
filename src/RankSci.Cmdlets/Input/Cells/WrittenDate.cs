using System.Globalization;
using System.Text.RegularExpressions;

namespace RankSci.Input;

/// <summary>Which part of a date in numbers comes first.</summary>
internal enum DateOrder
{
    Day,
    Month,
    Year,
}

/// <summary>A date as it was written, with what it means in each order. 03/04/2025 has two meanings, and 2025-04-03 one.</summary>
internal sealed partial record WrittenDate(string Text, DateTime? DayFirst, DateTime? MonthFirst, DateTime? YearFirst)
{
    private const int Shortest = 6, Longest = 60;

    /// <summary>With the parts parted by single spaces.</summary>
    private static readonly string[] NamedMonths =
        ["d MMM yyyy", "d MMMM yyyy", "MMM d yyyy", "MMMM d yyyy", "yyyy MMM d", "yyyy MMMM d", "d MMM yy", "d MMMM yy", "MMM d yy"];

    private static readonly string[] Clocks = ["H:mm", "H:mm:ss.FFFFFFF", "h:mm tt", "h:mm:ss tt", "h:mmtt"];

    public DateTime? this[DateOrder order] => order switch { DateOrder.Day => DayFirst, DateOrder.Month => MonthFirst, _ => YearFirst };

    /// <summary>Null for text that is no date in any order.</summary>
    /// <param name="culture">Its names of the months are known, beside the English ones.</param>
    public static WrittenDate? Of(ReadOnlySpan<char> written, CultureInfo? culture)
    {
        if (written.Length is < Shortest or > Longest)
        {
            return null;
        }

        string text = written.ToString();
        Match match = DateAndClock().Match(text);
        string[] parts = [.. Part().Matches(match.Groups["date"].Value).Select(part => part.Value)];
        if (parts.Length != 3 || TimeOfDay(match.Groups["clock"]) is not TimeSpan time)
        {
            return null;
        }

        string spaced = string.Join(' ', parts);
        DateTime? In(CultureInfo language, params string[] formats) =>
            DateTime.TryParseExact(spaced, formats, language, DateTimeStyles.None, out DateTime date) ? date + time : null;
        CultureInfo invariant = CultureInfo.InvariantCulture;
        DateTime? sure = spaced.Any(char.IsLetter)
            ? In(invariant, NamedMonths) ?? (culture is null ? null : In(culture, NamedMonths))
            : In(invariant, "yyyy M d");
        WrittenDate read = sure is not null
            ? new(text, sure, sure, sure)
            : new(text, In(invariant, "d M yyyy", "d M yy"), In(invariant, "M d yyyy", "M d yy"), In(invariant, "yy M d"));
        return (read.DayFirst ?? read.MonthFirst ?? read.YearFirst) is null ? null : read;
    }

    private static TimeSpan? TimeOfDay(Group clock) =>
        !clock.Success ? TimeSpan.Zero
        : TimeOnly.TryParseExact(Regex.Replace(clock.Value, @"\s", " "), Clocks, CultureInfo.InvariantCulture, default, out TimeOnly time)
            ? time.ToTimeSpan()
        : null;

    /// <summary>A time zone is passed over: the clock on the wall counts.</summary>
    [GeneratedRegex(
        @"^(?<date>[0-9\p{L} ./,-]+?)([ T]+(?<clock>[0-9]{1,2}:[0-9:.]+(\s?[AaPp][Mm])?)\s?(Z|[+-][0-9]{2}:?[0-9]{2})?)?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex DateAndClock();

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Part();
}
