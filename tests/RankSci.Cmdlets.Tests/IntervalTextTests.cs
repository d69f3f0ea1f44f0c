using RankSci.Output;

namespace RankSci.Tests;

public class IntervalTextTests
{
    [Theory]
    [InlineData(1.0812, 1.0794, 1.0831, 1, "1.081 1.079 to 1.083")]
    [InlineData(1.0021, 1.0004, 1.31, 1, "1.0021 1.0004 to 1.3100")]
    [InlineData(0.154, 0.00021, 2.5, 1, "0.1540 0.0002 to 2.5000")]
    [InlineData(1.95, -1.8, 5.1, 0, "1.95 -1.80 to 5.10")]
    [InlineData(-9, -17, -1, 0, "-9 -17 to -1")]
    [InlineData(-0.001, -120, 130, 0, "0 -120 to 130")]
    [InlineData(60, 0.004, 130, 0, "60.000 0.004 to 130.000")]
    [InlineData(12345.6, 12345.2, 12345.9, 0, "12346 12345 to 12346")]
    [InlineData(2.5, 0.5, double.PositiveInfinity, 0, "2.5 0.5 to Inf")]
    [InlineData(3.2e-9, 1.04e-9, 5.5e-9, 0, "3.20e-09 1.04e-09 to 5.50e-09")]
    public void AnEstimateAndItsLimitsShareTheirDecimals(double estimate, double lower, double upper, double noChange, string expected)
    {
        IntervalText text = IntervalText.Of(estimate, lower, upper, noChange);
        Assert.Equal(expected, $"{text.Estimate} {text.Range}");
    }
}
