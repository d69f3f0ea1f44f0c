namespace RankSci.Courses;

/// <summary>Tells who left each group, and where they stood when they were last seen.</summary>
/// <param name="tracks">Those of all subjects in the analysis.</param>
internal sealed class Departures(Dataset data, Timeline timeline, List<Track> tracks)
{
    /// <summary>Subjects that stood above or below this share of those who stayed are said to have been high or low.</summary>
    public const double ClearShare = 0.7;

    /// <summary>The share of these sorted values that lie below one, with half of those that equal it.</summary>
    public static double Placement(double[] sorted, double value) =>
        (Placements.CountBelow(sorted, value) + Placements.CountBelow(sorted, value, orEqual: true)) / (2.0 * sorted.Length);

    /// <summary>The warning for subjects whose leaving the user has not accounted for.</summary>
    public Concern Unexplained(List<Track> left)
    {
        Standings standings = new(tracks, timeline);
        string? from = timeline.Summary is null ? timeline.Name(left.Min(track => track.LastSeen) + 1) : null;
        Dropout? likely = standings.ShareBelow(left) switch
        {
            >= ClearShare => Dropout.Highest,
            <= 1 - ClearShare => Dropout.Lowest,
            _ => null,
        };
        Departure[] departures = Who(left, standings);

        // One subject of a group can hardly turn a result.
        return new UnexplainedLeavers(departures, from, likely) { DoubtsLevel = departures.Any(group => group.Subjects.Length > 1) };
    }

    /// <summary>What a report says of subjects that the user has put down to chance.</summary>
    public Concern ByChance(List<Track> left) => new LeaversByChance(Who(left, null)) { IsQuiet = true };

    private Departure[] Who(List<Track> left, Standings? standings)
    {
        ILookup<string?, int> subjects = tracks.ToLookup(GroupOf, track => track.Subject);
        Departure Of(IGrouping<string?, Track> group)
        {
            string[] names = [.. group.Select(track => track.Subject).Distinct().Select(data.SubjectName)];
            int all = subjects[group.Key].Distinct().Count();
            (int first, int last) = (group.Min(track => track.LastSeen), group.Max(track => track.LastSeen));
            return new(group.Key, names, all, timeline.Name(first), last > first ? timeline.Label(last) : null, standings?.ShareBelow(group));
        }

        return [.. left.GroupBy(GroupOf).Select(Of)];
    }

    /// <summary>Where the times are the groups, the levels of the other factors take their place.</summary>
    private string? GroupOf(Track track) => timeline.Position == 0 ? data.Design.At(track.FirstCell) : data.Design.GroupOf(track.FirstCell);

    /// <summary>The sorted values in each cell of the subjects that were seen again later.</summary>
    private sealed class Standings(List<Track> tracks, Timeline timeline)
    {
        private readonly ILookup<int, Track> _byCell = tracks.ToLookup(track => track.FirstCell);
        private readonly Dictionary<int, double[]> _stayed = [];

        /// <summary>The mean placement of their last values among those of their cell that stayed; null if none did.</summary>
        public double? ShareBelow(IEnumerable<Track> left) => left.Where(track => track.IsSeen(track.LastSeen)).Average(Placement);

        private double? Placement(Track track)
        {
            int time = track.LastSeen, cell = timeline.CellAt(track.FirstCell, time);
            if (!_stayed.TryGetValue(cell, out double[]? others))
            {
                IEnumerable<Track> stayed = _byCell[track.FirstCell].Where(other => other.LastSeen > time && other.IsSeen(time));
                _stayed[cell] = others = [.. stayed.Select(other => other.Values[time]).Order()];
            }

            return others.Length == 0 ? null : Departures.Placement(others, track.Values[time]);
        }
    }
}
