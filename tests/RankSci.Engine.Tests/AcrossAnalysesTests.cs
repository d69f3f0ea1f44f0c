using static RankSci.Tests.Given;

namespace RankSci.Tests;

public class AcrossAnalysesTests
{
    [Theory]
    [InlineData("Bonferroni")]
    [InlineData("BenjaminiHochberg")]
    public void PValuesFollowTheirDefinitionAndAgreeWithTheIntervals(string name)
    {
        const int Count = 30;
        Dataset[] data = [.. Enumerable.Range(0, Count).Select(seed => Set(Normal(seed, 14, 14, 14)))];
        Analysis[] plain = Array.ConvertAll(data, one => new MultipleContrastTest(Usual, AllPairs).On(one));
        double[] smallest = [.. plain.Select(analysis => analysis.GlobalPValue!.Value).Order()];
        double Q(int k) => Enumerable.Range(k, Count + 1 - k).Min(j => smallest[j - 1] * Count / j);
        double Expected(double p) =>
            name == "Bonferroni" ? Math.Min(1, p * Count) : Enumerable.Range(1, Count).Min(k => Math.Max(Q(k), p * Count / k));
        int selected = name == "Bonferroni" ? 1 : Enumerable.Range(1, Count).Count(k => Q(k) <= 0.05);

        var across = new AcrossAnalyses(Enum.Parse<Across>(name), 0.95, plain);
        Assert.InRange(selected, 1, Count - 1);
        Near(1 - 0.05 * selected / Count, across.Level, 1e-15);
        foreach (Analysis before in plain)
        {
            Analysis after = across.Apply(new MultipleContrastTest(new(Level: across.Level), AllPairs).On(before.Data));
            Assert.All(before.Comparisons.Zip(after.Comparisons), pair =>
            {
                Near(Expected(pair.First.PValue), pair.Second.PValue, 1e-12);
                Assert.Equal(
                    (0.95, pair.Second.PValue <= 0.05),
                    (pair.Second.ConfidenceLevel, pair.Second.Lower > 0 || pair.Second.Upper < 0));
                Assert.Equal(pair.Second.PValue <= 0.05, pair.Second.Significant);
            });
        }
    }
}
