using System.Management.Automation;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>Writes results as an HTML page, a workbook or a Word document.</summary>
[Cmdlet(VerbsData.Export, "RankReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportRankReportCommand : WriterCommand
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Title { get; set; } = "RankSci report";

    private protected override void Begin()
    {
        if (Format is not (FileFormat.Html or FileFormat.Xlsx or FileFormat.Docx or FileFormat.Unnamed))
        {
            throw Errors.Parameter($"The name of the file chooses its format, and must end in .html, .xlsx or .docx: '{Path}'.");
        }
    }

    private protected override byte[] Render(List<Panel> panels)
    {
        var content = new ReportContent(panels, Title, Context(MyInvocation.MyCommand.Name), Warn);
        return Format switch
        {
            FileFormat.Xlsx => WorkbookReport.Write(content),
            FileFormat.Docx => DocumentReport.Write(content),
            _ => new HtmlReport(content).Write(),
        };
    }
}
