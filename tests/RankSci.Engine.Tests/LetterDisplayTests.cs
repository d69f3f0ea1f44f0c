using CsCheck;

namespace RankSci.Tests;

public class LetterDisplayTests
{
    [Fact]
    public void TwoGroupsShareALetterExactlyWhenTheyDoNotDiffer() => Gen.Select(Gen.Int[2, 24], Gen.Int[0, 9999], Gen.Double[0, 1]).ForAll(150, given =>
    {
        (int count, Func<int, int, bool> differ) = (given.Item1, Graph(given.Item1, given.Item2, given.Item3));
        int[][] letters = LetterDisplay.Of(count, differ, default);
        Assert.True(Shows(letters, differ));

        // No group can do without any of its letters.
        Assert.All(letters.SelectMany((own, g) => own.Select(letter => (g, letter))), drop =>
            Assert.False(Shows([.. letters.Select((own, g) => own.Where(letter => (g, letter) != drop).ToArray())], differ)));
    });

    [Fact]
    public void NoDisplayHasFewerLetters() => Gen.Select(Gen.Int[4, 7], Gen.Int[0, 9999], Gen.Double[0.1, 0.6]).ForAll(150, given =>
    {
        (int count, Func<int, int, bool> differ) = (given.Item1, Graph(given.Item1, given.Item2, given.Item3));
        (int I, int J)[] pairs = [.. Enumerable.Range(0, count).SelectMany(i => Enumerable.Range(i, count - i).Select(j => (i, j)))];
        int Links(int set) => pairs.Select((pair, k) => (set >> pair.I & set >> pair.J & 1) << k).Sum();
        int wanted = pairs.Select((pair, k) => differ(pair.I, pair.J) ? 0 : 1 << k).Sum(), fewest = 0;
        int[] cliques = [.. Enumerable.Range(1, (1 << count) - 1).Select(Links).Where(links => (links & ~wanted) == 0)];
        for (HashSet<int> covered = [0]; !covered.Contains(wanted); fewest++)
        {
            covered = [.. covered.SelectMany(done => cliques.Where(links => (links & wanted & ~done & -(wanted & ~done)) != 0).Select(links => done | links))];
        }

        Assert.Equal(fewest, LetterDisplay.Of(count, differ, default).Max(own => own.Max()) + 1);
    });

    [Fact]
    public void AHundredGroupsAreAnswered() => Assert.All([0.03, 0.5], share => Assert.True(Shows(LetterDisplay.Of(100, Graph(100, 1, share), default), Graph(100, 1, share))));

    private static Func<int, int, bool> Graph(int count, int seed, double share)
    {
        var random = new Random(seed);
        bool[] differs = [.. Enumerable.Range(0, count * count).Select(_ => random.NextDouble() < share)];
        return (i, j) => i != j && differs[Math.Min(i, j) * count + Math.Max(i, j)];
    }

    private static bool Shows(int[][] letters, Func<int, int, bool> differ) =>
        letters.Select((own, i) => letters.Select((other, j) => own.Intersect(other).Any() != differ(i, j)).All(right => right)).All(right => right);
}
