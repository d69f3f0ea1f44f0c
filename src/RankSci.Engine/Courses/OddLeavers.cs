namespace RankSci.Courses;

/// <summary>Finds the subjects that -Dropout ranks at one end, though their values pointed to the other, as those of a cured mouse do.</summary>
/// <param name="tracks">Those of all subjects in the analysis.</param>
internal sealed class OddLeavers(Dataset data, CourseOptions options, List<Track> tracks)
{
    /// <summary>Values are multiplied by this, so that leaving is always for a high one.</summary>
    private readonly int _side = options.Dropout == Dropout.Lowest ? -1 : 1;

    private readonly Dictionary<(int Cell, int Time), double[]> _stayed = [];

    /// <param name="rankedOut">The tracks of the subjects that -Dropout ranks.</param>
    public Concern? Among(List<Track> rankedOut)
    {
        IEnumerable<Track> ofGroups = rankedOut.GroupBy(track => track.FirstCell).Where(EndsUnremarkably).SelectMany(group => group);
        HashSet<Track> odd = [.. rankedOut.Where(PointsAway), .. ofGroups];

        // In a crossover, one course may explain why a subject left, and the other need not.
        string[] names =
            [.. rankedOut.GroupBy(track => track.Subject).Where(own => own.All(odd.Contains)).Select(own => data.SubjectName(own.Key))];
        return names.Length == 0 ? null : new MisrankedLeavers(options.Dropout!.Value, names, options.LostByChance);
    }

    /// <summary>It stood at the other end, or was on its way there. One value is no course.</summary>
    private bool PointsAway(Track track)
    {
        double[] own = [.. track.Values.Where(value => !double.IsNaN(value)).Select(value => _side * value)];
        if (own.Length < 2)
        {
            return false;
        }

        return Standing(track) is double share
            ? share <= 1 - Departures.ClearShare || (own[^1] < own.Max() && share < Departures.ClearShare)
            : own[^1] < own[0];
    }

    /// <summary>A whole group ends at one time, with values like those of the groups that go on.</summary>
    private bool EndsUnremarkably(IGrouping<int, Track> left) =>
        left.DistinctBy(track => track.LastSeen).Count() == 1
        && left.Count() == tracks.Count(track => track.FirstCell == left.Key)
        && left.Average(Standing) < Departures.ClearShare;

    /// <summary>The placement of its last value among the latest values of those in any group that stayed longer; null if none did.</summary>
    private double? Standing(Track track)
    {
        (int Cell, int Time) key = (AcrossGroups(track), track.LastSeen);
        if (!_stayed.TryGetValue(key, out double[]? others))
        {
            IEnumerable<Track> stayed = tracks.Where(other => other.LastSeen > key.Time && AcrossGroups(other) == key.Cell);
            _stayed[key] = others = [.. stayed.Select(other => Latest(other, key.Time)).Where(value => !double.IsNaN(value)).Order()];
        }

        return others.Length == 0 ? null : Departures.Placement(others, Latest(track, key.Time));
    }

    /// <summary>The same for tracks that differ only in their group.</summary>
    private int AcrossGroups(Track track) => data.Design.Moved(track.FirstCell, factor: 0, level: 0);

    private double Latest(Track track, int time) =>
        _side * track.Values.Take(time + 1).LastOrDefault(value => !double.IsNaN(value), double.NaN);
}
