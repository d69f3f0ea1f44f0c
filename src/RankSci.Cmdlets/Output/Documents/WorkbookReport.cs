namespace RankSci.Output;

/// <summary>
/// The results as a workbook. Its columns have the names of the rows' properties, so that a sheet can be read back as rows.
/// </summary>
internal static class WorkbookReport
{
    public static byte[] Write(ReportContent content)
    {
        List<Panel> panels = content.Panels;
        using var workbook = new XlsxFile(content.Title, content.Token);
        workbook.Add("Comparisons", panels.Where(panel => panel.HasComparisons).SelectMany(Tested, Comparison));
        workbook.Add("Effects", panels.Where(panel => !panel.HasComparisons).SelectMany(panel => panel.Rows, Effect));
        workbook.Add("Tests", panels.SelectMany(panel => panel.Parts).SelectMany(panel => panel.Tests, Test));
        workbook.Add("Effective doses", panels.SelectMany(panel => panel.Doses, Dose));
        workbook.Add("Groups", panels.SelectMany(panel => Groups(panel, content.Token)));
        var source = new SourceData(panels);
        string? omission = Omission(source, content);
        workbook.Add("Methods and warnings", Texts(content, omission));
        workbook.AddTables("Study table", panels.Count > 1 ? [.. content.StudyTables()] : []);
        if (source.Count <= XlsxFile.MostRows)
        {
            workbook.Add("Source data", source.Header, source.Rows);
        }

        workbook.Add("Record", content.Record().Select(Line));
        return workbook.Finish();
    }

    /// <summary>Says which source data the workbook lacks. It warns of those that the rows hold.</summary>
    private static string? Omission(SourceData source, ReportContent content)
    {
        if (source.Count > XlsxFile.MostRows)
        {
            string text = Invariant($"The source data were left out: they have {source.Count:N0} rows, and a worksheet holds {XlsxFile.MostRows:N0}.");
            content.Warn($"{text} The rest of the workbook is complete. To have them, write fewer endpoints to each workbook.");
            return text;
        }

        return source.Lacking.Length == 0
            ? null
            : new Scope(content.Panels, panel => panel.Name).Sentence(source.Lacking, "there are no source data, which saved rows do not hold");
    }

    private static (string, object?)[] Line(RecordLine line) =>
        [("Kind", line.Kind), ("Name", line.Name.Length > 0 ? line.Name : null), ("Sheet", line.Sheet), ("Text", line.Text)];

    private static IEnumerable<ResultRow> Tested(Panel panel) => panel.Rows.Select(row => row.Tested);

    private static (string, object?)[] Difference(RowDifference? own) =>
    [
        ("TreatmentMedian", own?.Values.TreatmentMedian), ("ReferenceMedian", own?.Values.ReferenceMedian),
        ("Shift", own?.Values.Shift?.Estimate), ("ShiftLower", own?.Values.Shift?.Lower), ("ShiftUpper", own?.Values.Shift?.Upper),
        ("Probability", own?.Values.Probability), ("OverallPValue", own?.OverallPValue),
    ];

    private static (string, object?)[] Comparison(Panel panel, ResultRow row) =>
    [
        ("Response", row.Response), ("Stratum", row.Stratum), ("Comparison", row.Label), ("At", row.At),
        .. Difference(row.Difference),
        ("Estimate", row.Estimate), ("Lower", row.Lower), ("Upper", row.Upper), ("PValue", row.PValue), ("Significant", row.Significant),
        ("Treatment", row.Treatment), ("Reference", row.Reference),
        ("TreatmentCount", row.TreatmentCount), ("ReferenceCount", row.ReferenceCount),
        ("Statistic", row.Statistic), ("StandardError", row.StandardError), ("NullValue", row.Null),
        ("CriticalValue", row.CriticalValue), ("DegreesOfFreedom", row.DegreesOfFreedom), ("FamilySize", row.FamilySize),
        ("ConfidenceLevel", row.Level), ("Alternative", row.Alternative), ("Effect", row.Effect),
        .. Account(panel, row),
        ("TreatmentEvents", (double?)row.Events?.Treatment), ("ReferenceEvents", (double?)row.Events?.Reference),
        ("HazardRatio", row.HazardRatio?.Estimate), ("HazardRatioLower", row.HazardRatio?.Lower), ("HazardRatioUpper", row.HazardRatio?.Upper),
        ("Margin", panel.Description?.Procedure.Margin), ("Verdict", row.Verdict?.ToString()),
    ];

    private static (string, object?)[] Effect(Panel panel, ResultRow row) =>
    [
        ("Response", row.Response), ("Stratum", row.Stratum), ("Group", row.Label), ("At", row.At), ("Count", row.TreatmentCount),
        ("Estimate", row.Estimate), ("StandardError", row.StandardError), ("Lower", row.Lower), ("Upper", row.Upper),
        ("ConfidenceLevel", row.Level), .. Account(panel, row),
    ];

    private static (string, object?)[] Test(Panel panel, TestRow test) =>
    [
        ("Response", test.Response), ("Stratum", test.Stratum), ("Term", test.Term), ("Statistic", test.Statistic),
        ("DegreesOfFreedom", test.Numerator), ("DenominatorDegreesOfFreedom", test.Denominator),
        ("PValue", test.PValue), ("Significant", test.Significant),
        ("ConfidenceLevel", test.Level), ("Alternative", test.Alternative), .. Account(panel, test),
    ];

    private static (string, object?)[] Dose(Panel panel, DoseRow dose) =>
    [
        ("Response", dose.Response), ("Stratum", dose.Stratum), ("At", dose.At), ("Control", dose.Control),
        ("LowestEffective", dose.LowestEffective), ("HighestWithoutEffect", dose.HighestWithoutEffect), ("Doses", dose.Doses),
        ("ConfidenceLevel", dose.Level), ("Alternative", dose.Alternative), .. Account(panel, dose),
    ];

    /// <summary>A description that no cell can hold is left out, since a part of it could not be read back.</summary>
    private static (string, object?)[] Account(Panel panel, GivenRow row)
    {
        AccountText text = row.Saved ?? panel.Account.Text;
        string? description = text.Description?.Length <= SheetWriter.LongestText ? text.Description : null;

        // Rows without a description are read back by the very words of their method.
        string method = row.Method.Length > 0 ? row.Method : panel.Method;
        return
        [
            ("Method", description is null ? method : TestName.ForReaders(method)), ("Note", row.Note), ("Advice", row.Advice),
            ("Warnings", text.Warnings), ("Unsound", text.Unsound), ("LeftOut", text.LeftOut), ("Failed", text.Failed),
            ("Description", description),
        ];
    }

    private static IEnumerable<(string, object?)[]> Groups(Panel panel, CancellationToken token)
    {
        Dictionary<(string, string?), string> letters = AnalysisTables.Letters(panel, token);
        foreach (CellFacts cell in CellFacts.Of(panel))
        {
            // The name of a level, or a limit of censoring, stands where there is no number.
            GroupSummary? own = cell.Summary;
            object? Quantile(double? value, int k) =>
                (own is not null || cell.Survival is not null) && (value is null || cell.Data?.Levels is not null) ? cell.Quantiles()[k] : value;
            yield return
            [
                ("Response", panel.Response), ("Stratum", panel.Stratum), ("Group", cell.Group), ("At", cell.At),
                ("Count", cell.Count), ("ValueCount", (double?)own?.ValueCount), ("Missing", (double?)own?.Missing),
                ("Left", cell.Data?.Course?.Bounds is null ? null : (double)cell.RankedOut),
                ("Minimum", Quantile(own?.Minimum, 0)), ("LowerQuartile", Quantile(own?.LowerQuartile, 1)),
                ("Median", Quantile(own?.Median ?? cell.Survival?.Median, 2)),
                ("UpperQuartile", Quantile(own?.UpperQuartile, 3)), ("Maximum", Quantile(own?.Maximum, 4)),
                ("Letters", letters.GetValueOrDefault((cell.Group, cell.FamilyAt))), ("Events", (double?)cell.Events),
                ("Mean", own?.Mean), ("StandardDeviation", own?.StandardDeviation), ("StandardError", own?.StandardError),
            ];
        }
    }

    private static IEnumerable<(string, object?)[]> Texts(ReportContent content, string? omission)
    {
        (string, object?)[] Line(string kind, string about, string text) => [("Kind", kind), ("Analysis", about), ("Text", text)];
        return
        [
            Line("Methods", "All", content.Methods()),
            .. content.References().Select(reference => Line("Citation", "All", reference)),
            .. content.LetteredPages.SelectMany(page => page.Caption.Split('\n')).Select(entry => Line("Legend", "", entry)),
            .. omission is null ? [] : new[] { Line("Left out", "", omission) },
            .. content.Failed().Select(failure => Line("Failed", "", failure)),
            .. content.Panels.SelectMany(AnalysisTables.LeftOut, (panel, text) => Line("Left out", panel.Name, text)),
            .. content.Panels.SelectMany(panel => AnalysisTables.Warnings(panel).Select(warning => Line("Warning", panel.Name, warning))),
            .. content.Panels.Select(panel => Line("Details", panel.Name, AnalysisDetails.Of(panel))),
        ];
    }
}
