namespace RankSci.Output;

/// <summary>What stands under the horizontal axis of a plot of the data: ticks, names, the numbers of subjects, and the title.</summary>
internal sealed class CellLabels
{
    private const double TitleGap = 3, TickLength = 2, LongestTime = 60;

    /// <summary>The least white space between two times, between two of "n = 12", and between two bare numbers.</summary>
    private const double TimeGap = 5, PhraseGap = 8, NumberGap = 4;

    /// <summary>A course with more lines than this gives its sizes in the caption.</summary>
    private const int MostSizeRows = 8;

    private readonly CellLayout _layout;
    private readonly string[] _sizes;
    private readonly double _width;
    private readonly TextStyle _aside;
    private readonly double[] _ticks;
    private readonly List<LabelRow> _rows = [], _underTitle = [];
    private readonly List<string> _title;

    /// <param name="sizes">The number of subjects that each cell shows.</param>
    /// <param name="namesCells">False if a legend tells the cells of a cluster apart.</param>
    public CellLabels(CellLayout layout, string[] sizes, bool namesCells, Func<int, Marker> marker, PlotOptions options, double width)
    {
        (_layout, _sizes, _width, _aside) = (layout, sizes, width, options.Aside);
        int[][] columns = namesCells ? [.. layout.Cells.Select(cell => new[] { cell })] : layout.Clusters;
        _ticks = Array.ConvertAll(columns, layout.Place);
        Func<int, string> name = namesCells ? layout.InnerName : layout.OuterName;

        // The last label lies near the edge, and may be moved inward.
        double moved = TextStyle.Label.Measure(name(columns[^1][0])) / 2 - LabelRow.Gap - width * (1 - _ticks[^1]);
        double room = width * (namesCells ? layout.Slot : layout.Pitch);
        room -= layout.IsCourse ? Math.Clamp(moved, 0, room / 3) : 0;
        if (layout.IsToScale)
        {
            (columns, room) = Thinned(columns, name);
        }

        _rows.Add(new([.. columns.Select(cells => (layout.Place(cells), name(cells[0])))], room, TextStyle.Label));
        if (ShowsSizes(layout, sizes) && layout.IsCourse)
        {
            _underTitle.AddRange(layout.Clusters[0].Select((first, series) => SeriesSizes(columns, series, room, marker(first))));
        }
        else if (ShowsSizes(layout, sizes))
        {
            LabelRow row = Sizes([.. columns.SelectMany(cells => cells)], namesCells ? room : width * layout.Slot);
            _rows.Insert(namesCells && !_rows[0].IsSlanted ? 1 : 0, row);
        }

        if (namesCells && layout.IsClustered)
        {
            (double, string)[] outer = [.. layout.Clusters.Select(cells => (Middle(cells), layout.OuterName(cells[0])))];
            _rows.Add(new(outer, layout.Pitch * width, TextStyle.Label with { Bold = true }));
        }

        string[] titles = [namesCells ? layout.InnerTitle : "", layout.OuterTitle];
        _title = TextStyle.Axis.Wrap(options.XLabel ?? string.Join(", by ", titles.Where(title => title.Length > 0)), width);
    }

    public double Height => _rows.Concat(_underTitle).Sum(row => row.Height) + TitleGap + _title.Count * TextStyle.Axis.LineHeight;

    /// <summary>How far the labels reach to the left of the axis.</summary>
    public double Overhang => _rows.Concat(_underTitle).Max(row => row.Overhang(_width));

    /// <summary>False if the caption must give the sizes.</summary>
    public static bool ShowsSizes(CellLayout layout, string[] sizes) =>
        !layout.IsClustered || (sizes.Distinct().Count() > 1 && !(layout.IsCourse && layout.Clusters[0].Length > MostSizeRows));

    public void Draw(Canvas canvas, Area body)
    {
        canvas.Line(Ink.Black, Canvas.Thin, new(body.Left, body.Bottom), new(body.Right, body.Bottom));
        foreach (double x in _ticks.Select(place => body.Left + place * body.Width))
        {
            canvas.Line(Ink.Black, Canvas.Thin, new(x, body.Bottom), new(x, body.Bottom + TickLength));
        }

        double y = body.Bottom;
        _rows.ForEach(row => y += row.Draw(canvas, body, y));
        y += TitleGap + canvas.Paragraph(_title, new(body.CenterX, y + TitleGap), TextStyle.Axis, Anchor.Middle);
        _underTitle.ForEach(row => y += row.Draw(canvas, body, y));
    }

    private double Middle(int[] cluster) => _layout.Place([cluster[0], cluster[^1]]);

    /// <summary>Every time has a tick, and a label if that keeps clear of the one before. Returns those, and the room of each.</summary>
    private (int[][] Columns, double Room) Thinned(int[][] columns, Func<int, string> name)
    {
        double widest = Math.Min(LongestTime, TextStyle.Label.Widest(columns.Select(cells => name(cells[0]))));
        double room = TimeGap + Math.Max(widest, ShowsSizes(_layout, _sizes) ? _aside.Widest(_sizes) : 0);
        double X(int[] cells) => Math.Min(_width * _layout.Place(cells), _width + LabelRow.Gap - widest / 2);
        var kept = new List<int[]>();
        foreach (int[] cells in columns)
        {
            // Each axis of a plot of subjects starts with a label, at the cost of the last one of its neighbour.
            bool starts = !_layout.IsCourse && _layout.Series(cells[0]) == 0;
            kept.RemoveAll(earlier => starts && X(cells) - X(earlier) < room);
            if (kept.Count == 0 || X(cells) - X(kept[^1]) >= room)
            {
                kept.Add(cells);
            }
        }

        return ([.. kept], kept.Zip(kept.Skip(1), (one, next) => X(next) - X(one)).DefaultIfEmpty(room).Min());
    }

    /// <summary>As "n = 12" under each cell; with less room, as bare numbers, or once if they are all the same.</summary>
    private LabelRow Sizes(int[] cells, double room)
    {
        string largest = _sizes.MaxBy(_aside.Measure)!;
        if (_aside.Measure($"n = {largest}") + PhraseGap <= room)
        {
            return new([.. cells.Select(cell => (_layout.Place(cell), $"n = {_sizes[cell]}"))], room, _aside);
        }

        return _aside.Measure(largest) + NumberGap > room && _sizes.Distinct().Count() == 1
            ? new([(0.5, $"n = {largest} each")], _width, _aside)
            : new([.. cells.Select(cell => (_layout.Place(cell), _sizes[cell]))], room, _aside, NumberGap) { Lead = "n =" };
    }

    private LabelRow SeriesSizes(int[][] times, int series, double room, Marker marker) =>
        new([.. times.Select(cells => (_layout.Place(cells), _sizes[cells[series]]))], room, _aside, NumberGap)
        {
            Lead = series == 0 ? "n" : "",
            Key = times[0].Length > 1 ? marker : null,
        };
}
