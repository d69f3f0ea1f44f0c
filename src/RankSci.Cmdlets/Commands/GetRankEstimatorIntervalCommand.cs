using System.Management.Automation;
using RankSci.Distributions;
using RankSci.Shifts;

namespace RankSci.Commands;

/// <summary>Shiraishi's intervals for shifts, from R-estimators.</summary>
[Cmdlet(VerbsCommon.Get, "RankEstimatorInterval", DefaultParameterSetName = Objects)]
[OutputType(typeof(Comparison), typeof(Analysis))]
[Simulated("Estimator")]
public sealed class GetRankEstimatorIntervalCommand : ContrastCommand
{
    [Parameter]
    [Alias("R", "Ra", "Ran")]
    [ValidateSet("Pairwise", "Joint")]
    public string? Ranking { get; set; }

    [Parameter]
    [ValidateSet("Wilcoxon", "VanDerWaerden", "Normal", "Sign")]
    public string? Score { get; set; }

    [Parameter]
    [ValidateSet("T", "Normal")]
    public string? Approximation { get; set; }

    [Parameter]
    public SwitchParameter Scheffe { get; set; }

    [Parameter]
    [Alias("Ba")]
    public double? Bandwidth { get; set; }

    private protected override Input.CommandTraits Traits => new() { Factor = null, TakesReplicates = false };

    internal override IRankMethod CreateMethod()
    {
        RefuseOneSided(Scheffe, "-Scheffe");
        return new EstimatorIntervals(Question, Contrasts())
        {
            Joint = "Joint".Equals(Ranking, StringComparison.OrdinalIgnoreCase),
            Score = Arguments.Choice<Score>(Score),
            Normal = "Normal".Equals(Approximation, StringComparison.OrdinalIgnoreCase),
            Scheffe = Scheffe,
            Bandwidth = Bandwidth is null or (> 0 and < 1e150) ? Bandwidth : throw Errors.Parameter("-Bandwidth must be a positive number, in the units of the data."),
        };
    }
}
