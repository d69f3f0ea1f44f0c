namespace RankSci.Courses;

/// <summary>
/// Doubts the last time of a course. Whoever lacks it counts as having left, which is wrong if some subjects had their last visit
/// on another day, or if that day is a slip of the pen.
/// </summary>
internal sealed class Schedule
{
    private const string Kind = "last time";

    /// <summary>Last values that lie beyond this share of the stayers' are those of a cull, whatever its day.</summary>
    private const double CulledShare = 0.9;

    /// <summary>Fewer subjects may all leave at one time by chance.</summary>
    private const int FewestTogether = 4;

    private const int SubjectsPerSlip = 10;

    private readonly Dataset _data;
    private readonly Timeline _timeline;
    private readonly CourseOptions _options;
    private readonly List<Track> _tracks, _stayed, _left;

    /// <param name="tracks">Those of all subjects in the analysis.</param>
    public Schedule(Dataset data, Timeline timeline, CourseOptions options, List<Track> tracks, List<Track> left)
    {
        (_data, _timeline, _options, _tracks, _left) = (data, timeline, options, tracks, left);
        _stayed = tracks.FindAll(track => !track.HasLeft);
    }

    private int End => _timeline.Count - 1;

    /// <summary>Null if nothing speaks against the last time.</summary>
    /// <exception cref="RankSciException">Subjects would be ranked out for the day on which they were measured.</exception>
    public Notice? Doubt()
    {
        if (_left.Count == 0)
        {
            return null;
        }

        List<Track> together = [.. _left.GroupBy(track => track.LastSeen).MaxBy(own => own.Count())!];
        bool mostEndTogether = Subjects(together) >= FewestTogether && 2 * together.Count > _tracks.Count;
        bool fewStay = Subjects(_stayed) <= Math.Max(1, Subjects(_tracks) / SubjectsPerSlip);
        return mostEndTogether && fewStay ? OfLoneTime(together) : OfOtherDays();
    }

    private static int Subjects(IEnumerable<Track> tracks) => tracks.DistinctBy(track => track.Subject).Count();

    private static double LastValue(Track track) => Array.FindLast(track.Values, value => !double.IsNaN(value));

    /// <summary>Nearly all end at one time, and hardly anyone has the last.</summary>
    private Notice? OfLoneTime(List<Track> together)
    {
        int usual = together[0].LastSeen;
        string ending = $"{Prose.Count(Subjects(together), "subject")} were last measured at {_timeline.Name(usual)}";
        string counted = "So all others count as having left.";
        if (_stayed.Count == 0)
        {
            string text = $"No subject has a value at {_timeline.Name(End)}, and {ending}. So all count as having left. " +
                "If nothing was measured then, leave that time out of the table.";
            return new(Kind, text) { DoubtsLevel = true };
        }

        int lacking = Enumerable.Range(0, usual + 1).FirstOrDefault(IsLackedByStayers, -1);
        string lone = $"Only {Who(_stayed)} reached {_timeline.Name(End)}, and {ending}.";
        return lacking >= 0
            ? Refused($"{lone} No subject has both '{_timeline.Label(lacking)}' and '{_timeline.Label(End)}'. {counted} " +
                "If that time is mistyped, correct it.")
            : new(Kind, $"{lone} {counted} If that time is mistyped or an extra visit, correct it or leave it out.") { DoubtsLevel = true };

        bool IsLackedByStayers(int time) =>
            !_stayed.Exists(track => track.IsSeen(time)) && 2 * together.Count(track => track.IsSeen(time)) > together.Count;
    }

    /// <summary>Some have a last value between the stayers' last two, so they missed no visit of the stayers but the last.</summary>
    private Notice? OfOtherDays()
    {
        int beforeEnd = Enumerable.Range(0, End).LastOrDefault(time => _stayed.Exists(track => track.IsSeen(time)), End);
        List<Track> early = _left.FindAll(track => track.LastSeen > beforeEnd);
        if (early.Count == 0)
        {
            return null;
        }

        bool fillsGroup = early.GroupBy(track => track.FirstCell).Any(IsMostOfEmptiedGroup);
        bool areMany = fillsGroup || (early.Count > 1 && early.Count >= _stayed.Count);
        double beyond = ShareBeyond(early);
        if (!areMany && (!_options.RanksOut || beyond >= Departures.ClearShare))
        {
            return null;
        }

        string[] days = [.. early.Select(track => track.LastSeen).Distinct().Order().Select(_timeline.Label)];
        string text =
            $"The last measurement of {Who(early)} was at {_timeline.Name(early.Min(track => track.LastSeen))}" +
            (days.Length > 1 ? $" to '{days[^1]}'" : "") +
            $", and that of {Who(_stayed)} at {_timeline.Name(End)}. No subject has both, so the earlier ones count as having left. " +
            "If these times are one visit, give them one label.";
        return areMany && beyond < CulledShare ? Refused(text) : new(Kind, text) { DoubtsLevel = true };

        bool IsMostOfEmptiedGroup(IGrouping<int, Track> own) =>
            !_stayed.Exists(track => track.FirstCell == own.Key) && 2 * own.Count() >= _tracks.Count(track => track.FirstCell == own.Key);
    }

    /// <summary>How far the last values bear out the rank that -Dropout gives: their mean placement among those of the stayers.</summary>
    private double ShareBeyond(List<Track> early)
    {
        double[] stayers = [.. _stayed.Select(LastValue).Order()];
        double below = early.Average(track => Departures.Placement(stayers, LastValue(track)));
        return _options.Dropout == Dropout.Lowest ? 1 - below : below;
    }

    /// <summary>Only ranks beyond all others make a difference out of nothing. Missing values get a warning.</summary>
    private Notice Refused(string text)
    {
        string rule = _options.RanksOut ? "" : " and -Dropout Highest or -Dropout Lowest";
        string overruled = $"{text} If the subjects did leave for their condition, add -AsIs{rule}.";
        return _options.RanksOut && !_options.AsIs
            ? throw new RankSciException(Fault.InvalidParameter, overruled)
            : new(Kind, _options.AsIs ? text : overruled) { DoubtsLevel = true, LeavesOut = !_options.RanksOut && !_options.AsIs };
    }

    private string Who(List<Track> tracks) =>
        Prose.Quoted([.. tracks.Select(track => track.Subject).Distinct().Select(_data.SubjectName)], most: 3);
}
