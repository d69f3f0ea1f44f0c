using RankSci.Validation;

namespace RankSci.Tests;

/// <summary>The validation can fail.</summary>
public class KnownMissesTests
{
    private static readonly KnownMisses Known = KnownMisses.Parse(KnownMisses.Lines(
        [new("Map", "The error", "wide", 0.16, 4000), new("Map", "The coverage", "wide", 0.9, 4000)]));

    /// <summary>Three standard errors of a difference of two such shares are 2.5 points at 16%, and 2.0 at 90%.</summary>
    [Theory]
    [InlineData("wide", 0.05, 0.95, 0)]
    [InlineData("wide", 0.10, 0.92, 0)]
    [InlineData("wide", 0.184, 0.881, 0)]
    [InlineData("wide", 0.186, 0.90, 1)]
    [InlineData("wide", 0.16, 0.878, 1)]
    [InlineData("wide", 0.60, 0.40, 2)]
    [InlineData("other", 0.075, 0.93, 0)]
    [InlineData("other", 0.076, 0.929, 2)]
    public void ANewMissFailsAndSoDoesAWorseOne(string design, double error, double coverage, int failures) =>
        Assert.Equal(failures, Known.Failures(Measured("Map", design, error, coverage)).Count());

    [Fact]
    public void AMissIsKnownOnlyInItsOwnSection() => Assert.Equal(2, Known.Failures(Measured("Other", "wide", 0.16, 0.9)).Count());

    [Fact]
    public void AMendedMissIsNamed() => Assert.Equal("The coverage", Assert.Single(Known.Mended(Measured("Map", "wide", 0.16, 0.95))).Limit);

    private static SectionResult Measured(string name, string design, double error, double coverage)
    {
        var section = new Section();
        section.AtMost("The error", 0.075).Judge(design, error, runs: 4000);
        section.AtLeast("The coverage", 0.93).Judge(design, coverage, runs: 4000);
        return section.Result(name, processorSeconds: 0);
    }
}
