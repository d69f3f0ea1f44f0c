namespace RankSci.Courses;

/// <summary>
/// Doubts the last time of a course. Whoever lacks it counts as having left, which is wrong if some subjects had their last visit
/// on another day, or if that day is a slip of the pen.
/// </summary>
internal sealed class Schedule
{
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
    public LastTimeDoubt? Doubt()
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
    private LastTimeDoubt OfLoneTime(List<Track> together)
    {
        int usual = together[0].LastSeen;
        var lone = new LoneLastTime(_timeline.Name(End), Who(_stayed), Subjects(together), _timeline.Name(usual), NeverBoth: null);
        int lacking = _stayed.Count == 0 ? -1 : Enumerable.Range(0, usual + 1).FirstOrDefault(IsLackedByStayers, -1);
        return lacking >= 0 ? Refused(lone with { NeverBoth = (_timeline.Label(lacking), _timeline.Label(End)) }) : lone;

        bool IsLackedByStayers(int time) =>
            !_stayed.Exists(track => track.IsSeen(time)) && 2 * together.Count(track => track.IsSeen(time)) > together.Count;
    }

    /// <summary>Some have a last value between the stayers' last two, so they missed no visit of the stayers but the last.</summary>
    private LastTimeDoubt? OfOtherDays()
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

        (int first, int last) = (early.Min(track => track.LastSeen), early.Max(track => track.LastSeen));
        string? until = last > first ? _timeline.Label(last) : null;
        var different = new DifferentLastTimes(_timeline.Name(End), Who(_stayed), Who(early), _timeline.Name(first), until);

        // Culls strike some subjects on any day, and then need less support from the values than one day that many share.
        bool areScattered = last > first && 2 * early.Count <= _tracks.Count;
        return areMany && beyond < (areScattered ? Departures.ClearShare : CulledShare) ? Refused(different) : different;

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
    private LastTimeDoubt Refused(LastTimeDoubt doubt)
    {
        doubt = doubt with { CanOverrule = !_options.AsIs, LacksRule = !_options.RanksOut };
        return _options.RanksOut && !_options.AsIs
            ? throw new RankSciException(Fault.InvalidParameter, doubt)
            : doubt with { LeavesOut = !_options.RanksOut && !_options.AsIs };
    }

    private string[] Who(List<Track> tracks) => [.. tracks.Select(track => track.Subject).Distinct().Select(_data.SubjectName)];
}
