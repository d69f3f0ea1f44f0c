namespace RankSci.Output;

/// <summary>Says of which analyses something is true, in as few names as will do.</summary>
/// <param name="name">What an analysis is called here.</param>
internal sealed class Scope(IReadOnlyCollection<Panel> all, Func<Panel, string> name)
{
    private const int MostNamed = 8, FewNamed = 3;
    private const string TwoGroups = "the analyses of two groups";

    private Dictionary<string, int> Counts =>
        field ??= all.SelectMany(Kinds).GroupBy(kind => kind).ToDictionary(same => same.Key, same => same.Count());

    /// <summary>"for SDH and SGOT", or "except for SDH"; null if it is true of all.</summary>
    public string? Of(IReadOnlyCollection<Panel> some)
    {
        if (some.Count == all.Count)
        {
            return null;
        }

        List<string> these = Names(some);
        List<string> others = these.Count > FewNamed ? Names([.. all.Except(some)]) : these;
        return others.Count < these.Count && others.Count <= MostNamed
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

    /// <summary>What else an analysis can be called, together with others.</summary>
    private static IEnumerable<string> Kinds(Panel panel)
    {
        string?[] kinds =
        [
            panel.Endpoint.File,
            panel.Name == panel.Title ? panel.Endpoint.Name : null,
            .. panel.Provenance?.By.Select(by => $"{by.Column} {by.Label}") ?? [],
            panel.Description?.Design.Groups.Count == 2 ? TwoGroups : null,
        ];
        return kinds.OfType<string>().Distinct();
    }

    /// <summary>A file, an endpoint or a label stands for its analyses where all of them are meant.</summary>
    private List<string> Names(IReadOnlyCollection<Panel> some)
    {
        var meant = some.SelectMany(Kinds).GroupBy(kind => kind).ToDictionary(same => same.Key, same => same.Count());
        bool IsWhole(string kind) => meant[kind] == Counts[kind] && meant[kind] > (kind == TwoGroups ? FewNamed : 1);
        return [.. some.Select(panel => Kinds(panel).Where(IsWhole).MaxBy(kind => meant[kind]) ?? name(panel)).Distinct()];
    }
}
