using System.Globalization;

namespace RankSci.Tests;

public class NumberTextTests
{
    [Theory]
    [InlineData("")]
    [InlineData("de-DE")]
    public void TheShortcutReadsAsTheGeneralPathDoes(string culture)
    {
        string[] cells = ["0", "7", "987", "-1.5", "2,25", "1.234", "1,234", "0.000", "12%", "<3", "NA"];
        var options = new DataOptions { Culture = culture == "" ? null : new(culture) };
        var random = new Random(1);
        int shortcuts = 0;
        for (int run = 0; run < 2000; run++)
        {
            ValueColumn general = new("Y", options, MissingValues.Default, null), quick = new("Y", options, MissingValues.Default, null);
            foreach (string cell in random.GetItems(random.GetItems(cells, 3), 6))
            {
                string? problem = general.Read(new Field(cell), 1, out Reading? reading);
                bool isUsual = quick.TryReadUsual(new Field(cell), out double value);
                shortcuts += isUsual ? 1 : 0;
                Assert.Equal(problem, isUsual ? null : quick.Read(new Field(cell), 1, out _));
                Assert.True(!isUsual || (reading is { Side: 0, Unsure: false } sure && sure.Value == value));
            }

            Assert.Equal(Record.Exception(() => general.DecideMark())?.Message, Record.Exception(() => quick.DecideMark())?.Message);
            Assert.Equal(general.HasDecimalComma, quick.HasDecimalComma);
        }

        Assert.True(shortcuts > 1000);
    }

    [Theory]
    [InlineData("1.5|-2|+3|.5|4.", "-2 0.5 1.5 3 4")]
    [InlineData("1,5|2,25|3", "1.5 2.25 3")]
    [InlineData("1,234|2,5", "1.234 2.5")]
    [InlineData("1,234|2.5", "2.5 1234")]
    [InlineData("1.234|2,5", "2.5 1234")]
    [InlineData("1.234|2.345", "1.234 2.345")]
    [InlineData("0,123|1,234", "0.123 1.234")]
    [InlineData("1,234.5|1,234,567|12,34,567", "1234.5 1234567 1234567")]
    [InlineData("1.234,5|1.234.567", "1234.5 1234567")]
    [InlineData("1 234,5|1\u202F235|1'236|1\u00A0237", "1234.5 1235 1236 1237")]
    [InlineData("\u22121.5|\u20132|１２", "-2 -1.5 12")]
    [InlineData("1e3|1,5E-2|2E+1", "0.015 20 1000")]
    [InlineData("12%|5.5 %|0", "0 5.5 12")]
    [InlineData("1|NA|n/a|#N/A|NaN|.|-||2", "1 2")]
    public void AColumnIsReadByItsOwnConvention(string cells, string expected) => Assert.Equal($"a: {expected}; b: 0 0", Column(cells).Show());

    [Theory]
    [InlineData("1,234|5", "-Culture")]
    [InlineData("1.234|987", "-Culture")]
    [InlineData("1.5|2,5", "both a decimal point")]
    [InlineData("5%|0.07", "mixes percentages")]
    [InlineData("<5|>2|3", "overlap")]
    public void AColumnWithTwoReadingsIsRefused(string cells, string words) => Fails(Fault.AmbiguousNumber, words, () => Column(cells));

    [Theory]
    [InlineData("5d")]
    [InlineData("0x10")]
    [InlineData("1kb")]
    [InlineData("1,2,3")]
    [InlineData("1 2")]
    [InlineData("1e")]
    [InlineData("1e999")]
    [InlineData("Infinity")]
    [InlineData("10²")]
    [InlineData("2024-03-01")]
    [InlineData("TRUE")]
    [InlineData("--1")]
    public void OtherTextIsNamedWithItsPlace(string cell) => Fails(Fault.ValueNotNumeric, $"Row 3, column 'Value': '{cell}'", () => Column($"2|{cell}"));

    [Theory]
    [InlineData("en-US", "5 1234")]
    [InlineData("de-DE", "1.234 5")]
    public void ACultureSettlesTheDoubt(string culture, string expected) => Assert.Equal($"a: {expected}; b: 0 0", Column("1,234|5", new() { Culture = new(culture) }).Show());

    [Fact]
    public void ACultureNeverTurnsADecimalIntoThousands() => Fails(Fault.ValueNotNumeric, "de-DE", () => Column("1.5|2", new() { Culture = new("de-DE") }));

    [Fact]
    public void AMissingCodeMatchesEverySpellingOfItsNumber() =>
        Assert.Equal("a: 1 2; b: 0 0", Column("1|-999|-999.0|lost|2", new() { MissingValue = ["-999", "Lost"] }).Show());

    [Fact]
    public void ValuesBelowTheHighestLimitTie() =>
        Assert.Equal("a: -Infinity -Infinity -Infinity 0.5 7 Infinity Infinity; b: -Infinity -Infinity", Column("<0.2|0.3|< 0.5|0.5|7|>100|150").Show());

    [Fact]
    public void EveryDoubleIsReadAsTheRuntimeReadsIt()
    {
        var random = new Random(1);
        for (int k = 0; k < 50_000; k++)
        {
            string text = ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-12, 17))).ToString($"{"FEG"[k % 3]}{random.Next(1, 18)}", CultureInfo.InvariantCulture);
            Assert.True(NumberText.TryRead(text, out Reading point) & NumberText.TryRead(text.Replace('.', ','), out Reading comma), text);
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), point.With('.'));
            Assert.Equal(point.With('.'), comma.With(','));
        }
    }

    private static Dataset Column(string cells, DataOptions? wanted = null) =>
        Read($"Group\tValue\n{string.Concat(cells.Split('|').Select(cell => $"a\t{cell}\n"))}b\t0\nb\t0\n", wanted);
}
