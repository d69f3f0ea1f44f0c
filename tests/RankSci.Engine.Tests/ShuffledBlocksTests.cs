using CsCheck;
using static RankSci.Tests.Given;

namespace RankSci.Tests;

/// <summary>Each short way to the law of sums of scores, against every labelling of every block.</summary>
public class ShuffledBlocksTests
{
    private static readonly SumStatistic[] Statistics =
    [
        new QuadraticForm(), new TreeOrder(Alternative.Greater), new TreeOrder(Alternative.Less),
        new Shirley(Alternative.TwoSided), new Shirley(Alternative.Greater), new Shirley(Alternative.Less),
    ];

    /// <summary>Up to three blocks with tied, whole or broken scores. Any group but the first may be absent from a block.</summary>
    private static Gen<(ScoreBlock[] Blocks, SumStatistic Statistic)> Cases { get; } = Gen.Int.Select(seed =>
    {
        var random = new Random(seed);
        (int groups, int count, int range, double unit) = (2 + random.Next(2), 1 + random.Next(3), 2 << random.Next(4), random.Next(3));
        ScoreBlock Block(int b)
        {
            int[] sizes = [.. Enumerable.Range(0, groups).Select(g => (g == 0 || b == 0 ? 1 : 0) + random.Next(count * groups > 4 ? 2 : 3))];
            return new([.. Enumerable.Range(0, sizes.Sum()).Select(_ => random.Next(range) * (unit == 0 ? 0.37 : unit + b)).Order()], sizes);
        }

        return (Enumerable.Range(0, count).Select(Block).ToArray(), Statistics[random.Next(Statistics.Length)]);
    });

    [Fact]
    public void EveryExactWayGivesTheLawOfAllLabellings() => Cases.ForAll(150, given =>
    {
        (NullModel model, double[] all) = Laws(given.Blocks, given.Statistic);
        ExactWay[] ways = [.. model.ExactWays(new RunContext())];
        Assert.NotEmpty(ways);
        foreach (INullLaw law in ways.Select(way => way.Find()))
        {
            Assert.All(Probes(all), x => Near(Tail(all, x), law.Tail(x), 1e-12));
        }
    });

    [Theory]
    [InlineData(new[] { 3, 3, 3 })]
    [InlineData(new[] { 2, 5, 2 })]
    [InlineData(new[] { 6, 1, 2 })]
    [InlineData(new[] { 2, 2, 3, 2 })]
    public void TheLatticeGivesTheLawOfAllLabellingsWhereverTheLargestGroupStands(int[] sizes)
    {
        ScoreBlock[] blocks = [new([2, 5, 5, 8, 12, 12, 12, 16, 18], sizes)];
        var statistic = new Shirley(Alternative.Greater);
        (NullModel model, double[] all) = Laws(blocks, statistic);
        INullLaw law = model.ExactWays(new RunContext()).First().Find();
        Assert.All(all.Distinct(), x => Near(Tail(all, x), law.Tail(x), 1e-12));
    }

    /// <summary>The first group gets both events with the chance n (n - 1) / (N (N - 1)). A search with dead ends would not finish.</summary>
    [Theory]
    [InlineData(new[] { 12, 12, 12, 12, 12, 12, 12, 12, 12 })]
    [InlineData(new[] { 50, 50, 50, 50, 50, 50 })]
    [InlineData(new[] { 1500, 3, 3 })]
    public void TheTablesOfARareEventAreFoundAtOnce(int[] sizes)
    {
        (double n, double all) = (sizes[0], sizes.Sum());
        ScoreBlock block = new([.. new double[sizes.Sum() - 2], 1, 1], sizes);
        INullLaw law = new SumTables([block]).Way(sums => sums[0], CancellationToken.None).Find();
        Near(n * (n - 1) / (all * (all - 1)), law.Tail(2), 1e-10);
    }

    [Fact]
    public void TheLatticePassesOverALargeBlockOfEqualScores()
    {
        ScoreBlock[] blocks = [new([.. Enumerable.Repeat(2.0, 300)], [50, 50, 50, 50, 50, 50]), new([0, 0, 0, 0, 0, 1], [1, 1, 1, 1, 1, 1])];
        INullLaw law = new LatticeSums(blocks).Way(sums => sums[3], CancellationToken.None).Find();
        Near(1.0 / 6, law.Tail(101), 1e-12);
    }

    /// <summary>The sum of all ranks does not fit an int. The one value's rank is uniform.</summary>
    [Fact]
    public void TheLatticeTakesOneValueAgainstVeryMany()
    {
        const int Count = 70_000;
        ScoreBlock block = new([.. Enumerable.Range(1, Count).Select(rank => (double)rank)], [Count - 1, 1]);
        INullLaw law = new LatticeSums([block]).Way(sums => sums[1], CancellationToken.None).Find();
        Near(7.0 / Count, law.Tail(Count - 6), 1e-12);
    }

    /// <summary>The tolerance is four and a half standard errors of a share of one half.</summary>
    [Fact]
    public void BothKindsOfDrawsComeCloseToThatLaw() => Cases.ForAll(60, given =>
    {
        const int Replicates = 4999;
        (NullModel model, double[] all) = Laws(given.Blocks, given.Statistic);
        Assert.NotNull(model.QuickDraws);
        foreach (Draws draws in new[] { model.Draws(seed: 3), (model with { QuickDraws = null }).Draws(seed: 3) })
        {
            DiscreteLaw table = draws.Law(Replicates, new RunContext());
            Assert.All(Probes(all), x => Near(Tail(all, x), table.Tail(x), 0.032));
            Assert.All(Probes(all), x => Near(table.Tail(x), draws.Tail(x, Replicates, new RunContext { Threads = 1 }), 1e-15));
        }
    });

    [Fact]
    public void TheCovarianceIsThatOfAllLabellings() => Cases.ForAll(60, given =>
    {
        // TᵀV⁻T has the mean tr(V⁻V), which is the rank of V, only if V is the covariance of T.
        (_, double[] all) = Laws(given.Blocks, new QuadraticForm());
        SumCovariance covariance = CovarianceOf(given.Blocks);
        Near(covariance.Variance == 0 ? 0 : covariance.Rank, all.Average(), 1e-9);
    });

    private static double[] Probes(double[] all) => [.. Enumerable.Range(0, 7).Select(k => all[k * (all.Length - 1) / 6])];

    private static double Tail(double[] all, double x) => all.Count(value => value >= x - 1e-9) / (double)all.Length;

    private static SumCovariance CovarianceOf(ScoreBlock[] blocks) => SumCovariance.OfBlocks(
        Array.ConvertAll(blocks, block => block.Sizes),
        Array.ConvertAll(blocks, block => block.Scores.Sum(x => Math.Pow(Centred(x, block), 2)) / Math.Max(1, block.Scores.Length - 1)));

    private static double Centred(double score, ScoreBlock block) => block.Scores.Average(other => score - other);

    private static (NullModel Model, double[] All) Laws(ScoreBlock[] blocks, SumStatistic statistic)
    {
        static IEnumerable<int[]> Labellings(int[] left) => left.Sum() == 0
            ? [[]]
            : Enumerable.Range(0, left.Length).Where(g => left[g] > 0)
                .SelectMany(g => Labellings([.. left.Select((n, h) => h == g ? n - 1 : n)]), (g, rest) => (int[])[g, .. rest]);
        List<double[]> sums = [new double[blocks[0].Sizes.Length]];
        foreach (ScoreBlock block in blocks)
        {
            double[] Add(double[] before, int[] labels) =>
                [.. before.Select((sum, g) => sum + block.Scores.Where((_, k) => labels[k] == g).Sum(x => Centred(x, block)))];
            int[][] labellings = [.. Labellings(block.Sizes)];
            sums = [.. sums.SelectMany(_ => labellings, Add)];
        }

        SumCovariance covariance = CovarianceOf(blocks);
        NullModel model = new ShuffledBlocks([.. blocks], statistic, covariance).Model(new RunContext());
        return (model, [.. sums.Select(own => statistic.Of(own, covariance)).Order()]);
    }
}
