using System.Management.Automation;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>Writes a figure of the results or of the data, as SVG, PDF, PNG or TIFF.</summary>
[Cmdlet(VerbsData.Export, "RankPlot", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportRankPlotCommand : FigureCommand
{
    private const int DefaultDpi = 300;

    private PlotKind _usualKind = PlotKind.Usual;

    [Parameter]
    [ValidateSet("Interval", "Box", "Dot", "Subject", "Course", "Share", "Data", "Overview", "Survival")]
    public string? Kind { get; set; }

    [Parameter]
    [ValidateRange(30.0, 2000.0)]
    public double? Width { get; set; }

    [Parameter]
    [ValidateRange(20.0, 5000.0)]
    public double? Height { get; set; }

    [Parameter]
    [ValidateRange(50, 2400)]
    public int? Dpi { get; set; }

    /// <summary>The aliases are abbreviations that -Color would make ambiguous.</summary>
    [Parameter]
    [Alias("C", "Co", "Col")]
    [ValidateRange(1, 50)]
    public int? Columns { get; set; }

    [Parameter]
    public string? Title { get; set; }

    [Parameter]
    public SwitchParameter Bare { get; set; }

    // These four were released as members of this class, and so stay in it. They only pass their values on.
    [Parameter]
    [ValidateSet("Auto", "Letters", "Brackets", "Stars", "None")]
    public new string? Annotation { get => base.Annotation; set => base.Annotation = value; }

    [Parameter]
    public new SwitchParameter LogScale { get => base.LogScale; set => base.LogScale = value; }

    [Parameter]
    public new string? XLabel { get => base.XLabel; set => base.XLabel = value; }

    [Parameter]
    [Alias("Y")]
    [TextPerEndpoint]
    public new string? YLabel { get => base.YLabel; set => base.YLabel = value; }

    private protected override PlotKind ChosenKind => Kind is null ? _usualKind : Arguments.Choice<PlotKind>(Kind);

    private protected override void Begin()
    {
        if (Format is not (FileFormat.Svg or FileFormat.Pdf or FileFormat.Png or FileFormat.Tiff))
        {
            throw Errors.Parameter($"The name of the file chooses its format, and must end in .svg, .pdf, .png or .tif: '{Path}'.");
        }

        Errors.Refuse(Dpi is not null && Format is FileFormat.Svg or FileFormat.Pdf, nameof(Dpi), "on SVG and PDF, which have no pixels");
        base.Begin();
    }

    private protected override ArraySegment<byte> Render(List<Panel> panels)
    {
        var usual = new PlotOptions(PlotKind.Usual, Token);
        bool GetsIntervals(Panel panel) => usual.KindOf(SavedIncidences.Restore(panel)) == PlotKind.Interval;
        if (Kind is null && Lettered.Count == 0 && panels.TrueForAll(GetsIntervals))
        {
            // The options are checked again, for the kind that is now known.
            _usualKind = PlotKind.Interval;
            base.Begin();
        }

        PlotOptions options = Options(panels) with
        {
            LogScale = LogScale.IsPresent,
            Title = Title is null ? null : Names.Typed(Title),
            Bare = Bare,
            Width = Width * Canvas.PointsPerMillimetre,
            Height = Height * Canvas.PointsPerMillimetre,
            Columns = Columns,
            Paged = Format == FileFormat.Pdf,
            EvenPages = true,
        };
        Figure figure = Lettered.Count > 0 ? new(Lettered, options) : new(panels, options);
        List<Canvas> pages = figure.Pages().ConvertAll(page => page.Canvas);
        return Format switch
        {
            FileFormat.Pdf => PdfFile.Write(pages, Title, Token),
            FileFormat.Png => PngFile.Write(pages[0], Dpi ?? DefaultDpi, Token),
            FileFormat.Tiff => TiffFile.Write(pages[0], Dpi ?? DefaultDpi, Token),
            _ => SvgFile.Write(pages[0]),
        };
    }
}
