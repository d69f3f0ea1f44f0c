namespace RankSci.Output;

/// <summary>The results as a Word document: methods, the study table, the comparisons, warnings, figures and the record.</summary>
internal sealed class DocumentReport(ReportContent content, DocxFile document)
{
    /// <summary>Past this, pages of single panels would bury the overview.</summary>
    private const int MostPanels = 36;

    private const int Dpi = 300, MostInLead = 3;

    private int _tables, _figures;

    public static byte[] Write(ReportContent content)
    {
        using var document = new DocxFile(content.Title);
        var report = new DocumentReport(content, document);
        document.Paragraph(content.Title, DocxStyle.Title);
        report.AddMethods();
        if (content.Panels.Count > 0)
        {
            report.AddTables();
            report.AddList("Left out", AnalysisTables.LeftOut, content.Failed());
            report.AddList("Warnings", AnalysisTables.Warnings, []);
            report.AddFigures();
        }

        report.AddRecord();
        return document.Finish();
    }

    private void AddMethods()
    {
        document.Paragraph("Methods", DocxStyle.Heading1);
        document.Paragraph(content.Methods(), DocxStyle.Normal);
        Array.ForEach(content.References(), reference => document.Paragraph(reference, DocxStyle.Note));
    }

    private void AddRecord()
    {
        document.Paragraph("Record", DocxStyle.Heading1);
        foreach (RecordLine line in content.Record())
        {
            if (line.IsCode)
            {
                document.Paragraph("", DocxStyle.Caption, lead: line.Lead);
                document.Paragraph(line.Text, DocxStyle.Code);
            }
            else
            {
                document.Paragraph(line.Text, DocxStyle.Note, lead: $"{line.Lead}: ");
            }
        }
    }

    private void AddTables()
    {
        document.Paragraph("Results", DocxStyle.Heading1);
        foreach (ReportTable table in content.StudyTables())
        {
            AddTable(table.Title, table);
        }

        IEnumerable<Panel> tested = content.Panels.Where(panel => panel.Rows.Count + panel.Tests.Count > 0);
        foreach (Panel[] panels in tested.GroupBy(Shape, (_, same) => same.ToArray()))
        {
            IEnumerable<Remark> omissions = panels.Select(panel => new Remark(panel.Omission ?? "", panel));
            string details = panels.Length == 1 ? AnalysisDetails.Of(panels[0]) : Caption.Of([.. omissions]);
            string about = panels is [{ Title.Length: > 0 } only] ? $"{only.Name}. " : "";
            ReportTable table = AnalysisTables.Results(panels);
            AddTable(about + Heading(panels[0]), table with { Notes = [.. table.Notes, details] });
        }

        if (AnalysisTables.Doses(content.Panels) is { Rows.Count: > 0 } doses)
        {
            AddTable("Effective doses.", doses);
        }

        static (string, string) Shape(Panel panel) => (Heading(panel), string.Join('\t', DifferenceTable.Columns(panel)));
        static string Heading(Panel panel) => panel.Differences is null
            ? $"{panel.Rows.FirstOrDefault()?.Effect ?? "Omnibus tests"}; {panel.Terms}."
            : DifferenceTable.Heading(panel);
    }

    private void AddTable(string caption, ReportTable table)
    {
        document.Paragraph(caption, DocxStyle.Caption, lead: Invariant($"Table {++_tables}. "));
        document.Table(table);
        foreach (string note in table.Centered ? table.Notes.DefaultIfEmpty("") : [Sentences.Join(table.Notes)])
        {
            document.Paragraph(note, DocxStyle.Note);
        }
    }

    /// <summary>Each text once, after the names of the analyses of which it is true, unless that is all of them.</summary>
    private void AddList(string heading, Func<Panel, IEnumerable<string>> texts, string[] general)
    {
        ILookup<string, string> names = content.Panels.SelectMany(texts, (panel, text) => (text, panel.Name))
            .ToLookup(each => each.text, each => each.Name);
        if (names.Count + general.Length > 0)
        {
            document.Paragraph(heading, DocxStyle.Heading1);
        }

        Array.ForEach(general, text => document.Paragraph(text, DocxStyle.Normal));
        foreach (IGrouping<string, string> same in names)
        {
            bool all = same.Count() == content.Panels.Count;
            bool isLed = !all && same.Count() <= MostInLead;
            document.Paragraph(same.Key, DocxStyle.Normal, lead: isLed ? $"{string.Join("; ", same)}. " : null);
            if (!all && !isLed)
            {
                document.Paragraph($"This holds for {string.Join("; ", same)}.", DocxStyle.Note);
            }
        }
    }

    private void AddFigures()
    {
        Panel[] singles = content.Panels.Count <= MostPanels ? [.. content.Panels] : [];
        double? width = singles.Length == 1 ? null : DocxFile.TextWidth;
        List<Panel[]> overviews = content.Overviews();
        HashSet<int> surveyed = [.. overviews.SelectMany(panels => panels).Select(panel => panel.Number)];
        IEnumerable<Panel> others = singles.Where(panel => panel.Rows.Count > 0 && !surveyed.Contains(panel.Number));
        List<FigurePage> pages =
        [
            .. content.LetteredPages,
            .. content.Figure(singles.Where(panel => panel.Data is not null), PlotKind.Data, width, paged: true),
            .. overviews.SelectMany(panels => content.Figure(panels, PlotKind.Overview, DocxFile.TextWidth, paged: true)),
            .. content.Figure(others, PlotKind.Interval, width, paged: true),
        ];
        if (pages.Count > 0 || singles.Length == 0)
        {
            document.Paragraph("Figures", DocxStyle.Heading1);
        }

        if (singles.Length == 0 && content.Lettered.Count == 0)
        {
            document.Paragraph(Invariant($"With more than {MostPanels} analyses, the single ones are not drawn."), DocxStyle.Caption);
        }

        for (int k = 0; k < pages.Count; k++)
        {
            content.Context.Progress?.Invoke((double)k / pages.Count);
            AddFigure(pages[k]);
        }
    }

    private void AddFigure(FigurePage page)
    {
        try
        {
            double scale = Math.Min(1, Math.Min(DocxFile.TextWidth / page.Canvas.Width, DocxFile.TextHeight / page.Canvas.Height));
            byte[] image = PngFile.Write(page.Canvas, (int)Math.Ceiling(scale * Dpi), content.Token);
            document.Picture(image, scale * page.Canvas.Width, scale * page.Canvas.Height, page.Caption);
            document.Paragraph(page.Caption, DocxStyle.Note, lead: Invariant($"Figure {++_figures}. "));
        }
        catch (RankSciException error) when (error.Fault is Fault.UnsupportedText or Fault.LimitExceeded)
        {
            string text = $"A figure is left out. {error.Message}";
            content.Warn(text);
            document.Paragraph(text, DocxStyle.Note);
        }
    }
}
