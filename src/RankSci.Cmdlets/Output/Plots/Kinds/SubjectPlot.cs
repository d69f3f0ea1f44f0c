namespace RankSci.Output;

/// <summary>A line for each subject through the levels at which it was seen, and a bar at each median.</summary>
internal sealed class SubjectPlot(Observations observations, ValueAxis axis, PlotOptions options)
    : CellPlot(observations, new(observations.Data.Design, [Along(observations)]), axis, options, adjacent: Along(observations) == 0)
{
    private const int MostSubjects = 200;

    private bool _gaps;

    private int Stride => 1 + (Data.Design.Counts.Max() - 1) / MostSubjects;

    protected override IEnumerable<string> Key() =>
    [
        $"Each line is one subject{(Observations.HasReplicates ? ", through the medians of its replicates" : "")}; bars are medians.",
        .. _gaps ? ["Dashes bridge a missing value."] : Array.Empty<string>(),
        .. Stride > 1 ? [Invariant($"One subject in {Stride} is drawn.")] : Array.Empty<string>(),
        .. CensoringKey(),
    ];

    protected override void DrawCells(Canvas canvas, Area body)
    {
        DrawLimits(canvas, body);
        double slot = Layout.Slot * body.Width;
        double room = Math.Min(0.6 * slot, 40);
        Observation[][] subjects =
        [
            .. Enumerable.Range(0, Data.Count)
                .Select(cell => Array.FindAll(Observations.Of(cell, int.MaxValue), subject => subject.Subject % Stride == 0)),
        ];
        double[][] heights = Array.ConvertAll(subjects, own => Array.ConvertAll(own, subject => Axis.Place(subject.Value, body)));
        double radius = Math.Clamp(Swarm.Radius(heights, room), 1, 1.8);
        for (int k = 0; k < Layout.Clusters.Length; k++)
        {
            Ink ink = Layout.IsClustered ? Ink.Series(k) : Ink.Accent;
            Visit[] visits =
                [.. Layout.Clusters[k].SelectMany(cell => Visits(cell, subjects[cell], heights[cell], X(cell, body), radius, room))];
            DrawLines(canvas, visits, ink.Lighter(0.45));
            foreach (int cell in Layout.Clusters[k])
            {
                double y = Axis.Place(Observations.Quantile(cell, 0.5), body);
                double half = Math.Min(0.36 * slot, 13);
                canvas.Box(new Area(X(cell, body) - half, y - 0.7, 2 * half, 1.4), Ink.Black);
            }

            foreach (Visit visit in visits)
            {
                canvas.Point(visit.At, radius, visit.Subject.Censored ? Ink.White : ink, ink.Darker(0.4));
            }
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

    private IEnumerable<Visit> Visits(int cell, Observation[] subjects, double[] heights, double x, double radius, double room)
    {
        double[] offsets = Swarm.Offsets(heights, radius, room);
        Spot At(int k) => new(x + (double.IsNaN(offsets[k]) ? 0 : offsets[k]), heights[k]);
        return subjects.Select((subject, k) => new Visit(subject, Layout.Series(cell), At(k)));
    }

    private void DrawLines(Canvas canvas, Visit[] visits, Ink ink)
    {
        foreach (IGrouping<int, Visit> own in visits.GroupBy(visit => visit.Subject.Subject))
        {
            foreach ((Visit from, Visit to) in own.Zip(own.Skip(1)))
            {
                if (to.Step == from.Step + 1)
                {
                    canvas.Line(ink, Mark.EdgeWidth, from.At, to.At);
                }
                else
                {
                    canvas.Dashes(ink, from.At, to.At);
                    _gaps = true;
                }
            }
        }
    }

    private readonly record struct Visit(Observation Subject, int Step, Spot At);
}
