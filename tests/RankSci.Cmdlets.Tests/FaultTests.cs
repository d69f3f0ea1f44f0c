using RankSci.Choice;
using RankSci.Commands;
using RankSci.Contrasts;
using RankSci.Effects;

namespace RankSci.Tests;

/// <summary>A fault that nobody foresaw costs only the check or the analysis that it strikes, and is reported.</summary>
public class FaultTests
{
    private static readonly MultipleContrastTest ContrastTest = new(new(), new());

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AFaultInOneAnalysisLeavesTheOthers(bool across)
    {
        Batch batch = Run(new Faulty(data => data.Response == "b", new InvalidCastException("Odd.")), across, "a", "b", "c");
        Assert.All([batch.Outcomes[0], batch.Outcomes[2]], outcome => Assert.Single(Assert.IsType<Analysis>(outcome).Comparisons));
        RankSciException error = Assert.IsType<RankSciException>(batch.Outcomes[1]);
        Assert.Equal(Fault.UnexpectedFault, error.Fault);
        Assert.EndsWith("InvalidCastException in Faulty.Analyze. Odd.", error.Message, StringComparison.Ordinal);
        Assert.IsType<InvalidCastException>(error.InnerException);
    }

    /// <summary>For three against three, a check runs the method on made-up data, which have no response.</summary>
    [Fact]
    public void AFaultInACheckLeavesTheResult()
    {
        Batch batch = Run(new Faulty(data => data.Response is null, new InvalidCastException("Odd.")), across: false, "a");
        Analysis analysis = Assert.IsType<Analysis>(batch.Outcomes[0]);
        Assert.Equal(ContrastTest.Analyze(analysis.Data, new()).GlobalPValue, analysis.GlobalPValue);
        Assert.Matches("could not check whether groups of these sizes.*InvalidCastException", Assert.Single(batch.Warnings()));
    }

    [Theory]
    [InlineData("a")]
    [InlineData(null)]
    public void CtrlCIsNoFault(string? response) => Assert.Throws<OperationCanceledException>(
        () => Run(new Faulty(data => data.Response == response, new OperationCanceledException()), across: false, "a"));

    [Fact]
    public void NoTestIsAdvisedThatCannotTakeSparseCells()
    {
        var wanted = new DataOptions
        {
            Value = ["Y"],
            Group = "Arm",
            Subject = ["Id"],
            Factors = [("Day", FactorRole.AtEach), ("Sex", FactorRole.AtEach)],
            TakesSparseCells = true,
        };
        Dataset data = Read(File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "data", "sheets", "sparse-cells.csv")), wanted);
        var batch = new Batch([new(_ => data)], level => new GroupComparison(new(Level: level), new(Family.Dunnett)), 0.95, null, new());
        Assert.NotEmpty(Assert.IsType<Analysis>(batch.Outcomes[0]).Comparisons);
        Assert.Contains(batch.Warnings(), warning => warning.Contains("no outcome could be significant", StringComparison.Ordinal));
        Assert.All(batch.Warnings(), warning => Assert.DoesNotMatch("Invoke-RankMctp|could not check", warning));
    }

    private static Batch Run(IRankMethod method, bool across, params string[] responses)
    {
        static Dataset Data(string response) => new([Sample.Of("x", [1, 3, 5]), Sample.Of("y", [2, 4, 6])]) { Response = response };
        List<Pending> jobs = [.. responses.Select(response => new Pending(_ => Data(response), response))];
        return new(jobs, _ => method, 0.95, across ? Across.Bonferroni : null, new());
    }

    private sealed record Faulty(Func<Dataset, bool> Fails, Exception Error) : IRankMethod
    {
        public Analysis Analyze(Dataset data, RunContext context) => Fails(data) ? throw Error : ContrastTest.Analyze(data, context);
    }
}
