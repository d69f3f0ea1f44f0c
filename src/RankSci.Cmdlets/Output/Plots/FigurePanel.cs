using System.Management.Automation;
using RankSci.Output;

namespace RankSci;

/// <summary>One lettered part of a figure: rows, and how they are to be drawn.</summary>
public sealed class FigurePanel
{
    internal FigurePanel(IReadOnlyList<PSObject> items, List<Panel> analyses, PlotOptions options) =>
        (Items, Analyses, Options) = (items, analyses, options);

    /// <summary>The panel's own title, or else the names of its analyses.</summary>
    public string Title => Formats.Printable(Options.Title ?? Caption.List(Analyses.ConvertAll(Options.Names.NameOf)));

    /// <summary>Null for the letter that follows that of the panel before.</summary>
    public string? Letter { get; internal init; }

    /// <summary>The number of columns that it takes; null to leave that to the figure.</summary>
    public int? Span { get; internal init; }

    internal IReadOnlyList<PSObject> Items { get; }

    internal List<Panel> Analyses { get; }

    internal PlotOptions Options { get; }

    /// <summary>True if it draws shares of subjects, and not their values.</summary>
    internal bool IsShares { get; init; }

    public override string ToString() => Title;

    /// <summary>Lets the tables and methods of a report call each analysis as its panel does: by its title, or that of its axis.</summary>
    internal static void LendNames(IReadOnlyList<FigurePanel> panels, List<Panel> analyses)
    {
        Panel? Same(Panel own) =>
            analyses.Find(other => own.Analysis is { } fresh ? other.Analysis == fresh : other.Rows.Intersect(own.Rows).Any());
        var taken = analyses.Select(analysis => analysis.Name).ToHashSet();
        ILookup<string, (Panel? Analysis, string? Name, string Letter)> lent = panels.Zip(Letters(panels))
            .SelectMany(each => each.First.Analyses, (each, own) => (Analysis: Same(own), Name: each.First.NameOf(own), Letter: each.Second))
            .Where(each => each is { Analysis: not null, Name: not null })
            .DistinctBy(each => each.Analysis)
            .ToLookup(each => each.Name!);
        foreach ((Panel? analysis, string? name, string letter) in lent.SelectMany(namesakes => namesakes))
        {
            string own = lent[name!].Skip(1).Any() ? $"{name} (panel {letter})" : name!;
            if (taken.Add(own))
            {
                analysis!.Name = own;
            }
        }
    }

    /// <summary>The letter of each panel of a figure. After Z comes AA.</summary>
    /// <exception cref="RankSciException">Two would have the same.</exception>
    internal static string[] Letters(IReadOnlyList<FigurePanel> panels)
    {
        static string Next(string letter) => letter switch
        {
            "" => "A",
            [.. var start, 'Z'] => $"{Next(start)}A",
            [.. var start, 'z'] => $"{Next(start)}A".ToLowerInvariant(),
            _ => $"{letter[..^1]}{(char)(letter[^1] + 1)}",
        };
        string[] letters = new string[panels.Count];
        for (int k = 0; k < letters.Length; k++)
        {
            letters[k] = panels[k].Letter ?? Next(k == 0 ? "" : letters[k - 1]);
        }

        return letters.GroupBy(letter => letter).FirstOrDefault(same => same.Count() > 1) is { } twice
            ? throw new RankSciException(
                Fault.InvalidParameter,
                $"Two panels would have the letter {twice.Key}. A panel without -Letter gets the one that follows the panel before it.")
            : letters;
    }

    /// <summary>The axis of shares or of survival is not in the units of the values, so its title cannot name them.</summary>
    private string? NameOf(Panel analysis)
    {
        bool isSurvival = analysis.Description?.Design.Survival is not null;
        bool hasOwnAxis = !isSurvival && Options.KindOf(analysis) is not (PlotKind.Interval or PlotKind.Overview) && !IsShares;
        string? name = (hasOwnAxis ? Options.YLabel.Of(analysis) : null) ?? (Analyses.Count == 1 ? Options.Title : null);
        name ??= isSurvival ? "Survival" : null;
        return name is { Length: > 0 } ? Formats.Title(name, analysis.Endpoint.Stratum) : null;
    }
}
