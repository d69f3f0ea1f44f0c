using System.Text;
using System.Xml.Linq;

namespace RankSci.Output;

/// <summary>One HTML page that needs nothing else. Users' text enters it only within elements, and so can only ever be text.</summary>
internal sealed class HtmlReport(ReportContent content)
{
    private const string Style = """
        body { font: 15px/1.45 Arial, Helvetica, sans-serif; color: #111; background: #fff }
        body { max-width: 58em; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word }
        h1 { font-size: 1.6em } h2 { font-size: 1.25em; border-bottom: 1px solid #999; margin-top: 2em }
        h3 { font-size: 1em; margin: 1.4em 0 .4em } a { color: #00588a }
        .table { overflow-x: auto } table { border-collapse: collapse; font-size: .9em; border-bottom: 1px solid #111 }
        th, td { padding: .2em .6em; text-align: right; white-space: pre; font-variant-numeric: tabular-nums; vertical-align: top }
        th { border-top: 1px solid #111; border-bottom: 1px solid #111; white-space: normal; vertical-align: bottom }
        .centered th, .centered td { text-align: center; padding: .35em .9em }
        table .text, .centered .text { text-align: left; white-space: normal }
        tr.significant { font-weight: bold } tbody tr:hover { background: #f2f6fa }
        .figures { display: flex; flex-wrap: wrap; gap: 0 1.5em; align-items: flex-start }
        figure { margin: 1.2em 0 0; max-width: 100% } svg { width: 100%; height: auto; display: block }
        footer, figcaption, .small { font-size: .85em; color: #444 } footer { margin-top: 2em }
        dt { font-weight: bold; margin-top: .6em } dd { margin: 0 } code { white-space: pre-wrap; overflow-wrap: anywhere }
        @media print {
          body { margin: 0; max-width: none; font-size: 10.5pt } svg { max-height: 24cm } .back { display: none }
          tr, figure { break-inside: avoid } h2, h3 { break-after: avoid } section + section { break-before: page }
        }
        """;

    /// <summary>Figures are drawn for print, and shown this many pixels to the point.</summary>
    private const double Magnification = 1.7;

    private const int SectionsAtOnce = 256;

    /// <summary>Room is reserved for a long page, since growing it would leave copies behind. What is not written costs nothing.</summary>
    private const int BytesOfSection = 2500, MostReserved = 100_000;

    /// <summary>An analysis's figures take about 40 kB, and no browser shows thousands of them.</summary>
    private const int MostDrawn = 1000;

    private bool IsDrawn => content.Panels.Count <= MostDrawn;

    private bool Several => content.Panels.Count > 1;

    public byte[] Write()
    {
        var head = new XElement(
            "head",
            Element("meta", ("charset", "utf-8")),
            Element("meta", ("name", "viewport"), ("content", "width=device-width, initial-scale=1")),
            Element("meta", ("http-equiv", "Content-Security-Policy"), ("content", "default-src 'none'; style-src 'unsafe-inline'")),
            Text("title", content.Title),
            new XElement("style", Style));
        using var page = new MemoryStream(Math.Min(content.Panels.Count, MostReserved) * BytesOfSection);
        using var text = new StreamWriter(page);
        text.Write($"<!DOCTYPE html>\n<html lang=\"en\">{Markup(head)}<body>{Markup(Text("h1", content.Title))}");
        text.Write(Markup([.. content.LetteredPages.Select(Drawn)]));
        if (Several)
        {
            WriteOverview(text);
        }

        text.Write(Markup(List("h2", "Analyses that failed", content.Failed())));
        WriteSections(text);
        text.Write($"{Markup(Methods(), Record())}</body></html>\n");
        text.Flush();
        return page.ToArray();
    }

    private static string Markup(params XElement?[] elements) =>
        string.Concat(elements.Select(element => element?.ToString(SaveOptions.DisableFormatting)));

    private static XElement Element(string tag, params (string Name, string Value)[] attributes) =>
        new(tag, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XAttribute? Class(string? name) => name is null ? null : new("class", name);

    private static XElement Text(string tag, string? text, string? style = null) => new(tag, Class(style), Formats.Printable(text));

    private static XElement Link(string target, string text) => new("a", new XAttribute("href", $"#{target}"), Formats.Printable(text));

    private static string Id(Panel panel) => Invariant($"analysis-{panel.Number}");

    /// <summary>The markup of a table, a row at a time.</summary>
    /// <param name="targets">What the first cell of each row links to.</param>
    private static IEnumerable<string> Table(string? heading, ReportTable table, Func<int, string>? targets = null)
    {
        XElement Cell(string tag, string text, int column) => Text(tag, text, column < table.Labels ? "text" : null);
        string Row(ReportRow row, int k) => Markup(new XElement(
            "tr",
            Class(row.Significant ? "significant" : null),
            row.Cells.Select((text, column) =>
                column == 0 && targets is not null ? new("td", Class("text"), Link(targets(k), text)) : Cell("td", text, column))));
        string header = Markup(new XElement("thead", new XElement("tr", table.Header.Select((name, column) => Cell("th", name, column)))));
        string opening = $"{Markup(heading is null ? null : Text("h3", heading))}<div class=\"table\">" +
            $"<table{(table.Centered ? " class=\"centered\"" : "")}>{header}<tbody>";
        string closing = $"</tbody></table></div>{Markup([.. table.Notes.Select(note => Text("p", note, "small"))])}";
        return table.Rows.Count == 0 ? [] : table.Rows.Select(Row).Prepend(opening).Append(closing);
    }

    private static XElement[] List(string tag, string heading, IEnumerable<string> texts) =>
        texts.Select(text => Text("li", text)).ToArray() is [_, ..] items ? [Text(tag, heading), new XElement("ul", items)] : [];

    private static XElement Drawn(FigurePage page) => new(
        "figure",
        new XAttribute("style", Invariant($"width: {Magnification * page.Canvas.Width:F0}px")),
        SvgFile.Element(page.Canvas),
        Text("figcaption", page.Caption));

    private static ReportRow Summary(Panel panel)
    {
        (string Name, double P, bool Significant)[] tests =
        [
            .. panel.Rows.Where(row => row.PValue is not null).Select(row => (row.Name, row.PValue!.Value, row.Significant == true)),
            .. panel.Tests.Select(test => (test.Term, test.PValue, test.Significant)),
        ];
        string[] found = [.. tests.Where(test => test.Significant).Select(test => test.Name)];
        int warnings = panel.Told(account => account.Warnings).Count() + panel.Advice.Count();
        return new(
            [
                panel.Name,
                Caption.List(found, 3),
                tests.Length == 0 ? "" : Invariant($"{found.Length} of {tests.Length}{(panel.Omission is null ? "" : " shown")}"),
                tests.Length == 0 ? "" : Formats.PValue(tests.Min(test => test.P), panel.Level, panel.Description),
                warnings == 0 ? "" : Formats.Number(warnings),
            ],
            found.Length > 0);
    }

    private void WriteOverview(TextWriter page)
    {
        void Write(IEnumerable<string> parts)
        {
            foreach (string part in parts)
            {
                content.Token.ThrowIfCancellationRequested();
                page.Write(part);
            }
        }

        var opening = new XElement(
            "p",
            Invariant($"{content.Panels.Count:N0} analyses. The "),
            Link("methods", "methods"),
            " and the ",
            Link("record", "record"),
            " are at the end.");
        page.Write($"<section id=\"overview\">{Markup(Text("h2", "Overview"), opening)}");
        Write(IsDrawn ? content.StudyTables().SelectMany(table => Table(table.Title.TrimEnd('.'), table)) : []);
        Write(Table("Effective doses", AnalysisTables.Doses(content.Panels)));
        string[] header = ["Analysis", "What is significant", "Significant", "Smallest p", "Warnings"];
        var summary = new ReportTable(header, content.Panels.ConvertAll(Summary)) { Labels = 2 };
        Write(Table("The analyses", summary.Trimmed(), k => Id(content.Panels[k])));
        IEnumerable<FigurePage> Figures(Panel[] panels) => content.Figure(panels, PlotKind.Overview, Figure.TwoColumns);
        Write(IsDrawn
            ? content.Overviews().SelectMany(Figures).Select(figure => Markup(Drawn(figure)))
            : [Markup(Text("p", Invariant($"With over {MostDrawn:N0} analyses, a page has no figures and no study table; a workbook has that.")))]);
        page.Write("</section>");
    }

    /// <summary>A few at a time, since the text of thousands would take more memory than their results.</summary>
    private void WriteSections(TextWriter page)
    {
        foreach (Panel[] panels in content.Panels.Chunk(IsDrawn ? 1 : SectionsAtOnce))
        {
            string[] sections = new string[panels.Length];
            content.Context.For(panels.Length, parallel: true, k => sections[k] = Section(panels[k]));
            Array.ForEach(sections, page.Write);
            content.Context.Progress?.Invoke((double)panels[^1].Number / content.Panels.Count);
        }
    }

    private string Section(Panel panel)
    {
        string results = panel.HasComparisons ? "Comparisons" : "Effects";
        IEnumerable<FigurePage> figures = !IsDrawn ? [] :
        [
            .. content.Figure(panel.Data is null ? [] : [panel], PlotKind.Data, width: null),
            .. content.Figure(panel.Rows.Count == 0 ? [] : [panel], PlotKind.Interval, width: null),
        ];
        XElement?[] closing =
        [
            Text("p", AnalysisDetails.Of(panel), "small"),
            .. List("h3", "Left out", AnalysisTables.LeftOut(panel)),
            .. List("h3", "Warnings", AnalysisTables.Warnings(panel)),
            IsDrawn ? new XElement("div", Class("figures"), "", figures.Select(Drawn)) : null,
            Several ? new XElement("p", Class("small back"), Link("overview", "Back to the overview")) : null,
        ];
        return string.Concat(
        [
            $"<section id=\"{Id(panel)}\">{Markup(Text("h2", Several || panel.Title.Length > 0 ? panel.Name : "Results"))}",
            .. IsDrawn ? Table("Groups", AnalysisTables.Groups(panel, content.Spread, content.Token)) : [],
            .. Table(panel.Tests.Count > 0 ? "Tests" : results, AnalysisTables.Results([panel])),
            .. panel.Doses.Count == 0 ? [] : Table("Effective dose", AnalysisTables.Doses([panel])),
            $"{Markup(closing)}</section>",
        ]);
    }

    private XElement Methods() => new(
        "section",
        new XAttribute("id", "methods"),
        Text("h2", "Methods"),
        Text("p", content.Methods()),
        content.References().Select(reference => Text("p", reference, "small")));

    private XElement Record() => new(
        "footer",
        new XAttribute("id", "record"),
        Text("h2", "Record"),
        new XElement(
            "dl",
            content.Record().Select(XElement[] (line) =>
                [Text("dt", line.Lead), line.IsCode ? new XElement("dd", Text("code", line.Text)) : Text("dd", line.Text)])));
}
