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

    private protected override void Begin()
    {
        if (Format is not (FileFormat.Html or FileFormat.Unnamed))
        {
            throw Errors.Parameter($"The name of the file chooses its format, and must end in .html: '{Path}'.");
        }
    }

    private protected override byte[] Render(List<Panel> panels) => Encoding.UTF8.GetBytes(Output.Report.Html(panels, Title, Token));
}
