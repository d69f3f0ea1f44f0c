using System.Management.Automation;
using RankSci.Contrasts;

namespace RankSci.Commands;

/// <summary>A test that takes any family of contrasts, or the user's own.</summary>
public abstract class ContrastCommand : TestCommand
{
    private protected ContrastCommand()
    {
    }

    [Parameter]
    [ValidateSet("Tukey", "Dunnett", "Successive", "Average", "WeightedAverage", "GrandMean", "Changepoint", "Williams", "McDermott", "Marcus", "UmbrellaWilliams")]
    public string? Contrast { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? Control { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? ContrastMatrix { get; set; }

    internal override bool NeedsOrder => Arguments.Choice<Family>(Contrast).NeedsOrder();

    private protected ContrastChoice Contrasts(bool anyControl = false) => Arguments.Contrasts(Contrast, Control, ContrastMatrix, anyControl: anyControl);
}
