using System.Management.Automation;

namespace RankSci.Commands;

/// <summary>The parameters of figures, which the cmdlets that write files share with the one that makes a panel.</summary>
public abstract class PlotCommand : ResultCommand
{
    private protected PlotCommand()
    {
    }

    [Parameter]
    [ValidateSet("Auto", "Letters", "Brackets", "Stars", "None")]
    public string? Annotation { get; set; }

    [Parameter]
    public SwitchParameter LogScale { get; set; }

    [Parameter]
    public string? XLabel { get; set; }

    [Parameter]
    [TextPerEndpoint]
    public string? YLabel { get; set; }

    [Parameter]
    public object? YRange { get; set; }

    [Parameter]
    [Alias("Colour")]
    public object? Color { get; set; }

    [Parameter]
    public object? Rename { get; set; }

    [Parameter]
    [ValidateRange(4.0, 36.0)]
    public double? FontSize { get; set; }

    [Parameter]
    public SwitchParameter MeanSD { get; set; }

    [Parameter]
    public SwitchParameter MeanSEM { get; set; }

    [Parameter]
    public SwitchParameter EqualSpacing { get; set; }
}
