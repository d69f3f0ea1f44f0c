using System.IO.Compression;
using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

/// <summary>The JSON here has single quotes, which become double ones.</summary>
public class PrismArchiveTests
{
    private const string Single = "'format':'column','dataFormat':'y_single','dataSets':['A','B']";
    private const string Course = "'format':'xy','dataFormat':'y_replicates','replicatesCount':2,'xDataSet':'X','dataSets':['A','B']";
    private const string Cells = "1,4\n2,5\n3,\n";

    private static readonly DataOptions Survival = new() { Wide = true, IsSurvivalTable = true, Beside = [new("X", BesideRole.Event)] };

    internal static byte[] Sample(CompressionLevel level) => Zip(
        Entries(Course, "0,1,2,5,6\n7,3,4,7,8\n", "'title':'Day'", $"'title':'WT',{Excluding("0~1", "1")}", "'title':{'string':'KO'}"), level);

    [Fact]
    public void ItGivesWhatTheSameTableGivesAsXml()
    {
        byte[] archive = File(
            "'format':'xy','dataFormat':'y_replicates','replicatesCount':4,'xDataSet':'X','dataSets':['A','B']",
            "0,1,2,3,1,4,5,7,8\n7,2,3,4,1,5,6,8,8\n14,3,4,5,2,6,7,9,9\n",
            $"'title':'Days',{Excluding("0", "1")}");
        (string[] names, List<object?>[] cells) = Import(Saved("excluded-x.pzfx"));
        Assert.Equal(names, Import(archive).Names);
        Assert.Equal(cells, Import(archive).Cells);
    }

    [Fact]
    public void RowTitlesAndXStandBeforeTheSets()
    {
        byte[] content = File(
            $"{Course},'rowTitlesDataSet':'R','xDataSetFormat':'y_errorBar'",
            "\"liver,\rleft\",7,0.5,0.0263000000000000005,\"2,5\",3.00000000000000008e-06,\n",
            a: "");
        (string[] names, List<object?>[] cells) = Import(content);
        Assert.Equal(["RowTitle", "X", "Group A", "Group A_2", "B"], names);
        Assert.Equal(["liver, left", 7.0, 0.0263, 2.5, 3e-6], cells.Select(column => column[0]));
    }

    [Fact]
    public void ASeriesOfXTakesNoColumn()
    {
        byte[] content = File(Course, "1,2,5,6\n3,4,7,8\n", "'format':'series','replicates':[{'startValue':2,'interval':0.5}]");
        Assert.Equal([[2.0, 2.5], [1.0, 3.0], [2.0, 4.0], [5.0, 7.0], [6.0, 8.0]], Import(content).Cells);
    }

    [Fact]
    public void EmptyRowsKeepTheirPlace()
    {
        byte[] content = File(Single.Replace(",'B'", "", StringComparison.Ordinal), "\n1\n\n2\n3\n\n", a: Excluding("0", "3"));
        Assert.Equal([1.0, null, 3.0], Import(content).Cells[0]);
    }

    [Theory]
    [InlineData("'replicates':[{'cellAttributes':[{'rows':'0,2~9','attributes':['NUMERIC','EXCLUDED']}]}]", "A: 2 5")]
    [InlineData("'replicates':[{'cellAttributes':[{'rows':'0~1','attributes':['NUMERIC']}]}]", "A: 1 2 3 4 5 6")]
    [InlineData("'replicates':[{},{'commonAttributes':['EXCLUDED'],'cellAttributes':[{'rows':'1','attributes':[]}]}]", "A: 1 2 3 5")]
    public void ExclusionsStandInTheSet(string replicates, string kept)
    {
        string both = replicates.Contains("{},", StringComparison.Ordinal)
            ? replicates
            : $"'replicate ranges':[{{'range':'0~1','replicate':{replicates["'replicates':[".Length..^1]}}}]";
        const string Grouped = "'format':'grouped','dataFormat':'y_replicates','replicatesCount':2,'dataSets':['A','B']";
        Assert.Equal($"{kept}; B: 7 8 9", Read(File(Grouped, "1,4,7,\n2,5,8,\n3,6,9,\n", a: $"'title':'A',{both}")).Show());
    }

    [Theory]
    [InlineData("105 CFU", "{'range':'0~6','attributes':{'fontWeight':'bold'}},{'range':'2','attributes':{'baseline':'superscript'}}", "10⁵ CFU")]
    [InlineData("CO2\\r5%", "{'range':'2~2','attributes':{'baseline':'subscript'}}", "CO₂ 5%")]
    [InlineData("10 mg", "{'range':'3','attributes':{'fontFamily':'Symbol'}}", "10 µg")]
    public void TitlesMayBeRichText(string text, string formats, string shown) =>
        Assert.Equal(shown, Read(File(Single, Cells, a: $"'title':{{'string':'{text}','formatting':[{formats}]}}")).Labels[0]);

    [Fact]
    public void SoMayCells()
    {
        const string Raised = "'replicates':[{'cellTextFormats':{'1':[{'range':'2','attributes':{'baseline':'superscript'}}]}}]";
        Assert.Equal(["none", "10⁵"], Import(File(Course, "none,1,2,5,6\n105,3,4,7,8\n", Raised)).Cells[0]);
    }

    [Fact]
    public void SurvivalTimesMayBeTwoDates()
    {
        const string Table = "'format':'survival','dataFormat':'y_single','xDataSet':'X','dataSets':['A','B']";
        Assert.Equal("A: 3 5; B: 4 9", Read(File(Table, "0,0,0\n3,1,\n5,1,\n4,,1\n9,,0\n"), Survival).Show());
        static string Row(string end, string codes) => $"2024-02-27 00:00:00,2024-{end} 00:00:00,{codes}\n";
        string dated = Row("03-01", "1,") + Row("03-03", "1,") + Row("03-02", ",1") + Row("03-07", ",0");
        Assert.Equal("A: 3 5; B: 4 9", Read(File($"{Table},'xDataSetFormat':'date_se'", dated), Survival).Show());
    }

    [Fact]
    public void MeansAndCountsAreNoObservations()
    {
        Fails(Fault.NoData, "no observations", () => Read(File(Single.Replace("y_single", "y_sd", StringComparison.Ordinal), "1,2,3,4\n")));
        Fails(Fault.ColumnNotFound, "holds counts", () => Read(File(Single.Replace("column", "contingency", StringComparison.Ordinal), Cells)));
    }

    [Theory]
    [InlineData("3,\n", "", "2 of its 3 rows")]
    [InlineData("3,\n", "3", "lacks cells")]
    [InlineData("\n", ",9\n", "other columns")]
    [InlineData("\"B\"]", "\"C\"]", "data/sets/C.json")]
    [InlineData("\"uid\":\"T\"", "\"uid\":\"U\"", "data.csv")]
    [InlineData("[\"S\"]", "[\"S\"", "not as Prism writes it")]
    [InlineData("[\"S\"]", "[7]", "not as Prism writes it")]
    public void DamageIsRefused(string old, string changed, string words) =>
        Fails(Fault.UnreadableFile, words, () => Read(Changed(File(Single, Cells), old, changed)));

    [Fact]
    public void SoIsAChangedDigit()
    {
        byte[] content = Sample(CompressionLevel.NoCompression);
        content[content.AsSpan().IndexOf("7,3,4"u8)] = (byte)'9';
        Fails(Fault.UnreadableFile, "checksum", () => Read(content));
    }

    [Fact]
    public void LimitsAreKept()
    {
        static void Refused(string words, byte[] content) => Fails(Fault.LimitExceeded, words, () => Read(content));
        Refused("levels of JSON", File(Single, Cells, a: $"'title':{new string('[', 1000)}"));
        Refused("cells in a Prism file", File(Single, new string(',', 10_000_001)));
        Refused("subcolumns", File(Course.Replace(":2", ":2000000000", StringComparison.Ordinal), Cells));
        Refused("one description", File(Single, Cells, a: $"'title':'{new string('a', 16_000_000)}'"));
        Refused("entries", Zip(Enumerable.Range(0, 100_001).Select(k => ($"data/sheets/{k}/", "")), CompressionLevel.NoCompression));
    }

    private static string Excluding(string subcolumns, string rows) =>
        $"'replicate ranges':[{{'range':'{subcolumns}','replicate':{{'cellAttributes':[{{'rows':'{rows}','attributes':['EXCLUDED']}}]}}}}]";

    private static byte[] File(string table, string csv, string x = "", string a = "'title':'A'") => Zip(Entries(table, csv, x, a, "'title':'B'"));

    private static (string, string)[] Entries(string table, string csv, string x, string a, string b)
    {
        static string Json(string members) => $"{{{members.Replace('\'', '"')}}}";
        return
        [
            ("document.json", Json("'sheets':{'data':['S']}")),
            ("data/sheets/S/sheet.json", Json($"'title':'Data','table':{{'uid':'T',{table}}}")),
            ("data/tables/T/content.json", Json($"'numberOfRows':{csv.Count(c => c == '\n')}")),
            ("data/tables/T/data.csv", csv),
            ("data/sets/X.json", Json(x)),
            ("data/sets/A.json", Json(a)),
            ("data/sets/B.json", Json(b)),
        ];
    }
}
