namespace RankSci.Input;

/// <summary>What the number format of a cell makes of its number.</summary>
internal static class NumberFormat
{
    /// <summary>A percent sign multiplies by 100, unless it is quoted, escaped or only lends its width, as in 0.0_%.</summary>
    public static bool IsPercent(string? format) => format is not null && format.Contains('%') && Codes(format).Contains('%');

    /// <summary>Whether a date format shows the time of day alone.</summary>
    public static bool IsTime(string? format) =>
        format is not null && Codes(format) is var codes && codes.AsSpan().ContainsAny("hHsS") && !codes.AsSpan().ContainsAny("dDyY");

    /// <summary>The format without its literal text.</summary>
    private static string Codes(string format)
    {
        var codes = new System.Text.StringBuilder();
        for (int k = 0; k < format.Length; k++)
        {
            if (format[k] is '\\' or '_' or '*')
            {
                k++;
            }
            else if (format[k] is '"' or '[')
            {
                int end = format.IndexOf(format[k] == '"' ? '"' : ']', k + 1);
                k = end < 0 ? format.Length : end;
            }
            else
            {
                codes.Append(format[k]);
            }
        }

        return codes.ToString();
    }
}
