using System.Text.RegularExpressions;

namespace RankSci.Validation;

/// <summary>The page of one section: its tables, then its limits and the designs that miss them.</summary>
internal static partial class DetailPage
{
    /// <summary>Such as default-map.md or sen-1966.md.</summary>
    public static string FileName(string section) => $"{StartOfWord().Replace(section, "-").ToLowerInvariant()}.md";

    public static string Title(SectionResult section) => section.Lines[0].TrimStart('#', ' ');

    public static string Text(SectionResult section, KnownMisses known)
    {
        var page = new Section { Echoes = false };
        page.Text($"# {Title(section)}");
        page.Text("One of the studies behind [Validation](../validation.md#how-it-is-measured), which explains the figures.");
        page.Text(string.Join("\n", section.Lines.Skip(1)).Trim());
        if (section.Targets.Length > 0)
        {
            Limits(page, section.Targets);
        }

        foreach (Target target in section.Targets.Where(target => target.MissRuns.Count > 0))
        {
            Misses(page, target, known.Judge(section.Name, target));
        }

        return page.ToString();
    }

    private static void Limits(Section page, Target[] targets)
    {
        page.Text("## Limits");
        page.Table("Limit on", "Percent", "Designs", "Worst", "Misses");
        foreach (Target target in targets)
        {
            page.Row(target.What, target.Bound(), $"{target.Shares.Count}", Section.Percent(target.Worst()), $"{target.MissRuns.Count}");
        }
    }

    private static void Misses(Section page, Target target, IEnumerable<JudgedMiss> misses)
    {
        page.Text($"{target.What} should be {target.Bound()}%. These designs miss that:");
        page.Table("Design", "Measured", "Known value", "Fails past", "Verdict");
        foreach (JudgedMiss miss in misses)
        {
            page.Row(
                miss.Found.Design,
                Section.Percent(miss.Found.Share),
                Section.Percent(miss.Known?.Share),
                Section.Percent(miss.Tolerated),
                miss.Standing == Standing.Known ? "known" : $"**{MapCell.Words(miss.Standing)}**");
        }
    }

    [GeneratedRegex("(?<=[a-z])(?=[A-Z0-9])")]
    private static partial Regex StartOfWord();
}
