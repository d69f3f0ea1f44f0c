namespace RankSci.Output;

/// <summary>Makes the plots of one kind. The strata of an endpoint share their scale.</summary>
internal static class PlotChoice
{
    private const int MostScores = 6, FewSubjects = 40;

    public static List<Plot> Of(List<Panel> panels, PlotOptions options, double pageWidth)
    {
        if (options.Kind is PlotKind.Interval or PlotKind.Overview)
        {
            if (panels.Any(panel => panel.Rows.Count == 0))
            {
                throw new RankSciException(Fault.InvalidRows, "An omnibus test has no intervals to draw. Use -Kind Box.");
            }

            options.Use.Follow(options.XLabel is null ? [] : [FigureOption.XLabel]);
            options.Use.Follow(panels.Exists(panel => options.YLabel.Of(panel.Response) is not null) ? [FigureOption.YLabel] : []);
            return options.Kind == PlotKind.Interval
                ? Forests.Intervals(panels, options)
                : Forests.Overview(panels, options, pageWidth);
        }

        if (panels.Any(panel => panel.Data is null))
        {
            throw new RankSciException(
                Fault.InvalidRows,
                "This kind of plot needs the raw values, which saved rows do not hold. " +
                "Pipe the analysis in directly, save its -Summary with Export-Clixml, or use -Kind Interval.");
        }

        options = options with { TitlesResponses = panels.Count > 1 && SharesYLabel(panels, options) };
        options.Use.Follow(FigureOption.Kind, FigureOption.XLabel, FigureOption.YLabel);
        var plots = new Dictionary<Panel, Plot>();
        foreach (IGrouping<object, Panel> strata in panels.GroupBy(Endpoint))
        {
            options.Token.ThrowIfCancellationRequested();
            bool isSurvival = options.Kind == PlotKind.Survival || strata.Any(panel => panel.Data!.Has(BesideRole.Event));
            IEnumerable<Plot> own = isSurvival
                ? SurvivalPlot.Of([.. strata], options)
                : OfEndpoint([.. strata.Select(panel => new Observations(panel))], options);
            foreach ((Panel panel, Plot plot) in strata.Zip(own))
            {
                plots[panel] = plot;
            }
        }

        return panels.ConvertAll(panel => plots[panel]);
    }

    /// <summary>True if the user's titles of the vertical axes do not tell the endpoints apart.</summary>
    private static bool SharesYLabel(List<Panel> panels, PlotOptions options)
    {
        string[] labels = [.. panels.Select(panel => panel.Response).Distinct().Select(options.YLabel.Of).OfType<string>()];
        bool Names(Panel panel) => options.YLabel.Of(panel.Response) is not { } label
            || label.Contains(options.Names.Of(panel.Response ?? ""), StringComparison.OrdinalIgnoreCase);
        return options.YLabel.ForAll is not null || labels.Distinct().Count() < labels.Length || !panels.All(Names);
    }

    /// <summary>Analyses without a response or a stratum have nothing that says they measure the same thing.</summary>
    private static object Endpoint(Panel panel) => panel.Stratum is null && panel.Response is null
        ? panel
        : (panel.Response, string.Join('\0', panel.Data!.Levels ?? []));

    private static IEnumerable<Plot> OfEndpoint(Observations[] strata, PlotOptions options)
    {
        double[]? scores = SharePlot.Scores(strata);
        Dataset data = strata[0].Data;
        bool shapesAxis = options.ShowsMeans || options.YRange.Of(data.Response) is not null;
        bool wantsValues = options.LogScale == true || (shapesAxis && data.Levels is null);
        PlotKind kind = options.Kind == PlotKind.Data ? Suited(strata, wantsValues ? null : scores) : options.Kind;
        if (kind == PlotKind.Share)
        {
            options.Use.Decline(options.OfValues(data.Response), "Scores are drawn as shares from 0 to 100%");
            return strata.Select(own => new SharePlot(own, scores ?? throw SharePlot.TooManyScores(own), options));
        }

        options.Use.Follow(options.OfValues(data.Response));
        var axis = new ValueAxis(strata, options, summariesOnly: kind == PlotKind.Course);
        return strata.Select<Observations, Plot>(own => kind switch
        {
            PlotKind.Subject => new SubjectPlot(own, axis, options),
            PlotKind.Course => new CoursePlot(own, axis, options),
            _ => new BoxPlot(own, axis, options, boxed: kind == PlotKind.Box && !options.ShowsMeans),
        });
    }

    private static PlotKind Suited(Observations[] strata, double[]? scores)
    {
        Dataset data = strata[0].Data;
        bool scored = scores is { Length: <= MostScores } && scores.All(double.IsInteger) && data.Total >= 4 * scores.Length;
        if (scored || (scores is not null && data.Levels is not null))
        {
            return PlotKind.Share;
        }

        if (!strata.All(own => own.Data.Design.IsRepeated))
        {
            return PlotKind.Box;
        }

        if (data.Design.Factors.Count > 1)
        {
            return data.Design.Factors[strata[0].TimeFactor].Levels.Length > 2 ? PlotKind.Course : PlotKind.Subject;
        }

        return data.Design.SubjectCount <= FewSubjects ? PlotKind.Subject : PlotKind.Box;
    }
}
