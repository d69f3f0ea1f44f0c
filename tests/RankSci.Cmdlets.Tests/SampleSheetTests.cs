using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

public sealed class SampleSheetTests : IDisposable
{
    private const string Animals = "Animals of S1\n\nStudy,Domain,Group,Rat\nS1,DM,a,r1\nS1,DM,a,r2\nS1,DM,b,r3\nS1,DM,b,r4\nS1,DM,b,r5\n";
    private const string Organs = "Study,Domain,Rat,Value\nS1,OM,r4,8\nS1,OM,r1,2\nS1,OM,r3,7\nS1,OM,r2,1\n";

    private readonly string _path = Path.GetTempFileName();

    public SampleSheetTests() => File.WriteAllText(_path, Animals);

    [Fact]
    public void ANamedColumnJoinsAndOtherSharedOnesStayTheDatas()
    {
        Dataset data = Read(Organs, new() { By = ["Domain"] }, On("rat"));
        Assert.Equal(("b: 7 8; a: 1 2", "OM", ""), (data.Show(), data.Stratum, Kinds(data)));
        using var file = new DataFile(new MemoryStream(Utf8(Organs)), On("Rat"), null, default);
        Assert.Equal(["Study", "Domain", "Rat", "Value", "Group"], file.Head.Names);
    }

    [Fact]
    public void ARowWithoutASampleIsCountedAndAnUnknownOneRefused()
    {
        Assert.Equal(1, Read($"{Organs}S1,OM,,5\n", options: On("Rat")).Unlabelled);
        Fails(Fault.UnreadableFile, "'r9', in row 6", () => Read($"{Organs}S1,OM,r9,5\n", options: On("Rat")));
    }

    [Fact]
    public void TheColumnMustStandInBoth()
    {
        Fails(Fault.ColumnNotFound, "cannot be used. It has no column 'Value'", () => Read(Organs, options: On("Value")));
        Fails(Fault.ColumnNotFound, "The data have no column 'Rat'", () => Read("Mouse,Value\nr1,2\n", options: On("Rat")));
    }

    [Fact]
    public void AFirstColumnThatRepeatsPointsToOneThatDoesNot() => Fails(Fault.UnreadableFile, "-JoinOn Rat.", () => Read(Organs, options: On(null)));

    [Fact]
    public void OnePatternNamesTheControlOfEachPart()
    {
        Dataset data = Read("Group,Value\nM - High,1\nM - High,2\nM - Vehicle,3\nM - Vehicle,4\nM - Vehicle*,5\nM - Vehicle*,6\n");
        Assert.Equal((1, 2), (data.IndexOf("* - vehicle"), data.IndexOf("M - Vehicle*")));
        Fails(Fault.GroupNotFound, "fits 'M - Vehicle', 'M - Vehicle*'", () => data.IndexOf("*Vehicle*"));
        Fails(Fault.GroupNotFound, "There is no group", () => data.IndexOf("? - High"));
    }

    public void Dispose() => File.Delete(_path);

    private ReadOptions On(string? column) => new() { SampleSheet = new(_path), JoinOn = column };
}
