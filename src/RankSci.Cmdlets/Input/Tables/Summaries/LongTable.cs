using System.Text;

namespace RankSci.Input;

/// <summary>A million rows are not held for the sake of a summary, unless their start or their end hints at one.</summary>
internal static class LongTable
{
    /// <param name="start">The rows so far.</param>
    public static bool MayHoldSummaries(Survey start, Table table)
    {
        if (table.LastLines() is not { Length: > 2 * SummaryRun.Longest } lines)
        {
            return true;
        }

        string[] closing = lines[^SummaryRun.Longest..], before = lines[..^SummaryRun.Longest];
        char delimiter = table.Delimiter ?? ',';
        HashSet<string> shapes = [.. before.Select(line => Shape(line, delimiter))];
        int decimals = before.Max(LongestFraction);
        bool StandsOut(string line) =>
            !shapes.Contains(Shape(line, delimiter))
            || LongestFraction(line) > decimals
            || line.Split(delimiter).Any(cell => SummaryWords.StandsAlone(SummaryWords.Find(cell.Trim(' ', '"'))));
        return closing.Any(StandsOut) || WordRows.Of(start, counted: false).Count > 0;
    }

    /// <summary>For each cell, whether it is empty, a number, a label with a digit or a word.</summary>
    private static string Shape(string line, char delimiter)
    {
        var shape = new StringBuilder();
        foreach (string cell in line.Split(delimiter))
        {
            ReadOnlySpan<char> text = cell.AsSpan().Trim(" \"");
            shape.Append(text switch
            {
                [] => ' ',
                _ when NumberText.TryRead(text, out _) => '9',
                _ => text.ContainsAnyInRange('0', '9') ? 'i' : 'w',
            });
        }

        return shape.ToString();
    }

    private static int LongestFraction(string line)
    {
        (int longest, int run) = (0, -1);
        foreach (char c in line)
        {
            run = c switch
            {
                '.' or ',' => 0,
                >= '0' and <= '9' when run >= 0 => run + 1,
                _ => -1,
            };
            longest = Math.Max(longest, run);
        }

        return longest;
    }
}
