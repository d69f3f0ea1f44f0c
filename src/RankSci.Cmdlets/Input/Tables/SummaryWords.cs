namespace RankSci.Input;

/// <summary>The words that people put before a row of totals, means and the like.</summary>
internal static class SummaryWords
{
    private static readonly string[] Totals = ["total", "totals", "grand total", "sum"];
    private static readonly string[] Centres = [.. Totals, "mean", "average", "avg", "median"];
    private static readonly string[] All = [.. Centres, "sd", "s.d.", "stdev", "std dev", "se", "sem", "s.e.m.", "cv", "%cv", "cv%", "variance", "n", "count", "min", "max"];

    public static int Count => All.Length;

    /// <summary>The word's number, or -1.</summary>
    /// <param name="counted">In a table of counts one row is a whole group, which may well be called Average: only totals count.</param>
    public static int Find(ReadOnlySpan<char> text, bool counted)
    {
        text = text.TrimEnd(':');
        for (int word = 0; word < (counted ? Totals : All).Length; word++)
        {
            if (text.Equals(All[word], StringComparison.OrdinalIgnoreCase))
            {
                return word;
            }
        }

        return -1;
    }

    /// <summary>The other words sum up only beside one of these: alone, SD is as likely a strain of rat.</summary>
    public static bool StandsAlone(int word) => word < Centres.Length;
}
