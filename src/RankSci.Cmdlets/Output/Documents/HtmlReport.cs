using System.Xml;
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

    private const int SectionsAtOnce = 64;

    /// <summary>Room is reserved for a long page, since growing it would leave copies behind. What is not written costs nothing.</summary>
    private const int BytesOfSection = 2500, MostReserved = 100_000;

    /// <summary>An analysis's figures take about 40 kB, and no browser shows thousands of them.</summary>
    private const int MostDrawn = 1000;

    private bool IsDrawn => content.Panels.Count <= MostDrawn;

    private bool Several => content.Panels.Count > 1;

    public ArraySegment<byte> Write()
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
        text.Write("<!DOCTYPE html>\n");
        using (var markup = XmlWriter.Create(text, new XmlWriterSettings { OmitXmlDeclaration = true, NewLineChars = "\n" }))
        {
            new XStreamingElement("html", new XAttribute("lang", "en"), head, new XStreamingElement("body", Body())).WriteTo(markup);
        }

        text.Write('\n');
        text.Flush();
        return new(page.GetBuffer(), 0, (int)page.Length);
    }

    private static XElement Element(string tag, params (string Name, string Value)[] attributes) =>
        new(tag, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XAttribute? Class(string? name) => name is null ? null : new("class", name);

    private static XElement Text(string tag, string? text, string? style = null) => new(tag, Class(style), Formats.Printable(text));

    private static XElement Link(string target, string text) => new("a", new XAttribute("href", $"#{target}"), Formats.Printable(text));

    private static string Id(Panel panel) => Invariant($"analysis-{panel.Number}");

    /// <summary>A table with its heading and notes. Its rows are made as they are written.</summary>
    /// <param name="targets">What the first cell of each row links to.</param>
    private static object?[] Table(string heading, ReportTable table, Func<int, string>? targets = null)
    {
        XElement Cell(string tag, string text, int column) => Text(tag, text, column < table.Labels ? "text" : null);
        XElement Row(ReportRow row, int k) => new(
            "tr",
            Class(row.Significant ? "significant" : null),
            row.Cells.Select((text, column) =>
                column == 0 && targets is not null ? new("td", Class("text"), Link(targets(k), text)) : Cell("td", text, column)));
        var grid = new XStreamingElement(
            "table",
            Class(table.Centered ? "centered" : null),
            new XElement("thead", new XElement("tr", table.Header.Select((name, column) => Cell("th", name, column)))),
            new XStreamingElement("tbody", table.Rows.Select(Row)));
        return table.Rows.Count == 0
            ? []
            : [Text("h3", heading), new XStreamingElement("div", Class("table"), grid), table.Notes.Select(note => Text("p", note, "small"))];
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

    /// <summary>Each part is made when its turn comes, and dropped once it is written.</summary>
    private IEnumerable<object?> Body()
    {
        yield return Text("h1", content.Title);
        yield return content.LetteredPages.Select(Drawn);
        yield return Several ? new XStreamingElement("section", new XAttribute("id", "overview"), Overview()) : null;
        yield return List("h2", "Analyses that failed", content.Failed());
        foreach (Panel[] panels in content.Panels.Chunk(IsDrawn ? 1 : SectionsAtOnce))
        {
            var sections = new XElement[panels.Length];
            content.Context.For(panels.Length, parallel: true, k => sections[k] = Section(panels[k]));
            yield return sections;
            content.Context.Progress?.Invoke((double)panels[^1].Number / content.Panels.Count);
        }

        yield return Methods();
        yield return Record();
    }

    private IEnumerable<object> Overview()
    {
        yield return Text("h2", "Overview");
        yield return new XElement(
            "p",
            Invariant($"{content.Panels.Count:N0} analyses. The "),
            Link("methods", "methods"),
            " and the ",
            Link("record", "record"),
            " are at the end.");
        yield return IsDrawn ? content.StudyTables().Select(table => Table(table.Title.TrimEnd('.'), table)) : [];

        var summaries = new ReportRow[content.Panels.Count];
        content.Context.For(summaries.Length, parallel: !IsDrawn, k => summaries[k] = Summary(content.Panels[k]));
        yield return Table("Effective doses", AnalysisTables.Doses(content.Panels));
        string[] header = ["Analysis", "What is significant", "Significant", "Smallest p", "Warnings"];
        yield return Table("The analyses", new ReportTable(header, [.. summaries]) { Labels = 2 }.Trimmed(), k => Id(content.Panels[k]));

        IEnumerable<FigurePage> Figures(Panel[] panels) => content.Figure(panels, PlotKind.Overview, Figure.TwoColumns);
        yield return IsDrawn
            ? content.Overviews().SelectMany(Figures).Select(Drawn)
            : Text("p", Invariant($"With over {MostDrawn:N0} analyses, a page has no figures and no study table; a workbook has that."));
    }

    private XElement Section(Panel panel)
    {
        string results = panel.HasComparisons ? "Comparisons" : "Effects";
        IEnumerable<FigurePage> figures = !IsDrawn ? [] :
        [
            .. content.Figure(panel.Data is null ? [] : [panel], PlotKind.Data, width: null),
            .. content.Figure(panel.Rows.Count == 0 ? [] : [panel], PlotKind.Interval, width: null),
        ];
        return new(
            "section",
            new XAttribute("id", Id(panel)),
            Text("h2", Several || panel.Title.Length > 0 ? panel.Name : "Results"),
            IsDrawn ? Table("Groups", AnalysisTables.Groups(panel, content.Spread, content.Token)) : null,
            Table(panel.Tests.Count > 0 ? "Tests" : results, AnalysisTables.Results([panel])),
            panel.Doses.Count == 0 ? null : Table("Effective dose", AnalysisTables.Doses([panel])),
            Text("p", AnalysisDetails.Of(panel), "small"),
            List("h3", "Left out", AnalysisTables.LeftOut(panel)),
            List("h3", "Warnings", AnalysisTables.Warnings(panel)),
            IsDrawn ? new XElement("div", Class("figures"), "", figures.Select(Drawn)) : null,
            Several ? new XElement("p", Class("small back"), Link("overview", "Back to the overview")) : null);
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
