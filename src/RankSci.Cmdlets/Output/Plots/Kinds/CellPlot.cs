namespace RankSci.Output;

/// <summary>A plot of the data: cells along the horizontal axis, values up the vertical one, and the results of the tests above.</summary>
internal abstract class CellPlot : Plot
{
    private const double TitleGap = 3, LongestTitle = 135;

    private readonly Annotations _annotations;
    private readonly PlotOptions _options;

    /// <param name="adjacent">True if the groups that a row compares stand side by side.</param>
    protected CellPlot(Observations observations, CellLayout layout, ValueAxis axis, PlotOptions options, bool adjacent)
    {
        (Observations, Layout, Axis, _options) = (observations, layout, axis, options);
        _annotations = new Annotations(observations.Panel, options, adjacent);

        Title = observations.Panel.Stratum is not null || options.TitlesResponses ? observations.Panel.Title : "";
    }

    public override double NaturalWidth
    {
        get
        {
            IEnumerable<string> names = LabelsCells ? Cells.Select(Layout.InnerName) : [];
            double word = TextStyle.Label.Widest(names.SelectMany(name => name.Split(' ')));
            return Math.Max(108, 32 + (Layout.IsClustered ? 12 : Math.Clamp(word + 4, 22, 34)) / Layout.Slot);
        }
    }

    public sealed override IEnumerable<Remark> Remarks
    {
        get
        {
            IEnumerable<Remark> sizes = ShowsSizes ? [] : [new(Sizes(), Observations.Panel)];
            return [.. Key().Select(text => new Remark(text)), .. Axis.Remarks, .. sizes, .. _annotations.Remarks];
        }
    }

    protected Observations Observations { get; }

    protected CellLayout Layout { get; }

    protected ValueAxis Axis { get; }

    protected Dataset Data => Observations.Data;

    protected IEnumerable<int> Cells => Layout.Clusters.SelectMany(cluster => cluster);

    /// <summary>False if a legend tells the cells of a cluster apart.</summary>
    protected virtual bool LabelsCells => true;

    /// <summary>True if the cells of a cluster stand too close for a mark over each.</summary>
    protected virtual bool IsDense => false;

    protected virtual string ValueTitle => Data.Response ?? "Value";

    private bool ShowsSizes => !IsDense && (!Layout.IsClustered || Data.Design.Counts.Distinct().Count() > 1);

    private List<string> YTitle => TextStyle.Axis.Wrap(_options.YLabel ?? ValueTitle, LongestTitle);

    public sealed override double Left(double width)
    {
        double left = Axis.Width + YTitle.Count * TextStyle.Axis.LineHeight + TitleGap;
        for (int pass = 0; pass < 3; pass++)
        {
            double body = width - left - Right;
            left = Math.Max(left, Math.Min(0.6 * width, LabelRows(body).Max(row => row.Overhang(body))));
        }

        return left;
    }

    public sealed override Heights Measure(double bodyWidth)
    {
        double below = LabelRows(bodyWidth).Sum(row => row.Height) + TitleGap + XTitle(bodyWidth).Count * TextStyle.Axis.LineHeight;
        double body = Math.Max(Math.Clamp(0.7 * bodyWidth, 90, 175), TextStyle.Axis.Widest(YTitle));
        return new(Tiers(bodyWidth).Height, body, LeastBody: 40, below);
    }

    public sealed override void Draw(Canvas canvas, Area body)
    {
        DrawCells(canvas, body);
        Axis.Draw(canvas, body);
        canvas.Line(Ink.Black, Canvas.Thin, new(body.Left, body.Bottom), new(body.Right, body.Bottom));
        foreach (double place in LabelsCells ? Cells.Select(Layout.Place) : Layout.Clusters.Select(Layout.Place))
        {
            double x = body.Left + place * body.Width;
            canvas.Line(Ink.Black, Canvas.Thin, new(x, body.Bottom), new(x, body.Bottom + 2));
        }

        double y = body.Bottom;
        foreach (LabelRow row in LabelRows(body.Width))
        {
            row.Draw(canvas, body, y);
            y += row.Height;
        }

        canvas.Paragraph(XTitle(body.Width), new(body.CenterX, y + TitleGap), TextStyle.Axis, Anchor.Middle);
        double middle = body.Left - Axis.Width - TitleGap - YTitle.Count * TextStyle.Axis.LineHeight / 2;
        canvas.Lines(YTitle, new(middle, body.CenterY), TextStyle.Axis, Anchor.Middle, angle: 90);
        Tiers(body.Width).Draw(canvas, body);
    }

    protected abstract void DrawCells(Canvas canvas, Area body);

    /// <summary>The sentences that explain the marks.</summary>
    protected abstract IEnumerable<string> Key();

    protected double X(int cell, Area body) => body.Left + Layout.Place(cell) * body.Width;

    /// <summary>Dashes at the limits of censoring that lie within the axis.</summary>
    protected void DrawLimits(Canvas canvas, Area body)
    {
        foreach (double limit in new[] { Data.CensoredBelow, Data.CensoredAbove }.OfType<double>())
        {
            if (Axis.Place(limit, body) is var y && y >= body.Top - 0.01 && y <= body.Bottom)
            {
                canvas.Dashes(Ink.Grey, new(body.Left, y), new(body.Right, y));
            }
        }
    }

    protected IEnumerable<string> CensoringKey() =>
        (Data.CensoredBelow ?? Data.CensoredAbove) is null ? [] : ["Open points are censored, and are drawn at the dashed limit."];

    private AnnotationTiers Tiers(double width) => new(_annotations, Layout, width, keyed: IsDense && Legend is not null);

    private List<string> XTitle(double width)
    {
        string[] titles = [LabelsCells ? Layout.InnerTitle : "", Layout.OuterTitle];
        return TextStyle.Axis.Wrap(_options.XLabel ?? string.Join(", by ", titles.Where(title => title.Length > 0)), width);
    }

    private string Sizes()
    {
        (int least, int most) = (Data.Design.Counts.Min(), Data.Design.Counts.Max());
        string unit = Data.Design.HasSubjects ? " subjects" : "";
        return least == most ? Invariant($"n = {least}{unit} each.") : Invariant($"n = {least} to {most}{unit} each.");
    }

    private LabelRow SizeRow(double slot)
    {
        bool roomy = TextStyle.Aside.Measure(Invariant($"n = {Data.Design.Counts.Max()}")) + 3 <= slot;
        string Size(int cell) => Invariant($"{(roomy ? "n = " : "")}{Data.Design.Counts[cell]}");
        return new([.. Cells.Select(cell => (Layout.Place(cell), Size(cell)))], slot + 2, TextStyle.Aside) { Lead = roomy ? "" : "n =" };
    }

    private List<LabelRow> LabelRows(double width)
    {
        var rows = new List<LabelRow>();
        if (LabelsCells)
        {
            rows.Add(new([.. Cells.Select(cell => (Layout.Place(cell), Layout.InnerName(cell)))], Layout.Slot * width, TextStyle.Label));
        }

        if (ShowsSizes)
        {
            rows.Insert(rows is [{ IsSlanted: false }] ? 1 : 0, SizeRow(Layout.Slot * width));
        }

        if (Layout.IsClustered)
        {
            TextStyle style = TextStyle.Label with { Bold = LabelsCells };
            (double, string)[] names = [.. Layout.Clusters.Select(cluster => (Layout.Place(cluster), Layout.OuterName(cluster[0])))];

            // The last time of a course lies near the edge, and its label is moved inward.
            rows.Add(new(names, Layout.Pitch * width * (IsDense ? 0.67 : 1), style));
        }

        return rows;
    }
}
