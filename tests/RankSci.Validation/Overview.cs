namespace RankSci.Validation;

/// <summary>The first page.</summary>
internal sealed class Overview(IReadOnlyList<SectionResult> sections, KnownMisses known)
{
    public string Text() => $"""
        # Validation

        {string.Join("\n", sections.Select(section => $"- [{DetailPage.Title(section)}](validation/{DetailPage.FileName(section.Name)})"))}

        This run had {sections.SelectMany(known.Failures).Count()} failures.

        """;
}
