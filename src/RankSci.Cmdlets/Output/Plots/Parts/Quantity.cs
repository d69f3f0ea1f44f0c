namespace RankSci.Output;

/// <summary>Names what the values of an analysis are: the endpoint itself, or its change, area or peak.</summary>
internal static class Quantity
{
    public static string Of(Panel panel, Names names)
    {
        string endpoint = names.MeasureOf(panel) ?? "Value";
        if (panel.Description?.Design.Course is not { } course)
        {
            return endpoint;
        }

        string? change = course.Baseline is null ? null : $"change from {Baseline(course, names)}";
        string percent = change is not null && course.Change == Change.Percent ? "% " : "";
        return (course.Summary, change) switch
        {
            (CourseSummary.Area, null) => $"{endpoint}, area under the curve",
            (CourseSummary.Area, _) => $"{endpoint}, area under the {percent}{change}",
            (CourseSummary.Peak, null) => $"{endpoint}, peak",
            (CourseSummary.Peak, _) => $"{endpoint}, peak {percent}{change}",
            (_, null) => endpoint,
            _ => $"{endpoint}, {percent}{change}",
        };
    }

    /// <summary>A bare number gets the name of the time: Day 0.</summary>
    private static string Baseline(CourseOutline course, Names names)
    {
        string level = names.Of(course.Baseline!);
        return level.Any(char.IsLetter) || course.Time == "Group" ? level : $"{names.Of(course.Time)} {level}";
    }
}
