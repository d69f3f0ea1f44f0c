using System.Management.Automation;
using RankSci.Input;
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
    private InputFile[] _sources = [];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Title { get; set; } = "RankSci report";

    [Parameter]
    [ValidateSet("Data", "Box", "Dot", "Subject", "Course", "Share", "Survival")]
    public string Kind { get; set; } = "Data";

    [Parameter]
    public SwitchParameter Stamp { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? SourceFile { get; set; }

    [Parameter]
    [ValidateRange(1, 50)]
    public int? Columns { get; set; }

    /// <summary>It only passes its value on. Its aliases keep the abbreviations that -Columns would make ambiguous.</summary>
    [Parameter]
    [Alias("Colour", "C", "Co", "Col")]
    public new object? Color { get => base.Color; set => base.Color = value; }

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
        if (Format == FileFormat.Docx)
        {
            DocumentRehearsal.Start();
        }

        _sources = Fingerprints(SourceFile ?? []);
        if (Format == FileFormat.Xlsx && FigureParameters.Except(OfTables).FirstOrDefault() is { } unused)
        {
            Warn($"A workbook has no figures, so -{unused} was not used. Reports in .html and .docx have them.");
        }
    }

    private protected override ArraySegment<byte> Render(List<Panel> panels)
    {
        Errors.Refuse(Columns is not null && Lettered.Count == 0, nameof(Columns), "without the panels of New-RankPanel");
        PlotOptions figures = Options(panels) with { Columns = Columns };
        if (Lettered.Count > 0)
        {
            FigurePanel.LendNames(Lettered, panels);
            figures = MyInvocation.BoundParameters.ContainsKey(nameof(Kind)) ? figures : figures with { Kind = PlotKind.Usual };
        }

        var content = new ReportContent(panels, Title, Context(MyInvocation.MyCommand.Name), Warn)
        {
            Figures = figures,
            Lettered = Lettered,
            Sources = _sources,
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

    private InputFile[] Fingerprints(string[] paths)
    {
        var files = new OpenedFiles();
        foreach (FileSource source in paths.SelectMany(path => files.Add(path, [Locate(path)])))
        {
            _ = source.Open(stream => stream.Length);
            FilesRead.Add(source.Path);
        }

        return [.. files.Paths.Select(files.Input).OfType<InputFile>()];
    }

    private FileSource Locate(string path)
    {
        try
        {
            return new(FileCommand.Exact(SessionState.Path, path, literal: false) ?? throw Errors.Parameter(
                $"-SourceFile takes the names of files, and '{path}' is a pattern. Give it (Get-Item '{path}')."));
        }
        catch (Exception error) when (error is SessionStateException or ProviderInvocationException or ArgumentException)
        {
            throw new RankSciException(Fault.UnreadableFile, $"There is no file '{path}'. {error.Message}", error);
        }
    }
}
