namespace RankSci.Shifts;

/// <summary>
/// Shifts between independent groups at each level of -AtEach. Each level is a one-way layout of its subjects, and
/// Bonferroni's rule shares the error among the levels, whatever their correlation.
/// </summary>
internal static class LevelShifts
{
    public static Analysis Analyze(ShiftMethod method, Dataset data, RunContext context)
    {
        Design design = data.Design;
        design.RefuseRoles("A shift", advice: null, DesignRules.ContrastTest, FactorRole.AverageOver, FactorRole.Interaction);
        data.RefuseRankedOut("A shift");
        Contrast[] rows = method.Contrasts.Rows(data);
        int[][] levels = design.CellsAtEach();
        Question question = method.Question;
        ShiftMethod single = method with { Question = question with { Level = 1 - question.Alpha / levels.Length } };
        var values = new SubjectValues(data);
        Analysis[] analyses = Array.ConvertAll(levels, cells => single.Analyze(OneWay(data, values, cells), context with { Memory = null }));

        Finding Restate(Comparison row)
        {
            double p = Math.Min(1, levels.Length * row.PValue);
            return row.Finding with { PValue = question.Agree(p, row.Significant) };
        }

        Procedure procedure = analyses[0].Procedure with
        {
            Adjustment = levels.Length > 1 ? Adjustment.Bonferroni : analyses[0].Procedure.Adjustment,
            Laws = analyses.Aggregate(LawKinds.None, (kinds, level) => kinds | level.Procedure.Laws),
            Resampling = analyses.Select(level => level.Procedure.Resampling).FirstOrDefault(drawn => drawn is not null),
        };
        var analysis = new Analysis(data, question, analyses[0].Scale, procedure)
        {
            CriticalValue = analyses.All(level => level.CriticalValue == analyses[0].CriticalValue) ? analyses[0].CriticalValue : null,
        };
        analysis.With(rows, [.. analyses.SelectMany(level => level.Comparisons).Select(Restate)]);
        IEnumerable<(Concern Notice, string? At)> notices =
            analyses.SelectMany((level, k) => level.Notices.Select(notice => (notice, design.At(levels[k][0]))));
        foreach (IGrouping<string, (Concern Notice, string? At)> same in notices.GroupBy(found => found.Notice.Kind))
        {
            analysis.Warn(new AtLevels([.. same.Select(found => found.At!)], same.First().Notice));
        }

        return analysis;
    }

    private static Dataset OneWay(Dataset data, SubjectValues values, int[] cells) =>
        new([.. cells.Select(c => Sample.OfSorted(data.Design.GroupOf(c), values.Sorted[c]))])
        {
            Levels = data.Levels,
            CensoredBelow = data.CensoredBelow,
            CensoredAbove = data.CensoredAbove,
            CaseSensitive = data.CaseSensitive,
        };
}
