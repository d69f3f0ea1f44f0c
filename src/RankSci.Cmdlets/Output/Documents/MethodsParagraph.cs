namespace RankSci.Output;

/// <summary>
/// What was done in all analyses of a report, as one paragraph for a paper. It says once what they share, and names the endpoints
/// where they differ. It is made from the descriptions, which saved rows keep.
/// </summary>
internal static class MethodsParagraph
{
    /// <summary>A longer paragraph gives up its explanations, and then leaves its citations to the list below it. It keeps its facts.</summary>
    private const int MostWords = 300;

    private const int FewNamed = 2;

    public static string Of(IReadOnlyList<Panel> panels, Spread spread)
    {
        if (panels.Count == 0)
        {
            return "";
        }

        var method = new MethodStatements(panels);
        var estimates = new EstimateStatements(panels, spread);
        var design = new DesignStatements(panels);
        IEnumerable<Statement?> StatementsOf(Panel panel) => panel.Description is { } description
            ? [.. design.Of(description), .. method.Of(panel), .. estimates.Of(panel), .. MethodStatements.TermsOf(panel)]
            : [new(Topic.Test, $"the method was: {panel.Method}; {panel.Terms}")];
        ILookup<Statement, Panel> facts = panels.SelectMany(panel => StatementsOf(panel).OfType<Statement>(), (panel, fact) => (panel, fact))
            .ToLookup(each => each.fact, each => each.panel);
        var scope = new Scope(panels, panel => panel.Name);
        string Paragraph(Func<Statement, string> words) => Sentences.Join(Compose(facts, scope, words).Append(Software(panels)));
        string full = Paragraph(fact => fact.Full);
        string brief = Fits(full) ? full : Paragraph(fact => fact.Brief ?? fact.Full);
        return Fits(brief) ? brief : References(panels).Aggregate(brief, WithoutCitation);
    }

    /// <summary>The sources that the paragraph cites.</summary>
    public static string[] References(IReadOnlyList<Panel> panels) =>
    [
        .. panels.SelectMany(panel => panel.Parts).Select(part => part.Description).OfType<Description>()
            .SelectMany(description => DesignStatements.Citations(description.Design).Append(description.Citation))
            .Concat(panels.Select(EstimateSources.Of).OfType<string>())
            .Distinct()
            .Order(StringComparer.OrdinalIgnoreCase),
    ];

    private static bool Fits(string paragraph) => paragraph.AsSpan().Count(' ') < MostWords;

    private static string WithoutCitation(string paragraph, string reference) =>
        paragraph.Replace($" ({Sentences.Cited(reference)})", "", StringComparison.Ordinal);

    /// <summary>Within a topic, one sentence takes the clauses that are true of the same few analyses, or that are alternatives.</summary>
    private static IEnumerable<string> Compose(ILookup<Statement, Panel> facts, Scope scope, Func<Statement, string> words)
    {
        Clause Merged(string text, IEnumerable<IGrouping<Statement, Panel>> same)
        {
            Statement fact = same.First().Key;
            Panel[] panels = [.. same.SelectMany(own => own).Distinct()];
            return new(fact.Topic, fact.Opening, text, panels, fact.IsGeneral ? null : scope.Of(panels));
        }

        return facts.Where(fact => words(fact.Key).Length > 0)
            .GroupBy(fact => words(fact.Key), Merged)
            .OrderBy(clause => clause.Topic)
            .GroupBy(clause => (clause.Topic, clause.Opening ?? clause.About ?? clause.Text))
            .Select(same => Sentences.Of(same.First().Opening is null ? Joined([.. same]) : Alternatives([.. same], scope)));
    }

    private static string Joined(Clause[] clauses) =>
        (clauses[0].About is { } about ? $"{about}, " : "") + string.Join("; ", clauses.Select(clause => clause.Text));

    /// <summary>The commonest comes last, and needs no names if it is true of all that remain.</summary>
    private static string Alternatives(Clause[] clauses, Scope scope)
    {
        Clause[] rising = [.. clauses.OrderBy(clause => clause.Panels.Length)];
        bool coversAll = scope.Of([.. clauses.SelectMany(clause => clause.Panels).Distinct()]) is null;
        string Told(Clause clause) => clause switch
        {
            { About: null } => clause.Text,
            { Panels.Length: > FewNamed } when coversAll && clause == rising[^1] => $"otherwise {clause.Text}",
            _ => $"{clause.Text} {clause.About}",
        };
        string[] told = Array.ConvertAll(rising, Told);
        return $"{clauses[0].Opening} {(told is [.., _, string last] ? $"{string.Join(", ", told[..^1])}, and {last}" : told[0])}";
    }

    private static string Software(IReadOnlyList<Panel> panels)
    {
        Description[] all = [.. panels.SelectMany(panel => panel.Parts).Select(part => part.Description).OfType<Description>()];
        string[] seeds = [.. all.Select(own => Invariant($"{own.Procedure.Resampling?.Seed}")).Except([""])];
        string versions = Sentences.And(all.Select(own => own.Run?.Version).OfType<string>().Distinct());
        string seeded = seeds.Length == 0 ? "" : $", with the seed{(seeds.Length > 1 ? "s" : "")} {Scope.List(seeds)}";
        return $"The analysis used {$"RankSci {versions}".TrimEnd()}{seeded}.";
    }

    /// <param name="About">The analyses of which it is true; null if none need be named.</param>
    private sealed record Clause(Topic Topic, string? Opening, string Text, Panel[] Panels, string? About);
}
