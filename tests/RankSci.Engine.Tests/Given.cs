using System.Globalization;
using CsCheck;

namespace RankSci.Tests;

/// <summary>Data sets, generators and short ways to run a method.</summary>
internal static class Given
{
    public static Question Usual { get; } = new();

    public static ContrastChoice AllPairs { get; } = new();

    public static ContrastChoice Control { get; } = new(Family.Dunnett);

    public static LawChoice Exact { get; } = new(Distribution.Exact, new Resampling());

    public static LawChoice Asymptotic { get; } = new(Distribution.Asymptotic, new Resampling());

    public static Gen<Question> Questions { get; } = Gen.Select(Gen.Enum<Alternative>(), OneOf(0.5, 0.8, 0.9, 0.95, 0.99), (side, level) => new Question(side, level));

    /// <summary>Whole numbers from a range that may be tiny or wide, with offsets: heavy ties, constant and separated groups all occur.</summary>
    public static Gen<double[][]> Groups(int mostGroups, int largest, int fewestGroups = 2) => OneOf(1, 3, 12, 1000).SelectMany(range =>
        Gen.Select(Gen.Int[0, range].Array[2, largest], OneOf(0, 0, 0, 1, 2), (values, offset) => Array.ConvertAll(values, value => (double)(value + offset * (range + 1) / 2))).Array[fewestGroups, mostGroups]);

    public static Gen<T> OneOf<T>(params T[] values) => Gen.Int[0, values.Length - 1].Select(k => values[k]);

    public static Dataset Set(params double[][] groups) => new([.. groups.Select((group, g) => Sample.Of($"g{g}", [.. group]))]);

    public static double[][] File(string name) =>
        [.. System.IO.File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data", $"{name}.csv")).Skip(1).Select(line => line.Split(','))
            .GroupBy(cells => cells[0], cells => double.Parse(cells[1], CultureInfo.InvariantCulture)).Select(group => group.ToArray())];

    public static double[] Range(int from, int to) => [.. Enumerable.Range(from, to - from + 1).Select(value => (double)value)];

    public static double[][] Normal(int seed, params int[] sizes)
    {
        var random = new Random(seed);
        return [.. sizes.Select((size, g) => MathNet.Numerics.Distributions.Normal.Samples(random, 0.5 * g, 1).Take(size).ToArray())];
    }

    public static double[][] Map(this double[][] groups, Func<double, double> map) => Array.ConvertAll(groups, group => group.Select(map).ToArray());

    public static Analysis On(this IRankMethod method, params double[][] groups) => method.Analyze(Set(groups), new RunContext());

    /// <summary>Draws every case from a fixed seed. CsCheck's own seed fixes the first case only.</summary>
    public static void ForAll<T>(this Gen<T> generator, int cases, Action<T> check)
    {
        for (uint k = 0; k < cases; k++)
        {
            generator.Sample(check, seed: new PCG(1, 0x9E3779B97F4A7C15 * (k + 1)).ToString(), iter: 1, threads: 1, print: value => System.Text.Json.JsonSerializer.Serialize(value, Json));
        }
    }

    public static void Near(double? expected, double? actual, double tolerance) =>
        Assert.True(expected == actual || Math.Abs((expected - actual) ?? double.NaN) <= tolerance, $"Expected {expected} within {tolerance}, found {actual}.");

    public static void Relative(double expected, double? actual, double share) => Near(expected, actual, share * Math.Abs(expected));

    private static System.Text.Json.JsonSerializerOptions Json { get; } = new() { IncludeFields = true };
}
