using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

/// <summary>Labels that are written once for several rows, and errors that keep the warnings which explain them.</summary>
public class FillDownTests
{
    private static readonly DataOptions Filled = new() { FillDown = ["Group"] };

    [Theory]
    [InlineData("Group,Value\na,1\n,2\nb,3\n,4")]
    [InlineData("Group,Value\na\n,1\n,2\n\nb\n,3\n,4")]
    [InlineData("Value,Group\n1,a\n2\n3,b\n4,")]
    public void ALabelStandsForTheRowsBelowIt(string rows) => Assert.Equal("a: 1 2; b: 3 4", Read(rows, Filled).Show());

    [Fact]
    public void ALongTableIsFilledToItsEnd()
    {
        string rows = string.Concat(Enumerable.Range(0, 30_000).Select(k => $"{(k % 10_000 == 0 ? $"g{k}" : "")},{k * 7 % 1009}.5\n"));
        Assert.Equal([10_000, 10_000, 10_000], Read($"Group,Value\n{rows}", Filled).Sizes);
    }

    [Fact]
    public void TheWarningNamesEveryColumnToFill()
    {
        const string Rows = "Sex,Group,Value\nF,a,1\n,,2\n,b,3\n,,4\nM,a,5\n,,6\n,b,7\n,,8";
        var options = new DataOptions { Factors = [("Sex", FactorRole.AtEach)] };
        Fails(Fault.TooFewGroups, "add -FillDown Group, Sex.", () => Read(Rows, options));
        Assert.Equal([2, 2, 2, 2], Read(Rows, options with { FillDown = ["Group", "Sex"] }).Sizes);
    }

    [Fact]
    public void NoMeasurementIsMadeUp()
    {
        Fails(Fault.InvalidParameter, "would make up values", () => Read("Group,Value\na,1\na,\nb,3\nb,4", new() { FillDown = ["Value"] }));
        Fails(Fault.ColumnNotFound, "'Arm'", () => Read("Group,Value\na,1\na,2\nb,3\nb,4", new() { FillDown = ["Arm"] }));
    }

    [Fact]
    public void ALabelInASkippedRowIsNotPassedOverInSilence()
    {
        const string Rows = "Group,Value\na,1\n,2\n,3\nb,4\n,5\nb,6\n,7";
        Assert.Contains("filled past a row", Kinds(Read(Rows, Filled, new() { SkipRow = [5] })), StringComparison.Ordinal);
        Assert.DoesNotContain("filled past a row", Kinds(Read(Rows, Filled, new() { SkipRow = [4] })), StringComparison.Ordinal);
    }

    [Fact]
    public void AnErrorKeepsTheWarningsThatExplainIt()
    {
        var genotypes = new DataOptions { Value = ["Length"], Group = "Genotype" };
        Fails(Fault.TooFewGroups, "Add -CaseSensitive", () => Read(Saved("genotypes.csv"), genotypes));
        Assert.Equal([5, 5, 5], Read(Saved("genotypes.csv"), genotypes with { CaseSensitive = true }).Sizes);
        Fails(Fault.TooFewGroups, "'Total' was taken as a summary", () => Read("Group,Value\na,1\na,2\nTotal,7"));
    }
}
