using System.Management.Automation;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>Writes a figure of the results or of the data, as SVG, PDF or PNG.</summary>
[Cmdlet(VerbsData.Export, "RankPlot", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportRankPlotCommand : WriterCommand
{
    private const int DefaultDpi = 300;

    [Parameter]
    [ValidateSet("Interval", "Box", "Subject", "Course", "Share", "Data", "Overview")]
    public string? Kind { get; set; }

    [Parameter]
    [ValidateSet("Auto", "Letters", "Brackets", "Stars", "None")]
    public string? Annotation { get; set; }

    [Parameter]
    [ValidateRange(30.0, 2000.0)]
    public double? Width { get; set; }

    [Parameter]
    [ValidateRange(20.0, 5000.0)]
    public double? Height { get; set; }

    [Parameter]
    [ValidateRange(50, 2400)]
    public int? Dpi { get; set; }

    [Parameter]
    [ValidateRange(1, 50)]
    public int? Columns { get; set; }

    [Parameter]
    public SwitchParameter LogScale { get; set; }

    [Parameter]
    public string? Title { get; set; }

    [Parameter]
    public string? XLabel { get; set; }

    [Parameter]
    public string? YLabel { get; set; }

    [Parameter]
    public SwitchParameter Bare { get; set; }

    private PlotKind ChosenKind => Arguments.Choice<PlotKind>(Kind);

    private protected override void Begin()
    {
        if (Format is not (FileFormat.Svg or FileFormat.Pdf or FileFormat.Png))
        {
            throw Errors.Parameter($"The name of the file chooses its format, and must end in .svg, .pdf or .png: '{Path}'.");
        }

        bool effects = ChosenKind is PlotKind.Interval or PlotKind.Overview;
        Errors.Refuse(Annotation is not null && effects, nameof(Annotation), "without -Kind Box or another plot of the data");
        bool linearOnly = effects || ChosenKind == PlotKind.Share;
        Errors.Refuse(LogScale && linearOnly, nameof(LogScale), "without -Kind Box, Subject, Course or Data");
        Errors.Refuse(Dpi is not null && Format != FileFormat.Png, nameof(Dpi), "on SVG and PDF, which have no pixels");
    }

    private protected override byte[] Render(List<Panel> panels)
    {
        var warnings = new HashSet<string>();
        var options = new PlotOptions(ChosenKind, Token)
        {
            Annotation = Arguments.Choice<Annotation>(Annotation),
            LogScale = LogScale.IsPresent,
            Title = Title,
            XLabel = XLabel,
            YLabel = YLabel,
            Bare = Bare,
            Width = Width * Canvas.PointsPerMillimetre,
            Height = Height * Canvas.PointsPerMillimetre,
            Columns = Columns,
            Paged = Format == FileFormat.Pdf,
            EvenPages = true,
            Warn = text => warnings.Add(text),
        };
        List<Canvas> pages = new Figure(panels, options).Pages().ConvertAll(page => page.Canvas);
        warnings.ToList().ForEach(Warn);
        return Format switch
        {
            FileFormat.Pdf => PdfFile.Write(pages, Title, Token),
            FileFormat.Png => PngFile.Write(pages[0], Dpi ?? DefaultDpi, Token),
            _ => SvgFile.Write(pages[0]),
        };
    }
}
