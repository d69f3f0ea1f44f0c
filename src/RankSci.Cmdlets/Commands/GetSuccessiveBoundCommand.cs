using System.Management.Automation;
using RankSci.Effects;

namespace RankSci.Commands;

/// <summary>Simultaneous bounds for the effects of neighbouring groups.</summary>
[Cmdlet(VerbsCommon.Get, "SuccessiveBound", DefaultParameterSetName = Objects)]
[OutputType(typeof(Comparison), typeof(Analysis))]
[Simulated("Successive")]
public sealed class GetSuccessiveBoundCommand : TestCommand
{
    [Parameter]
    [ValidateSet("Exact", "ChenWang", "LeeSpurrier", "Bonferroni")]
    public string? Adjustment { get; set; }

    [Parameter]
    public SwitchParameter Unguarded { get; set; }

    internal override bool NeedsOrder => true;

    internal override IRankMethod CreateMethod()
    {
        SuccessiveAdjustment adjustment = Arguments.Choice<SuccessiveAdjustment>(Adjustment);
        return Question.TwoSided && adjustment is SuccessiveAdjustment.ChenWang or SuccessiveAdjustment.LeeSpurrier
            ? throw Errors.Parameter($"The {adjustment} bound is one-sided. Add -Alternative Greater or Less, or use -Adjustment Exact.")
            : new SuccessiveBounds(Question, adjustment) { Guarded = !Unguarded };
    }
}
