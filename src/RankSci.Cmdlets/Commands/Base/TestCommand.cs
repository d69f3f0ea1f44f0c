using System.Management.Automation;

namespace RankSci.Commands;

/// <summary>An analysis that tests, in one direction or both.</summary>
public abstract class TestCommand : AnalysisCommand
{
    private protected TestCommand()
    {
    }

    [Parameter]
    [ValidateSet("TwoSided", "Greater", "Less")]
    public string? Alternative { get; set; }

    private protected Question Question => new(Arguments.Choice<Alternative>(Alternative), Level);

    private protected void RefuseOneSided(bool applies, string method) =>
        Errors.Refuse(applies && !Question.TwoSided, $"Alternative {Question.Alternative}", $"with {method}, which has no direction");
}
