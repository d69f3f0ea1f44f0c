using CsCheck;
using static RankSci.Tests.Given;

namespace RankSci.Tests;

public class ClosedTestTests
{
    private static readonly Gen<double[][]> Tiny = Groups(3, 3, fewestGroups: 3);

    [Fact]
    public void AgainstAControlEachPValueIsTheLargestOverItsSubsets() => Gen.Select(Tiny, Gen.Enum<Alternative>()).ForAll(25, given =>
    {
        (double[][] groups, Alternative side) = given;
        Func<double[][], double> statistic = side == Alternative.TwoSided
            ? Between
            : own => Tree(side == Alternative.Less ? own.Map(x => -x) : own);
        double P(params int[] subset) =>
            Brute.Tail(Brute.Law([.. subset.Select(g => groups[g])], statistic), statistic([.. subset.Select(g => groups[g])]));
        IReadOnlyList<Comparison> rows = new ClosedTest(new(side), Control) { Law = Exact }.On(groups).Comparisons;
        Assert.All([1, 2], g => Near(Math.Max(P(0, g), P(0, 1, 2)), rows[g - 1].PValue, 1e-12));
    });

    [Fact]
    public void ShirleysTestStepsDownFromTheTopDose() => Gen.Select(Tiny, Questions).ForAll(25, given =>
    {
        (double[][] groups, Question question) = given;
        double Shirley(double[][] own) => Brute.Ranks(own) is var ranks
            ? Enumerable.Range(1, own.Length - 1).Max(j => question.Orient(ranks[j..].SelectMany(r => r).Average() - ranks[0].Average()))
            : 0;
        double P(int count) => Brute.Tail(Brute.Law(groups[..count], Shirley), Shirley(groups[..count]));
        IReadOnlyList<Comparison> rows = new ClosedTest(question, new(Family.Williams)) { Law = Exact }.On(groups).Comparisons;
        Near(Math.Max(P(2), P(3)), rows[0].PValue, 1e-12);
        Near(P(3), rows[1].PValue, 1e-12);
    });

    /// <summary>Each labelling of five groups with five numbers is a partition.</summary>
    [Fact]
    public void AllPairsTakeTheLargestOverPartitions()
    {
        var random = new Random(1);
        double[] subsets = [.. Enumerable.Range(0, 32).Select(_ => Math.Pow(random.NextDouble(), 6))];
        int[][] partitions = [.. Enumerable.Range(0, 3125).Select(code => Enumerable.Range(0, 5)
            .GroupBy(g => code / (int)Math.Pow(5, g) % 5, g => 1 << g)
                .Select(block => block.Sum())
                .Where(block => int.PopCount(block) > 1)
                .ToArray())];
        double Value(int[] blocks) =>
            blocks.Min(block => 1 - Math.Pow(1 - subsets[block], (double)blocks.Sum(int.PopCount) / int.PopCount(block)));
        Assert.All(Enumerable.Range(0, 32).Where(pair => int.PopCount(pair) == 2), pair => Near(
            partitions.Where(blocks => blocks.Any(block => (block & pair) == pair)).Max(Value),
            Closure.Largest(Closure.OverPartitions(subsets, default), pair),
            1e-12));
    }

    /// <summary>
    /// Three equal groups in a tree order have the level probabilities 1/6, 1/2 and 1/3 (Barlow et al. 1972), so the tail of the statistic
    /// is ½ P(χ²₁ > x) + ⅓ P(χ²₂ > x). The tolerance is that of the fixed directions.
    /// </summary>
    [Theory]
    [InlineData(0.3)]
    [InlineData(0.6)]
    [InlineData(1.2)]
    public void TheLargeSampleLawOfTheTreeOrderIsChiBarSquared(double shift)
    {
        double[][] groups = Normal(4, 40, 40, 40);
        var ranks = ScoredUnits.Ranks(Cohort.Of(Set(groups[0], [.. groups[1].Select(x => x - 0.5)], [.. groups[2].Select(x => x - 1 + shift)])));
        (double root, ChosenLaw law, _) = ranks.Test(new TreeOrder(Alternative.Greater), Asymptotic, isOneOfMany: false, new RunContext());
        Relative(ClassicalIntegrals.Upper(root) + Math.Exp(-root * root / 2) / 3, law.Law.Tail(root), 0.02);
    }

    [Fact]
    public void TwoGroupsWithinSubjectsGetTheSignTest() =>
        Near(2 * 9 / 256.0, new ClosedTest(Usual, AllPairs).On(Observations.Pairs(Range(1, 8), [0, .. Range(3, 9)])).GlobalPValue, 1e-15);

    [Theory]
    [InlineData("Tukey", 11)]
    [InlineData("Dunnett", 14)]
    public void TooManyGroupsAreRefusedByName(string family, int groups) => Assert.Contains(
        Remedy.ContrastTest(Merit.TakesMoreGroups),
        Assert.Throws<RankSciException>(() => new ClosedTest(Usual, new(Enum.Parse<Family>(family))).On(Normal(1, [.. Enumerable.Repeat(3, groups)]))).Remedies);

    private static double Between(double[][] groups) => Brute.Ranks(groups).Sum(ranks => ranks.Length * Math.Pow(ranks.Average(), 2));

    /// <summary>The best fit among all choices of groups to pool with the control that leave none below it.</summary>
    private static double Tree(double[][] groups)
    {
        double[][] ranks = Brute.Ranks(groups);
        return Enumerable.Range(0, 1 << (groups.Length - 1)).Max(choice =>
        {
            double[] pooled = [.. ranks.Where((_, g) => ((2 * choice + 1) >> g & 1) == 1).SelectMany(r => r)];
            double[][] free = [.. ranks.Where((_, g) => ((2 * choice + 1) >> g & 1) == 0)];
            return free.Any(r => r.Average() < pooled.Average()) ? 0 : free.Append(pooled).Sum(r => r.Length * Math.Pow(r.Average(), 2));
        });
    }
}
