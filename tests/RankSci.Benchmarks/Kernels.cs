using BenchmarkDotNet.Attributes;

namespace RankSci.Benchmarks;

/// <summary>The engine's inner loops, on one thread. Each call has a new context, so nothing of an earlier call is cached in it.</summary>
[MemoryDiagnoser]
public class Kernels
{
    private static readonly ContrastChoice AllPairs = new();

    private readonly Dataset _five = Sorted(5, 25), _ten = Sorted(10, 100), _long = Sorted(2, 100_000), _small = Sorted(3, 5);
    private readonly double[] _unsorted = Inputs.Normal(1_000_000, 1), _placements = new double[100_000];

    private static RunContext Serial => new() { Threads = 1 };

    [Benchmark(Description = "Law of the maximum, all pairs of 5 groups")]
    public object LawOfFive() => Law(_five);

    [Benchmark(Description = "Law of the maximum, all pairs of 10 groups")]
    public object LawOfTen() => Law(_ten);

    [Benchmark(Description = "Effects and covariance, 10 groups of 100")]
    public object Effects() =>
        new RelativeEffects(_ten, new Weighting().Resolve(_ten), guarded: true, Serial)
            .Estimate(new double[45], AllPairs.Rows(_ten), Serial);

    [Benchmark(Description = "Copy and sort a million values")]
    public object Sort() => Sample.Of("", [.. _unsorted]);

    [Benchmark(Description = "Place 100,000 values among 100,000")]
    public void Place() => Placements.Fill(_long.Values[0], _long.Values[1], _placements);

    [Benchmark(Description = "Select a shift and its limits, 2 groups of 100,000")]
    public object Shift() => new SenT(new(), AllPairs).Analyze(_long, Serial);

    [Benchmark(Description = "Exact law of Sen's T, 3 groups of 5")]
    public object Exact() => new SenT(new(), AllPairs).Analyze(_small, Serial);

    [Benchmark(Description = "10,000 bootstrap replicates, 5 groups of 25")]
    public object Bootstrap() => new BootstrapIntervals(new(), new(Family.Dunnett), new()).Analyze(_five, Serial);

    private static Dataset Sorted(int groups, int size) => new([.. Enumerable.Range(0, groups).Select(g => Sample.Of($"{g}", Inputs.Normal(size, g)))]);

    private static MaximumLaw Law(Dataset data) => MaximumLaw.OfDesign(AllPairs.Rows(data), data.Sizes, twoSided: true, 40, Serial);
}
