using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace RankSci.Input;

/// <summary>A number as it was written.</summary>
/// <param name="Value">If <paramref name="Unsure"/>, the value with <paramref name="Mark"/> taken as the decimal mark.</param>
/// <param name="Mark">The decimal mark that the text shows or implies; zero for a plain whole number.</param>
/// <param name="Unsure">True for a number such as 1,234, whose mark may as well group thousands.</param>
/// <param name="Side">-1 for a value below a limit, 1 for one above.</param>
internal readonly record struct Reading(double Value, char Mark = '\0', bool Unsure = false, sbyte Side = 0, bool Percent = false, bool Inclusive = false)
{
    /// <summary>True for a number behind a star, by which plate readers mark one beyond their standard curve.</summary>
    public bool Extrapolated { get; init; }

    /// <summary>True for the 1 or 0 that yes or no was read as. It stands only where all values are such.</summary>
    public bool IsYesOrNo { get; init; }

    public double With(char decimalMark) => Unsure && Mark != decimalMark ? Math.Round(Value * 1000) : Value;
}

/// <summary>Reads a number in any of the ways that people and spreadsheets write one, without regard to the host's culture.</summary>
internal static class NumberText
{
    public const int Longest = 400;

    private static readonly double[] Powers = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ReadOnlySpan<char> text, out Reading reading)
    {
        bool isPlain = TryPlain(text, out double value, out char mark, out bool unsure);
        reading = new(value, mark, unsure);
        return isPlain || (text.Length <= Longest && TryDecorated(text, out reading));
    }

    /// <summary>NaN for text that is no number.</summary>
    public static double OrNaN(string text) => TryRead(text, out Reading reading) ? reading.Value : double.NaN;

    /// <summary>Up to 15 digits and one mark, whose quotient by a power of ten is correctly rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryPlain(ReadOnlySpan<char> text, out double value, out char decimalMark, out bool unsure)
    {
        (value, decimalMark, unsure) = (0, '\0', false);
        int start = text.Length > 0 && text[0] == '-' ? 1 : 0, mark = -1;
        long digits = 0;
        if (text.Length - start is 0 or > 15)
        {
            return false;
        }

        for (int k = start; k < text.Length; k++)
        {
            if (char.IsAsciiDigit(text[k]))
            {
                digits = 10 * digits + (text[k] - '0');
            }
            else if (mark < 0 && text[k] is '.' or ',' && k < text.Length - 1)
            {
                mark = k;
            }
            else
            {
                return false;
            }
        }

        int decimals = mark < 0 ? 0 : text.Length - 1 - mark;
        value = (1 - 2 * start) * digits / Powers[decimals];
        decimalMark = mark < 0 ? '\0' : text[mark];
        unsure = decimals == 3 && CanLead(text[start..mark]);
        return true;
    }

    private static bool CanLead(ReadOnlySpan<char> digits) => digits.Length is >= 1 and <= 3 && digits[0] != '0';

    private static bool TryDecorated(ReadOnlySpan<char> text, out Reading reading)
    {
        reading = default;
        if (!Ascii.IsValid(text))
        {
            text = Plainer(text);
        }

        sbyte side = text switch { ['<', ..] => -1, ['>', ..] => 1, _ => 0 };
        bool inclusive = side != 0 && text[1..].StartsWith("="), percent = text.EndsWith("%");
        text = text[(inclusive ? 2 : Math.Abs(side))..^(percent ? 1 : 0)].Trim();
        int sign = !text.IsEmpty && text[0] is '+' or '-' ? 1 : 0, e = text.IndexOfAny('e', 'E');
        ReadOnlySpan<char> exponent = e < 0 ? [] : text[e..], body = text[sign..^exponent.Length];

        // The last dot or comma is the decimal mark, unless it also stands earlier: then it groups, and the other is the mark.
        int last = body.LastIndexOfAny('.', ',');
        bool groups = last >= 0 && body[..last].Contains(body[last]);
        char mark = last < 0 ? '\0' : groups ? (char)('.' + ',' - body[last]) : body[last];
        ReadOnlySpan<char> whole = last < 0 || groups ? body : body[..last], fraction = last < 0 || groups ? [] : body[(last + 1)..];
        Span<char> plain = stackalloc char[text.Length + 2];
        text[..sign].CopyTo(plain);
        int length = sign + Ungroup(whole, plain[sign..]);
        if (length < sign || fraction.ContainsAnyExceptInRange('0', '9') || whole.Length + fraction.Length == 0
            || !plain[length..].TryWrite($".{fraction}{exponent}", out int rest)
            || !double.TryParse(plain[..(length + rest)], NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out double value)
            || !double.IsFinite(value))
        {
            return false;
        }

        bool bare = fraction.IsEmpty && !whole.ContainsAny('.', ',');
        reading = new(value, bare ? '\0' : mark, e < 0 && fraction.Length == 3 && CanLead(whole), side, percent, inclusive);
        return true;
    }

    /// <summary>Copies the digits of a whole number, grouped in threes (or as in India) by one separator. -1 if it is none.</summary>
    private static int Ungroup(ReadOnlySpan<char> whole, Span<char> digits)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9'), count = 0, run = 0;
        if (first >= 0 && (whole[first] is not ('.' or ',' or ' ' or '\'') || !CanLead(whole[..first])))
        {
            return -1;
        }

        for (int k = 0; k < whole.Length; k++)
        {
            if (char.IsAsciiDigit(whole[k]))
            {
                (digits[count++], run) = (whole[k], run + 1);
            }
            else if (whole[k] == whole[first] && (k == first || run == 3 || (run == 2 && whole[k] == ',')))
            {
                run = 0;
            }
            else
            {
                return -1;
            }
        }

        return first < 0 || run == 3 ? count : -1;
    }

    /// <summary>Maps typographic signs, narrow spaces and full-width forms to ASCII. A superscript stays, and so is refused.</summary>
    private static string Plainer(ReadOnlySpan<char> text)
    {
        var plain = new StringBuilder(text.Length);
        foreach (char c in text)
        {
            _ = c is '≤' or '≥' ? plain.Append(c == '≤' ? "<=" : ">=") : plain.Append(c switch
            {
                '\u2212' or '\u2013' or '\u2010' or '\u2011' => '-',
                '\u2019' => '\'',
                >= '\uFF01' and <= '\uFF5E' => (char)(c - 0xFEE0),
                _ => char.IsWhiteSpace(c) ? ' ' : c,
            });
        }

        return plain.ToString();
    }
}
