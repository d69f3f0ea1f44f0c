using System.Management.Automation;
using RankSci.Simulation;

namespace RankSci.Commands;

/// <summary>Finds a method's error rate, coverage and power for a design.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "RankSimulation")]
[OutputType(typeof(SimulationResult))]
public sealed class InvokeRankSimulationCommand : StudyCommand
{
    [Parameter(Mandatory = true, Position = 1)]
    public int[] Size { get; set; } = [];

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int FirstRun { get; set; } = 1;

    private protected override void End()
    {
        if (Size.Min() * (long)(BlockCount ?? 1) < 2)
        {
            throw new RankSciException(Fault.GroupTooSmall, "-Size needs at least two values in each group.");
        }

        RunContext context = Context(MyInvocation.MyCommand.Name);
        Study study = CreateStudy(Size.Length, context) with { FirstRun = FirstRun };
        SimulationResult result = study.Run(
            [.. Enumerable.Range(0, study.GroupCount).Select(g => Each(Size, g, study.GroupCount, nameof(Size)))],
            context);
        WarnOfRefusals(result);
        WriteObject(result);
    }
}
