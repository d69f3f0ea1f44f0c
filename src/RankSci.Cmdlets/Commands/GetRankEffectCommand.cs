using System.Management.Automation;
using RankSci.Effects;

namespace RankSci.Commands;

/// <summary>Each group's relative effect.</summary>
[Cmdlet(VerbsCommon.Get, "RankEffect", DefaultParameterSetName = Objects)]
[OutputType(typeof(GroupEffect), typeof(Analysis))]
public sealed class GetRankEffectCommand : AnalysisCommand
{
    [Parameter]
    [ValidateSet("Unweighted", "Weighted")]
    public string? Weighting { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object? Weight { get; set; }

    [Parameter]
    public SwitchParameter Unguarded { get; set; }

    internal override IRankMethod CreateMethod()
    {
        Errors.Refuse(
            AcrossKind == RankSci.Across.BenjaminiHochberg,
            "Across BenjaminiHochberg",
            "without p-values; Bonferroni widens the intervals");
        return new GroupEffects(Level, Arguments.Weighting(Weighting, Weight)) { Guarded = !Unguarded };
    }
}
