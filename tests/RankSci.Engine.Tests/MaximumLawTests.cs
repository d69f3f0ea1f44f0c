using static RankSci.Tests.Given;

namespace RankSci.Tests;

public class MaximumLawTests
{
    private const double Normal = double.PositiveInfinity;

    public static TheoryData<int, double> Designs()
    {
        var designs = new TheoryData<int, double>();
        foreach (int groups in new[] { 2, 3, 4, 5, 7, 10, 20, 50 })
        {
            Array.ForEach([2, 28.7, Normal], freedom => designs.Add(groups, freedom));
        }

        return designs;
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void AllPairsFollowTheStudentizedRange(int groups, double freedom) =>
        Compare(Law(Family.Tukey, groups, true, freedom), t => ClassicalIntegrals.Range(t, groups), groups, freedom);

    [Theory]
    [MemberData(nameof(Designs))]
    public void ManyToOneFollowsDunnettsIntegral(int groups, double freedom)
    {
        Compare(Law(Family.Dunnett, groups, true, freedom), t => ClassicalIntegrals.Dunnett(t, groups - 1, true), groups, freedom);
        Compare(Law(Family.Dunnett, groups, false, freedom), t => ClassicalIntegrals.Dunnett(t, groups - 1, false), groups, freedom);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(6)]
    public void OneSidedTailsHoldAtAndBelowZero(int groups)
    {
        MaximumLaw law = Law(Family.Dunnett, groups, false, Normal);
        Assert.All([-2, -0.5, -0.01, 0, 0.01], t => Near(ClassicalIntegrals.Dunnett(t, groups - 1, false), law.Tail(t), 5e-4));
    }

    /// <summary>Estimated correlations, which one factor explains only nearly. The tolerance is the sampler's own error.</summary>
    [Theory]
    [InlineData(14, 8, false)]
    [InlineData(20, 30, false)]
    [InlineData(15, 60, true)]
    public void TheLawOfOneFactorAgreesWithTheGeneralOne(int groups, int size, bool pairwise) => Assert.All([true, false], twoSided =>
    {
        IComparisonMethod method = pairwise ? new PairwiseTest(Usual, Control) : new MultipleContrastTest(Usual, Control);
        double[][] data = [.. Given.Normal(1, [.. Enumerable.Repeat(size, groups)])
            .Select((group, g) => Array.ConvertAll(group, x => x - 0.45 * g))];
        Covariance covariance = method.Bounded(LawBound.Upper)!.On(data).Joint!;
        TailTable? factor = FactorLaw.TryFit(covariance, twoSided, new RunContext())?.Table;
        var general = new MaximumLaw(covariance, twoSided, 12.5, new RunContext(), general: true);
        Assert.NotNull(factor);
        Assert.All(
            [0.5, 1.5, 2.5, 3.5, 6, 20],
            t => Near(general.Tail(t), factor.Tail(t, 12.5), Math.Min(3.3e-4, 2.1e-3 * general.Tail(t))));
    });

    [Theory]
    [InlineData(8, 40)]
    [InlineData(10, 100)]
    [InlineData(16, 60)]
    public void TheLawNearTheRangeAgreesWithTheGeneralOne(int groups, int size)
    {
        double[][] data = [.. Given.Normal(1, [.. Enumerable.Repeat(size, groups)])
            .Select((group, g) => Array.ConvertAll(group, x => x - 0.45 * g))];
        Covariance covariance = new MultipleContrastTest(Usual, AllPairs).Bounded(LawBound.Upper)!.On(data).Joint!;
        var context = new RunContext();
        TailTable? near = NearRange.TryFit(new UnitRows(covariance, context), covariance, 12.5, context)?.Table;
        var general = new MaximumLaw(covariance, true, 12.5, context, general: true);
        Assert.NotNull(near);
        Assert.All([0.5, 1.5, 2.5, 3.5, 6, 20], t => Near(general.Tail(t), near.Tail(t, 12.5), Math.Min(3.3e-4, 2.1e-3 * general.Tail(t))));
    }

    [Theory]
    [InlineData(10)]
    [InlineData(20)]
    public void TheGeneralLawAloneFollowsTheStudentizedRange(int groups)
    {
        int[] sizes = [.. Enumerable.Repeat(5, groups)];
        Covariance covariance = Covariance.OfDesign(ContrastFamily.Rows(Family.Tukey, new string[groups], sizes), sizes);
        Compare(
            new MaximumLaw(covariance, true, 28.7, new RunContext(), general: true),
            t => ClassicalIntegrals.Range(t, groups),
            groups,
            28.7);
    }

    [Theory]
    [InlineData("Tukey")]
    [InlineData("Successive")]
    [InlineData("GrandMean")]
    [InlineData("Williams")]
    public void OtherFamiliesAreNotTakenForOneFactor(string family)
    {
        int[] sizes = [.. Enumerable.Repeat(5, 16)];
        Contrast[] rows = ContrastFamily.Rows(Enum.Parse<Family>(family), [.. sizes.Select((_, g) => $"{g}")], sizes);
        Assert.Null(FactorLaw.TryFit(Covariance.OfDesign(rows, sizes), true, new RunContext()));
    }

    [Fact]
    public void RepeatedAndOppositeRowsChangeNothing()
    {
        Contrast[] rows = ContrastFamily.Rows(Family.Tukey, ["a", "b", "c", "d"], [1, 1, 1, 1]);
        Contrast[] opposite = Array.ConvertAll(rows, row => new Contrast("", Array.ConvertAll(row.Weights, weight => -weight)));
        var law = new MaximumLaw(Covariance.OfDesign([.. rows, .. rows, .. opposite], [1, 1, 1, 1]), false, Normal, new RunContext());
        Assert.All([1.0, 2.5, 5], t => Relative(ClassicalIntegrals.Range(t, 4), law.Tail(t), 0.003));
    }

    [Fact]
    public void TheTailNeverRisesAndDoesNotDependOnTheThreads()
    {
        Covariance covariance = Covariance.OfDesign(ContrastFamily.Rows(Family.Marcus, [.. "abcdefg".Select(c => $"{c}")], [3, 9, 4, 5, 6, 7, 8]), [3, 9, 4, 5, 6, 7, 8]);
        MaximumLaw one = new(covariance, false, 11.3, new RunContext { Threads = 1 }), many = new(covariance, false, 11.3, new RunContext { Threads = 5 });
        double[] ladder = [.. Enumerable.Range(-100, 500).Select(k => k / 40.0)], tails = Array.ConvertAll(ladder, one.Tail);
        Assert.Equal(tails.OrderDescending(), tails);
        Assert.Equal(tails, Array.ConvertAll(ladder, many.Tail));
        Assert.InRange(one.IntegrationError!.Value, 1e-7, 5e-4);
    }

    /// <summary>R 4.2.2: pt(c(0.5, 3, 30), nu, lower.tail = FALSE) and pf(c(0.7, 9), 7, nu, lower.tail = FALSE).</summary>
    [Theory]
    [InlineData(1, 0.3524163823496, 0.1024163823496, 0.01060640240554, 0.729084946613, 0.2513554512459)]
    [InlineData(2.5, 0.3288489599349, 0.03628804777452, 0.0001455323545787, 0.6914110671516, 0.07045101469086)]
    [InlineData(28.7, 0.3104436488252, 0.002766831739185, 1.60748096557e-23, 0.6717558495721, 7.584999745618e-06)]
    [InlineData(1e4, 0.3085430396616, 0.001353224094999, 1.022163523713e-189, 0.6721623451041, 4.121930935599e-11)]
    [InlineData(1e7, 0.308537544227, 0.001349901355519, 5.00730684541e-198, 0.6721653245397, 3.790274423896e-11)]
    public void SingleTailsMatchR(double freedom, double half, double three, double thirty, double smallF, double largeF)
    {
        double[] found = [Tails.Student(0.5, freedom), Tails.Student(3, freedom), Tails.Student(30, freedom), Tails.F(0.7, 7, freedom), Tails.F(9, 7, freedom)];
        Assert.All(found.Zip([half, three, thirty, smallF, largeF]), pair => Relative(pair.Second, pair.First, 1e-8));
        Relative(3, Tails.Invert(t => Tails.Student(t, freedom), three), 1e-8);
    }

    [Fact]
    public void TheRangeLawMatchesRAndTheIntegral()
    {
        // R 4.2.2: ptukey(c(1, 2.5, 4) * sqrt(2), 5, Inf, lower.tail = FALSE), which is itself good to 1e-8.
        Assert.All([(1, 0.8554745643152), (2.5, 0.09057780385929), (4, 0.0006058262079391)], pair => Near(pair.Item2, new RangeLaw(5).Tail(pair.Item1), 1e-8));
        Assert.All([2, 3.5, 5, 7], t => Relative(ClassicalIntegrals.Range(t, 100), new RangeLaw(100).Tail(t), 1e-7));
    }

    private static MaximumLaw Law(Family family, int groups, bool twoSided, double freedom)
    {
        int[] sizes = [.. Enumerable.Repeat(5, groups)];
        return MaximumLaw.OfDesign(ContrastFamily.Rows(family, new string[groups], sizes), sizes, twoSided, freedom, new RunContext());
    }

    private static void Compare(INullLaw law, Func<double, double> normalTail, int groups, double freedom) =>
        Assert.All([0.5, 0.2, 0.05, 0.01, 1e-4, 1e-7, 1e-10], p => Relative(ClassicalIntegrals.Studentize(normalTail, law.Critical(p), freedom), p, groups <= 10 ? 0.003 : 0.01));
}
