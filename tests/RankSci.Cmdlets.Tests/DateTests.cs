using System.Globalization;
using static RankSci.Tests.LabelTests;

namespace RankSci.Tests;

/// <summary>Dates as the ends of survival times, and as the times of a course. The days are counted on a calendar.</summary>
public class DateTests
{
    private static readonly DataOptions FromStart = new() { Value = ["End"], StartColumn = "Start" };

    /// <summary>The start, and the ends on 2 and 14 April and on 1 and 3 May.</summary>
    [Theory]
    [InlineData("2025-04-01|2025-04-02|2025-04-14|2025-05-01|2025-05-03", null)]
    [InlineData("2025/4/1|2025.04.02|2025-04-14T00:00:00Z|2025-05-01 00:00|2025-05-03", null)]
    [InlineData("01/04/2025|02/04/2025|14/04/2025|01/05/2025|03/05/2025", null)]
    [InlineData("01/04/2025|02/04/2025|14/04/2025|01/05/2025|03/05/2025", "en-US")]
    [InlineData("4/1/2025 12:00:00 AM|4/2/2025|4/14/2025|5/1/2025|5/3/2025", null)]
    [InlineData("01.04.25|02.04.25|14.04.25|01.05.25|03.05.25", null)]
    [InlineData("25-04-01|25-04-02|25-04-14|25-05-01|25-05-03", "ja-JP")]
    [InlineData("1-Apr-25|02APR2025|14 April 2025|May 1 2025|2025-May-03", null)]
    [InlineData("1. April 2025|2. April 2025|14. April 2025|1. Mai 2025|3. Mai 2025", "de-DE")]
    [InlineData("2025-04-01 15:30|2025-04-02|2025-04-14|2025-05-01|2025-05-03", null)]
    public void DatesBecomeDays(string dates, string? culture) =>
        Assert.Equal("a: 1 13; b: 30 32", Read(Table(dates), FromStart with { Culture = culture is null ? null : new(culture) }).Show());

    [Fact]
    public void AWorkbookHasDatesOfItsOwn()
    {
        byte[] book = Sheet(["'Group|'Start|'End", "'a|@45748|@45749", "'a|@45748|@45761.5", "'b|@45748|@45778", "'b|@45749|@45780"]);
        Assert.Equal("a: 1 13.5; b: 30 31", Read(book, FromStart).Show());
        Assert.Equal("a: 2 14.5; b: 31 33", Read(book, new() { Value = ["End"], StartDate = new(2025, 3, 31) }).Show());
    }

    [Theory]
    [InlineData("01/04/2025|02/04/2025|11/04/2025|01/05/2025|03/05/2025", "AmbiguousNumber", "is 1 April 2025 or 4 January 2025")]
    [InlineData("25-04-01|25-04-02|25-04-14|25-05-01|25-05-03", "AmbiguousNumber", "the year comes first")]
    [InlineData("01/04/2025|13/04/2025|04/14/2025|01/05/2025|03/05/2025", "AmbiguousNumber", "different orders")]
    [InlineData("2025-04-01|2025-04-02|2025-03-14|2025-05-01|2025-05-03", "ValueNotNumeric", "Row 3, column 'End': the end '2025-03-14' lies before")]
    [InlineData("2025-04-01|2025-04-02|2025-04-31|2025-05-01|2025-05-03", "ValueNotNumeric", "'2025-04-31' is not a date")]
    [InlineData("1 April|2025-04-02|2025-04-14|2025-05-01|2025-05-03", "ValueNotNumeric", "column 'Start': '1 April' is not a date")]
    [InlineData("2025-04-01|1|13|30|32", "ValueNotNumeric", "leave -StartDate out")]
    public void DoubtfulDatesAreRefused(string dates, string fault, string words) =>
        Fails(Enum.Parse<Fault>(fault), words, () => Read(Table(dates), FromStart));

    [Fact]
    public void CultureSettlesWhatTheDatesDoNot()
    {
        string table = Table("01/01/2025|02/01/2025|03/01/2025|01/02/2025|01/03/2025");
        Assert.Equal("a: 1 2; b: 31 59", Read(table, FromStart with { Culture = new CultureInfo("en-GB") }).Show());
        Assert.Equal("a: 31 59; b: 1 2", Read(table, FromStart with { Culture = new CultureInfo("en-US") }).Show());
    }

    [Fact]
    public void EventsStayWithTheirDatesAndAMissingStartIsCounted()
    {
        const string Rows = "Group,Start,End,Dead\na,2025-04-01,2025-04-09,0\na,,2025-04-05,1\na,2025-04-01,2025-04-01,1\n" +
            "b,2025-04-02,2025-04-04,1\nb,2025-04-02,2025-04-03,0";
        DataOptions options = FromStart with { Beside = [new("Dead", BesideRole.Event)], MissingValue = ["1000", "2"] };
        Dataset data = Read(Rows, options);
        Assert.Equal(("a: 0 8; b: 1 2", "missing,no start"), (data.Show(), Kinds(data)));
        Assert.Equal([1, 0, 0, 1], data.Columns(BesideRole.Event)[0].SelectMany(group => group));
        Assert.Equal("a: 0 4 8; b: 1 2", Read(Rows, options with { FillDown = ["Start"] }).Show());
    }

    /// <summary>Each course is constant, so its area is its value times the ten days.</summary>
    [Theory]
    [InlineData("2025-01-27,2025-01-30,2025-02-06")]
    [InlineData("06.02.2025,27.01.2025,30.01.2025")]
    [InlineData("X2025.01.27,X2025.01.30,X2025.02.06")]
    [InlineData("27 Jan 2025,30 Jan 2025,6 Feb 2025")]
    public void DatesAreTheTimesOfACourse(string dates) => Assert.Equal("a: 15 20; b: 30 45", Areas(dates).Show());

    [Fact]
    public void AnAreaNeedsDatesThatCanBeReadInOneWay() =>
        Fails(Fault.AmbiguousNumber, "-Culture en-GB", () => Areas("1/2/2025,3/2/2025,6/2/2025"));

    private static Dataset Areas(string dates) => Read(
        $"Group,{dates}\na,1.5,1.5,1.5\na,2,2,2\nb,3,3,3\nb,4.5,4.5,4.5",
        new() { Value = ["*2025*"], Stack = true, Paired = true, Factors = [("Column", FactorRole.AreaOver)] });

    private static string Table(string dates) =>
        $"Group,Start,End\n{string.Concat(dates.Split('|').Skip(1).Select((end, k) => $"{"aabb"[k]},{dates.Split('|')[0]},{end}\n"))}";
}
