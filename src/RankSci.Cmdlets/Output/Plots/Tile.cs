namespace RankSci.Output;

/// <summary>What takes one place in the grid: the plots of a panel, or one plot of plain rows.</summary>
internal sealed record Tile(List<Plot> Plots, List<Panel> Analyses, PlotOptions Options)
{
    /// <summary>Empty for plain rows.</summary>
    public string Letter { get; init; } = "";

    public int? Span { get; init; }

    /// <summary>Stands beside the letter. The title of a single plot does too.</summary>
    public string Heading => (Letter.Length > 0 ? Options.Title : null) ?? (Plots is [Plot only] ? only.Title : "");

    public static List<Tile> Of(List<Panel> analyses, PlotOptions options, double pageWidth)
    {
        analyses = analyses.ConvertAll(SavedIncidences.Restore);
        options = options with { Palette = new(analyses.Select(panel => (panel, options.Names))) };
        return PlotChoice.Of(analyses, options, pageWidth).ConvertAll(plot => new Tile([plot], analyses, options));
    }

    public static List<Tile> Of(IReadOnlyList<FigurePanel> panels, PlotOptions figure, double pageWidth)
    {
        figure.Use.IsForAnyPlot = true;
        figure = figure with { Colors = ColorsOfAll(panels, figure) };
        PlotOptions[] options = [.. panels.Select(panel => panel.Options.Within(figure))];
        var palette = new Palette(panels.SelectMany((panel, k) => panel.Analyses.Select(analysis => (analysis, options[k].Names))));
        Tile Make(string letter, int k)
        {
            try
            {
                PlotOptions own = options[k] with { Palette = palette };
                List<Panel> analyses = panels[k].Analyses;
                return new(PlotChoice.Of(analyses, own, pageWidth), analyses, own) { Letter = letter, Span = panels[k].Span };
            }
            catch (RankSciException error)
            {
                throw new RankSciException(error.Fault, $"Panel {letter}: {error.Message}", error);
            }
        }

        return [.. FigurePanel.Letters(panels).Select(Make)];
    }

    /// <summary>A colour that one panel gives a group is that group's in the others too.</summary>
    private static Dictionary<string, Ink> ColorsOfAll(IReadOnlyList<FigurePanel> panels, PlotOptions figure)
    {
        IGrouping<string, Ink>[] chosen =
            [.. figure.Colors.Concat(panels.SelectMany(panel => panel.Options.Colors)).GroupBy(entry => entry.Key, entry => entry.Value)];
        foreach (IGrouping<string, Ink> label in chosen.Where(label => label.Distinct().Count() > 1))
        {
            figure.Warn?.Invoke($"-Color gives '{label.Key}' different colours in one figure. Give it once, and it holds for all panels.");
        }

        return chosen.ToDictionary(label => label.Key, label => label.First());
    }
}
