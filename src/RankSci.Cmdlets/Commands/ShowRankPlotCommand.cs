using System.Management.Automation;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>The interval plot, as lines of text.</summary>
[Cmdlet(VerbsCommon.Show, "RankPlot")]
[OutputType(typeof(string))]
public sealed class ShowRankPlotCommand : ResultCommand
{
    private const int WidestByDefault = 140;

    [Parameter]
    [ValidateRange(40, 400)]
    public int Width { get; set; } = 79;

    private protected override bool TakesPanels => true;

    private protected override void Begin()
    {
        if (!MyInvocation.BoundParameters.ContainsKey(nameof(Width)))
        {
            Width = Math.Min(ScreenTable.WindowOf(Host), WidestByDefault);
        }
    }

    private protected override void Use(List<Panel> panels)
    {
        WriteEach(Lettered.Count == 0 ? panels : [], Lines);
        foreach ((FigurePanel panel, string letter) in Lettered.Zip(FigurePanel.Letters(Lettered)))
        {
            WriteObject(Formats.Wrap($"({letter}) {panel.Options.Title}", Width), enumerateCollection: true);
            WriteEach(panel.Analyses, Lines);
        }
    }

    private IEnumerable<string> Lines(Panel panel) => panel.Rows.Count > 0
        ? TextPlot.Lines(panel, Width)
        : throw new RankSciException(Fault.InvalidRows, "An omnibus test has no intervals to draw.");
}
