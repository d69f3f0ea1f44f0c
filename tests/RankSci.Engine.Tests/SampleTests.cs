using CsCheck;

namespace RankSci.Tests;

public class SampleTests
{
    [Fact]
    public void LongArraysSortAsArraySortDoes() => Gen.Select(Gen.Int[0, 9999], Gen.Int[2000, 60_000], Gen.Int[0, 4]).ForAll(40, given =>
    {
        var random = new Random(given.Item1);
        double[] values = [.. Enumerable.Range(0, given.Item2).Select(_ => given.Item3 switch
        {
            0 => random.NextDouble() - 0.5,
            1 => random.Next(-3, 4),
            2 => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-1070, 1020)),
            3 => 1 + random.Next(5000) * 2.3e-16,
            _ => random.Next(9) == 0 ? (random.Next(2) - 0.5) * double.PositiveInfinity : Math.Round(Math.Tan(random.NextDouble() * 3.14), 2),
        })];
        double[] expected = [.. values.Order()];
        RadixSort.Sort(values, default);
        Assert.True(expected.SequenceEqual(values));
    });

    [Theory]
    [InlineData(Fault.NoData, 0, 0)]
    [InlineData(Fault.TooFewGroups, 5)]
    [InlineData(Fault.GroupTooSmall, 5, 1)]
    internal void UnusableGroupsAreRefused(Fault fault, params int[] sizes) =>
        Assert.Equal(fault, Assert.Throws<RankSciException>(() => Given.Set(Given.Normal(1, sizes))).Fault);
}
