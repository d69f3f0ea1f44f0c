using System.Management.Automation;
using System.Text;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>Writes an interval plot or a box plot, as SVG or PDF.</summary>
[Cmdlet(VerbsData.Export, "RankPlot", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportRankPlotCommand : WriterCommand
{
    [Parameter]
    [ValidateSet("Interval", "Box")]
    public string? Kind { get; set; }

    [Parameter]
    [ValidateSet("Auto", "Letters", "Brackets", "None")]
    public string? Annotation { get; set; }

    private bool IsBox => "Box".Equals(Kind, StringComparison.OrdinalIgnoreCase);

    private bool IsPdf => Path.EndsWith(".pdf", StringComparison.OrdinalIgnoreCase);

    private protected override void Begin()
    {
        Errors.Refuse(Annotation is not null && !IsBox, nameof(Annotation), "without -Kind Box");
        if (!IsPdf && !Path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw Errors.Parameter($"The name of the file chooses its format, and must end in .svg or .pdf: '{Path}'.");
        }
    }

    private protected override byte[] Render(List<Panel> panels)
    {
        var figure = new Figure(panels.ConvertAll<IPanelPlot>(panel => IsBox ? new BoxPlot(panel, Arguments.Choice<Annotation>(Annotation), Token) : new IntervalPlot(panel)), Token);
        return IsPdf ? figure.ToPdf() : Encoding.UTF8.GetBytes($"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{figure.ToSvg()}\n");
    }
}
