namespace RankSci.Validation;

/// <summary>Looks up the figures that the first page quotes. One that a section did not reach reads as a question mark.</summary>
internal sealed class Readings(IReadOnlyList<SectionResult> sections)
{
    private const string Unknown = "?";

    /// <summary>The largest of a section's figures whose names hold all these parts.</summary>
    public string Largest(string section, params string[] parts) =>
        Percent(Of(section).Figures.Where(figure => Holds(figure.Key, parts)).Max(figure => (double?)figure.Value));

    /// <summary>The worst share under a limit, among the designs whose names hold all these parts.</summary>
    public string Worst(string section, string limit, params string[] parts) => Percent(Under(section, limit, parts)?.Worst());

    /// <summary>Such as "3 of 78": the designs that miss a limit, of those whose names hold all these parts.</summary>
    public string Misses(string section, string limit, params string[] parts) =>
        Under(section, limit, parts) is { } target ? $"{target.MissRuns.Count} of {target.Shares.Count:N0}" : Unknown;

    private static string Percent(double? share) => share is null ? Unknown : $"{Section.Percent(share)}%";

    private static bool Holds(string name, string[] parts) => Array.TrueForAll(parts, part => name.Contains(part, StringComparison.Ordinal));

    private SectionResult Of(string section) => sections.Single(own => own.Name == section);

    /// <param name="limit">A part of its words that no earlier limit of the section has.</param>
    private Target? Under(string section, string limit, string[] parts) =>
        Array.Find(Of(section).Targets, target => Holds(target.What, [limit]))?.Among(design => Holds(design, parts));
}
