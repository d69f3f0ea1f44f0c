using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

public class PrismTests
{
    private static readonly string Columns = Table("Weights", "TableType='OneWay'", Column("Y", "WT", "1. 2,5 3"), Column("Y", "KO", "4 5.125 _ !9"));

    private static readonly string Course = Table(
        "Course",
        "TableType='XY' YFormat='replicates'",
        Column("X", "Day", "0 7"),
        Column("Y", "<B>A</B>", "1 2", "_ _", "3 4"),
        Column("Y", "B", "5 6", "7 8", "_ _"),
        Column("Y", "", "_"));

    [Fact]
    public void ATableDeclaresItsGroupsAndItsExcludedValues()
    {
        Dataset data = Read(File(Columns));
        Assert.Equal(("WT: 1 2.5 3; KO: 4 5.125", "excluded"), (data.Show(), Kinds(data)));
        Assert.Equal([4.0, 5.125, null, null], Import(File(Columns)).Cells[1]);
        Assert.Equal("WT: 1 3; KO: 4 5.125", Read(File(Table("T", "", Column("Y", "WT", "1 2 3"), Column("Y", "KO", "4 _ 5.125"))), options: new() { SkipRow = [2] }).Show());
    }

    [Fact]
    public void ATableIsChosenByItsNameOrItsColumns()
    {
        var days = new DataOptions { Factors = [("Day", FactorRole.Factor)], Subject = ["Group", "Subcolumn"] };
        Dataset course = Read(File(Columns, Course), days);
        Assert.Equal(("A, 0: 1 3; A, 7: 2 4; B, 0: 5 7; B, 7: 6 8", 4, ""), (course.Show(), course.Design.SubjectCount, Kinds(course)));
        Assert.Contains("'Weights', 'Course'", Read(File(Columns, Course)).Notices[0].Text, StringComparison.Ordinal);
        Fails(Fault.InvalidParameter, "-Factor Day", () => Read(File(Columns, Course), options: new(WorksheetName: "course")));
        Fails(Fault.UnreadableFile, "no table 'Other'", () => Read(File(Columns), options: new(WorksheetName: "Other")));
    }

    [Fact]
    public void ASurvivalTableIsPlainColumnsThatNameTheirTime()
    {
        string time = Column("X", "Days", "5 9 12 20");
        byte[] content = File(Table(
            "S", "TableType='Survival'", time, time.Replace("XColumn", "XAdvancedColumn", StringComparison.Ordinal), Column("Y", "A", "1 0"), Column("Y", "B", "_ _ 1 1")));
        Assert.Equal(["Days", "A", "B"], Import(content).Names);
        Fails(Fault.InvalidParameter, "-EventTime Days", () => Read(content));
    }

    [Fact]
    public void MeansAndCountsAreNoObservations()
    {
        Fails(Fault.NoData, "no observations", () => Read(File(Table("M", "TableType='TwoWay' YFormat='SDN'", Column("Y", "A", "9 8", "1 2", "5 5")))));
        Fails(Fault.ColumnNotFound, "holds counts", () => Read(File(Table("C", "TableType='Contingency'", Column("Y", "A", "9 8"), Column("Y", "B", "1 2")))));
    }

    [Fact]
    public void EntitiesDamageAndDepthAreRefused()
    {
        Fails(Fault.UnreadableFile, "entities", () => Read("<!DOCTYPE GraphPadPrismFile [<!ENTITY e 'WT'>]><GraphPadPrismFile>&e;</GraphPadPrismFile>"));
        Fails(Fault.UnreadableFile, "damaged", () => Read(File(Columns)[..^40]));
        Fails(Fault.LimitExceeded, "levels of XML", () => Read(File(string.Concat(Enumerable.Repeat("<a>", 1000)))));
        Fails(Fault.InvalidParameter, "-Transpose has no effect", () => Read(File(Columns), options: new() { Transpose = true }));
    }

    [Theory]
    [InlineData("symbol.pzfx", "Vehicle|10 µg/kg")]
    [InlineData("superscript.pzfx", "10⁵ CFU|10⁶ CFU|WT male")]
    [InlineData("table-1024.pzfx", "A|B")]
    public void SavedFilesHaveTheirGroups(string file, string groups) => Assert.Equal(groups.Split('|'), Read(Saved(file)).Labels);

    [Theory]
    [InlineData("TNF<Font Face='Symbol'><B>a</B></Font> <Font Face='symbol'>D<Font Face='Arial'>F</Font></Font>", "TNFα ΔF")]
    [InlineData("<Font Face='Symbol'>&#xF06D;&#xB1;5</Font>M", "µ±5M")]
    [InlineData("10<SUP>-</SUP><B><sup>7</sup></B> M Ca<Sup>2+</Sup>", "10⁻⁷ M Ca²⁺")]
    [InlineData("CO<Sub>2</Sub> <BR/>\n 5%", "CO₂ 5%")]
    [InlineData("Apoe<Sup>-/-</Sup> Cre<Sup>fl/fl</Sup><!-- note -->", "Apoe-/- Crefl/fl")]
    public void EveryKindOfTitleReadsAsItIsShown(string markup, string shown)
    {
        string titles = $"<RowTitlesColumn><Subcolumn><d>{markup}</d></Subcolumn></RowTitlesColumn>";
        byte[] content = File(Table(markup, "", titles, Column("X", $"x {markup}", "1"), Column("Y", markup, "1")));
        (string[] names, List<object?>[] cells) = Import(content);
        Assert.Equal(["RowTitle", $"x {shown}", shown], names);
        Assert.Equal([shown], cells[0]);
        Fails(Fault.UnreadableFile, $"are '{shown}'", () => Read(content, options: new(WorksheetName: "?")));
    }

    [Fact]
    public void AGroupCanBeNamedWithoutItsRaisedDigits()
    {
        byte[] content = File(Table("T", "", Column("Y", "N<Sub>2</Sub>", "1 2"), Column("Y", "10<Sup>-5</Sup> µM", "3 4")));
        Assert.Equal(1, Read(content).IndexOf("10-5 \u03BCM"));
        Assert.Equal(["10⁻⁵ µM", "N₂"], Read(content, new() { GroupOrder = ["10-5 µM", "n2"] }).Labels);
    }

    [Fact]
    public void ARowAtTimeZeroIsNoAnimal()
    {
        var survival = new DataOptions { Wide = true, IsSurvivalTable = true, Beside = [new("Days", BesideRole.Event)] };
        Dataset data = Read(Saved("time-zero.pzfx"), survival);
        Assert.Equal(("A: 3 5 7 9 11; B: 4 12 14 16 18", "time zero"), (data.Show(), Kinds(data)));
        Assert.Equal([6, 6], Read(Saved("time-zero.pzfx"), survival, new() { AsIs = true }).Sizes);

        const string Animals = "3,1,\n5,1,\n4,,1\n9,,0";
        Assert.Equal([2, 2], Read($"Days,A,B\n0,0,0\n{Animals}", survival).Sizes);
        Dataset early = Read($"Days,A,B\n0,1,\n{Animals}", survival);
        Assert.Equal((5, "animal at time zero"), (early.Total, Kinds(early)));
    }

    [Fact]
    public void ARowWhoseXIsExcludedIsDropped()
    {
        Dataset[] strata = ReadAll(Saved("excluded-x.pzfx"), new() { By = ["Days"] });
        Assert.Equal(["0", "14"], strata.Select(data => data.Stratum));
        Assert.StartsWith("1 row dropped", Assert.Single(strata[0].Notices).Text, StringComparison.Ordinal);
        Assert.Equal([0.0, 14.0], Import(Saved("excluded-x.pzfx")).Cells[0]);
    }

    [Fact]
    public void ExclusionsHoldInEveryKindOfColumn()
    {
        Dataset variables = Read(
            File(Table("V", "ExtTableType='MultipleVariables'", Column("Y", "Dose", "1 1 !1 2 2 2"), Column("Y", "Value", "1 2 3 4 5 !6"))),
            new() { Group = "Dose" });
        Assert.Equal("1: 1 2; 2: 4 5", variables.Show());
        Assert.Contains(variables.Notices, notice => notice.Text.StartsWith("2 cells that Prism marks", StringComparison.Ordinal));

        Dataset words = Read(File(Table("W", "", Column("RowTitles", "", "a !b c"), Column("Y", "A", "1 2 !&gt;9"), Column("Y", "B", "3 4 !dead"))));
        Assert.Equal(("A: 1 2; B: 3 4", "excluded,excluded titles"), (words.Show(), Kinds(words)));
    }

    [Fact]
    public void TablesOfOneTitleAreNumbered()
    {
        Dataset first = Read(Saved("same-title.pzfx"), options: new(WorksheetName: "Fig 1"));
        Assert.Equal(["A", "B"], first.Labels);
        Assert.Contains("'Fig 1 #1', 'Fig 1 #2'", Assert.Single(first.Notices).Text, StringComparison.Ordinal);
        Dataset second = Read(Saved("same-title.pzfx"), options: new(WorksheetName: "fig 1 #2"));
        Assert.Equal(("C: 1 2 3 4; D: 2 3 4 5", ""), (second.Show(), Kinds(second)));
    }

    [Fact]
    public void TheXmlExportIsReadWithinItsStylesheet()
    {
        string xml = "<?xml version='1.0'?><?xml-stylesheet type='text/xml' href='#style'?>"
            + "<!DOCTYPE doc [<!ATTLIST xsl:stylesheet id ID #REQUIRED>]>"
            + "<xsl:stylesheet id='style' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>"
            + $"<xsl:template match='/'><Table><Title>{new string('-', 5000)}</Title></Table></xsl:template>"
            + $"<GraphPadPrismFile>{Columns}</GraphPadPrismFile></xsl:stylesheet>";
        Assert.Equal("WT: 1 2.5 3; KO: 4 5.125", Read(xml).Show());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void CountlessAttributesAreRefusedUnparsed(string encoding)
    {
        string attributes = string.Concat(Enumerable.Range(0, 2000).Select(k => $" a{k}='>'"));
        byte[] content = System.Text.Encoding.GetEncoding(encoding).GetBytes($"<GraphPadPrismFile><Table{attributes}");
        Fails(Fault.LimitExceeded, "attributes", () => Read(content));
    }

    [Fact]
    public void EmptySubcolumnsCountOverTheWholeFile()
    {
        string table = Table("T", "", $"<YColumn>{string.Concat(Enumerable.Repeat("<Subcolumn/>", 90_000))}</YColumn>");
        Fails(Fault.LimitExceeded, "subcolumns", () => Read(File(table, table, table)));
    }

    private static byte[] File(params string[] tables) =>
        Utf8($"<?xml version='1.0'?>\n<GraphPadPrismFile xmlns='http://graphpad.com/prism/Prism.htm'>{string.Concat(tables)}</GraphPadPrismFile>");

    private static string Table(string title, string attributes, params string[] columns) =>
        $"<Table {attributes}><Title>{title}</Title>{string.Concat(columns)}</Table>";

    /// <summary>Cells are parted by spaces. An empty one is _, and an excluded one starts with !.</summary>
    private static string Column(string axis, string title, params string[] subcolumns)
    {
        static string Cell(string cell) => cell switch { "_" => "<d/>", ['!', .. var value] => $"<d Excluded='1'>{value}</d>", _ => $"<d>{cell}</d>" };
        string cells = string.Concat(subcolumns.Select(own => $"<Subcolumn>{string.Concat(own.Split(' ').Select(Cell))}</Subcolumn>\n"));
        return $"<{axis}Column><Title>{title}</Title>{cells}</{axis}Column>";
    }
}
