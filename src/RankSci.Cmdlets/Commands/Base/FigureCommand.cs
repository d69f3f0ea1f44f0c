using System.Management.Automation;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>A cmdlet that draws figures, alone or within a report.</summary>
public abstract class FigureCommand : WriterCommand
{
    private readonly HashSet<string> _warned = [];
    private FigureChoices? _choices;
    private OptionUse? _use;

    private protected FigureCommand()
    {
    }

    /// <summary>The aliases keep the abbreviations that -MeanSEM would make ambiguous.</summary>
    [Parameter]
    [Alias("M", "Me", "Mea", "Mean", "MeanS")]
    public new SwitchParameter MeanSD { get => base.MeanSD; set => base.MeanSD = value; }

    private protected abstract PlotKind ChosenKind { get; }

    /// <summary>Those of the parameters of figures that were given, and the kind.</summary>
    private protected IEnumerable<string> FigureParameters => MyInvocation.BoundParameters.Keys
        .Where(name => name == "Kind" || typeof(PlotCommand).GetProperty(name)?.DeclaringType == typeof(PlotCommand));

    private protected sealed override bool TakesPanels => true;

    private protected override void Begin() => _choices = new(this, ChosenKind);

    /// <summary>What the user chose for the figures of these analyses.</summary>
    private protected PlotOptions Options(List<Panel> panels)
    {
        PlotOptions options = _choices!.Options(panels, WarnOnce, complain: WarnOnce, Token);
        _use = options.Use;
        return options;
    }

    private protected sealed override void Rendered()
    {
        // A workbook has said at the start that it has no figures.
        if (Format != FileFormat.Xlsx)
        {
            _use?.Finish();
        }
    }

    private void WarnOnce(string text)
    {
        if (_warned.Add(text))
        {
            Warn(text);
        }
    }
}
