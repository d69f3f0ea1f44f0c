using System.Management.Automation;
using RankSci.Classical;
using RankSci.Contrasts;

namespace RankSci.Commands;

/// <summary>The classical rank tests of pairs.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "RankSumTest", DefaultParameterSetName = Objects)]
[OutputType(typeof(Comparison), typeof(Analysis))]
[Simulated("RankSum")]
public sealed class InvokeRankSumTestCommand : TestCommand
{
    [Parameter]
    [ValidateSet("SteelDwass", "Steel", "Dunn", "Conover", "Nemenyi", "SignedRank")]
    public string? Method { get; set; }

    [Parameter]
    [ValidateSet("Tukey", "Dunnett", "Successive")]
    public string? Contrast { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? Control { get; set; }

    [Parameter]
    [ValidateSet("Auto", "Exact", "MonteCarlo", "Asymptotic")]
    public string? Distribution { get; set; }

    [Parameter]
    [ValidateSet("Holm", "Bonferroni", "BenjaminiHochberg", "None")]
    public string? Adjustment { get; set; }

    [Parameter]
    [Alias("R")]
    public int? Replicates { get; set; }

    [Parameter]
    public int? Seed { get; set; }

    internal override bool NeedsOrder => Arguments.Choice<Family>(Contrast).NeedsOrder();

    private protected override Input.CommandTraits Traits => new() { Factor = null, TakesReplicates = false };

    internal override IRankMethod CreateMethod()
    {
        if ("SignedRank".Equals(Method, StringComparison.OrdinalIgnoreCase))
        {
            return new SignedRankTest(Question, Arguments.Contrasts(Contrast, Control, null))
            {
                Adjustment = Arguments.Choice<Adjustment>(Adjustment),
                Law = Arguments.Law(Distribution, Replicates, Seed),
            };
        }

        bool steel = "Steel".Equals(Method, StringComparison.OrdinalIgnoreCase), joint = Enum.TryParse(Method, ignoreCase: true, out JointRankMethod method);
        bool adjusted = joint && method != JointRankMethod.Nemenyi;
        ContrastChoice contrasts = Arguments.Contrasts(Contrast, Control, null, steel ? Family.Dunnett : Family.Tukey);
        if (Method is not null && !joint && steel != (contrasts.Family == Family.Dunnett))
        {
            throw Errors.Parameter("-Method Steel compares with a control, and -Method SteelDwass does not. Leave -Method out to get the one that fits.");
        }

        Errors.Refuse(
            Adjustment is not null && !adjusted,
            nameof(Adjustment),
            "except with -Method Dunn, Conover or SignedRank: the other tests have their adjustment built in");
        RankSumTest test = joint
            ? new JointRankTest(Question, contrasts, method) { Adjustment = Arguments.Choice<Adjustment>(Adjustment) }
            : new SteelTest(Question, contrasts) { UnlessPaired = Method is null };
        return test with { Law = Arguments.Law(Distribution, Replicates, Seed, adjusted ? $"-Method {method}" : null) };
    }
}
