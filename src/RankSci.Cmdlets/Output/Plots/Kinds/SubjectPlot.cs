namespace RankSci.Output;

/// <summary>A line for each subject through the levels at which it was seen, and a bar at each median or mean.</summary>
internal sealed class SubjectPlot(Observations observations, ValueAxis axis, PlotOptions options)
    : CellPlot(observations, CellLayout.ForSubjects(observations, options, Along(observations)), axis, options, Along(observations) == 0)
{
    private const double WidestSwarm = 40, NarrowestSlot = 7, WidestBar = 26;

    private bool _gaps;

    public override IEnumerable<Legend> Legends => Blocks is null ? [] : [Blocks.Key];

    protected override BlockMarks? Blocks { get; } = BlockMarks.Of(observations.Data, options);

    private int Stride => 1 + (Data.Design.SubjectCount - 1) / Observations.MostSubjects;

    protected override IEnumerable<string> Key() =>
    [
        $"Each line is one subject{(Observations.HasReplicates ? ", through the medians of its replicates" : "")}; " +
        (Options.ShowsMeans ? $"bars show the mean and {Options.Spread}." : "bars are medians."),
        .. _gaps ? ["Dashes bridge a missing value."] : Array.Empty<string>(),
        .. Stride > 1 ? [Invariant($"One subject in {Stride} is drawn.")] : Array.Empty<string>(),
        .. CensoringKey(),
    ];

    /// <summary>Times are no groups to tell apart, so each cluster of them has one colour.</summary>
    protected override Ink UsualInk(int cell) => !Observations.GroupsAreTimes ? base.UsualInk(cell)
        : Layout.IsClustered ? Ink.Series(NumberOf(cell, factor: 1) ?? Layout.Cluster(cell))
        : Ink.Accent;

    protected override void DrawCells(Canvas canvas, Area body)
    {
        DrawLimits(canvas, body);
        double slot = Math.Max(NarrowestSlot, ClosestTimes * body.Width);
        Observation[][] subjects =
        [
            .. Enumerable.Range(0, Data.Count)
                .Select(cell => Array.FindAll(Observations.Of(cell, int.MaxValue), subject => subject.Subject % Stride == 0)),
        ];
        double[][] heights = Array.ConvertAll(subjects, own => HeightsOf(own, body));
        var swarm = Swarm.Of(heights, Math.Min(0.6 * slot, WidestSwarm), smallest: 1, largest: 1.8);
        IEnumerable<Visit> Visits(int cell) => subjects[cell].Select((subject, k) =>
            new Visit(subject, cell, new(X(cell, body) + swarm.Offsets[cell][k], Axis.Place(subject.Value, body))));
        foreach (int[] cluster in Layout.Clusters)
        {
            Options.Token.ThrowIfCancellationRequested();
            Dictionary<int, Ink> inks = cluster.ToDictionary(cell => cell, InkOf);
            Visit[] visits = [.. cluster.SelectMany(Visits)];
            DrawLines(canvas, visits, (inks.Values.Distinct().ToArray() is [Ink only] ? only : Ink.Grey).Lighter(0.45));
            foreach ((Observation subject, int cell, Spot at) in visits)
            {
                Symbol symbol = Blocks?.SymbolOf(subject.Block) ?? Symbol.Circle;
                canvas.Point(at, swarm.Radius, subject.Censored ? Ink.White : inks[cell], inks[cell].Darker(0.4), symbol);
            }

            Array.ForEach(cluster, cell => DrawCenter(canvas, body, cell, Math.Min(0.72 * slot, WidestBar) / 2));
        }
    }

    /// <summary>The groups if they lie within subjects, so that brackets can join them; else another factor that does.</summary>
    private static int Along(Observations observations) => observations.Data.Design switch
    {
        { IsRepeated: false } => throw new RankSciException(
            Fault.InvalidRows,
            "Lines need subjects that were measured more than once. Analyse with -Subject or -Paired, or use -Kind Box."),
        var design => design.IsWithin(0) ? 0 : observations.TimeFactor,
    };

    private void DrawLines(Canvas canvas, Visit[] visits, Ink ink)
    {
        foreach (IGrouping<int, Visit> own in visits.GroupBy(visit => visit.Subject.Subject))
        {
            foreach ((Visit from, Visit to) in own.Zip(own.Skip(1)))
            {
                bool gap = Layout.Series(to.Cell) > Layout.Series(from.Cell) + 1;
                canvas.Stroke(ink, Mark.EdgeWidth, dashed: gap, [from.At, to.At]);
                _gaps |= gap;
            }
        }
    }

    private readonly record struct Visit(Observation Subject, int Cell, Spot At);
}
