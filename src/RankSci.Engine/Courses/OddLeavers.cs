namespace RankSci.Courses;

/// <summary>Finds the subjects that -Dropout ranks at one end, though their values pointed to the other, as those of a cured mouse do.</summary>
/// <param name="tracks">Those of all subjects in the analysis.</param>
internal sealed class OddLeavers(Dataset data, CourseOptions options, List<Track> tracks)
{
    private const int MostNamed = 30;

    /// <summary>Values are multiplied by this, so that leaving is always for a high one.</summary>
    private readonly int _side = options.Dropout == Dropout.Lowest ? -1 : 1;

    private readonly Dictionary<(int Cell, int Time), double[]> _stayed = [];

    /// <param name="rankedOut">The tracks of the subjects that -Dropout ranks.</param>
    public Notice? Among(List<Track> rankedOut)
    {
        IEnumerable<Track> ofGroups = rankedOut.GroupBy(track => track.FirstCell).Where(EndsUnremarkably).SelectMany(group => group);
        HashSet<Track> odd = [.. rankedOut.Where(PointsAway), .. ofGroups];

        // In a crossover, one course may explain why a subject left, and the other need not.
        string[] names = [.. rankedOut.GroupBy(track => track.Subject).Where(own => own.All(odd.Contains)).Select(own => data.SubjectName(own.Key))];
        if (names.Length == 0)
        {
            return null;
        }

        (string place, string high, string falling) = _side > 0 ? ("above", "high", "falling") : ("below", "low", "rising");
        string[] excepted = [.. options.LostByChance, .. names];
        string remedy = excepted.Length <= MostNamed ? $"give -LostByChance {Typing.List(excepted)}" : "name them in -LostByChance";
        return new(
            "odd leavers",
            $"-Dropout {options.Dropout} ranks {Prose.Quoted(names, 12)} {place} all that stayed, though {(names.Length == 1 ? "its" : "their")} " +
            $"last values were not {high}, or were {falling}. That is right for an animal that died or was culled for its condition. " +
            $"For one that recovered, or left for another reason, it distorts the result: {remedy}.");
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
