using System.Management.Automation;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>Makes one lettered panel of a figure from result rows.</summary>
[Cmdlet(VerbsCommon.New, "RankPanel")]
[OutputType(typeof(FigurePanel))]
public sealed class NewRankPanelCommand : PlotCommand
{
    private FigureChoices? _choices;

    [Parameter]
    [ValidateSet("Interval", "Box", "Dot", "Subject", "Course", "Share", "Data", "Overview", "Survival")]
    public string? Kind { get; set; }

    [Parameter]
    [ValidateRange(1, 50)]
    public int? Span { get; set; }

    [Parameter]
    public string? Title { get; set; }

    [Parameter]
    public string? Letter { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? SubjectName { get; set; }

    private protected override void Begin()
    {
        if (Letter is not null && !(Letter.Length == 1 && char.IsAsciiLetter(Letter[0])))
        {
            throw Errors.Parameter("-Letter takes one letter, such as C or c. The panels after it follow in the alphabet.");
        }

        _choices = new(this, Kind is null ? PlotKind.Usual : Arguments.Choice<PlotKind>(Kind));
    }

    private protected override void Use(List<Panel> panels)
    {
        PlotOptions options = _choices!.Options(panels, Warn, complain: text => throw Errors.Parameter(text), Token) with
        {
            Title = Title is null ? null : Names.Typed(Title),
            SubjectName = SubjectName is null ? null : Names.Typed(SubjectName),
            IsLettered = true,
            Warn = null,
        };

        // A trial shows what the panel cannot do here, where it was asked for. Its warnings come when the figure is written.
        var trial = new Figure(panels, options with { Bare = true, FontSize = null });
        _ = trial.Pages();
        options.Use.Finish();
        List<Panel> analyses = panels.ConvertAll(SavedIncidences.Restore);
        WriteObject(new FigurePanel(Items, analyses, options) { Letter = Letter, Span = Span, IsShares = trial.HasShares });
    }
}
