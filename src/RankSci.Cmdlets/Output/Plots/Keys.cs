namespace RankSci.Output;

/// <summary>Decides where the keys of a figure stand. One that several plots share stands once, over them all.</summary>
internal sealed class Keys
{
    /// <summary>Among more keys at the top, a reader would have to search.</summary>
    private const int MostShared = 3;

    private readonly Dictionary<Plot, Legend[]> _own = [];

    public Keys(List<Tile> tiles)
    {
        (Tile Tile, Legend Key)[] all =
            [.. tiles.SelectMany(tile => tile.Plots.SelectMany(plot => plot.Legends), (tile, key) => (tile, key))];
        Legend[] Covered(Legend key) => [.. all.Select(each => each.Key).Where(key.Covers)];
        bool IsShared(Legend key) => tiles.Count == 1 || all.Where(each => key.Covers(each.Key)).DistinctBy(each => each.Tile).Count() > 1;
        List<Legend> shared = Fullest(all.Select(each => each.Key)).FindAll(IsShared);

        // One shape must not have two meanings at the top, such as a group and a block.
        Legend? ofShapes = shared.Find(HasShapes);
        shared.RemoveAll(key => key != ofShapes && HasShapes(key));
        Shared = shared.Count > MostShared ? [] : shared.ConvertAll(key => new Legend(CommonTitle(Covered(key)), key.Entries));
        foreach (Tile tile in tiles)
        {
            List<Legend> drawn = [.. Shared];
            foreach (Plot plot in tile.Plots)
            {
                _own[plot] = [.. plot.Legends.Where(key => !drawn.Exists(other => other.Covers(key)))];
                drawn.AddRange(_own[plot]);
            }
        }
    }

    public List<Legend> Shared { get; }

    /// <summary>Draws keys under each other, and returns their height.</summary>
    public static double Draw(IEnumerable<Legend> keys, Canvas canvas, Spot corner, double width) =>
        keys.Aggregate(0.0, (height, key) => height + key.Draw(canvas, corner with { Y = corner.Y + height }, width));

    public Legend[] Of(Plot plot) => _own[plot];

    /// <summary>Those that no other covers.</summary>
    private static List<Legend> Fullest(IEnumerable<Legend> keys)
    {
        List<Legend> fullest = [];
        foreach (Legend key in keys.Where(key => !fullest.Exists(other => other.Covers(key))))
        {
            fullest.RemoveAll(key.Covers);
            fullest.Add(key);
        }

        return fullest;
    }

    private static bool HasShapes(Legend key) => key.Entries.Any(entry => entry.Symbol is not null);

    private static string CommonTitle(Legend[] keys) =>
        keys.Select(key => key.Title).Where(title => title.Length > 0).Distinct().ToArray() is [string only] ? only : "";
}
