using System.Globalization;

namespace RankSci;

/// <summary>What tells one run of a method from another.</summary>
/// <param name="Rows">The number of rows that it gave, by which a filter shows.</param>
/// <param name="Values">The number of values that were analysed.</param>
/// <param name="Checksum">Equal for analyses of the same cells, in whatever order.</param>
internal sealed record RunOutline(string Version, int Rows, int Values, string Checksum)
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    /// <summary>The rows of data that were dropped for a missing value or label.</summary>
    public int Missing { get; init; }

    /// <summary>Null in rows that a release up to 1.2.0 saved.</summary>
    public Provenance? Provenance { get; init; }

    /// <summary>The <see cref="ValueDigest"/> of data that came from no file.</summary>
    public string? ValuesSha256 { get; init; }

    /// <summary>True if some value lay below a limit of measurement.</summary>
    public bool IsCensoredBelow { get; init; }

    public bool IsCensoredAbove { get; init; }

    /// <summary>The cells that count subjects which have a rank but no value, by their group and their levels of -AtEach.</summary>
    public IReadOnlyList<(string Group, string? At, int Subjects)> RankedOut { get; init; } = [];

    public static RunOutline Of(Analysis analysis)
    {
        ulong sum = 0;
        foreach (Sample cell in analysis.Data.Groups)
        {
            ulong hash = cell.Label.Aggregate(GoldenRatio, (mixed, letter) => Mix(mixed, letter));
            foreach (double value in cell.Values)
            {
                hash = Mix(hash, BitConverter.DoubleToUInt64Bits(value));
            }

            sum += hash;
        }

        string checksum = sum.ToString("x16", CultureInfo.InvariantCulture);
        Dataset data = analysis.Data;
        return new(analysis.Version, analysis.Rows.Count, data.Total, checksum)
        {
            Missing = analysis.Missing,
            Provenance = analysis.Provenance,
            ValuesSha256 = analysis.Provenance is { Inputs: [] } ? ValueDigest.Of(data) : null,
            IsCensoredBelow = data.CensoredBelow is not null,
            IsCensoredAbove = data.CensoredAbove is not null,
            RankedOut = data.Course is { Bounds: not null } course ? RankedOutOf(data.Design, course) : [],
        };
    }

    private static (string, string?, int)[] RankedOutOf(Design design, CourseFacts course) =>
    [
        .. Enumerable.Range(0, course.RankedOut.Length)
            .Where(cell => course.RankedOut[cell] > 0 && design.At(cell) == design.At(cell, role => role == FactorRole.AtEach))
            .Select(cell => (design.GroupOf(cell), design.At(cell), course.RankedOut[cell])),
    ];

    private static ulong Mix(ulong hash, ulong word)
    {
        ulong high = Math.BigMul(hash ^ word, GoldenRatio, out ulong low);
        return high ^ low;
    }
}
