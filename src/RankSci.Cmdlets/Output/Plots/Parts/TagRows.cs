namespace RankSci.Output;

/// <summary>
/// Letters or stars over a plot. Where neighbours would run together they stand on end; where even that is too tight they move
/// apart, and a line leads from each to its place.
/// </summary>
internal sealed class TagRows
{
    /// <summary>The white space that parts two tags that lie level.</summary>
    private const double LevelGap = 5;

    /// <summary>The width of a column of stars, and of letters on end.</summary>
    private const double StarColumn = 6, LetterColumn = 7.5;

    private const double LevelRow = 8.5, RowGap = 3, LeaderHeight = 7, KeyOffset = 7;

    private readonly (double X, Tag Tag)[][] _rows;
    private readonly Func<int, Marker>? _key;
    private readonly TextStyle _style;
    private readonly bool _stars, _onEnd;

    /// <summary>Where the tags of each place are drawn.</summary>
    private readonly Dictionary<double, double> _columns;

    /// <param name="key">Given where each series gets a row of its own, behind its symbol, since its cells are too close to tell.</param>
    public TagRows(List<Tag> tags, CellLayout layout, double width, TextStyle small, Func<int, Marker>? key)
    {
        // One row of stars between two lines can only be their comparison.
        _key = layout.Clusters[0].Length > 2 || tags.DistinctBy(tag => layout.Series(tag.Cells[0])).Count() > 1 ? key : null;
        _stars = tags.All(tag => tag.Text[0] == '*');
        _style = small;
        double X(Tag tag) => width * layout.Place(key is null ? tag.Cells : layout.Clusters[layout.Cluster(tag.Cells[0])]);
        _rows =
        [
            .. tags.GroupBy(tag => key is null ? 0 : layout.Series(tag.Cells[0]))
                .OrderByDescending(row => row.Key)
                .Select(row => row.Select(tag => (X: X(tag), tag)).OrderBy(each => each.X).ToArray()),
        ];

        bool Meet((double X, Tag Tag) one, (double X, Tag Tag) next) => next.X - one.X < (Width(one.Tag) + Width(next.Tag)) / 2 + LevelGap;
        _onEnd = _rows.Any(row => row.Zip(row.Skip(1), Meet).Contains(true) || row[^1].X + Width(row[^1].Tag) / 2 > width + RowGap);
        double[] places = [.. _rows.SelectMany(row => row).Select(each => each.X).Distinct().Order()];
        _columns = places.Zip(_onEnd ? Parted(places, _stars ? StarColumn : LetterColumn, width) : places).ToDictionary();
    }

    public double Height => Leaders + _rows.Sum(RowHeight);

    private double Leaders => _columns.Any(column => Math.Abs(column.Key - column.Value) > Canvas.Thin) ? LeaderHeight : 0;

    /// <param name="corner">Over the top left corner of the plot's body.</param>
    public void Draw(Canvas canvas, Spot corner)
    {
        foreach ((double place, double column) in Leaders > 0 ? _columns : [])
        {
            canvas.Line(Ink.Grey, 0.3, new(corner.X + place, corner.Y + RowGap), new(corner.X + column, corner.Y - Leaders + 1));
        }

        double bottom = corner.Y - Leaders;
        foreach ((double X, Tag Tag)[] row in _rows)
        {
            Marker? marker = _key?.Invoke(row[0].Tag.Cells[0]);
            double middle = bottom - (RowHeight(row) - RowGap) / 2;
            marker?.Draw(canvas, new(corner.X - KeyOffset, middle), radius: 1.9);
            foreach ((double x, Tag tag) in row)
            {
                TextStyle style = AnnotationTiers.StyleOf(tag.Text, _style) with { Ink = marker?.Ink.Darker(0.3) ?? Ink.Black };
                (double across, double drop) = (corner.X + _columns[x], AnnotationTiers.DropOf(tag.Text));
                canvas.Text(tag.Text, _onEnd ? new(across + drop, middle) : new(across, middle + drop), style, angle: _onEnd ? 90 : 0);
            }

            bottom -= RowHeight(row);
        }
    }

    /// <summary>Moves places to the right until they are this far apart, and back where that passes the end.</summary>
    private static double[] Parted(double[] places, double apart, double width)
    {
        apart = Math.Min(apart, width / places.Length);
        double[] moved = [.. places];
        for (int k = 1; k < moved.Length; k++)
        {
            moved[k] = Math.Max(moved[k], moved[k - 1] + apart);
        }

        return [.. moved.Select((x, k) => Math.Min(x, width - (moved.Length - 1 - k) * apart))];
    }

    private double Width(Tag tag) => AnnotationTiers.StyleOf(tag.Text, _style).Measure(tag.Text);

    private double RowHeight((double X, Tag Tag)[] row) =>
        _onEnd ? RowGap + Math.Max(StarColumn, row.Max(each => Width(each.Tag))) : LevelRow;
}
