using System.Management.Automation;
using RankSci.Classical;

namespace RankSci.Commands;

/// <summary>One rank test of all groups.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "RankOmnibusTest", DefaultParameterSetName = Objects)]
[OutputType(typeof(OmnibusTest), typeof(Analysis))]
public sealed class InvokeRankOmnibusTestCommand : TestCommand
{
    [Parameter]
    [ValidateSet("KruskalWallis", "Jonckheere", "AnovaType")]
    public string? Method { get; set; }

    [Parameter]
    [ValidateSet("Auto", "Exact", "MonteCarlo", "Asymptotic")]
    public string? Distribution { get; set; }

    [Parameter]
    public int? Replicates { get; set; }

    [Parameter]
    public int? Seed { get; set; }

    internal override bool NeedsOrder => Arguments.Choice<OmnibusMethod>(Method) == OmnibusMethod.Jonckheere;

    internal override IRankMethod CreateMethod()
    {
        OmnibusMethod method = Arguments.Choice<OmnibusMethod>(Method);
        RefuseOneSided(method != OmnibusMethod.Jonckheere, $"-Method {method}");
        return new OmnibusTests(Question, method, Arguments.Law(Distribution, Replicates, Seed, method == OmnibusMethod.AnovaType ? "-Method AnovaType" : null));
    }
}
