using static RankSci.Tests.Given;

namespace RankSci.Tests;

public class ShirleyLawTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void OneDoseHasTheNormalLaw(bool twoSided) => Assert.All([0.1, 2, 9], t =>
        Relative((twoSided ? 2 : 1) * Tails.Normal(t), new ShirleyLaw([7, 30], twoSided).Tail(t), 1e-12));

    /// <summary>
    /// Williams (1971), Biometrics 27, Tables 1 and 2: the one-sided points for 2 to 5 equal doses at infinite degrees of freedom.
    /// They have three decimals.
    /// </summary>
    [Theory]
    [InlineData(2, 1.716, 2.366)]
    [InlineData(3, 1.739, 2.377)]
    [InlineData(4, 1.750, 2.382)]
    [InlineData(5, 1.756, 2.385)]
    public void EqualGroupsHaveWilliamssCriticalValues(int doses, double fivePercent, double onePercent)
    {
        INullLaw law = new ShirleyLaw([.. Enumerable.Repeat(20, doses + 1)], twoSided: false);
        Near(fivePercent, law.Critical(0.05), 1e-3);
        Near(onePercent, law.Critical(0.01), 1e-3);
    }

    /// <summary>The tolerance is four standard errors of the simulation. Many doses make steps so short that they are joined.</summary>
    [Theory]
    [InlineData(4, "TwoSided")]
    [InlineData(60, "TwoSided")]
    [InlineData(60, "Less")]
    public void UnequalGroupsFollowASimulationOfTheStatistic(int groups, string side)
    {
        const int Runs = 100_000;
        var question = new Question(Enum.Parse<Alternative>(side));
        var random = new RandomStream(1, groups);
        int[] sizes = [.. Enumerable.Range(0, groups).Select(_ => 2 + random.NextIndex(40))];
        double[] Sums() => Array.ConvertAll(sizes, n => Math.Sqrt(n) * random.NextNormal());
        double Statistic() => new Shirley(question.Alternative).Of(Sums(), SumCovariance.OfBlocks([sizes], [1]));
        double[] simulated = [.. Enumerable.Range(0, Runs).Select(_ => Statistic())];
        Assert.All([-0.5, 0.4, 1, 2, 3], t =>
        {
            double tail = new ShirleyLaw(sizes, question.TwoSided).Tail(t);
            Near(simulated.Count(value => value >= t) / (double)Runs, tail, 4 * Math.Sqrt(tail * (1 - tail) / Runs));
        });
    }

    /// <summary>The top dose alone gives a lower bound, and by reflection twice that is an upper one.</summary>
    [Theory]
    [InlineData(4)]
    [InlineData(30)]
    [InlineData(400)]
    public void SmallTailsLieWithinTheirBounds(int groups) => Assert.All([3.0, 6, 12], t => Assert.InRange(
        new ShirleyLaw([.. Enumerable.Repeat(25, groups)], twoSided: false).Tail(t) / Tails.Normal(t),
        1 - 1e-4,
        2));
}
