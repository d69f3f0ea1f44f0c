using System.Globalization;
using System.Text;

namespace RankSci.Output;

/// <summary>Numbers and headings as every view, plot and report shows them, in any culture.</summary>
internal static class Formats
{
    /// <summary>The rows of an analysis that decide how many digits its estimates get.</summary>
    private const int RowsExamined = 20;

    /// <summary>Over independent strata, the smallest p-value falls this little short of their number times that of one.</summary>
    private const double BoundTolerance = 1e-3;

    /// <summary>Never 0.000, and never a figure on the other side of alpha, or equal to it, unless the value is.</summary>
    public static string PValue(double p, double? level) =>
        Faithful(p, Alpha(p, level), extra => p >= 0.001 ? Fixed(p, 4 + extra) : Scientific(p, 1 + extra));

    /// <summary>With &lt; before the smallest p-value that the analysis's random replicates can give: the true one may be far smaller.</summary>
    public static string PValue(double p, double? level, Description? description)
    {
        string text = PValue(p, level);
        bool isBound = p < 1 && description?.SmallestDrawnPValue is double least && Math.Abs(p / least - 1) < BoundTolerance;
        return isBound && char.IsAsciiDigit(text[0]) ? $"<{text}" : text;
    }

    /// <summary>As journals print it, with its sign: p = 0.012, or p &lt; 0.001.</summary>
    public static string PStatement(double p, double? level)
    {
        double alpha = Alpha(p, level);
        if (p < 0.001 && alpha >= 0.001)
        {
            return "p < 0.001";
        }

        string text = p < 0.001 ? PValue(p, level) : Faithful(p, alpha, extra => Fixed(p, (p < 0.1 ? 3 : 2) + extra));
        return text[0] is '<' or '>' ? $"p {text[0]} {text[1..]}" : $"p = {text}";
    }

    /// <summary>
    /// An estimate or a limit, with four digits of its analysis's size, and as many more as show its side of the null value.
    /// </summary>
    public static string Effect(double? value, ResultRow row)
    {
        if (value is not double number || double.IsInfinity(number))
        {
            return Number(value);
        }

        if (row.Scale is { HasUnits: false } || row.Null != 0)
        {
            return Faithful(number, row.Null, extra => Fixed(number, 4 + extra));
        }

        (double least, double most) = Range(row);
        double size = Math.Max(Math.Abs(least), Math.Abs(most));
        int magnitude = size == 0 ? 0 : (int)Math.Floor(Math.Log10(size));
        if (magnitude is < -4 or > 7)
        {
            return Faithful(number, row.Null, extra => Scientific(number, 2 + extra));
        }

        int narrow = most > least ? Math.Clamp((int)Math.Log10(size / (most - least)) - 1, 0, 3) : 0;
        return Faithful(number, row.Null, extra => Fixed(number, Math.Max(0, 3 - magnitude + narrow) + extra));
    }

    /// <summary>A probability with two decimals, or as many more as show its side of one half.</summary>
    public static string Probability(double value) => Faithful(value, EffectScale.Probability.Null, extra => Fixed(value, 2 + extra));

    public static string Number(double? value) => value switch
    {
        null => "",
        double.PositiveInfinity => "Inf",
        double.NegativeInfinity => "-Inf",
        double number when Math.Abs(number) is >= 1e5 and < 1e10 => Fixed(number, 0),
        double number => number.ToString("G5", CultureInfo.InvariantCulture).Replace('E', 'e'),
    };

    /// <summary>At most so many digits, or as many more as show its side of the null value.</summary>
    public static string Brief(double value, double nullValue, int digits) => Math.Abs(value) >= Math.Pow(10, digits) - 1
        ? Number(value)
        : Faithful(value, nullValue, extra => value.ToString($"G{digits + extra}", CultureInfo.InvariantCulture).Replace('E', 'e'));

    public static string Fixed(double value, int decimals) => value.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    public static string Percent(double share) => $"{Math.Round(100 * share, 10).ToString(CultureInfo.InvariantCulture)}%";

    public static string Title(string? response, string? stratum) =>
        response is null || stratum is null ? response ?? stratum ?? "" : $"{response} ({stratum})";

    /// <summary>A label with the levels of the other factors, if there are any.</summary>
    public static string At(string label, string? at) => at is null ? label : $"{label} at {at}";

    public static string Terms(double? level, string alternative, bool intervals, bool simultaneous)
    {
        string direction = alternative switch
        {
            "Greater" => "one-sided (greater)",
            "Less" => "one-sided (less)",
            _ => "two-sided",
        };
        if (level is not double given)
        {
            return direction;
        }

        return intervals
            ? $"{Percent(given)} {(simultaneous ? "simultaneous" : "pointwise")} intervals, {direction}"
            : $"{Percent(1 - given)} significance level, {direction}";
    }

    /// <summary>Users' text on one line, without the control characters that a terminal would obey or XML would refuse.</summary>
    public static string Printable(string? text)
    {
        if (text.AsSpan().IndexOfAnyExceptInRange(' ', '~') < 0)
        {
            return text ?? "";
        }

        var printable = new StringBuilder();
        foreach (Rune rune in text!.EnumerateRunes())
        {
            bool obeyed = Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF or (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069);
            printable.Append(obeyed ? " " : rune.ToString());
        }

        return printable.ToString();
    }

    /// <summary>Breaks text into lines of so many characters.</summary>
    public static List<string> Wrap(string? text, int width) => Wrap(text, line => line.Length <= width);

    /// <summary>Breaks text into lines: at a space where it can, else after a hyphen, slash or underscore, else anywhere.</summary>
    public static List<string> Wrap(string? text, Func<string, bool> fits)
    {
        var lines = new List<string>();
        for (string rest = Printable(text).Trim(); rest.Length > 0;)
        {
            int end = rest.Length < 200 && fits(rest) ? rest.Length : 1;
            while (end < rest.Length && (fits(rest[..(end + 1)]) || char.IsLowSurrogate(rest[end])))
            {
                end++;
            }

            end = end < rest.Length ? Break(rest, end) : end;
            lines.Add(rest[..end].TrimEnd());
            rest = rest[end..].TrimStart();
        }

        return lines;
    }

    private static int Break(string text, int end)
    {
        int space = text.LastIndexOf(' ', end);
        if (space > 0)
        {
            return space;
        }

        int joint = text.LastIndexOfAny(['-', '/', '_', '+'], end - 1);
        return joint > 0 ? joint + 1 : end;
    }

    private static double Alpha(double p, double? level)
    {
        double alpha = 1 - (level ?? 0.95);
        return Math.Abs(p - alpha) < 1e-15 ? p : Math.Round(alpha, 14);
    }

    private static (double Least, double Most) Range(ResultRow row)
    {
        (double least, double most) = (row.Estimate, row.Estimate);
        void Widen(double? limit)
        {
            if (limit is double known && double.IsFinite(known))
            {
                (least, most) = (Math.Min(least, known), Math.Max(most, known));
            }
        }

        Widen(row.Lower);
        Widen(row.Upper);
        foreach (Comparison other in row.Analysis?.Comparisons.Take(RowsExamined) ?? [])
        {
            Widen(other.Lower);
            Widen(other.Upper);
        }

        return (least, most);
    }

    public static string Scientific(double value, int decimals) =>
        value == 0 ? "0" : value.ToString($"0.{new string('0', decimals)}e+00", CultureInfo.InvariantCulture);

    private static string Faithful(double value, double mark, Func<int, string> format)
    {
        bool Keeps(string shown) => Math.Sign(double.Parse(shown, CultureInfo.InvariantCulture) - mark) == Math.Sign(value - mark);
        for (int extra = 0; extra <= 4 && (extra == 0 || format(extra).Length <= 9); extra++)
        {
            if (format(extra) is var text && Keeps(text))
            {
                return text;
            }
        }

        return mark == 0 ? Scientific(value, 1) : $"{(value < mark ? '<' : '>')}{Number(mark)}";
    }
}
