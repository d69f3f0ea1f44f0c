namespace RankSci.Courses;

/// <summary>What changes and areas need of the values.</summary>
internal static class Baselines
{
    /// <exception cref="RankSciException">The values have an order, but no differences.</exception>
    public static void RequireMeasured(Dataset data, Timeline timeline)
    {
        bool takesDifferences = timeline.Baseline is not null || timeline.Summary == CourseSummary.Area;
        if (takesDifferences && (data.Levels is not null || (data.CensoredBelow ?? data.CensoredAbove) is not null))
        {
            CourseOption option = timeline.Baseline is null ? CourseOption.AreaOver : CourseOption.Baseline;
            throw new RankSciException(Fault.ValueNotNumeric, new CourseNotMeasured(option, data.Levels is not null));
        }
    }

    /// <summary>The warnings for subjects without a baseline, and for percentages of negative ones.</summary>
    /// <exception cref="RankSciException">A percentage of zero is asked for.</exception>
    public static IEnumerable<Concern> Review(Dataset data, Timeline timeline, List<Track> tracks, Change change)
    {
        if (timeline.Baseline is not int start)
        {
            return [];
        }

        string[] Whose(Func<double, bool> baseline) =>
            [.. tracks.Where(track => baseline(track.Values[start])).Select(track => track.Subject).Distinct().Select(data.SubjectName)];
        if (change == Change.Percent && Whose(value => value == 0) is [_, ..] zeros)
        {
            throw new RankSciException(Fault.InvalidParameter, new ZeroBaseline(zeros, timeline.Label(start)));
        }

        var notices = new List<Concern>();
        if (Whose(double.IsNaN) is [_, ..] lacking)
        {
            notices.Add(new NoBaseline(lacking, timeline.Label(start)));
        }

        if (change == Change.Percent && Whose(value => value < 0) is [_, ..] negative)
        {
            notices.Add(new NegativeBaseline(negative));
        }

        return notices;
    }
}
