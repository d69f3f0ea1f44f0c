namespace RankSci.Output;

/// <summary>What the tests found, for survival curves: a small table of hazard ratios and p-values, or letters in the legend.</summary>
internal sealed class SurvivalResults
{
    /// <summary>A longer table has only the significant rows, and if those are more, the caption names them.</summary>
    private const int MostRows = 12;

    private const double Gap = 4, ColumnGap = 8, NarrowestNames = 45;

    private readonly List<string[]> _table = [];
    private readonly Dictionary<string, string> _letters = [];

    public SurvivalResults(Panel panel, PlotOptions options)
    {
        Remarks.Add(new("", panel));
        if (options.Annotation == Annotation.Brackets)
        {
            throw new RankSciException(Fault.InvalidContrast, "Survival curves have no place for brackets. Leave out -Annotation.");
        }

        options.Use.Follow(options.Annotation == Annotation.Stars && panel.Tests.Count > 0 ? [] : [FigureOption.Annotation]);
        if (options.Annotation == Annotation.None)
        {
            return;
        }

        Remarks.Add(options.Method(panel, panel.Terms));
        Remarks.AddRange(SurvivalText.Direction(panel.Alternative) is { } direction ? [new(direction, panel)] : []);
        if (options.Annotation == Annotation.Letters)
        {
            AddLetters(panel, options.Token);
        }
        else
        {
            AddRows(panel, options);
        }

        Remarks.AddRange(Remark.Caveats(panel));
    }

    public List<Remark> Remarks { get; } = [];

    /// <summary>What follows the name of a group in the legend.</summary>
    public string LettersOf(string group) => _letters.TryGetValue(group, out string? letters) ? $" ({letters})" : "";

    /// <summary>Returns its height. Where the names have no room beside the results, each gets a line of its own.</summary>
    public double Draw(Canvas canvas, Spot corner, double width)
    {
        TextStyle StyleOf(string[] row) => row == _table[0] && _table.Count > 1 ? TextStyle.Label with { Bold = true } : TextStyle.Label;
        double[] widths = [.. Enumerable.Range(0, 3).Select(k => _table.Select(row => StyleOf(row).Measure(row[k])).DefaultIfEmpty().Max())];
        double room = width - widths[1] - widths[2] - 2 * ColumnGap;
        bool isStacked = room < Math.Min(widths[0], NarrowestNames);
        double names = isStacked ? 0 : Math.Min(widths[0], room);
        double second = corner.X + names + ColumnGap;
        double third = second + (widths[1] > 0 ? widths[1] + ColumnGap : 0);
        double y = corner.Y + Gap;
        foreach (string[] row in _table)
        {
            TextStyle style = StyleOf(row);
            string name = isStacked && style.Bold ? "" : row[0];
            double height = canvas.Paragraph(style.Wrap(name, isStacked ? width : names + 0.01), new(corner.X, y), style);
            canvas.Paragraph([row[1]], new(second, isStacked ? y + height : y), style);
            canvas.Paragraph([row[2]], new(third, isStacked ? y + height : y), style);
            y += height + (isStacked ? style.LineHeight : 0);
        }

        return _table.Count == 0 ? 0 : y - corner.Y;
    }

    /// <summary>The hazard ratio, with its interval unless an earlier release saved the row.</summary>
    private static string Estimate(ResultRow row) => row switch
    {
        { LacksEstimate: true } => "no estimate",
        { Lower: double lower, Upper: double upper } => $"{Ratio(row.Estimate)} ({Ratio(lower)} to {Ratio(upper)})",
        _ => Ratio(row.Estimate),
    };

    /// <summary>With two digits or more, and as many as show its side of one.</summary>
    private static string Ratio(double ratio) => ratio is 0 or double.PositiveInfinity ? Formats.Number(ratio)
        : Formats.Fixed(ratio, Math.Clamp(1 - (int)Math.Floor(Math.Log10(ratio)), ratio < 10 ? 2 : 0, 15)) is var text and not "1.00" ? text
        : Formats.Brief(ratio, EffectScale.HazardRatio.Null, digits: 3);

    private void AddLetters(Panel panel, CancellationToken token)
    {
        if (GroupLetter.Obstacle(panel) is { } obstacle)
        {
            throw new RankSciException(Fault.InvalidContrast, obstacle);
        }

        foreach (GroupLetter letter in GroupLetter.Of(panel, token))
        {
            _letters[letter.Group] = letter.Letters;
        }

        Remarks.Add(new($"{Verdicts.LetterKey}."));
    }

    private void AddRows(Panel panel, PlotOptions options)
    {
        if (panel.Tests is [TestRow test, ..])
        {
            _table.Add(["All groups", "", ExactP.Of(test.PValue, panel)]);
            return;
        }

        bool stars = options.Annotation == Annotation.Stars;
        List<ResultRow> shown = panel.Rows.FindAll(row => panel.Rows.Count <= MostRows || row.Significant == true);
        shown = shown.Count <= MostRows ? shown : [];
        if (shown.Count > 0)
        {
            string Verdict(ResultRow row) => stars ? Verdicts.Stars(row) : ExactP.Of(row.PValue ?? 1, panel);
            double? level = panel.Description?.Procedure.MarginLevel ?? panel.Level;
            string interval = panel.HasIntervals && level is double each ? $" ({Formats.Percent(Math.Round(each, 4))} CI)" : "";
            _table.Add(["Comparison", $"Hazard ratio{interval}", ""]);
            _table.AddRange(shown.Select(row => new[] { options.Names.Of(panel, row), Estimate(row), Verdict(row) }));
            Remarks.AddRange(IntervalKey.Of(panel));
            Remarks.AddRange(options.IsLettered && panel.HasIntervals ? [new($"CI: {panel.IntervalTerms}.", panel)] : []);
            Remarks.AddRange(stars ? [new(Verdicts.StarKey(panel.Level, withNotSignificant: true), panel)] : []);
        }

        if (panel.Rows.Except(shown).ToArray() is { Length: > 0 } rest)
        {
            Remarks.Add(new(Verdicts.InWords(panel, rest), panel));
        }
    }
}
