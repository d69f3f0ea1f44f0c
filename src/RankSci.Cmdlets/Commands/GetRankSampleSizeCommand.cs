using System.Management.Automation;
using RankSci.Simulation;

namespace RankSci.Commands;

/// <summary>Finds the smallest group sizes that reach a power.</summary>
[Cmdlet(VerbsCommon.Get, "RankSampleSize")]
[OutputType(typeof(SampleSize))]
public sealed class GetRankSampleSizeCommand : StudyCommand
{
    [Parameter]
    public double Power { get; set; } = 0.8;

    [Parameter]
    [ValidateSet("AnyPair", "AllPairs", "Within")]
    public string? PowerType { get; set; }

    [Parameter]
    [Alias("Size")]
    [ValidateNotNullOrEmpty]
    public double[]? Allocation { get; set; }

    [Parameter]
    [ValidateRange(2, 1_000_000)]
    public int MaximumSize { get; set; } = 1000;

    private protected override void End()
    {
        if (Allocation?.All(share => share > 0 && double.IsFinite(share)) == false)
        {
            throw Errors.Parameter("-Allocation needs positive numbers, such as 2, 1, 1.");
        }

        RunContext context = Context(MyInvocation.MyCommand.Name);
        Study study = CreateStudy(Allocation?.Length, context);
        double[] allocation = [.. Enumerable.Range(0, study.GroupCount)
            .Select(g => Each(Allocation ?? [1], g, study.GroupCount, nameof(Allocation)))];
        PowerKind kind = PowerType is null && study.Judged is not null ? PowerKind.Within : Arguments.Choice<PowerKind>(PowerType);
        if (kind == PowerKind.Within && study.Judged is null)
        {
            throw Errors.Parameter("-PowerType Within needs a margin, as in -Method Compare -Option @{ Margin = 0.5 }.");
        }

        var search = new SizeSearch(study, allocation, Arguments.Probability(Power, nameof(Power)), kind, MaximumSize);
        SampleSize size = search.Run(context);
        if (PilotOfGroups is { IsSmall: true } pilot && kind != PowerKind.Within)
        {
            size.CautiousSize = pilot.Cautious() is { } cautious ? search.Roughly(Populate!(cautious), context) : null;
            EndProgress();
            string needed = size.CautiousSize is null ? "too little is left to plan for" : $"it takes groups of {size.CautiousSize}";
            Warn(Invariant($"A pilot of {pilot.Counts.Min()} in a group shows its effect only roughly. ") +
                Invariant($"If that is one standard error smaller, {needed}."));
        }

        WarnOfRefusals(size.GetSimulation());
        if (search.ErrorWithoutEffect(size, context) is double error)
        {
            Warn(Invariant($"At these sizes the test finds a difference in {100 * error:0.#}% of runs when the groups are alike, ") +
                "which flatters its power. " +
                "Plan with -Method StepDown, or with -Option @{ Calibrate = $true } where the method has it.");
        }

        WriteObject(size);
    }
}
