using System.Management.Automation;
using RankSci.Contrasts;
using RankSci.Distributions;
using RankSci.StepDown;

namespace RankSci.Commands;

/// <summary>Closed rank tests, for all pairs, a control, or ordered doses.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "RankStepDown", DefaultParameterSetName = Objects)]
[OutputType(typeof(Comparison), typeof(Analysis), typeof(SurvivalComparison))]
[Simulated("StepDown")]
public sealed class InvokeRankStepDownCommand : SurvivalCommand
{
    [Parameter]
    [ValidateSet("Tukey", "Dunnett", "Williams")]
    public string? Contrast { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? Control { get; set; }

    [Parameter]
    [ValidateSet("Auto", "Exact", "MonteCarlo", "Asymptotic")]
    public string? Distribution { get; set; }

    [Parameter]
    [Alias("R")]
    public int? Replicates { get; set; }

    [Parameter]
    public int? Seed { get; set; }

    [Parameter]
    public SwitchParameter BreakTies { get; set; }

    [Parameter]
    public SwitchParameter Incidence { get; set; }

    internal override bool NeedsOrder => Arguments.Choice<Family>(Contrast).NeedsOrder();

    internal override bool TakesSparseCells => true;

    internal override IRankMethod CreateMethod()
    {
        ContrastChoice contrasts = Arguments.Contrasts(Contrast, Control, null);
        RefuseOneSided(contrasts.Family == Family.Tukey, "the closed test of all pairs");
        RefuseEvents(Incidence, "-Incidence", "Leave it out.");
        Errors.Refuse(BreakTies && contrasts.Family != Family.Tukey, nameof(BreakTies), "unless all pairs are compared");
        return new ClosedTest(Question, contrasts)
        {
            Law = Arguments.Law(Distribution, Replicates, Seed),
            BreaksTies = BreakTies,
            IsYesNo = Incidence,
        };
    }
}
