using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

/// <summary>The warnings for subjects that were not named, and for labels that stand for more than one.</summary>
public class SubjectLabelTests
{
    /// <summary>The name of the column tells nothing, so its values have to. The first half of the labels are those of one group.</summary>
    [Theory]
    [InlineData("P1 P1 P1 P2 P2 P2 P3 P3 P3 P4 P4 P4 P5 P5 P5 P6 P6 P6")]
    [InlineData("11 11 12 12 13 13 14 14 27 27 28 28 29 29 30 30")]
    [InlineData("oak oak elm elm ash ash fir fir yew yew box box lime lime pine pine")]
    [InlineData("71 75 78 90 93 99 64 71 75 78 90 93 99 64")]
    [InlineData("1 2 3 4 5 6 7 1 2 3 4 5 6 7")]
    public void AColumnIsJudgedByItsValues(string text)
    {
        string[] labels = text.Split(' ');
        Dataset Table(int spread) => Read("Yksilo,Group,Value\n" + string.Concat(labels.Select(
            (label, k) => $"{label},g{2 * k / labels.Length},{spread * Array.IndexOf(labels, label) + k * k % 13}.25\n")));
        Assert.Contains("-Subject Yksilo", Assert.Single(Table(spread: 20).Notices).Text, StringComparison.Ordinal);
        Assert.Empty(Table(spread: 0).Notices);
    }

    [Fact]
    public void MiceNumberedAnewAreNoticed()
    {
        var options = new DataOptions { Value = ["Weight"], Group = "Diet", Factors = [("Week", FactorRole.Factor)] };
        Dataset six = Read(Saved("ids-anew.csv"), options with { Subject = ["Mouse"] });
        Assert.Contains("-Subject Diet, Mouse", Assert.Single(six.Notices).Text, StringComparison.Ordinal);

        DataOptions weeks = options with { Group = "Week", Factors = [("Diet", FactorRole.AtEach)] };
        Dataset turned = Read(Saved("ids-anew.csv"), weeks with { Subject = ["Mouse"] });
        Assert.Contains("-Subject Diet, Mouse", Assert.Single(turned.Notices).Text, StringComparison.Ordinal);

        Dataset twelve = Read(Saved("ids-anew.csv"), options with { Subject = ["Diet", "Mouse"] });
        Assert.Equal((12, ""), (twelve.Design.SubjectCount, Kinds(twelve)));
    }

    [Fact]
    public void AMistypedIdIsNamed()
    {
        Dataset data = Read(Saved("duplicate-id.csv"), new() { Value = ["y"], Group = "t", Subject = ["id"] });
        Assert.Contains("Subject '3' has 2 values in 'post'", data.Notices[0].Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Mouse", "1 1 2 2 3 3 4 4|1 1 2 2 3 3 4 4", "numbered anew")]
    [InlineData("Patient", "1 1 2 2 3 3 4 4|1 1 2 2 3 3 4 4", "")]
    [InlineData("Mouse", "41 41 52 52 63 63 74 74|41 41 52 52 63 63 74 74", "")]
    [InlineData("Mouse", "1 2 3 4 5|1 2 3 4 5", "")]
    [InlineData("Mouse", "1 1 2 2 3 3|3 3 5 5 6 6", "subject in two groups")]
    [InlineData("Mouse", "1 1 2 2 2 2 4 4|5 5 6 6 7 7", "extra values")]
    [InlineData("Litter", "1 1 1 2 2 3 3 3 3|4 4 5 5 5 6 7 7 7 7 7", "")]
    public void OnlyWhatLooksLikeASlipGetsAWarning(string name, string labels, string warnings)
    {
        IEnumerable<string> rows =
            labels.Split('|').SelectMany((own, g) => own.Split(' ').Select((id, k) => $"{id},g{g},{k * k % 13}.25\n"));
        Assert.Equal(warnings, Kinds(Read($"{name},Group,Value\n{string.Concat(rows)}", new() { Subject = [name] })));
    }
}
