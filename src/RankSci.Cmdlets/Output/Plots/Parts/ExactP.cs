using System.Globalization;

namespace RankSci.Output;

/// <summary>A p-value as a figure gives it: itself, however small, with two digits or more.</summary>
internal static class ExactP
{
    /// <summary>Below this, the three decimals of a statement would leave one digit or none.</summary>
    private const double Small = 0.01;

    /// <summary>Smaller p-values are written with a power of ten.</summary>
    private const int LongestPlain = 4;

    /// <summary>Such as p = 0.0016, or p = 2.7 × 10⁻⁷. Where random replicates can give no smaller one, p &lt; 0.0001.</summary>
    public static string Of(double p, Panel panel)
    {
        if (p >= Small)
        {
            return Formats.PStatement(p, panel.Level);
        }

        if (p == 0)
        {
            // One minus a probability is zero from about here on.
            return "p < 10⁻¹⁵";
        }

        string text = Formats.PValue(p, panel.Level, panel.Description);
        char sign = text[0] is '<' or '>' ? text[0] : '=';
        return $"p {sign} {Typeset(text.TrimStart('<', '>'), isBound: sign != '=')}";
    }

    private static string Typeset(string number, bool isBound)
    {
        if (number.Split("e-") is not [string mantissa, string exponent])
        {
            return number;
        }

        int power = int.Parse(exponent, CultureInfo.InvariantCulture);
        string digits = mantissa.Replace(".", "", StringComparison.Ordinal);
        return power <= LongestPlain
            ? $"0.{new string('0', power - 1)}{(isBound ? digits.TrimEnd('0') : digits)}"
            : $"{mantissa} × 10⁻{string.Concat(exponent.TrimStart('0').Select(digit => Typeface.RaisedDigits[digit - '0']))}";
    }
}
