using System.Management.Automation;
using RankSci.Distributions;
using RankSci.Shifts;

namespace RankSci.Commands;

/// <summary>Sen's intervals for shifts.</summary>
[Cmdlet(VerbsCommon.Get, "RankShiftInterval", DefaultParameterSetName = Objects)]
[OutputType(typeof(Comparison), typeof(Analysis))]
[Simulated("Shift")]
public sealed class GetRankShiftIntervalCommand : ContrastCommand
{
    [Parameter]
    [ValidateSet("T", "S")]
    public string? Method { get; set; }

    [Parameter]
    [ValidateSet("Wilcoxon", "VanDerWaerden", "Normal", "Sign")]
    public string? Score { get; set; }

    [Parameter]
    [ValidateSet("Auto", "Exact", "MonteCarlo", "Asymptotic")]
    public string? Distribution { get; set; }

    [Parameter]
    public SwitchParameter LargeSample { get; set; }

    [Parameter]
    [Alias("R")]
    public int? Replicates { get; set; }

    [Parameter]
    public int? Seed { get; set; }

    [Parameter]
    public SwitchParameter Ratio { get; set; }

    private protected override Input.CommandTraits Traits => new() { TakesReplicates = false };

    internal override IRankMethod CreateMethod()
    {
        bool region = "S".Equals(Method, StringComparison.OrdinalIgnoreCase);
        RefuseOneSided(region, "-Method S");
        ShiftMethod method = region ? new SenS(Question, Contrasts(anyControl: true)) : new SenT(Question, Contrasts());
        return method with
        {
            Score = Arguments.Choice<Score>(Score),
            Law = Arguments.Law(Distribution, Replicates, Seed, LargeSample ? "-LargeSample" : null),
            LargeSample = LargeSample,
            Ratio = Ratio,
        };
    }
}
