using System.Text.RegularExpressions;

namespace RankSci.Output;

/// <summary>The grammar of a methods paragraph.</summary>
internal static partial class Sentences
{
    private static readonly string[] Numerals = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

    public static string Join(params IEnumerable<string?> sentences) => string.Join(' ', sentences.Where(one => one is { Length: > 0 }));

    /// <summary>A clause with its capital and its full stop.</summary>
    public static string Of(string clause) => $"{char.ToUpperInvariant(clause[0])}{clause[1..]}.";

    /// <summary>The reverse, for a sentence that starts with no name.</summary>
    public static string Clause(string sentence) => char.ToLowerInvariant(sentence[0]) + sentence[1..].TrimEnd('.');

    /// <summary>A, B and C.</summary>
    public static string And(IEnumerable<string> names) => names.ToArray() is [_, .., string last] all
        ? $"{string.Join(", ", all[..^1])} and {last}"
        : string.Concat(names);

    public static string Numeral(int count) => count >= 0 && count < Numerals.Length ? Numerals[count] : Invariant($"{count:N0}");

    /// <summary>A reference as the text cites it: Munzel and Hothorn 2001.</summary>
    public static string Cited(string citation)
    {
        Match reference = AuthorsAndYear().Match(citation);
        string[] authors = [.. reference.Groups[1].Value.Split(", ").Select(author => author[..author.LastIndexOf(' ')])];
        return $"{(authors.Length > 2 ? $"{authors[0]} et al." : And(authors))} {reference.Groups[2].Value}";
    }

    [GeneratedRegex(@"^(.+?) \(([0-9]{4})\)")]
    private static partial Regex AuthorsAndYear();
}
