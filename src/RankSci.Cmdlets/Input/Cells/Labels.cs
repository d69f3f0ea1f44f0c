using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;

namespace RankSci.Input;

/// <summary>How labels and column names are tidied, shown and ordered. They are never turned into anything else.</summary>
internal static class Labels
{
    private const int MostShown = 60;
    private const char Escape = '\u001B';

    /// <summary>Removes white space, and what shows as nothing, from both ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text) =>
        text.IsEmpty || (IsVisibleAscii(text[0]) && IsVisibleAscii(text[^1])) ? text : WithoutBlankEnds(text);

    /// <summary>Trimmed, with one form for accents and for spaces, so that labels which look the same are the same.</summary>
    public static string Clean(ReadOnlySpan<char> text)
    {
        string trimmed = Trim(text.Contains(Escape) ? WithoutColours(text.ToString()) : text).ToString();
        return Ascii.IsValid(trimmed) ? trimmed : Normalize(trimmed.Replace('\u00A0', ' '), NormalizationForm.FormC);
    }

    /// <summary>Text that is not valid Unicode stays as it is.</summary>
    public static string Normalize(string text, NormalizationForm form)
    {
        try
        {
            return text.Normalize(form);
        }
        catch (ArgumentException)
        {
            return text;
        }
    }

    /// <summary>The start of a cell's text, for a message.</summary>
    public static string Excerpt(ReadOnlySpan<char> text) => text.Length <= MostShown ? text.ToString() : $"{text[..MostShown]}...";

    public static StringComparer Comparer(bool caseSensitive) => caseSensitive ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    /// <summary>The labels' numbers, if each is a number and those with a unit have the same one.</summary>
    public static double[]? Numbers(IReadOnlyList<string> labels, CultureInfo? culture)
    {
        var readings = new Reading[labels.Count];
        var marks = new DecimalMarks(null, null);
        string unit = "";
        for (int k = 0; k < readings.Length; k++)
        {
            string label = labels[k];
            int end = Math.Min(label.Length, NumberText.Longest);
            while (end > 0 && !(char.IsDigit(label[end - 1]) && NumberText.TryRead(label.AsSpan(0, end), out readings[k]) && readings[k].Side == 0))
            {
                end--;
            }

            string own = label[end..].Trim();
            if (end == 0 || (own.Length > 0 && unit.Length > 0 && !own.Equals(unit, StringComparison.OrdinalIgnoreCase)))
            {
                return null;
            }

            unit = own.Length > 0 ? own : unit;
            marks.Note(readings[k], new Field(label), k);
        }

        // Among doses, 1,500 is fifteen hundred unless something speaks for a decimal comma.
        char mark = marks.Evident ?? (culture is not null ? DecimalMarks.Of(culture) : marks.DotsMayGroup ? ',' : '.');
        return Array.ConvertAll(readings, reading => reading.With(mark));
    }

    /// <summary>Text copied from a terminal may carry its colour codes.</summary>
    private static string WithoutColours(string text) => Regex.Replace(text, $@"{Escape}\[[0-9;]*m", "");

    private static ReadOnlySpan<char> WithoutBlankEnds(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty && IsBlank(text[0]))
        {
            text = text[1..];
        }

        while (!text.IsEmpty && IsBlank(text[^1]))
        {
            text = text[..^1];
        }

        return text;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsVisibleAscii(char c) => c is > ' ' and <= '~';

    private static bool IsBlank(char c) => (c <= ' ' && c != Escape) || (c > '~' && (char.IsWhiteSpace(c) || c is '\uFEFF' or (>= '\u200B' and <= '\u200F') or '\u2060'));
}
