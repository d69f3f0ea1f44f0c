using System.Management.Automation;

namespace RankSci.Commands;

/// <summary>The parameters of figures, which the cmdlets that write files share with the one that makes a panel.</summary>
internal interface IFigureParameters
{
    public InvocationInfo MyInvocation { get; }

    public string? Annotation { get; }

    public SwitchParameter LogScale { get; }

    public string? XLabel { get; }

    public string? YLabel { get; }

    public object? YRange { get; }

    public object? Color { get; }

    public object? Rename { get; }

    public double? FontSize { get; }

    public SwitchParameter MeanSD { get; }

    public SwitchParameter MeanSEM { get; }

    public SwitchParameter EqualSpacing { get; }
}
