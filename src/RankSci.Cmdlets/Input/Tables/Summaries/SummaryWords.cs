namespace RankSci.Input;

/// <summary>The English words that people put before a row of totals, means and the like. Arithmetic finds the others.</summary>
internal static class SummaryWords
{
    private static readonly (string Word, Statistic Means)[] All =
    [
        ("total", Statistic.Sum), ("totals", Statistic.Sum), ("grand total", Statistic.Sum), ("sum", Statistic.Sum),
        ("mean", Statistic.Mean), ("average", Statistic.Mean), ("avg", Statistic.Mean), ("ave", Statistic.Mean),
        ("median", Statistic.Median),
        ("sd", Statistic.SD), ("s.d.", Statistic.SD), ("stdev", Statistic.SD), ("std dev", Statistic.SD),
        ("se", Statistic.Sem), ("sem", Statistic.Sem), ("s.e.m.", Statistic.Sem),
        ("cv", Statistic.CV), ("%cv", Statistic.CV), ("cv%", Statistic.CV), ("variance", Statistic.Variance),
        ("n", Statistic.Count), ("count", Statistic.Count), ("min", Statistic.Min), ("max", Statistic.Max),
    ];

    /// <summary>Null if the text is no such word.</summary>
    /// <param name="counted">In a table of counts one row is a whole group, which may well be called Average: only totals count.</param>
    public static Statistic? Find(ReadOnlySpan<char> text, bool counted = false)
    {
        text = text.TrimEnd(':');
        foreach ((string word, Statistic means) in All)
        {
            if (text.Equals(word, StringComparison.OrdinalIgnoreCase))
            {
                return counted && means != Statistic.Sum ? null : means;
            }
        }

        return null;
    }

    /// <summary>As <see cref="Find"/>, but the word may also open or end a longer label, as in Mean (n = 6) and Group total.</summary>
    public static Statistic? Within(string text)
    {
        int first = text.IndexOfAny([' ', '(']);
        Statistic? part = first < 0 ? null : Find(text.AsSpan(0, first)) ?? Find(text.AsSpan(text.LastIndexOf(' ') + 1));

        // In Ave.ctl and Mean_KO the word is one too, but SD_1 is a rat.
        part ??= text.IndexOfAny(['.', '_']) is > 2 and int joint ? Find(text.AsSpan(0, joint)) : null;
        return Find(text) ?? (part <= Statistic.Median ? part : null);
    }

    /// <summary>The other words sum up only beside one of these: alone, SD is as likely a strain of rat.</summary>
    public static bool StandsAlone(Statistic? word) => word is Statistic.Sum or Statistic.Mean or Statistic.Median;
}
