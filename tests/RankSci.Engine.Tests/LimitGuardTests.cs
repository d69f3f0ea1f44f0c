using RankSci.Checks;
using static RankSci.Tests.Given;

namespace RankSci.Tests;

public class LimitGuardTests
{
    private static readonly MultipleContrastTest Test = new(Usual, AllPairs);

    private static readonly double[][] AtTheTop = [Constant(0, 7), Constant(1, 7), Constant(1, 7)];

    /// <summary>A share ε without the event lowers a relative effect by ε/2, and seven subjects all miss it with the chance (1 - ε)⁷.</summary>
    [Fact]
    public void ConstantGroupsAllowForValuesThatWereNotSeen()
    {
        Analysis analysis = Test.On(AtTheTop);
        Comparison alike = analysis.Comparisons[2];
        Near(0.05 / 3, Math.Pow(1 - 2 * alike.Upper!.Value, 7), 1e-12);
        Near(-alike.Upper, alike.Lower, 1e-12);
        Near(0.5 - alike.Upper, analysis.Comparisons[0].Lower, 1e-12);
        Assert.Equal(1, alike.PValue, 6);
        Assert.NotNull(alike.Note);
    }

    /// <summary>The floor for two groups of 20 is 2 / (30 × 20). The statistic keeps the guard's 2 / (6 × 20²).</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void OnlyTheLimitTowardsZeroTakesTheHigherFloor(int sign)
    {
        Analysis analysis = Test.On(new[] { Range(1, 20), Range(21, 40) }.Map(value => sign * value));
        Comparison row = analysis.Comparisons[0];
        double near = Math.Tanh(Math.Atanh(0.5) - analysis.CriticalValue!.Value * Math.Sqrt(2.0 / 600) / 0.75);
        Near(sign * near, sign > 0 ? row.Lower : row.Upper, 1e-12);
        Near(sign * 0.5, sign > 0 ? row.Upper : row.Lower, 1e-12);
        Relative(Math.Sqrt(2.0 / 2400), row.StandardError, 1e-12);
    }

    [Fact]
    public void TheGuardIsNamedWhereItAloneActs()
    {
        double[][] groups = [Range(1, 40), Range(30, 69).Select(value => value + 0.5).ToArray()];
        (Analysis guarded, Analysis plain) = (Test.On(groups), (Test with { Guarded = false }).On(groups));
        Assert.Equal(plain.Comparisons[0].PValue, guarded.Comparisons[0].PValue);
        Assert.InRange(guarded.Comparisons[0].Lower!.Value, 0.1, plain.Comparisons[0].Lower!.Value - 0.01);
        Assert.Equal((LimitGuard.OverlapNote, true), (guarded.Comparisons[0].Note, guarded.Procedure.IsGuarded));
        Assert.Equal((null, false), (plain.Comparisons[0].Note, plain.Procedure.IsGuarded));
    }

    /// <summary>Without the guard on the limits, these intervals covered in under 85% of runs.</summary>
    [Fact]
    public void ScoresAtTheTopOfTheirScaleAreCovered()
    {
        double[][] shares = [[0.3, 0.4, 0.3, 0], [0, 0.05, 0.25, 0.7], [0, 0, 0, 1], [0, 0, 0, 1], [0, 0, 0, 1]];
        var study = new Study(Test, [.. shares.Select(own => DiscretePopulation.Ordinal(own))], "") { Runs = 300 };
        Assert.InRange(study.Run([4, 4, 4, 4, 4], new RunContext()).Coverage!.Value, 0.93, 1);
    }

    [Fact]
    public void OnlySkewedGroupsThatOverlapLittleAreWarnedOf()
    {
        double[] even = [.. Range(1, 15).Select(k => Tails.NormalQuantile(k / 16.0))];
        double[] skewed = [.. even.Select(z => Math.Exp(1.3 * z))];
        Concern? Find(double[] values, double shift) => Review.Find(Test.On(values, [.. values.Select(x => x + shift)]), Test, new())
            .OfType<SkewedIntervals>().SingleOrDefault();
        Assert.False(Assert.IsType<SkewedIntervals>(Find(skewed, 2.5)).DoubtsLevel);
        Assert.Null(Find(skewed, 0.8));
        Assert.Null(Find(skewed, 20));
        Assert.Null(Find(even, 1.8));
    }

    private static double[] Constant(double value, int count) => [.. Enumerable.Repeat(value, count)];
}
