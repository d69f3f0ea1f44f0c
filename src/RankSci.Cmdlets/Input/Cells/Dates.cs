using System.Globalization;

namespace RankSci.Input;

/// <summary>Settles the order of day and month from all dates of a table, as the decimal mark is settled from all numbers.</summary>
internal static class Dates
{
    /// <summary>The one order that fits them all. -Culture chooses only among those that do.</summary>
    /// <param name="owner">What holds the dates, as the subject of a sentence.</param>
    /// <exception cref="RankSciException">Two orders fit and give different dates, or none does.</exception>
    public static DateOrder Order(IReadOnlyList<WrittenDate> dates, CultureInfo? culture, string owner)
    {
        DateOrder[] orders = Orders(dates, culture);
        if (orders is [DateOrder only])
        {
            return only;
        }

        const string Unmistakable = "write the year first, as in 2025-04-30";
        if (orders is not [DateOrder one, DateOrder other, ..])
        {
            WrittenDate first = dates.First(date => date.DayFirst is null), second = dates.First(date => date.MonthFirst is null);
            throw new RankSciException(
                Fault.AmbiguousNumber,
                $"{owner} has dates whose day and month stand in different orders, such as '{first.Text}'" +
                $"{(first == second ? "" : $" and '{second.Text}'")}. Correct them, or {Unmistakable}.");
        }

        WrittenDate example = dates.First(date => date[one] != date[other]);
        throw new RankSciException(
            Fault.AmbiguousNumber,
            Invariant($"{owner} can be read in two ways: '{example.Text}' is {example[one]:d MMMM yyyy} or {example[other]:d MMMM yyyy}. ") +
            $"Add {CultureOf(one)}, or {CultureOf(other)}; or {Unmistakable}.");
    }

    /// <summary>The labels as dates, alone or behind what they all start with; null unless each is one.</summary>
    public static WrittenDate[]? In(IReadOnlyList<string> labels, CultureInfo? culture)
    {
        WrittenDate[]? Behind(int prefix)
        {
            WrittenDate[] dates =
                [.. labels.Select(label => WrittenDate.Of(label.AsSpan(prefix), culture)).TakeWhile(date => date is not null)!];
            return dates.Length == labels.Count ? dates : null;
        }

        const int FewestDigits = 4;
        bool mayBeDates = labels.Count > 0 && labels[0].Count(char.IsAsciiDigit) >= FewestDigits;
        return !mayBeDates ? null : Behind(0) ?? (LevelOrder.Prefix(labels).Length is > 0 and int length ? Behind(length) : null);
    }

    /// <summary>The days from the earliest. Null if the dates can be read in two ways that put them in different sequences.</summary>
    public static double[]? Days(WrittenDate[] dates, CultureInfo? culture)
    {
        double[][] readings = Array.ConvertAll(Orders(dates, culture), order =>
        {
            DateTime first = dates.Min(date => date[order]!.Value);
            return Array.ConvertAll(dates, date => (date[order]!.Value - first).TotalDays);
        });
        IEnumerable<int> Sequence(double[] days) => Enumerable.Range(0, days.Length).OrderBy(k => days[k]);
        return readings.Length > 0 && readings.All(days => Sequence(days).SequenceEqual(Sequence(readings[0])))
            ? readings.MinBy(days => days.Max())
            : null;
    }

    /// <summary>Those that fit all dates, one for each outcome.</summary>
    private static DateOrder[] Orders(IReadOnlyList<WrittenDate> dates, CultureInfo? culture)
    {
        List<DateOrder> fitting = [.. Enum.GetValues<DateOrder>().Where(order => dates.All(date => date[order] is not null))];
        if (culture is not null && fitting.Contains(OrderOf(culture)))
        {
            return [OrderOf(culture)];
        }

        // Any 13/04/25 could be a day of 2013. That is worth asking only if it brings the dates closer together.
        TimeSpan? Span(DateOrder order) => dates.Max(date => date[order]) - dates.Min(date => date[order]);
        if (fitting is [DateOrder usual, .., DateOrder.Year] && !(Span(DateOrder.Year) < Span(usual)))
        {
            fitting.Remove(DateOrder.Year);
        }

        bool Agree(DateOrder one, DateOrder other) => dates.All(date => date[one] == date[other]);
        return [.. fitting.Where((order, k) => !fitting.Take(k).Any(earlier => Agree(earlier, order)))];
    }

    private static DateOrder OrderOf(CultureInfo culture) =>
        culture.DateTimeFormat.ShortDatePattern.FirstOrDefault(letter => letter is 'd' or 'M' or 'y') switch
        {
            'd' => DateOrder.Day,
            'y' => DateOrder.Year,
            _ => DateOrder.Month,
        };

    private static string CultureOf(DateOrder order) => order switch
    {
        DateOrder.Day => "-Culture en-GB if the day comes first (de-DE with decimal commas)",
        DateOrder.Month => "-Culture en-US if the month comes first",
        _ => "-Culture ja-JP if the year comes first",
    };
}
