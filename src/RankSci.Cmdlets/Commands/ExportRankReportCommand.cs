using System.Management.Automation;
using System.Text;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>Writes results as one HTML file.</summary>
[Cmdlet(VerbsData.Export, "RankReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportRankReportCommand : WriterCommand
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Title { get; set; } = "RankSci report";

    private protected override byte[] Render(List<Panel> panels) => Encoding.UTF8.GetBytes(Output.Report.Html(panels, Title, Token));
}
