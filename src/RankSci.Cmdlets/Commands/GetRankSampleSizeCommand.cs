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
    [ValidateSet("AnyPair", "AllPairs")]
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
        double[] allocation = [.. study.Populations.Select((_, g) => Each(Allocation ?? [1], g, study.Populations.Count, nameof(Allocation)))];
        bool allPairs = "AllPairs".Equals(PowerType, StringComparison.OrdinalIgnoreCase);
        SampleSize size = new SizeSearch(study, allocation, Arguments.Probability(Power, nameof(Power)), allPairs, MaximumSize).Run(context);
        WarnOfRefusals(size.GetSimulation());
        if (size.GetSimulation().Notices.Any(notice => notice.Kind == "small groups"))
        {
            Warn("At these sizes the test can reject more often than its level says, which flatters its power. Plan with -Option @{ Calibrate = $true }.");
        }

        WriteObject(size);
    }
}
