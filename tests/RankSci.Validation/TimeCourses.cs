using RankSci.Courses;

namespace RankSci.Validation;

/// <summary>Animals that leave, and parallel courses.</summary>
internal static class TimeCourses
{
    private const int ShortRuns = 1000, LongRuns = 4000;

    private static readonly MultipleContrastTest Test = new(Usual, Control);

    public static void Write(Section page)
    {
        page.Text("""
            ## Time courses

            The contrast test at each time, for a control and a treated group of normal values. All figures are percentages.
            """);
        LightestDie(page);
        TumoursAreCulled(page);
        ParallelCourses(page);
    }

    private static void LightestDie(Section page)
    {
        const int Size = 20;
        const double LightestShare = 0.4;
        page.Text($"""
            **The lightest die.** Two groups of {Size} are weighed twice, and the drug does nothing to weight. Treated animals among
            the lightest 40% of the population die after the first time. The runs, of {ShortRuns:N0}, that find the treated group heavier
            or lighter the second time:
            """);
        page.Table("Correlation", "Heavier", "Of those, warned", "`-Dropout Lowest`: heavier", "`-Dropout Lowest`: lighter");
        Target warns = page.AtLeast("The share of the runs misled by survivors that warn", 1);
        Target heavier = page.AtMost("The share of runs that find them heavier with `-Dropout Lowest`", 0.025);
        double limit = Of(ShapeKind.Normal).Quantile(LightestShare);
        var leaving = new Leaving([double.PositiveInfinity, double.PositiveInfinity], [double.NegativeInfinity, limit]);
        foreach (double correlation in (double[])[0.7, 0.95])
        {
            StudyDesign design = Plan(2, correlation) with { Leaving = leaving };
            LastTime[] survivors = AtLastTime(design, [0, 0, 0, 0], Size);
            LastTime[] ranked = AtLastTime(design with { Course = new() { Dropout = Dropout.Lowest } }, [0, 0, 0, 0], Size);
            LastTime[] misled = Array.FindAll(survivors, run => run.Sign > 0);
            page.Row(
                $"{correlation}",
                page.Figure($"survivors: {correlation}", Share(survivors, 1)),
                warns.Judge($"correlation {correlation}", misled.Average(run => run.Warned ? 1 : 0)),
                heavier.Judge($"correlation {correlation}", Share(ranked, 1)),
                Section.Percent(Share(ranked, -1)));
        }

        page.Text("With `-Dropout Lowest`, *lighter* is a true finding: it is about weight and survival together.");
    }

    private static void TumoursAreCulled(Section page)
    {
        const int Size = 10;
        double[] control = [0, 1.5, 3, 4.5];
        (string Name, double Correlation, double[] Lag)[] effects =
            [("Early", 0.9, [0, 1, 1.2, 1.2]), ("Growing", 0.7, [0, 0.4, 0.8, 1.2])];
        page.Text($"""
            **Tumours are culled at a limit.** Two groups of {Size} are measured four times. On the log scale the control's tumours grow by
            1.5 standard deviations each time, and the treated ones end 1.2 behind. An *early* effect is 0, 1, 1.2 and 1.2, with a
            correlation of 0.9, as when each tumour keeps its own rate. A *growing* one is 0, 0.4, 0.8 and 1.2, with a correlation of 0.7.
            The power at the last time, in {ShortRuns:N0} runs; one that has fewer than two animals left in a group finds nothing:
            """);
        page.Table("Effect", "Controls culled", "If none were culled", "Without `-Dropout`", "`-Dropout Highest`", "Loss");
        Target loss = page.AtMost("The power that culling costs with `-Dropout Highest`", 0.05);
        foreach ((string name, double correlation, double[] lag) in effects)
        {
            double[] growth = [.. control, .. control.Zip(lag, (location, behind) => location - behind)];
            StudyDesign complete = Plan(control.Length, correlation);
            double full = Share(AtLastTime(complete, growth, Size), -1);
            foreach (double limit in (double[])[3.5, 3, 2.5])
            {
                var leaving = new Leaving([limit, limit], [double.NegativeInfinity, double.NegativeInfinity]);
                StudyDesign design = complete with { Leaving = leaving };
                LastTime[] ranked = AtLastTime(design with { Course = new() { Dropout = Dropout.Highest } }, growth, Size);
                page.Row(
                    name,
                    Section.Percent(ranked.Average(run => run.ControlsLeft) / Size, 0),
                    Section.Percent(full),
                    Section.Percent(Share(AtLastTime(design, growth, Size), -1)),
                    Section.Percent(Share(ranked, -1)),
                    loss.Judge($"{name}, limit {limit}", full - Share(ranked, -1), ShortRuns));
            }
        }

        page.Text("A culled animal ranks by when it left, so an effect that comes only later is partly lost.");
    }

    private static void ParallelCourses(Section page)
    {
        const double Offset = 1.5;
        double[] trend = [0, 2, 3, 3.5];
        page.Text($"""
            **Parallel courses.** Both groups rise by 0, 2, 3 and 3.5 standard deviations, and one lies {Offset} above the other throughout.
            The correlation is 0.5. The runs, of {LongRuns:N0}, that find a difference between the courses:
            """);
        page.Table("Values", "Size", "`-Interaction`", "`-Baseline` with `-AtEach`");
        Target error = page.AtMost("The error of `-Baseline` with `-AtEach`", 0.065);
        (ShapeKind, int)[] settings = [(ShapeKind.Normal, 6), (ShapeKind.Normal, 10), (ShapeKind.Normal, 20), (ShapeKind.Exponential, 10)];
        foreach ((ShapeKind shape, int size) in settings)
        {
            Population[] populations = Shifted(shape, [.. trend, .. trend.Select(location => location + Offset)]);
            Study study = NewStudy(populations, LongRuns) with { Method = Test };
            double Rejected(StudyDesign design) => (study with { Design = design }).Run(Sizes(2, size), new RunContext()).RejectionRate;
            page.Row(
                $"{shape}",
                $"{size}",
                page.Figure($"interaction: {shape}, {size}", Rejected(Plan(trend.Length, 0.5, FactorRole.Interaction))),
                error.Judge($"{shape}, {size}", Rejected(Plan(trend.Length, 0.5) with { Course = new() { Baseline = "1" } })));
        }
    }

    private static StudyDesign Plan(int times, double correlation, FactorRole role = FactorRole.AtEach)
    {
        var time = new Factor("Time", [.. Enumerable.Range(1, times).Select(k => $"{k}")], role) { IsNamedAsTime = true };
        return new([new Factor("Group", ["Control", "Treated"]), time], [false, true]) { Correlation = correlation };
    }

    private static double Share(LastTime[] runs, int sign) => runs.Average(run => run.Sign == sign ? 1 : 0);

    private static LastTime[] AtLastTime(StudyDesign design, double[] locations, int size)
    {
        Study study = NewStudy(Shifted(ShapeKind.Normal, locations), ShortRuns) with { Design = design with { TakesSparseCells = true } };
        return ForEachRun(study, Sizes(2, size), (data, context) =>
        {
            Comparison? last = data.Design.Counts.Min() < 2 ? null : Test.Analyze(data, context).Comparisons[^1];
            return new LastTime(
                last is { Significant: true } ? Math.Sign(last.Estimate) : 0,
                data.Notices.Any(notice => notice is UnexplainedLeavers),
                data.Course?.Left[design.CellsPerGroup - 1] ?? 0);
        });
    }

    /// <param name="Sign">That of the treated group's effect if it is significant, and otherwise zero.</param>
    private sealed record LastTime(int Sign, bool Warned, int ControlsLeft);
}
