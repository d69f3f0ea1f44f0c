using System.Management.Automation;
using RankSci.Courses;

namespace RankSci.Commands;

/// <summary>What is made of each subject's course before it is analysed.</summary>
public abstract partial class AnalysisCommand
{
    [Parameter]
    [ValidateSet("Highest", "Lowest", "Chance")]
    public string? Dropout { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? LostByChance { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [DateAsText]
    public string? Baseline { get; set; }

    [Parameter]
    [ValidateSet("Difference", "Percent")]
    public string? Change { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [OneColumn]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? AreaOver { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [OneColumn]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? PeakOver { get; set; }

    /// <summary>True when the method can do with cells of one subject or none, in a design of several factors.</summary>
    internal virtual bool TakesSparseCells => false;

    private CourseOptions Course()
    {
        CourseOptions course = CourseArguments.Options(Dropout, Baseline, Change) with { LostByChance = LostByChance ?? [] };
        Errors.Refuse(
            LostByChance is not null && course.Dropout == Data.Dropout.Chance,
            nameof(LostByChance),
            "with -Dropout Chance, which takes all subjects that left as lost by chance");
        if (AreaOver is not null && PeakOver is not null)
        {
            throw Errors.Parameter("-AreaOver and -PeakOver each make one value of a subject's course. Give one of them.");
        }

        string? summary = AreaOver is not null ? nameof(AreaOver) : PeakOver is not null ? nameof(PeakOver) : null;
        if (OneColumnAttribute.Several(AreaOver ?? PeakOver) is not null)
        {
            throw Errors.Parameter($"-{summary} takes one column, that of the time.");
        }

        Errors.Refuse(summary is not null && Sample is not null, summary ?? "", "with -Sample, which has no columns");
        if (summary is not null && Wide && Subject is null)
        {
            throw Errors.Parameter(
                $"-{summary} needs subjects with several times. With a column for each time, use -Stack -Paired in place of -Wide, " +
                "and name the column of treatments in -Group.");
        }

        return course;
    }
}
