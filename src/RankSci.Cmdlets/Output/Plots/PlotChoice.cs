namespace RankSci.Output;

/// <summary>Makes the plots of some analyses. The strata of an endpoint share their scale, unless that would flatten one.</summary>
internal static class PlotChoice
{
    private const int MostScores = 6, FewSubjects = 40;

    /// <summary>Values that fill less of an axis than this are points on one line.</summary>
    private const double LeastShareOfAxis = 1.0 / 8;

    public static List<Plot> Of(List<Panel> panels, PlotOptions options, double pageWidth)
    {
        List<Panel> effects = panels.FindAll(panel => options.KindOf(panel) is PlotKind.Interval or PlotKind.Overview);
        if (effects.Exists(panel => panel.Rows.Count == 0))
        {
            throw new RankSciException(Fault.InvalidRows, "An omnibus test has no intervals to draw. Use -Kind Box.");
        }

        options.Use.Follow(options.XLabel is null ? [] : [FigureOption.XLabel]);
        options.Use.Follow(panels.Exists(panel => options.YLabel.Of(panel) is not null) ? [FigureOption.YLabel] : []);
        if (options.Kind == PlotKind.Overview)
        {
            return Forests.Overview(panels, options, pageWidth);
        }

        bool needsTitles = panels.Count > 1 && SharesYLabel(panels, options);
        ILookup<Panel, Plot> plots = Forests.Intervals(effects, options with { TitlesResponses = panels.Count > 1 })
            .Concat(OfData([.. panels.Except(effects)], options with { TitlesResponses = needsTitles }))
            .ToLookup(each => each.Panel, each => each.Plot);
        return [.. panels.SelectMany(panel => plots[panel])];
    }

    private static List<(Panel Panel, Plot Plot)> OfData(List<Panel> panels, PlotOptions options)
    {
        if (panels.Find(panel => panel.Data is null) is { } saved)
        {
            throw new RankSciException(
                Fault.InvalidRows,
                "This kind of plot needs the raw values, which saved rows do not hold. " +
                "Pipe the analysis in directly, or save its -Summary with Export-Clixml." +
                (saved.Rows.Count > 0 ? " -Kind Interval needs only the rows." : ""));
        }

        options = options.Kind == PlotKind.Usual ? options with { Kind = PlotKind.Data } : options;
        var plots = new List<(Panel, Plot)>();
        foreach (IGrouping<object, Panel> strata in panels.GroupBy(Measure))
        {
            options.Token.ThrowIfCancellationRequested();
            options.Use.Follow(FigureOption.Kind);
            if (options.Kind == PlotKind.Survival || strata.First().Data!.Has(BesideRole.Event))
            {
                plots.AddRange(strata.Zip(SurvivalPlot.Of([.. strata], options)));
                continue;
            }

            foreach (Observations[] together in OnOneAxis([.. strata.Select(panel => new Observations(panel))], options))
            {
                plots.AddRange(together.Select(own => own.Panel).Zip(OfEndpoint(together, options)));
            }
        }

        return plots;
    }

    /// <summary>True if the user's titles of the vertical axes do not tell the endpoints apart.</summary>
    private static bool SharesYLabel(List<Panel> panels, PlotOptions options)
    {
        string[] labels = [.. panels.DistinctBy(options.Names.MeasureOf).Select(options.YLabel.Of).OfType<string>()];
        bool Names(Panel panel) => options.YLabel.Of(panel) is not { } label
            || label.Contains(options.Names.MeasureOf(panel) ?? "", StringComparison.OrdinalIgnoreCase);
        return options.YLabel.ForAll is not null || labels.Distinct().Count() < labels.Length || !panels.All(Names);
    }

    /// <summary>Equal for analyses that measure the same thing. Without a name or a stratum, nothing says that they do.</summary>
    private static object Measure(Panel panel) => panel.Stratum is null && (panel.Response is not { } name || Endpoint.HoldsAnyValue(name))
        ? panel
        : (panel.Endpoint.Name, string.Join('\0', panel.Data!.Levels ?? []), panel.Data.Has(BesideRole.Event));

    /// <summary>All strata; or else those that differ only in sex or file, as the weights of one organ do; or else each alone.</summary>
    private static IEnumerable<Observations[]> OnOneAxis(Observations[] strata, PlotOptions options)
    {
        bool isLog = options.LogScale == true;
        if (SharePlot.Scores(strata) is not null || !Flattens(strata, isLog))
        {
            return [strata];
        }

        return strata.GroupBy(own => own.Panel.Endpoint.OtherLabels, (_, same) => same.ToArray())
            .SelectMany(same => Flattens(same, isLog) ? same.Chunk(1) : [same]);
    }

    private static bool Flattens(Observations[] strata, bool isLog)
    {
        double[] Ends(Observations own) =>
        [
            .. own.Values.Where(values => values.Length > 0)
                .SelectMany(values => new[] { values[0], values[^1] })
                .Select(value => isLog ? Math.Log10(value) : value)
                .Where(double.IsFinite),
        ];
        static double HalfRange(double[] ends) => ends.Length == 0 ? 0 : ends.Max() / 2 - ends.Min() / 2;
        double[][] all = Array.ConvertAll(strata, Ends);
        double shared = HalfRange([.. all.SelectMany(ends => ends)]);
        return all.Select(HalfRange).Any(own => own > 0 && own < LeastShareOfAxis * shared);
    }

    private static IEnumerable<Plot> OfEndpoint(Observations[] strata, PlotOptions options)
    {
        if (options.Kind is PlotKind.Data or PlotKind.Share && strata.All(IsIncidence))
        {
            // A table of lesions comes with measured endpoints, for which the means were asked.
            FigureOption[] ofAxis = [.. options.OfValues(strata[0].Panel).Except([FigureOption.MeanSD, FigureOption.MeanSEM])];
            options.Use.Decline(ofAxis, "Proportions run from 0 to 100%");
            return strata.Select(own => new ProportionPlot(own, options));
        }

        double[]? scores = SharePlot.Scores(strata);
        Dataset data = strata[0].Data;
        bool shapesAxis = options.ShowsMeans || options.YRange.Of(strata[0].Panel) is not null;
        bool wantsValues = data.Levels is null && (options.LogScale == true || shapesAxis);
        PlotKind kind = options.Kind == PlotKind.Data ? Suited(strata, wantsValues ? null : scores) : options.Kind;
        if (kind == PlotKind.Share)
        {
            options.Use.Decline(options.OfValues(strata[0].Panel), "Scores are drawn as shares from 0 to 100%");
            return strata.Select(own => new SharePlot(own, scores ?? throw SharePlot.TooManyScores(own), options));
        }

        options.Use.Follow(options.OfValues(strata[0].Panel));
        var axis = new ValueAxis(strata, options, summariesOnly: kind == PlotKind.Course);
        return strata.Select<Observations, Plot>(own => kind switch
        {
            PlotKind.Subject => new SubjectPlot(own, axis, options),
            PlotKind.Course => new CoursePlot(own, axis, options),
            _ => new BoxPlot(own, axis, options, boxed: kind == PlotKind.Box && !options.ShowsMeans),
        });
    }

    private static bool IsIncidence(Observations own) => own.Data.Outcome == OutcomeKind.YesNo;

    private static PlotKind Suited(Observations[] strata, double[]? scores)
    {
        Dataset data = strata[0].Data;
        bool scored = scores is { Length: <= MostScores } && scores.All(double.IsInteger) && data.Total >= 4 * scores.Length;
        bool nothingMeasured = scores?.All(double.IsInfinity) == true;
        if (scored || nothingMeasured || (scores is not null && data.Levels is not null))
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
