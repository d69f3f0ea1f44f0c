using System.Xml.Linq;

namespace RankSci.Output;

/// <summary>One HTML page that needs nothing else. It is built as a tree, so that users' text can only ever be text.</summary>
internal static class Report
{
    private const string Style = """
        body { font: 15px/1.45 Helvetica, Arial, sans-serif; color: #111; background: #fff; max-width: 50em; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere }
        h1 { font-size: 1.6em } h2 { font-size: 1.25em; border-bottom: 1px solid #999; margin-top: 2em } h3 { font-size: 1em; margin: 1.4em 0 .4em }
        table { border-collapse: collapse; font-size: .9em; border-bottom: 1px solid #111 }
        th, td { padding: .2em .6em; text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; vertical-align: top }
        th { border-top: 1px solid #111; border-bottom: 1px solid #111 }
        th:first-child, td:first-child { text-align: left; white-space: normal; min-width: 6em }
        tr.significant { font-weight: bold }
        figure { margin: 1.2em 0 } svg { max-width: 100%; height: auto }
        footer, .small { font-size: .85em; color: #444 } footer { margin-top: 2em }
        @media print { body { margin: 0; max-width: none; font-size: 10.5pt } svg { max-height: 24cm } tr, figure { break-inside: avoid } h2, h3 { break-after: avoid } section + section { break-before: page } }
        """;

    public static string Html(List<Panel> panels, string title, CancellationToken token)
    {
        string version = typeof(Analysis).Assembly.GetName().Version!.ToString(3);
        var page = new XElement(
            "html",
            new XAttribute("lang", "en"),
            new XElement(
                "head",
                new XElement("meta", new XAttribute("charset", "utf-8")),
                new XElement("meta", new XAttribute("name", "viewport"), new XAttribute("content", "width=device-width, initial-scale=1")),
                new XElement("meta", new XAttribute("http-equiv", "Content-Security-Policy"), new XAttribute("content", "default-src 'none'; style-src 'unsafe-inline'")),
                Text("title", title),
                new XElement("style", Style)),
            new XElement(
                "body",
                Text("h1", title),
                panels.Select(panel => Section(panel, token)),
                Text("footer", $"Written by RankSci {version}. The same data, options and version give the same results.")));
        return $"<!DOCTYPE html>\n{page}\n";
    }

    private static XElement Text(string tag, string? text, string? style = null) => new(tag, style is null ? null : new XAttribute("class", style), Formats.Printable(text));

    private static XElement Table(string[] header, IEnumerable<(string[] Cells, bool Marked)> rows) => new(
        "table",
        new XElement("thead", new XElement("tr", header.Select(name => Text("th", name)))),
        new XElement("tbody", rows.Select(row => new XElement("tr", row.Marked ? new XAttribute("class", "significant") : null, row.Cells.Select(cell => Text("td", cell))))));

    private static XElement Section(Panel panel, CancellationToken token)
    {
        XElement Drawn(IPanelPlot plot) => new("figure", new Figure([plot], token).ToSvg());
        Analysis? analysis = panel.Analysis;
        string[] warnings = [.. analysis?.Warnings ?? [], .. panel.Rows.Where(row => row.Note is not null).Select(row => $"{row.Label}: {row.Note}")];
        string dropped = analysis is null
            ? "These rows were read back from a file. They do not hold the raw values, the counts of dropped rows or the warnings of the analysis."
            : $"{Prose.Count(analysis.Data.Total, "value")} analysed; {Prose.Count(analysis.Missing, "row")} dropped for a missing value or label.";
        return new XElement(
            "section",
            Text("h2", panel.Title.Length > 0 ? panel.Title : "Results"),
            Text("h3", "Groups"),
            Groups(panel, token),
            Text("p", dropped, "small"),
            Text("h3", panel.Rows.Count == 0 ? "Test" : panel.Rows[0].Significant is null ? "Effects" : "Comparisons"),
            Results(panel),
            analysis is not null && analysis.Comparisons.Count > panel.Rows.Count ? Text("p", Invariant($"Shown are {panel.Rows.Count} of the {analysis.Comparisons.Count} comparisons that were made and adjusted for."), "small") : null,
            warnings.Length == 0 ? null : new[] { Text("h3", "Warnings"), new XElement("ul", warnings.Select(warning => Text("li", warning))) },
            panel.Rows.Count == 0 ? null : Drawn(new IntervalPlot(panel)),
            analysis is null ? null : Drawn(new BoxPlot(panel, Annotation.Auto, token)),
            Text("h3", "Methods"),
            Text("p", MethodsParagraph.Of(panel)),
            Citations.Of(panel.Method) is { } citation ? Text("p", citation, "small") : null);
    }

    private static XElement? Groups(Panel panel, CancellationToken token)
    {
        Dictionary<string, string>? letters = GroupLetter.Obstacle(panel) is null ? GroupLetter.Of(panel, token).ToDictionary(row => row.Group, row => row.Letters) : null;
        string[] Lettered(string? group, string[] cells) => letters is null ? cells : [.. cells, group is null ? "Letters" : letters[group]];
        if (panel.Analysis is not { } analysis)
        {
            (string? Group, double? Count)[] sides = [.. panel.Rows.SelectMany(row => new[] { (row.Reference, row.ReferenceCount), (row.Significant is null ? row.Label : row.Treatment, row.TreatmentCount) })];
            return Table(Lettered(null, ["Group", "n"]), sides.Where(side => side.Group is not null).DistinctBy(side => side.Group).Select(side => (Lettered(side.Group, [side.Group!, Formats.Number(side.Count)]), false)));
        }

        string Value(double? value) => value is not double known ? "censored" : analysis.Data.Levels is not { } levels
            ? Formats.Number(known)
            : string.Join(" to ", new[] { Math.Floor(known), Math.Ceiling(known) }.Distinct().Select(level => levels[(int)level - 1]));
        return Table(
            Lettered(null, ["Group", "n", "Missing", "Minimum", "Q1", "Median", "Q3", "Maximum"]),
            analysis.Groups.Select(g => (Lettered(g.Group, [g.Group, Formats.Number(g.Count), Formats.Number(g.Missing), .. new[] { g.Minimum, g.LowerQuartile, g.Median, g.UpperQuartile, g.Maximum }.Select(Value)]), false)));
    }

    private static XElement Results(Panel panel)
    {
        static string Verdict(bool? significant) => significant == true ? "yes" : "no";
        if (panel.Analysis?.Test is { } test)
        {
            string freedom = string.Join(", ", new[] { test.DegreesOfFreedom, test.DenominatorDegreesOfFreedom }.Where(value => value is not null).Select(Formats.Number));
            return Table(["Statistic", "Degrees of freedom", "p-value", "Significant"], [([Formats.Number(test.Statistic), freedom, Formats.PValue(test.PValue, test.ConfidenceLevel), Verdict(test.Significant)], test.Significant)]);
        }

        bool tested = panel.Rows[0].Significant is not null, bounded = panel.Rows[0].Lower is not null;
        string[] Cells(string[] always, string[] limits, string[] verdict) => [.. always, .. bounded ? limits : [], .. tested ? verdict : []];
        return Table(
            Cells([tested ? "Comparison" : "Group", "Estimate"], ["Lower", "Upper"], ["p-value", "Significant"]),
            panel.Rows.Select(row => (
                Cells([row.Label, Formats.Effect(row.Estimate, row)], [Formats.Effect(row.Lower, row), Formats.Effect(row.Upper, row)], [row.PValue is double p ? Formats.PValue(p, row.Level) : "", Verdict(row.Significant)]),
                row.Significant == true)));
    }
}
