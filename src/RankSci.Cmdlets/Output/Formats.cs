using System.Globalization;

namespace RankSci.Output;

/// <summary>Numbers and headings as every view, plot and report shows them, in any culture.</summary>
internal static class Formats
{
    /// <summary>Never 0.000, and never a figure on the other side of alpha, or equal to it, unless the value is.</summary>
    public static string PValue(double p, double? level)
    {
        double alpha = 1 - (level ?? 0.95);
        return Faithful(p, Math.Abs(p - alpha) < 1e-15 ? p : Math.Round(alpha, 14), extra => p >= 0.001 ? Fixed(p, 4 + extra) : Scientific(p, 1 + extra));
    }

    /// <summary>An estimate or a limit, with four digits of its analysis's own size, and as many more as show on which side of the null value it lies.</summary>
    public static string Effect(double? value, ResultRow row)
    {
        if (value is not double number || double.IsInfinity(number))
        {
            return value is null ? "" : value > 0 ? "Inf" : "-Inf";
        }

        double?[] others = [.. row.Analysis?.Comparisons.Take(20).SelectMany(other => new[] { other.Lower, other.Upper }) ?? []];
        double[] finite = [.. others.Concat([row.Estimate, row.Lower, row.Upper]).OfType<double>().Where(double.IsFinite)];
        bool bounded = row.Null != 0 || row.Effect.Contains("relative effects", StringComparison.Ordinal);
        double size = finite.Max(Math.Abs), width = finite.Max() - finite.Min();
        int magnitude = size == 0 ? 0 : (int)Math.Floor(Math.Log10(size)), narrow = width > 0 ? Math.Clamp((int)Math.Log10(size / width) - 1, 0, 3) : 0;
        return Faithful(number, row.Null, extra =>
            bounded ? Fixed(number, 4 + extra) : magnitude is < -4 or > 7 ? Scientific(number, 2 + extra) : Fixed(number, Math.Max(0, 3 - magnitude + narrow) + extra));
    }

    public static string Number(double? value) => value is not double number ? "" : double.IsInfinity(number) ? number > 0 ? "Inf" : "-Inf"
        : Math.Abs(number) is >= 1e5 and < 1e10 ? Fixed(number, 0) : number.ToString("G5", CultureInfo.InvariantCulture).Replace('E', 'e');

    public static string Percent(double share) => $"{Math.Round(100 * share, 10).ToString(CultureInfo.InvariantCulture)}%";

    public static string Title(string? response, string? stratum) => response is null || stratum is null ? response ?? stratum ?? "" : $"{response} ({stratum})";

    public static string Terms(double? level, string alternative, bool intervals, bool simultaneous)
    {
        string direction = alternative switch { "Greater" => "one-sided (greater)", "Less" => "one-sided (less)", _ => "two-sided" };
        return level is not double given ? direction
            : intervals ? $"{Percent(given)} {(simultaneous ? "simultaneous" : "pointwise")} intervals, {direction}"
            : $"{Percent(1 - given)} significance level, {direction}";
    }

    /// <summary>Users' text on one line, without the control characters that a terminal would obey or XML would refuse.</summary>
    public static string Printable(string? text) => string.Concat((text ?? "").EnumerateRunes().Select(rune =>
        System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF or 0x2028 or 0x2029 ? " " : rune.ToString()));

    /// <summary>Breaks text into lines, at spaces where it can.</summary>
    public static List<string> Wrap(string? text, Func<string, bool> fits)
    {
        var lines = new List<string>();
        for (string rest = Printable(text).Trim(); rest.Length > 0;)
        {
            int end = 1;
            while (end < rest.Length && (fits(rest[..(end + 1)]) || char.IsLowSurrogate(rest[end])))
            {
                end++;
            }

            end = end < rest.Length && rest.LastIndexOf(' ', end) is int space and > 0 ? space : end;
            lines.Add(rest[..end].TrimEnd());
            rest = rest[end..].TrimStart();
        }

        return lines;
    }

    private static string Fixed(double value, int decimals) => value.ToString($"F{decimals}", CultureInfo.InvariantCulture);

    private static string Scientific(double value, int decimals) => value == 0 ? "0" : value.ToString($"0.{new string('0', decimals)}e+00", CultureInfo.InvariantCulture);

    private static string Faithful(double value, double mark, Func<int, string> format)
    {
        bool Keeps(string text) => Math.Sign(double.Parse(text, CultureInfo.InvariantCulture) - mark) == Math.Sign(value - mark);
        for (int extra = 0; extra <= 3 && (extra == 0 || format(extra).Length <= 9); extra++)
        {
            if (Keeps(format(extra)))
            {
                return format(extra);
            }
        }

        return mark == 0 ? Scientific(value, 1) : $"{(value < mark ? '<' : '>')}{Number(mark)}";
    }
}
