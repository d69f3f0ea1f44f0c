using System.Text;

namespace RankSci;

/// <summary>Names and labels as they have to be typed in a command that a message suggests.</summary>
internal static class Typing
{
    /// <summary>PowerShell takes each of these for a single quote.</summary>
    private const string Quotes = "'\u2018\u2019\u201A\u201B";

    /// <summary>A plain word or a digit as it is, and anything else in quotes, so that it stays text.</summary>
    public static string Of(string text)
    {
        bool isWord = text.Length > 0 && char.IsLetter(text[0]) && text.All(c => char.IsLetterOrDigit(c) || c is '.' or '-' or '_');
        bool isDigit = text.Length == 1 && char.IsAsciiDigit(text[0]);
        return isWord || isDigit ? text : $"'{string.Concat(text.Select(c => Quotes.Contains(c) ? $"{c}{c}" : $"{c}"))}'";
    }

    /// <summary>What a keyboard gives for a label: CO2 for CO₂, and one of the two signs for µ. Either names it.</summary>
    public static string Keyed(string label)
    {
        try
        {
            return label.Normalize(NormalizationForm.FormKC).Replace('\u2212', '-').Replace('·', '.');
        }
        catch (ArgumentException)
        {
            return label;
        }
    }

    public static string List(params IEnumerable<string> texts) => string.Join(", ", texts.Select(Of));
}
