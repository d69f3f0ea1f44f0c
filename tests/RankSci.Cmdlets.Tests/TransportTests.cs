using static RankSci.Tests.LabelTests;
using static RankSci.Tests.TransportFiles;

namespace RankSci.Tests;

public class TransportTests
{
    /// <summary>Rows of 13 bytes, so that the padding is longer than two of them.</summary>
    internal static readonly byte[] Weights = DataSet("BW", "Group$5 Value#8", "a|411", "a|412", "b|413", "b|414");

    private static readonly byte[] Other = DataSet("OM", "Group$1 Liver#3", "c|415", "c|416", "d|417", "d|418");

    /// <summary>The values are worked out from the definition: C276A is -(7 × 16 + 6 + 10/16).</summary>
    [Theory]
    [InlineData("411", 8, 1.0)]
    [InlineData("C276A", 8, -118.625)]
    [InlineData("C276A", 3, -118.625)]
    [InlineData("4264", 2, 100.0)]
    [InlineData("401999999999999A", 8, 0.1)]
    [InlineData("40199999", 4, 0x199999 / 16777216.0)]
    [InlineData("3F8", 8, 1.0 / 32)]
    [InlineData("4201", 8, 1.0)]
    [InlineData("2E1", 8, 1.0 / (1L << 38) / (1L << 38))]
    [InlineData("41FFFFFFFFFFFFFF", 8, 16.0)]
    [InlineData("00", 8, 0.0)]
    [InlineData("80", 8, 0.0)]
    [InlineData("2E", 8, null)]
    [InlineData("41", 8, null)]
    [InlineData("5A", 3, null)]
    [InlineData("5F", 2, null)]
    public void NumbersAreIbmFloatingPoint(string bytes, int length, double? number) =>
        Assert.Equal([number], Import(Library(DataSet("T", $"Id$1 X#{length}", $"a|{bytes}"))).Cells[1].Cast<double?>());

    [Fact]
    public void ASavedFileIsRead() => Assert.Equal(
        "Vehicle: 205 210 218 224 231; High: 179 184 188 195 201",
        Read(Saved("bw.xpt"), new() { Value = ["BWSTRESN"], Group = "ARM" }).Show());

    [Fact]
    public void ThePaddingIsNoRow()
    {
        Dataset data = Read(Library(Weights));
        Assert.Equal(("a: 1 2; b: 3 4", ""), (data.Show(), Kinds(data)));
        Assert.Equal([1.0, null, 2.0], Import(Library(DataSet("T", "X#8 Note$9", "411|", "2E|x", "412|"))).Cells[0]);
    }

    /// <summary>Day 21,915 (559B) is 1 January 2020, 86,460 seconds (151BC) are a day and a minute, and 28,800 (7080) are 8 hours.</summary>
    [Fact]
    public void FormatsMakeDatesAndTimes()
    {
        byte[] content = Library(DataSet("T", "A#8#YYMMDD B#8#DATETIME C#8#TIME D#8#BEST E#8#DATE", "44559B|45151BC|44708|44559B|7F1"));
        object?[] cells = [.. Import(content).Cells.Select(column => column[0])];
        Assert.Equal(["2020-01-01", "1960-01-02 00:01:00", "08:00", 21915.0], cells[..4]);
        Assert.IsType<double>(cells[4]);
    }

    [Theory]
    [InlineData("\u00B5g", null, "µg")]
    [InlineData("\u00C2\u00B5g", null, "µg")]
    [InlineData("\u00EC\u00E3", "windows-1251", "мг")]
    public void TextIsWesternOrUtf8UnlessToldOtherwise(string bytes, string? encoding, string label)
    {
        byte[] content = Library(DataSet("T", "Group$4 Value#8", $"{bytes}|411", $"{bytes}|412", "b|413", "b|414"));
        Assert.Equal(label, Read(content, options: new(Encoding: encoding is null ? null : TextEncoding.Named(encoding))).Labels[0]);
    }

    [Fact]
    public void ADataSetIsChosenByItsNameOrItsColumns()
    {
        byte[] content = Library(Weights, Other);
        Assert.Equal("a: 1 2; b: 3 4", Read(content).Show());
        Assert.Equal("c: 5 6; d: 7 8", Read(content, new() { Value = ["Liver"] }).Show());
        Fails(Fault.UnreadableFile, "The data sets are 'BW', 'OM'", () => Read(content, options: new(WorksheetName: "LB")));
        Fails(Fault.InvalidParameter, "-StartRow has no effect", () => Read(content, options: new(StartRow: 2)));
    }

    [Fact]
    public void NoRowIsLeftOutOnAGuessOrAFlag()
    {
        byte[] content = Library(DataSet(
            "T", "Id$4 Group$1 Value#8 OMEXCLFL$1", "m1|a|411|", "m2|a|412|Y", "m3|a|416|", "Mean|a|413|", "# m5|b|413|", "m6|b|414|"));
        Dataset data = Read(content);
        Assert.Equal(("a: 1 2 3 6; b: 3 4", "flagged rows"), (data.Show(), Kinds(data)));
    }

    /// <summary>Only a cut that ends both a record and a row leaves a sound file, which no reader can tell from a whole one.</summary>
    [Fact]
    public void EveryCutIsRefused()
    {
        byte[] content = Library(DataSet("T", "Group$13 Value#8", [.. Enumerable.Range(0, 30).Select(k => $"g{k % 2}|42{k + 16:X}")]));
        for (int length = "HEADER RECORD*******LIBRARY ".Length; length < content.Length; length++)
        {
            Fault fault = Assert.Throws<RankSciException>(() => Read(content[..length])).Fault;
            Assert.Equal(length == content.Length - 640 ? Fault.NoData : Fault.UnreadableFile, fault);
        }
    }

    [Fact]
    public void ADamagedHeaderOfTheNextDataSetAddsNoRows()
    {
        byte[] content = Library(Weights, Other);
        content[240 + Weights.Length] = (byte)'X';
        Fails(Fault.UnreadableFile, "damaged", () => Read(content));
    }

    [Theory]
    [InlineData("HEADER RECORD*******LIBV8   HEADER RECORD!!!!!!!", "version 8")]
    [InlineData("**COMPRESSED** **COMPRESSED**", "PROC CPORT")]
    public void OtherTransportFilesAreNamed(string start, string words) => Fails(Fault.UnreadableFile, words, () => Read(start));

    [Fact]
    public void TooManyDataSetsAreRefused() =>
        Fails(Fault.LimitExceeded, "data sets", () => Read(Library([.. Enumerable.Repeat(Weights, 1001)])));
}
