using System.Management.Automation;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>The compact letter display of all-pairs rows.</summary>
[Cmdlet(VerbsCommon.Get, "RankLetter")]
[OutputType(typeof(GroupLetter))]
public sealed class GetRankLetterCommand : ResultCommand
{
    private protected override void Use(List<Panel> panels) => WriteEach(panels, panel => GroupLetter.Of(panel, Token));
}
