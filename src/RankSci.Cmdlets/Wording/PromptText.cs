using System.Text.RegularExpressions;

namespace RankSci;

/// <summary>Makes do for a reader with a warning of which only the prompt's words are known, as in the rows of earlier releases.</summary>
internal static partial class PromptText
{
    /// <summary>Where releases up to 1.2.0 said what happened by naming a parameter.</summary>
    private static readonly (string Typed, string Plain)[] Paraphrases =
    [
        ("Left out by -SkipRow", "Left out by request"),
        ("-GroupOrder left out", "Left out by request:"),
        ("-Value caught", "The analysis took"),
        ("-LostByChance names", "Those lost by chance include"),
        ("with an empty -By label", "without a stratum"),
        ("not ranked by -Dropout", "not ranked with those that left"),
        ("so -Dropout took", "so the analysis took"),
    ];

    /// <summary>
    /// The sentences that name no cmdlet and no parameter, and of the others what stands before a colon. The first says what happened,
    /// so it stays at least up to the clause that names one, and whole if that is its first.
    /// </summary>
    public static string ForReader(string text)
    {
        if (!HasDashBeforeCapital(text))
        {
            return text;
        }

        text = Paraphrases.Aggregate(text, (changed, words) => changed.Replace(words.Typed, words.Plain, StringComparison.Ordinal));

        // Users' labels may hold anything, and are blanked while the text is searched.
        string masked = Quoted().Replace(text, label => new string('x', label.Length));
        var kept = new List<string>();
        foreach (Match sentence in Sentence().Matches(masked))
        {
            string own = text.Substring(sentence.Index, sentence.Length);
            Match named = Typed().Match(sentence.Value);
            if (!named.Success)
            {
                kept.Add(own);
            }
            else if (sentence.Value.LastIndexOf(':', named.Index) is int colon and > 0)
            {
                kept.Add($"{own[..colon]}.");
            }
            else if (kept.Count == 0)
            {
                int clause = sentence.Value.LastIndexOfAny([';', ','], named.Index);
                kept.Add(clause > 0 ? $"{own[..clause]}." : own);
            }
        }

        return string.Join(' ', kept);
    }

    /// <summary>Spares most sessions the start of the regular expressions.</summary>
    private static bool HasDashBeforeCapital(string text) => text.Split('-').Skip(1).Any(rest => rest is [>= 'A' and <= 'Z', ..]);

    [GeneratedRegex(@"(?<![\p{L}\d])'.*?'(?![\p{L}\d])")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"\S.*?(?:\.(?= )|$)", RegexOptions.Singleline)]
    private static partial Regex Sentence();

    [GeneratedRegex(@"(?<![^ (])-[A-Z][a-z]|\b[A-Z][a-z]+-(?:Rank|Successive|Object|Csv)")]
    private static partial Regex Typed();
}
