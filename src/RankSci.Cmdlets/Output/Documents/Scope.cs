namespace RankSci.Output;

/// <summary>Says of which analyses something is true, in as few names as will do.</summary>
/// <param name="name">What an analysis is called here.</param>
internal sealed class Scope(IReadOnlyCollection<Panel> all, Func<Panel, string> name)
{
    private const int MostNamed = 8, FewNamed = 3;

    /// <summary>"for SDH and SGOT", or "except for SDH"; null if it is true of all.</summary>
    public string? Of(IReadOnlyCollection<Panel> some)
    {
        if (some.Count == all.Count)
        {
            return null;
        }

        List<string> these = Names(some), others = Names([.. all.Except(some)]);
        return these.Count > FewNamed && others.Count < these.Count && others.Count <= MostNamed
            ? $"except for {List(others)}"
            : $"for {List(these)}";
    }

    /// <summary>A sentence of a clause, after the analyses of which it is true.</summary>
    public string Sentence(IReadOnlyCollection<Panel> some, string clause) =>
        Sentences.Of(Of(some) is { } scope ? $"{scope}, {clause}" : clause);

    /// <summary>Names that hold commas are parted by semicolons.</summary>
    public static string List(IReadOnlyList<string> names, int most = MostNamed)
    {
        string[] shown = [.. names.Take(most), .. names.Count > most ? [Invariant($"{names.Count - most:N0} more")] : Array.Empty<string>()];
        return shown.Length > 1 && names.Take(most).Any(own => own.Contains(',', StringComparison.Ordinal))
            ? $"{string.Join("; ", shown[..^1])}; and {shown[^1]}"
            : Sentences.And(shown);
    }

    /// <summary>A file or an endpoint stands for its analyses where all of them are meant.</summary>
    private List<string> Names(IReadOnlyCollection<Panel> some)
    {
        HashSet<Panel> meant = [.. some];
        HashSet<string?> Whole(Func<Panel, string?> key) =>
            [.. all.GroupBy(key).Where(same => same.Key is not null && same.Count() > 1 && same.All(meant.Contains)).Select(same => same.Key)];
        HashSet<string?> files = Whole(panel => panel.Endpoint.File), endpoints = Whole(panel => panel.Endpoint.Name);
        string Name(Panel panel) => files.Contains(panel.Endpoint.File) ? panel.Endpoint.File!
            : endpoints.Contains(panel.Endpoint.Name) && panel.Name == panel.Title ? panel.Endpoint.Name!
            : name(panel);
        return [.. some.Select(Name).Distinct()];
    }
}
