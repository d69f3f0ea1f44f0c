namespace RankSci;

/// <summary>Lists for messages.</summary>
internal static class Prose
{
    /// <summary>The first names in quotes, and how many more there are.</summary>
    public static string Quoted(IReadOnlyCollection<string> names, int most = 5)
    {
        string shown = string.Join(", ", names.Take(most).Select(name => $"'{name}'"));
        return names.Count > most ? Invariant($"{shown} and {names.Count - most:N0} more") : shown;
    }

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>For a method whose result depends on the order of the groups.</summary>
    public static string Order(string[] labels) => $"in the order {string.Join(", ", labels.Length <= 12 ? labels : [.. labels[..6], "...", .. labels[^3..]])}";
}
