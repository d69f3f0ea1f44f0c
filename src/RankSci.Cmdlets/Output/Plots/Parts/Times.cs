using System.Globalization;
using System.Text.RegularExpressions;
using RankSci.Input;

namespace RankSci.Output;

/// <summary>Reads the levels of a factor as times: 7, Day 7, 15 min beside 2 h, 1:30, or 2024-03-01.</summary>
internal static partial class Times
{
    private const double Minute = 60, Hour = 60 * Minute, Day = 24 * Hour, Year = 365.25 * Day;

    /// <summary>The times on one scale; null unless each level has a time of its own.</summary>
    public static double[]? Of(string[] levels)
    {
        double[]? times = Dates.In(levels, culture: null) is { } dates
            ? Dates.Days(dates, culture: null)
            : Quantities(levels) ?? Each(levels, ClockTime);
        return times?.Distinct().Count() == levels.Length && double.IsFinite(times.Max() - times.Min()) ? times : null;
    }

    /// <summary>For a factor that may not be a time at all: in "Line 3" and "Line 17" the numbers are only names.</summary>
    public static double[]? Of(Factor factor) =>
        factor.IsNamedAsTime || !factor.Levels.Any(level => level.TakeWhile(char.IsLetter).Count() > 1) ? Of(factor.Levels) : null;

    /// <summary>True if the groups are times within subjects.</summary>
    public static bool AreGroups(Dataset data) =>
        data.Design.IsWithin(0) && (data.Course?.TimeFactor == 0 || Of(data.Design.Factors[0]) is not null);

    /// <summary>In "Day -7" the sign belongs to the number, and in "D-7" too, as a day before the start.</summary>
    [GeneratedRegex(@"^(?<before>[^0-9]*?)(?<number>[-−]?[0-9]*[.,]?[0-9]+)(?<after>[^0-9]*)$")]
    private static partial Regex NumberWithUnit();

    [GeneratedRegex("^[0-9]{1,4}(:[0-5][0-9]){1,2}$")]
    private static partial Regex Clock();

    private static double[]? Each(string[] levels, Func<string, double?> read) =>
        levels.Select(read).OfType<double>().ToArray() is var times && times.Length == levels.Length ? times : null;

    private static double? ClockTime(string level) => Clock().IsMatch(level)
        ? level.Split(':').Select((part, k) => int.Parse(part, CultureInfo.InvariantCulture) * Hour / Math.Pow(Minute, k)).Sum()
        : null;

    private static double[]? Quantities(string[] levels)
    {
        Match[] parts = [.. levels.Where(level => level.Length <= Names.LongestLabel).Select(level => NumberWithUnit().Match(level))];
        if (parts.Count(part => part.Success) < levels.Length)
        {
            return null;
        }

        // Where every level has it after a word, as in Day-1 and Day-7, the hyphen is no sign.
        bool hyphens = parts.All(part => part.Groups["before"].Value is [.., not ' '] && part.Groups["number"].Value[0] == '-');
        string Number(Match part) => part.Groups["number"].Value[(hyphens ? 1 : 0)..];
        if (Labels.Numbers(Array.ConvertAll(parts, Number), culture: null) is not { } numbers)
        {
            return null;
        }

        // Zero is the same in every unit, and often has none.
        string[] units = Array.ConvertAll(parts, Unit);
        if (units.Where((_, k) => numbers[k] != 0).Distinct().Count() <= 1)
        {
            return numbers;
        }

        double[] seconds = [.. numbers.Zip(units, (number, unit) => number == 0 ? 0 : number * SecondsIn(unit))];
        return seconds.Any(double.IsNaN) ? null : seconds;
    }

    private static string Unit(Match part) => $"{part.Groups["before"]}{part.Groups["after"]}".Trim(' ', '.', '+', '_').ToLowerInvariant();

    private static double SecondsIn(string unit) => unit switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "min" or "mins" or "minute" or "minutes" => Minute,
        "h" or "hr" or "hrs" or "hour" or "hours" => Hour,
        "d" or "day" or "days" => Day,
        "w" or "wk" or "wks" or "week" or "weeks" => 7 * Day,
        "mo" or "month" or "months" => Year / 12,
        "y" or "yr" or "yrs" or "year" or "years" => Year,
        _ => double.NaN,
    };
}
