using System.Text.RegularExpressions;

namespace RankSci.Input;

/// <summary>The words of survival tables. They only ever lead to a warning.</summary>
internal static partial class EventNames
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>Whether a column's name or a code says that the event did not occur, as Censored, CNSR and Alive do.</summary>
    public static bool MeansNoEvent(string name)
    {
        // A header such as "Status (1 = dead, 0 = alive)" is its own legend.
        string ofOne = Legend().Match(name) is { Success: true } legend ? legend.Groups["word"].Value : name;
        return NoEvent().IsMatch(ofOne) && !Negation().IsMatch(ofOne);
    }

    public static bool MeansEvent(string name) => Event().IsMatch(name) && !MeansNoEvent(name);

    /// <summary>Only a time can be censored, whatever it is called.</summary>
    public static bool MeansCensored(string name) => Censored().IsMatch(name);

    public static bool MayHoldCodes(string name) => NoEvent().IsMatch(name) || Event().IsMatch(name) || Status().IsMatch(name);

    public static bool MayHoldTimes(string name) => Times().IsMatch(name);

    [GeneratedRegex(@"\b(1|yes|true)\s*(=|:|if)\s*(?<word>\p{L}[\p{L} -]*)|(?<word>\p{L}[\p{L} -]*)=\s*(1|yes|true)\b", AnyCase)]
    private static partial Regex Legend();

    [GeneratedRegex(@"cens|cnsr|zensi|alive|surviv|living|^lived?$|[üu]e?berleb|lebend|vivant|free|no[ _-]?event", AnyCase)]
    private static partial Regex NoEvent();

    [GeneratedRegex(@"(^|[^a-z])(not|non|un)[ _-]?(cens|alive|surviv)|surviv\w*[ _.-]*(status|event)", AnyCase)]
    private static partial Regex Negation();

    [GeneratedRegex(@"dead|death|died|deceased|mortal|event(?!u)|euthan|cull|moribund|relapse|recur|^tot$|gestorben|^mort$", AnyCase)]
    private static partial Regex Event();

    [GeneratedRegex(@"censor|cnsr|zensi|^cens$", AnyCase)]
    private static partial Regex Censored();

    [GeneratedRegex(@"status|outcome|fate|end ?point", AnyCase)]
    private static partial Regex Status();

    [GeneratedRegex(
        @"time|day|week|month|year|hour|surviv|life|latenc|duration|follow|onset|(^|[^a-z])(age|os|pfs|dfs|tte|dpi|tage?|zeit|jours?)($|[^a-z])",
        AnyCase)]
    private static partial Regex Times();
}
