namespace RankSci.Courses;

/// <summary>Tells who left each group, and where they stood when they were last seen.</summary>
/// <param name="tracks">Those of all subjects in the analysis.</param>
internal sealed class Departures(Dataset data, Timeline timeline, List<Track> tracks)
{
    public const string Kind = "left";

    /// <summary>Subjects that stood above or below this share of those who stayed are said to have been high or low.</summary>
    public const double ClearShare = 0.7;

    private const int MostGroupsNamed = 6;

    /// <summary>The share of these sorted values that lie below one, with half of those that equal it.</summary>
    public static double Placement(double[] sorted, double value) =>
        (Placements.CountBelow(sorted, value) + Placements.CountBelow(sorted, value, orEqual: true)) / (2.0 * sorted.Length);

    /// <summary>The warning for subjects whose leaving the user has not accounted for.</summary>
    public Notice Unexplained(List<Track> left)
    {
        Standings standings = new(tracks, timeline);
        string from = timeline.Name(left.Min(track => track.LastSeen) + 1);
        string biased = timeline.Summary is null
            ? $"From {from} on, only those that stayed are compared"
            : "Only those that stayed are compared";
        string remedy = standings.ShareBelow(left) switch
        {
            >= ClearShare => "add -Dropout Highest, which ranks them above all that stayed",
            <= 1 - ClearShare => "add -Dropout Lowest, which ranks them below all that stayed",
            _ => "add -Dropout Highest or -Dropout Lowest, which ranks them above or below all that stayed",
        };
        return new(
            Kind,
            $"{Who(left, standings)} {biased}, which misleads if the others died or were culled for their condition. " +
            $"In that case {remedy}. If they were lost by chance, add -Dropout Chance.")
        {
            // One subject of a group can hardly turn a result.
            DoubtsLevel = left.DistinctBy(track => track.Subject).GroupBy(GroupOf).Any(group => group.Count() > 1),
            LeavesOut = true,
        };
    }

    /// <summary>What a report says of subjects that the user has put down to chance.</summary>
    public Notice ByChance(List<Track> left) =>
        new("lost by chance", $"{Who(left, null)} They were taken as lost by chance.") { LeavesOut = true, IsQuiet = true };

    private static string Stood(double? shareBelow) => shareBelow switch
    {
        null => "",
        1 => ", when they were higher than all that stayed",
        0 => ", when they were lower than all that stayed",
        >= 0.5 => Invariant($", when they were on average higher than {100 * shareBelow:0}% of those that stayed"),
        _ => Invariant($", when they were on average lower than {100 * (1 - shareBelow):0}% of those that stayed"),
    };

    private string Who(List<Track> left, Standings? standings)
    {
        IGrouping<string?, Track>[] groups = [.. left.GroupBy(GroupOf)];
        IEnumerable<string> sentences = groups.Take(MostGroupsNamed).Select(group =>
        {
            string[] names = [.. group.Select(track => track.Subject).Distinct().Select(data.SubjectName)];
            int all = tracks.Where(track => GroupOf(track) == group.Key).DistinctBy(track => track.Subject).Count();
            (int first, int last) = (group.Min(track => track.LastSeen), group.Max(track => track.LastSeen));
            string when = timeline.Name(first) + (last > first ? $" to '{timeline.Label(last)}'" : "");
            string stood = Stood(standings?.ShareBelow(group));
            stood = names.Length == 1 ? stood.Replace("they were", "it was", StringComparison.Ordinal) : stood;
            return Invariant($"{names.Length:N0} of {all:N0} subjects left{(group.Key is null ? "" : $" '{group.Key}'")} early: ") +
                $"{Prose.Quoted(names)}, last seen at {when}{stood}.";
        });
        string more = groups.Length > MostGroupsNamed ? $" Others left {Prose.Count(groups.Length - MostGroupsNamed, "more group")}." : "";
        return string.Join(' ', sentences) + more;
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
