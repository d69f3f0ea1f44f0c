namespace RankSci.Output;

/// <summary>A plot in its place.</summary>
/// <param name="X">From the left margin of the figure.</param>
/// <param name="Number">Its number within its tile, from zero.</param>
internal sealed record Slot(Tile Tile, int Number, int Row, double X, double Width)
{
    public Plot Plot => Tile.Plots[Number];

    /// <summary>The width of the tile, in its first row; zero in the rows below, which have no heading.</summary>
    public double HeadingWidth { get; init; }

    /// <summary>The margin left of the body.</summary>
    public double Left { get; init; }

    public double BodyWidth { get; init; }
}

/// <summary>Puts tiles into columns, in the order of reading, and lines up their axes.</summary>
internal sealed class Grid(List<Tile> tiles, double width)
{
    public const double Gutter = 10;

    private const int MostColumns = 4, MostLetteredColumns = 3;
    private const double NarrowestBody = 24;

    /// <summary>The share of its natural width at which a plot can still be read.</summary>
    private const double Squeeze = 0.7;

    /// <summary>Plots whose natural widths differ by no more than this factor get equal cells.</summary>
    private const double Alike = 1.5;

    /// <summary>In choosing the number of columns, an empty cell is as bad as this share of a further row.</summary>
    private const double GapWeight = 0.6;

    private readonly double[] _natural = [.. tiles.SelectMany(tile => tile.Plots).Select(plot => plot.NaturalWidth)];

    /// <summary>True if all plots get cells of one size.</summary>
    public bool IsEven => !IsLettered && _natural.Max() <= Alike * _natural.Min();

    private bool IsLettered => tiles[0].Letter.Length > 0;

    /// <param name="columns">Null to choose them, and to give a wide plot several.</param>
    public List<Slot> Slots(int? columns)
    {
        int most = columns ?? MostColumns;
        if (tiles.Find(tile => tile.Span > most) is { } wide)
        {
            string limit = columns is null ? "without -Columns a figure has at most" : "the figure has only";
            throw new RankSciException(
                Fault.InvalidParameter,
                Invariant($"Panel {wide.Letter} has -Span {wide.Span}, and {limit} {Prose.Count(most, "column")}. ") +
                "Raise -Columns, or lower -Span.");
        }

        return LinedUp(columns is int given ? Place(given, widens: false) : IsEven ? Place(EvenColumns(), widens: false) : Tightest());
    }

    private static int Fitting(double natural, double room) => Math.Max(1, (int)((room + Gutter) / (natural + Gutter)));

    /// <summary>As many as fit; fewer if that puts an endpoint's strata under each other, or leaves no gap in the last row.</summary>
    private int EvenColumns()
    {
        int plots = tiles.Count;
        int most = Math.Min(Fitting(_natural.Max(), width), Math.Min(plots, MostColumns));
        int endpoints = tiles[0].Analyses.DistinctBy(panel => panel.Endpoint.Name).Count();
        if (plots == tiles[0].Analyses.Count && endpoints < plots && endpoints > 1 && endpoints <= most)
        {
            return endpoints;
        }

        return most > 2 && plots % most != 0 && plots % (most - 1) == 0 && plots <= 8 ? most - 1 : most;
    }

    /// <summary>The layout with the fewest rows and gaps.</summary>
    private List<Slot> Tightest()
    {
        int least = tiles.Max(tile => tile.Span ?? 1);
        int most = Math.Min(Fitting(_natural.Min(), width), IsLettered ? MostLetteredColumns : MostColumns);
        double Cost((int Columns, List<Slot> Slots) layout)
        {
            int rows = layout.Slots.Max(slot => slot.Row) + 1;
            double filled = layout.Slots.Sum(slot => slot.Width + Gutter) / (width + Gutter);
            return Math.Round(rows + GapWeight * layout.Columns * (rows - filled), 6);
        }

        IEnumerable<int> counts = Enumerable.Range(least, Math.Max(1, most - least + 1));
        return counts.Select(columns => (Columns: columns, Slots: Place(columns, widens: true))).MinBy(Cost).Slots;
    }

    /// <summary>The plots of a tile stand side by side, and go on below where they have no room.</summary>
    private List<Slot> Place(int columns, bool widens)
    {
        double pitch = (width + Gutter) / columns;
        int[] firstFreeRow = new int[columns];
        var slots = new List<Slot>();
        (int row, int column) = (0, 0);
        foreach (Tile tile in tiles)
        {
            int count = tile.Plots.Count;
            double narrowest = Squeeze * tile.Plots.Max(plot => plot.NaturalWidth);
            int span = tile.Span ?? Math.Min(columns, count * (widens ? (int)Math.Ceiling((narrowest + Gutter) / pitch) : 1));
            while (column + span > columns || firstFreeRow[column..(column + span)].Max() > row)
            {
                (row, column) = column + span < columns ? (row, column + 1) : (row + 1, 0);
            }

            double room = span * pitch - Gutter;
            int fitting = Math.Max(widens ? 1 : span, Fitting(narrowest, room));
            int rows = 1 + (count - 1) / fitting;
            int inRow = 1 + (count - 1) / rows;
            double step = (room + Gutter) / inRow;
            for (int k = 0; k < count; k++)
            {
                double x = column * pitch + k % inRow * step;
                slots.Add(new(tile, k, row + k / inRow, x, step - Gutter) { HeadingWidth = k < inRow ? room : 0 });
            }

            firstFreeRow.AsSpan(column, span).Fill(row + rows);
            column += span;
        }

        return slots;
    }

    /// <summary>Plots that start or end at one place get one margin there. In an even grid all have the same.</summary>
    private List<Slot> LinedUp(List<Slot> slots)
    {
        bool isEven = IsEven;
        (double, bool) Edge(Slot slot, double x) => (isEven ? 0 : Math.Round(x, 3), slot.Plot.HasValueAxis);
        var lefts = slots.GroupBy(slot => Edge(slot, slot.X))
            .ToDictionary(same => same.Key, same => same.Max(slot => slot.Plot.Left(slot.Width)));
        var rights = slots.GroupBy(slot => Edge(slot, slot.X + slot.Width))
            .ToDictionary(same => same.Key, same => same.Max(slot => slot.Plot.Right));
        return slots.ConvertAll(slot =>
        {
            double left = lefts[Edge(slot, slot.X)];
            double body = slot.Width - left - rights[Edge(slot, slot.X + slot.Width)];
            return body >= NarrowestBody ? slot with { Left = left, BodyWidth = body } : throw TooNarrow(slot.Tile);
        });
    }

    private RankSciException TooNarrow(Tile tile) => new(
        Fault.InvalidParameter,
        IsLettered
            ? $"Panel {tile.Letter} is too narrow for its labels. Raise its -Span or the -Width, or lower -Columns or -FontSize."
            : "The panels are too narrow for their labels. Raise -Width, or lower -Columns or -FontSize.");
}
