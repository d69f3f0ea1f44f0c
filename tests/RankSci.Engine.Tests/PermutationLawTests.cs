using static RankSci.Tests.Given;

namespace RankSci.Tests;

public class PermutationLawTests
{
    [Theory]
    [InlineData(new[] { 4, 4, 4 }, new[] { 3, 5, 1, 3 })]
    [InlineData(new[] { 2, 3, 2, 3 }, new[] { 7, 1, 2 })]
    [InlineData(new[] { 9, 3 }, new[] { 1, 1, 10 })]
    [InlineData(new[] { 3, 3, 3 }, new[] { 9 })]
    public void TablesOfTiesGiveTheLawOfAllArrangements(int[] sizes, int[] runs)
    {
        double[] scores = [.. runs.SelectMany((run, level) => Enumerable.Repeat((double)level * level, run))];
        double Statistic(int[] groups) => scores.Select((score, k) => score * groups[k] * groups[k]).Sum();
        var all = new Arrangements([sizes], (_, _) => false);
        var tables = new TiedArrangements(sizes, runs);
        Assert.True(tables.AreFewer(all.Count));

        DiscreteLaw expected = all.Enumerate(() => Statistic, new RunContext()), found = tables.Enumerate(Statistic, default);
        Assert.All(Enumerable.Range(0, 250), value => Assert.Equal(expected.Tail(value), found.Tail(value)));
        Assert.All([0.01, 0.05, 0.3], alpha => Assert.Equal(expected.Critical(alpha), found.Critical(alpha)));
    }

    /// <summary>Each bound may fail once in 10,000 orders of the replicates, which is 10 times here, with a standard error of 3.</summary>
    [Theory]
    [InlineData(1000, 200, 0.05)]
    [InlineData(999, 400, 0.1)]
    public void TheFirstReplicatesSeldomMisplaceTheCriticalValue(int all, int first, double alpha)
    {
        const int Orders = 100_000;
        int[] places = [.. Enumerable.Range(0, all)];
        int critical = all - 1 - (int)DiscreteLaw.OfValues([.. places.Select(k => (double)k)], observed: 1).Critical(alpha);
        int upper = new InterimLook(first, IsUpper: true).Place(all, alpha);
        int lower = new InterimLook(first, IsUpper: false).Place(all, alpha);
        Assert.InRange(upper, 0, lower);

        var random = new RandomStream(1, 0);
        (int tooLow, int tooHigh) = (0, 0);
        for (int order = 0; order < Orders; order++)
        {
            random.Shuffle(places.AsSpan());
            tooLow += places.Take(first).Count(place => place <= critical) <= upper ? 1 : 0;
            tooHigh += places.Take(first).Count(place => place < critical) > lower ? 1 : 0;
        }

        Assert.InRange(Math.Max(tooLow, tooHigh), 0, 20);
    }

    [Theory]
    [InlineData(1000, 0.05)]
    [InlineData(999, 0.05)]
    [InlineData(99, 1 - 0.9)]
    [InlineData(15, 0.05)]
    public void OnAllReplicatesTheBoundIsTheCriticalValue(int all, double alpha)
    {
        var draws = new Draws(pageLength: 1, steps: 1, () => (page, values) => values[0] = new RandomStream(3, page).NextUniform());
        var replicates = new FirstReplicates();
        INullLaw[] bounds = [.. InterimLook.Lengths(all).Append(all)
            .Select(length => replicates.Bound(new(length, IsUpper: true), all, alpha, draws, new RunContext()))];
        Assert.Equal(draws.Law(all, new RunContext()).Critical(alpha), bounds[^1].Critical(alpha));
    }

    [Fact]
    public void TheLargestStatisticOfScoresHasTheSameLawEitherWay()
    {
        double[][] scores = [[0, 0, 1, 1], [0, 1, 2, 2], [1, 2, 2, 2]];
        var pooled = new PooledSample(scores);
        var counts = new PairCounts([4, 4, 4], pooled.Runs);
        double Largest(int[] groups)
        {
            counts.Count(groups);
            return new[] { counts.Z(0, 1), counts.Z(0, 2), counts.Z(1, 2) }.Max(Math.Abs);
        }

        DiscreteLaw all = new Arrangements([[4, 4, 4]], (_, _) => true).Enumerate(() => Largest, new RunContext { Threads = 1 });
        Analysis found = new SteelTest(Usual, AllPairs).On(scores);
        Assert.All(found.Comparisons, row => Near(all.Tail(Math.Abs(row.Statistic!.Value)), row.PValue, 1e-15));
    }
}
