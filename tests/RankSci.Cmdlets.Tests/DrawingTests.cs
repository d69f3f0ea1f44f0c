using OfficeIMO.Drawing;
using RankSci.Output;

namespace RankSci.Tests;

public class DrawingTests
{
    [Theory]
    [InlineData("red", "#ff0000")]
    [InlineData("Dark Grey", "#a9a9a9")]
    [InlineData("#0072B2", "#0072b2")]
    [InlineData("d55e00", "#d55e00")]
    [InlineData("#fa0", "#ffaa00")]
    [InlineData("bad", null)]
    [InlineData("transparent", null)]
    [InlineData("Control", null)]
    [InlineData("\"/><script>", null)]
    [InlineData("", null)]
    public void ReadsColours(string text, string? hex) => Assert.Equal(hex, Ink.Parse(text)?.Hex);

    [Fact]
    public void OnlyTheFirstSeriesIsGrey() => Assert.DoesNotContain(Ink.Series(0), Enumerable.Range(1, 50).Select(Ink.Series));

    [Fact]
    public void AnyExponentCanBeDrawnInOneSize()
    {
        Assert.Equal(["10", "−1234567890"], Typeface.Regular.Runs("10⁻¹²³⁴⁵⁶⁷⁸⁹⁰").Select(run => run.Text));
        Assert.Equal(["mm³"], Typeface.Regular.Runs("mm³").Select(run => run.Text));
    }

    [Fact]
    public void ALineKeepsItsSlopeWhereItIsCut()
    {
        var canvas = new Canvas(100);
        canvas.Within(10, 20, () => canvas.Line(Ink.Black, 1, new(0, 0), new(60, 30), new(90, 40)));
        Spot[] ends = Assert.IsType<LineMark>(Assert.Single(canvas.Marks)).Points;
        Assert.Equal([(20, 10), (40, 20)], ends.Select(end => (Math.Round(end.X, 9), Math.Round(end.Y, 9))));
    }

    [Fact]
    public void APointBeyondTheAxisIsNoDot()
    {
        var canvas = new Canvas(100);
        canvas.Within(10, 20, () => canvas.Point(new(5, 3), 2, Ink.Black, null));
        Assert.Equal(new Spot(5, 10), Assert.IsType<LineMark>(Assert.Single(canvas.Marks)).Points[1]);
    }

    [Fact]
    public void LongDashesAndLongTextsAreRasterised()
    {
        var canvas = new Canvas(30) { Height = 3000 };
        canvas.Dashes(Ink.Black, new(6, 0), new(6, 3000));
        canvas.Text(string.Concat(Enumerable.Repeat("gB8@", 170)), new(20, 1500), TextStyle.Label, angle: 90);
        Assert.True(OfficePngReader.TryDecode(PngFile.Write(canvas, 300, default), out OfficeRasterImage? image));

        // The last dash runs from 2,995 to 2,997.5 points, and a point is 300 / 72 pixels.
        Assert.Equal(0, image!.GetPixel(25, 12_484).R);
        Assert.Equal(255, image.GetPixel(25, 12_474).R);
    }

    /// <summary>Random colours fill the table of LZW many times. The reader is the drawing library's own.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(40)]
    [InlineData(1500)]
    public void ATiffHoldsThePixels(int dots)
    {
        var random = new Random(dots);
        var canvas = new Canvas(101) { Height = 67 };
        for (int k = 0; k < dots; k++)
        {
            var ink = new Ink((byte)random.Next(256), (byte)random.Next(256), (byte)random.Next(256));
            canvas.Point(new(101 * random.NextDouble(), 67 * random.NextDouble()), 1.5, ink, null);
        }

        Assert.True(OfficeTiffCodec.TryDecode(TiffFile.Write(canvas, 144, default), out OfficeRasterImage? read));
        Assert.Equal((202, 134), (read!.Width, read.Height));
        Assert.Equal(Pixels(canvas, 144, rowsInBand: 134), read.GetPixels().Where((_, k) => k % 4 < 3));
    }

    [Fact]
    public void BandsJoinWithoutASeam()
    {
        var canvas = new Canvas(60) { Height = 60 };
        canvas.Text("Volume (mm³)", new(8, 30), TextStyle.Axis, angle: 90);
        canvas.Text("Åg", new(40, 10), TextStyle.Heading);
        canvas.Dashes(Ink.Grey, new(15, 3), new(55, 57));
        canvas.Point(new(30, 40), 5, Ink.Accent, Ink.Black);
        canvas.Point(new(48, 25), 5, Ink.Accent, Ink.Black, Symbol.Triangle);
        Assert.Equal(Pixels(canvas, 144, rowsInBand: 120), Pixels(canvas, 144, rowsInBand: 7));
    }

    /// <summary>The library copies no image of more than 33.5 million pixels.</summary>
    [Fact]
    public void ATiffOfTwoColumnsAt1200DpiIsWritten()
    {
        byte[] file = TiffFile.Write(new Canvas(Figure.TwoColumns) { Height = 260 }, 1200, default);

        // The directory starts with its count. Its first fields, of 12 bytes each, end with the width and the height.
        int fields = BitConverter.ToInt32(file, 4) + 2;
        Assert.Equal((8031, 4333), (BitConverter.ToInt32(file, fields + 8), BitConverter.ToInt32(file, fields + 20)));
    }

    [Fact]
    public void ATiffOfSeveralStripsIsRead()
    {
        var canvas = new Canvas(2000) { Height = 1100 };
        canvas.Box(new Area(1900, 990, 20, 20), Ink.Accent);
        Assert.True(OfficeTiffCodec.TryDecode(TiffFile.Write(canvas, 72, default), out OfficeRasterImage? read));
        int[] rows = [985, 995, 1005, 1015];
        Assert.Equal([255, 0, 0, 255], rows.Select(y => (int)read!.GetPixel(1910, y).R));
    }

    private static byte[] Pixels(Canvas canvas, int dpi, int rowsInBand) =>
        [.. Raster.Bands(canvas, dpi, rowsInBand, default).SelectMany(band => band.ToArray())];
}
