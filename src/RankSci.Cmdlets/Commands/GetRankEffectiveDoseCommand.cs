using System.Management.Automation;
using RankSci.Doses;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>The lowest dose from which on all doses differ from the control.</summary>
[Cmdlet(VerbsCommon.Get, "RankEffectiveDose")]
[OutputType(typeof(EffectiveDose))]
public sealed class GetRankEffectiveDoseCommand : ResultCommand
{
    private protected override void Use(List<Panel> panels) => WriteEach(panels, DoseSeries.Of);
}
