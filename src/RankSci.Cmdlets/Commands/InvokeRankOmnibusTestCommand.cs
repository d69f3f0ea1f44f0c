using System.Management.Automation;
using RankSci.Classical;
using RankSci.Distributions;

namespace RankSci.Commands;

/// <summary>One rank test of all groups.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "RankOmnibusTest", DefaultParameterSetName = Objects)]
[OutputType(typeof(OmnibusTest), typeof(Analysis))]
public sealed class InvokeRankOmnibusTestCommand : SurvivalCommand
{
    [Parameter]
    [ValidateSet("KruskalWallis", "Jonckheere", "AnovaType", "Friedman")]
    public string? Method { get; set; }

    [Parameter]
    [ValidateSet("Auto", "Exact", "MonteCarlo", "Asymptotic")]
    public string? Distribution { get; set; }

    [Parameter]
    [Alias("R")]
    public int? Replicates { get; set; }

    [Parameter]
    public int? Seed { get; set; }

    [Parameter]
    public SwitchParameter Unguarded { get; set; }

    internal override bool NeedsOrder => Arguments.Choice<OmnibusMethod>(Method) == OmnibusMethod.Jonckheere;

    private bool HasDesign => Paired || (Subject ?? Factor ?? AtEach ?? AverageOver) is not null || Interaction is not null;

    private protected override Input.CommandTraits Traits => new() { Factor = FactorRole.Factor, TakesBlocks = Method is null };

    internal override IRankMethod CreateMethod()
    {
        if (HasEvents)
        {
            RefuseEvents(Method is not null, $"-Method {Method}", "Leave -Method out.");
            RefuseOneSided(applies: true, "the log-rank test of all groups");
            Errors.Refuse(Unguarded, nameof(Unguarded), "with the log-rank test, which has no correction to turn off");
            return new OmnibusTests(Question, OmnibusMethod.KruskalWallis, Arguments.Law(Distribution, Replicates, Seed));
        }

        OmnibusMethod usual = HasDesign && Block is null ? OmnibusMethod.AnovaType : OmnibusMethod.KruskalWallis;
        OmnibusMethod method = Method is null ? usual : Arguments.Choice<OmnibusMethod>(Method);
        Errors.Refuse(
            Block is not null && method != OmnibusMethod.KruskalWallis,
            nameof(Block),
            $"with -Method {method}. Leave -Method out for van Elteren's test, or test a trend with Compare-RankGroup -Ordered");
        RefuseOneSided(method != OmnibusMethod.Jonckheere, $"-Method {method}");
        Errors.Refuse(
            Unguarded && method != OmnibusMethod.AnovaType,
            nameof(Unguarded),
            $"with -Method {method}, which has no correction to turn off");
        LawChoice law = Arguments.Law(Distribution, Replicates, Seed, method == OmnibusMethod.AnovaType ? "-Method AnovaType" : null);
        return new OmnibusTests(Question, method, law) { Guarded = !Unguarded };
    }
}
