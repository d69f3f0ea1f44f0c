using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

/// <summary>Event codes that are reversed or not used, and controls that are fixed by construction.</summary>
public class MisreadOutcomeTests
{
    [Theory]
    [InlineData("Censored", true)]
    [InlineData("CNSR", true)]
    [InlineData("is_alive", true)]
    [InlineData("Survived", true)]
    [InlineData("Tumour-free", true)]
    [InlineData("Status (1 = alive)", true)]
    [InlineData("Dead", false)]
    [InlineData("Uncensored", false)]
    [InlineData("Survival status", false)]
    [InlineData("Censor (0=alive; 1=dead)", false)]
    public void ANameMaySayThatTheCodesAreReversed(string name, bool warns)
    {
        var options = new DataOptions { Value = ["Day"], Beside = [new(name, BesideRole.Event)] };
        Dataset data = Read(Times("Day", name, "no", "yes"), options);
        Assert.Equal(warns ? "reversed codes" : "", Kinds(data));
        Assert.All(data.Notices, notice => Assert.True(notice.DoubtsLevel && notice.Text.Contains("-EventValue no.", StringComparison.Ordinal)));
        Assert.Empty(Read(Times("Day", name, "no", "yes"), options with { EventValue = ["yes"] }).Notices);
    }

    [Theory]
    [InlineData("Day", "Censored", "0", "1", "-Event Censored -EventValue 0.")]
    [InlineData("AVAL", "CNSR", "0", "1", "-Event CNSR -EventValue 0.")]
    [InlineData("Survival (d)", "Dead", "TRUE", "FALSE", "-Event Dead.")]
    [InlineData("Weeks", "Result", "died", "alive", "-Event Result -EventValue died.")]
    [InlineData("time", "status", "2", "1", "-Event status, with the code")]
    [InlineData("Days", "Kuollut", "1", "0", "-Event Kuollut.")]
    [InlineData("Weight", "Dead", "1", "0", null)]
    [InlineData("Day", "Dead", "1", "1", null)]
    [InlineData("Day", "Sex", "F", "M", null)]
    public void AColumnOfCodesThatIsNotUsedIsNamed(string time, string name, string died, string survived, string? remedy)
    {
        Dataset data = Read(Times(time, name, died, survived), new() { Value = [time] });
        Concern? notice = data.Notices.SingleOrDefault(own => own.Kind == "unused events");
        Assert.Equal(remedy is not null, notice is not null);
        Assert.Contains(remedy ?? "", notice?.Text ?? "", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1", "0.71 0.78 0.64 1.3", true)]
    [InlineData("1.000", "3 14 25 7", true)]
    [InlineData("100", "71 78 64 130", true)]
    [InlineData("0", "0.71 0.78 0.64 1.3", false)]
    [InlineData("1", "1 2 2.5 4", false)]
    [InlineData("100", "100 100 100 100", false)]
    public void AControlThatIsFixedMakesIndependentGroupsUnsound(string control, string treated, bool warns)
    {
        string sheet = $"Control,Drug\n{string.Concat(treated.Split(' ').Select(value => $"{control},{value}\n"))}";
        string rows = $"Group,Value\n{string.Concat(treated.Split(' ').Select(value => $"Control,{control}\nDrug,{value}\n"))}";
        foreach (Dataset data in new[] { Read(sheet, new() { Wide = true }), Read(rows) })
        {
            Assert.Equal(warns, data.Notices.Any(notice => notice is { Kind: "fixed reference", DoubtsLevel: true }));
        }

        Assert.Empty(Read(sheet, new() { Wide = true, Paired = true }).Notices);
    }

    [Fact]
    public void AFixedControlIsSoundWithinItsExperiments() =>
        Assert.Empty(Read("Exp,A,B\nE1,1,0.71\nE2,1,0.64\nE3,1,0.83", new() { Wide = true, Block = ["Exp"] }).Notices);

    [Fact]
    public void ADayOnWhichAllGroupsAreFixedIsNoControl()
    {
        const string Rows = "Group,Day 0,Day 7\na,100,93.5\na,100,97.1\nb,100,104.2\nb,100,99.9";
        Assert.Empty(Read(Rows, new() { Value = ["Day*"], Stack = true, Paired = true, Factors = [("Day", FactorRole.AtEach)] }).Notices);
    }

    /// <summary>Three of ten animals live to the end of the study.</summary>
    private static string Times(string time, string column, string died, string survived) =>
        $"Group,{time},{column}\n" +
        string.Concat(Enumerable.Range(0, 10).Select(k => $"g{k % 2},{(k < 7 ? $"{11 + 3 * k},{died}" : $"35,{survived}")}\n"));
}
