using System.Management.Automation;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>Writes results as an HTML page, a workbook or a Word document.</summary>
[Cmdlet(VerbsData.Export, "RankReport", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportRankReportCommand : FigureCommand
{
    /// <summary>The parameters of figures that the study table follows too.</summary>
    private static readonly string[] OfTables = [nameof(MeanSD), nameof(MeanSEM), nameof(Rename), nameof(YLabel)];

    private readonly List<string> _sizes = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Title { get; set; } = "RankSci report";

    [Parameter]
    [ValidateSet("Data", "Box", "Dot", "Subject", "Course", "Share", "Survival")]
    public string Kind { get; set; } = "Data";

    [Parameter]
    public SwitchParameter Stamp { get; set; }

    private protected override PlotKind ChosenKind => Arguments.Choice<PlotKind>(Kind);

    private protected override bool TakesDoses => true;

    private protected override bool HasOtherInput => _sizes.Count > 0;

    private protected override bool Keeps(PSObject item)
    {
        bool isSize = SizeRow.Is(item);
        _sizes.AddRange(isSize ? [SizeRow.Sentence(item)] : []);
        return isSize;
    }

    private protected override void Begin()
    {
        if (Format is not (FileFormat.Html or FileFormat.Xlsx or FileFormat.Docx or FileFormat.Unnamed))
        {
            throw Errors.Parameter($"The name of the file chooses its format, and must end in .html, .xlsx or .docx: '{Path}'.");
        }

        base.Begin();
        if (Format == FileFormat.Xlsx && FigureParameters.Except(OfTables).FirstOrDefault() is { } unused)
        {
            Warn($"A workbook has no figures, so -{unused} was not used. Reports in .html and .docx have them.");
        }
    }

    private protected override byte[] Render(List<Panel> panels)
    {
        var content = new ReportContent(panels, Title, Context(MyInvocation.MyCommand.Name), Warn)
        {
            Figures = Options(panels),
            Sizes = [.. _sizes.Distinct()],
            Stamp = Stamp ? Invariant($"on {DateTimeOffset.Now:yyyy-MM-dd HH:mm:ss zzz}, for the user {Environment.UserName}") : null,
        };
        return Format switch
        {
            FileFormat.Xlsx => WorkbookReport.Write(content),
            FileFormat.Docx => DocumentReport.Write(content),
            _ => new HtmlReport(content).Write(),
        };
    }
}
