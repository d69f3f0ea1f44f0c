namespace RankSci.Output;

/// <summary>A sentence of a caption. An empty one only tells that its analysis is in the figure.</summary>
/// <param name="About">The analysis of which it is true; null for one that explains a symbol.</param>
/// <param name="Rows">The rows of which it is true; null for all.</param>
internal sealed record Remark(string Text, Panel? About = null, string[]? Rows = null)
{
    public bool IsWarning { get; init; }

    /// <summary>Overall tests, that rows were left out, the warnings that the result may be wrong, and the advice on single rows.</summary>
    public static IEnumerable<Remark> Caveats(Panel panel) =>
    [
        .. panel.Overall.Select(test => new Remark(Verdicts.Overall(test), panel)),
        .. panel.Omission is { } omission ? [new Remark(omission, panel)] : Array.Empty<Remark>(),
        .. panel.Told(account => account.Unsound).Select(warning => new Remark($"Warning: {warning}", panel) { IsWarning = true }),
        .. panel.Advice.Select(given => new Remark(given.Advice, panel, given.Names)),
    ];
}

/// <summary>Says each thing once, and names the analyses or rows of which it is true unless that is all of them.</summary>
internal static class Caption
{
    private const int MostNamed = 6, MostNotes = 4;

    public static string Of(IReadOnlyCollection<Remark> remarks) => string.Join(' ', Sentences(remarks));

    public static List<string> Sentences(IReadOnlyCollection<Remark> remarks)
    {
        int panels = remarks.Select(remark => remark.About).OfType<Panel>().Distinct().Count();
        IGrouping<string, Remark>[] Same(Func<Remark, bool> wanted) => [.. remarks.Where(wanted).GroupBy(remark => remark.Text)];
        IGrouping<string, Remark>[] notes = Same(remark => remark.Rows is not null);
        IGrouping<string, Remark>[] warnings = Same(remark => remark.IsWarning);
        List<string> sentences =
        [
            .. Same(remark => remark is { Rows: null, IsWarning: false, Text.Length: > 0 })
                .OrderBy(same => same.First().About is not null)
                .Select(same => OfPanels(same, panels)),
            .. warnings.Take(MostNotes).Select(same => OfPanels(same, panels)),
            .. notes.Take(MostNotes).Select(same => OfRows(same, panels)),
        ];
        if (warnings.Length > MostNotes)
        {
            string[] others = [.. warnings[MostNotes..].SelectMany(same => same).Select(remark => remark.About!.Name).Distinct()];
            sentences.Add($"Further warnings say that the results for {List(others)} may be wrong.");
        }

        if (notes.Length > MostNotes)
        {
            sentences.Add($"The rows carry {Prose.Count(notes.Length - MostNotes, "further note")}.");
        }

        return sentences;
    }

    public static string List(IReadOnlyCollection<string> names, int most = MostNamed) =>
        string.Join("; ", names.Take(most)) + (names.Count > most ? Invariant($" and {names.Count - most} more") : "");

    private static string OfPanels(IGrouping<string, Remark> same, int panels)
    {
        Panel[] about = [.. same.Select(remark => remark.About).OfType<Panel>().Distinct()];
        if (about.Length == 0 || about.Length == panels)
        {
            return same.Key;
        }

        return $"{List([.. about.Select(panel => panel.Name)])}: {same.Key}";
    }

    private static string OfRows(IGrouping<string, Remark> same, int panels)
    {
        string Name(Remark remark, string row) => panels > 1 ? $"{remark.About!.Name}, {row}" : row;
        string[] names = [.. same.SelectMany(remark => remark.Rows!.Select(row => Name(remark, row))).Distinct()];
        return $"Note on {List(names)}: {same.Key}";
    }
}
