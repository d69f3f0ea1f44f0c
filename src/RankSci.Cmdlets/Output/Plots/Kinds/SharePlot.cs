namespace RankSci.Output;

/// <summary>For each cell, the shares of the scores, stacked from the lowest. Each subject weighs the same.</summary>
/// <param name="scores">Those of all strata, in increasing order.</param>
internal sealed class SharePlot(Observations observations, double[] scores, PlotOptions options)
    : CellPlot(observations, CellLayout.ForGroups(observations, options), new ValueAxis(), options, adjacent: true)
{
    private const int MostScores = 12;
    private const double WidestBar = 44;

    public override IEnumerable<Legend> Legends =>
        [new(Options.IsLettered ? "" : Endpoint, [.. Layers.Select(layer => new LegendEntry(layer.Name, layer.Ink, null))])];

    protected override bool CrossesLeavers => false;

    protected override string ValueTitle => Endpoint.Length == 0 ? "Share (%)" : $"{Endpoint}, share (%)";

    private string Endpoint => Options.Names.MeasureOf(Observations.Panel) is null && Data.Course is null ? "" : base.ValueTitle;

    /// <summary>From the bottom: the scores, and beyond them the subjects that are ranked out.</summary>
    private IEnumerable<(string Name, Ink Ink, Func<int, double> Subjects)> Layers
    {
        get
        {
            (string, Ink, Func<int, double>) left = (LeaverRow.Name, Ink.Series(2).Lighter(0.6), cell => Observations.RankedOut[cell]);
            IEnumerable<(string, Ink, Func<int, double>)> layers = scores.Select(OfScore);
            return Observations.RankedOutSide switch
            {
                > 0 => layers.Append(left),
                < 0 => layers.Prepend(left),
                _ => layers,
            };
        }
    }

    /// <summary>The different values of all strata; null if there are too many to tell apart.</summary>
    public static double[]? Scores(Observations[] strata)
    {
        if (strata[0].Data.Levels is { Count: <= MostScores } levels)
        {
            return [.. levels.Select((_, k) => k + 1.0)];
        }

        IEnumerable<double> all = strata.SelectMany(own => own.Measured).SelectMany(values => values);
        double[] scores = [.. all.Distinct().Take(MostScores + 1).Order()];
        return scores.Length <= MostScores ? scores : null;
    }

    public static RankSciException TooManyScores(Observations observations) => new(
        Fault.InvalidRows,
        Invariant($"Shares need scores, and {observations.Panel.Name} has more than {MostScores} different values. Use -Kind Box."));

    protected override IEnumerable<string> Key() =>
        [Observations.HasReplicates ? "Bars show the mean of the subjects' shares." : "Numbers within the bars are counts."];

    protected override void DrawCells(Canvas canvas, Area body)
    {
        if (Options.Colors.Count > 0 && Options.ColorOf(scores.Select(Name)) is null)
        {
            Options.Use.Decline([FigureOption.Color], "Stacked shares are coloured by score", "-Kind Dot colours the groups.");
        }

        double width = Math.Min((Layout.IsClustered ? 0.88 : 0.72) * Layout.Slot * body.Width, WidestBar);
        foreach (int cell in Layout.Cells)
        {
            double bottom = body.Bottom;
            foreach ((_, Ink ink, Func<int, double> subjectsIn) in Layers)
            {
                double subjects = subjectsIn(cell);
                if (subjects == 0)
                {
                    continue;
                }

                double height = body.Height * subjects / Data.Design.Counts[cell];
                var part = new Area(X(cell, body) - width / 2, bottom -= height, width, height);
                canvas.Box(part, ink, Ink.Grey);
                string count = Formats.Number(subjects);
                if (!Observations.HasReplicates && height >= Options.Small.Size && Options.Small.Measure(count) < width)
                {
                    canvas.Text(count, new(part.CenterX, part.CenterY), Options.Small with { Ink = ink.IsDark ? Ink.White : Ink.Black });
                }
            }
        }
    }

    /// <summary>A subject with several values is shared among their scores.</summary>
    private (string Name, Ink Ink, Func<int, double> Subjects) OfScore(double score, int place)
    {
        double Subjects(int cell) =>
            Observations.Measured[cell].Select((value, k) => value == score ? Observations.Weight(cell, k) : 0).Sum();
        return (Options.Names.Of(Name(score)), Options.ColorOf([Name(score)]) ?? Ink.Step(place, scores.Length), Subjects);
    }

    private string Name(double score) => score switch
    {
        double.NegativeInfinity when Data.UnknownLimits.Below => "Below the range",
        double.PositiveInfinity when Data.UnknownLimits.Above => "Above the range",
        double.NegativeInfinity => $"< {Formats.Number(Data.CensoredBelow)}",
        double.PositiveInfinity => $"> {Formats.Number(Data.CensoredAbove)}",
        _ => Data.Levels?[(int)score - 1] ?? Formats.Number(score),
    };
}
