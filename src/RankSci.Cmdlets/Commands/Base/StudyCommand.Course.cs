using System.Management.Automation;
using RankSci.Courses;
using RankSci.Simulation;

namespace RankSci.Commands;

/// <summary>Subjects that leave a simulated study, and what the analysis makes of the courses.</summary>
public abstract partial class StudyCommand
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[]? LeaveAbove { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[]? LeaveBelow { get; set; }

    [Parameter]
    [ValidateSet("Highest", "Lowest", "Chance")]
    public string? Dropout { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Baseline { get; set; }

    [Parameter]
    [ValidateSet("Difference", "Percent")]
    public string? Change { get; set; }

    private string DescribeCourse(CourseOptions course) =>
        List("leaving above", LeaveAbove)
        + List("leaving below", LeaveBelow)
        + (course.Dropout is { } rule ? $"; dropout {rule}" : "")
        + (course.Baseline is { } level ? $"; {(course.Change == Data.Change.Percent ? "percent " : "")}change from level {level}" : "");

    private StudyDesign WithCourse(StudyDesign design)
    {
        CourseOptions course = CourseArguments.Options(Dropout, Baseline, Change);
        string? leaves = LeaveAbove is not null ? nameof(LeaveAbove) : LeaveBelow is not null ? nameof(LeaveBelow) : null;
        Errors.Refuse(Dropout is not null && leaves is null, nameof(Dropout), "without -LeaveAbove or -LeaveBelow");
        if ((leaves ?? course.NeedingTime?.ToString()) is not { } parameter)
        {
            return design;
        }

        int within = design.Within.Count(isWithin => isWithin);
        if (within == 0 || (within > 1 && leaves is not null))
        {
            throw Errors.Parameter(
                $"-{parameter} needs one factor within subjects, the time, as -AtEach 4 gives. Name any other factor in -Between.");
        }

        // The first of the other factors within subjects is the time, unless the pilot's names tell.
        int time = Math.Max(0, design.Within.ToList().IndexOf(true, 1));
        bool isNamed = design.Factors.Where((_, f) => design.Within[f]).Any(factor => factor.IsNamedAsTime);
        int groups = design.Factors[0].Levels.Length;
        return design with
        {
            Factors = [.. design.Factors.Select((factor, f) => f == time && !isNamed ? factor with { IsNamedAsTime = true } : factor)],
            Course = course,
            Leaving = leaves is null ? null : new Leaving(
                OfGroups(LeaveAbove ?? [double.PositiveInfinity], nameof(LeaveAbove)),
                OfGroups(LeaveBelow ?? [double.NegativeInfinity], nameof(LeaveBelow))),
        };

        double[] OfGroups(double[] given, string name) => Array.Exists(given, double.IsNaN)
            ? throw Errors.Parameter($"-{name} needs numbers.")
            : [.. Enumerable.Range(0, groups).Select(g => Each(given, g, groups, name))];
    }
}
