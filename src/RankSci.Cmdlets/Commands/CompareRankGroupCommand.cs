using System.Management.Automation;
using RankSci.Choice;
using RankSci.Contrasts;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>The comparison of groups for those who do not want to choose a test.</summary>
[Cmdlet(VerbsData.Compare, "RankGroup", DefaultParameterSetName = Objects)]
[OutputType(typeof(GroupDifference), typeof(Analysis))]
[Simulated("Compare")]
public sealed class CompareRankGroupCommand : SurvivalCommand, ICovariateCommand
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string? Control { get; set; }

    [Parameter]
    public SwitchParameter Ordered { get; set; }

    [Parameter]
    public SwitchParameter Ratio { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(DataCompleter))]
    public string[]? Covariate { get; set; }

    [Parameter]
    public double? Margin { get; set; }

    internal override bool NeedsOrder => Ordered;

    internal override bool TakesSparseCells => true;

    internal override IRankMethod CreateMethod()
    {
        RefuseEvents(Covariate is not null, "-Covariate", "Leave it out.");
        Errors.Refuse(Ordered && Covariate is not null, nameof(Ordered), "with -Covariate. Give -Control in its place");
        Errors.Refuse(Ratio && HasEvents, nameof(Ratio), "with times to an event, whose rows give the hazard ratio");
        Errors.Refuse(
            Block is not null && Covariate is not null,
            nameof(Covariate),
            "with -Block: no test here takes both. Keep the one that explains more. In a time course, -Baseline goes with -Block");
        Errors.Refuse(Ratio && ValueOrder is { Length: not 2 }, nameof(Ratio), "with -ValueOrder: levels have no ratio");
        Family usual = Ordered ? Family.Williams : Control is null ? Family.Tukey : Family.Dunnett;
        ContrastChoice contrasts = Arguments.Contrasts($"{usual}", Control, null);
        RefuseOneSided(HasEvents && usual == Family.Tukey, "the log-rank test of all pairs");
        DesignRules.Throw(Margin is double margin ? Margins.Refusal(margin, Ratio || HasEvents, ValueOrder?.Length > 2 ? OutcomeKind.Ordered : null) : null);
        return new GroupComparison(Question, contrasts) { Ratio = Ratio, Margin = Margin };
    }

    private protected override DataOptions WithBeside(DataOptions options) => base.WithBeside(this.WithCovariates(options));

    private protected override void Explain(IEnumerable<Analysis> analyses)
    {
        Analysis[][] tests = [.. analyses.GroupBy(analysis => SameCommand.Options(analysis.Procedure), (_, same) => same.ToArray())];
        foreach (Analysis[] same in tests)
        {
            Tell(tests.Length == 1
                ? $"The same p-values come from: {SameCommand.Of(same[0].Procedure, MyInvocation.BoundParameters)}"
                : SameCommand.ForSome(same, MyInvocation.BoundParameters));
        }
    }
}
