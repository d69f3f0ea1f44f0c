using static RankSci.Tests.Given;

namespace RankSci.Tests;

public class SimulationTests
{
    private static readonly MultipleContrastTest Paper = new(Usual, AllPairs) { Guarded = false };

    public static TheoryData<string> Shapes => [.. Enum.GetNames<ShapeKind>()];

    [Theory]
    [MemberData(nameof(Shapes))]
    public void DrawsAgreeWithTheTrueEffects(string name)
    {
        var shape = new Shape(Enum.Parse<ShapeKind>(name), Freedom: 5);
        Population[] populations = [new ContinuousPopulation(shape), new ContinuousPopulation(shape, 0.3, 2.5)];
        var truth = new Truth(populations, default);
        Dataset data = new Study(new SuccessiveBounds(Usual), populations, "").Draw([200_000, 200_000], 1);
        Comparison effect = new SuccessiveBounds(Usual).Analyze(data, new RunContext()).Comparisons[0], shift = new SenT(new(Level: 0.9999), AllPairs).Analyze(data, new RunContext()).Comparisons[0];
        Near(truth.Probability(0, 1), effect.Estimate, 4 * effect.StandardError!.Value);
        Assert.InRange(truth.Shift(0, 1), shift.Lower!.Value, shift.Upper!.Value);
        Near(truth.Mean(1), data.Values[1].Average(), 4 * Math.Sqrt(data.Values[1].Average(x => x * x) / 200_000));
    }

    [Fact]
    public void QuadratureMatchesClosedForms()
    {
        static double P(ShapeKind kind, double location, double scale) => new ContinuousPopulation(new(kind, Freedom: 1)).Probability(new ContinuousPopulation(new(kind, Freedom: 1), location, scale), 0);
        Near(1 - Math.Exp(-0.7) / 4, P(ShapeKind.Exponential, 0.7, 3), 1e-6);
        Near(1 - 0.7 * 0.7 / 2, P(ShapeKind.Uniform, 0.3, 1), 1e-6);
        Near(0.5 + Math.Atan(2 / 1001.0) / Math.PI, P(ShapeKind.T, 2, 1000), 1e-6);
        Near(ClassicalIntegrals.Upper(-Math.Log(3) / Math.Sqrt(2)), P(ShapeKind.LogNormal, 0, 3), 1e-6);
        Near(0.5, P(ShapeKind.ContaminatedTwoSided, 0, 4), 1e-10);
        Near(0.1 * 0.25 + 0.2 * 0.65 + 0.7 * 0.9, DiscretePopulation.Ordinal([0.5, 0.3, 0.2]).Probability(DiscretePopulation.Ordinal([0.1, 0.2, 0.7]), 0), 1e-12);
    }

    /// <summary>The mean over normal effects, by the trapezoidal rule.</summary>
    [Theory]
    [InlineData(0.02, 1)]
    [InlineData(0.6, 2.5)]
    public void AnIncidenceIsThatOfAllBlocksTogether(double risk, double spread)
    {
        const double Step = 0.05;
        Population population = new DiscretePopulation([0, 1], [1 - risk, risk], 0, 1);
        double InBlock(double z) => population.InBlock(spread * z, spread).Mean;
        Near(risk, Enumerable.Range(-160, 321).Sum(k => Step * NormalLanes.Density(k * Step) * InBlock(k * Step)), 1e-9);
    }

    [Fact]
    public void PartsAddUpAndThreadsChangeNothing()
    {
        var study = new Study(new MultipleContrastTest(Usual, AllPairs), Normals(0, 0, 1.2), "") { Runs = 600 };
        int?[] Counts(Study part, int threads) => part.Run([6, 6, 6], new RunContext { Threads = threads }) is var r ? [r.FamilywiseErrorCount, r.CoverageCount, r.AnyPairPowerCount, r.AllPairsPowerCount] : [];
        Assert.Equal(Counts(study, 1), Counts(study with { Runs = 250 }, 3).Zip(Counts(study with { Runs = 350, FirstRun = 251 }, 2), (first, second) => first + second));
    }

    /// <summary>With one stream of 200 replicates for all runs, these powers would lie many standard errors apart.</summary>
    [Fact]
    public void ThePowerOfTheBootstrapDoesNotHangOnItsSeed()
    {
        double Power(int seed) => new Study(new BootstrapIntervals(Usual, Control, new(200, seed)), Normals(0, 0.7), "") { Runs = 4000 }.Run([15, 15], new RunContext()).AnyPairPower!.Value;
        double first = Power(1);
        Assert.All([2, 3, 4, 5, 6], seed => Agrees(first, 4000, Power(seed), 4000));
    }

    [Fact]
    public void ScreeningByCheaperMethodsChangesNoCount() => Assert.All<IComparisonMethod>(
        [
            new PairwiseTest(Usual, AllPairs) { Approximation = PairwiseApproximation.T, Calibration = new() }, new PairwiseTest(new(Alternative.Greater, 0.4), Control),
            new MultipleContrastTest(new(Alternative.Greater), AllPairs), new ParametricTest(Usual, AllPairs), new SuccessiveBounds(Usual),
        ],
        method => Assert.All<double[]>([[0, 0, 0], [0, 0, 2]], locations =>
        {
            var study = new Study(method, Normals(locations), "") { Runs = 400 };
            CountsAsUnscreened(study, [3, 3, 4]);
        }));

    [Fact]
    public void StoppingPermutationsEarlyChangesNoCount() => Assert.All<IComparisonMethod>(
        [
            new MultipleContrastTest(Usual, AllPairs) { Approximation = ContrastApproximation.T, Calibration = new(1500) },
            new PairwiseTest(new(Alternative.Greater, 0.9), Control) { Calibration = new(700) },
            new MultipleContrastTest(Usual, Control) { Calibration = new(15) },
        ],
        method =>
        {
            Population low = DiscretePopulation.Ordinal([0.4, 0.3, 0.2, 0.1]), high = DiscretePopulation.Ordinal([0.1, 0.2, 0.3, 0.4]);
            var scores = new Study(method, [low, low, high], "") { Runs = 200 };
            var paired = new Study(method, Normals(0, 0, 1), "") { Runs = 40 };
            CountsAsUnscreened(scores, [8, 8, 8]);
            CountsAsUnscreened(paired with { Design = paired.Design with { Within = [true], Correlation = 0.5 } }, [8, 8, 8]);
        });

    /// <summary>Table 1 of the 2012 paper, design 1, all pairs, normal data: T, its Fisher form and the test on means, from 10,000 runs.</summary>
    [Fact]
    public void CellsOfThe2012Table1() => Assert.All<(IComparisonMethod Method, double Printed)>(
        [(Paper with { Approximation = ContrastApproximation.T }, 0.073), (Paper, 0.056), (new ParametricTest(Usual, AllPairs), 0.048)],
        cell => Agrees(cell.Printed, 10_000, new Study(cell.Method, Normals(0, 0, 0), "").Run([7, 7, 7], new RunContext()).FamilywiseError, 10_000));

    /// <summary>Table 2 of Chen and Wang, first cell, from 2,000 runs; Table 6 of Shiraishi, first cell, from 10,000.</summary>
    [Fact]
    public void CellsOfThe2008And2007Tables()
    {
        Agrees(
            0.951,
            2000,
            new Study(
                new SuccessiveBounds(new(Alternative.Greater)) { Guarded = false },
                Normals(0, 0, 0, 0),
                "")
            { Runs = 4000 }.Run([10, 10, 10, 10], new RunContext()).Coverage,
            4000);
        Agrees(0.9576, 10_000, new Study(new EstimatorIntervals(Usual, AllPairs) { Normal = true, Bandwidth = 6 }, Normals(0, 1, 2), "").Run([15, 15, 15], new RunContext()).Coverage, 10_000);
    }

    [Fact]
    public void CalibrationHoldsTheLevelOfThreeGroupsOfThree()
    {
        MultipleContrastTest plain = Paper;
        Assert.InRange(new Study(plain, Normals(0, 0, 0), "").Run([3, 3, 3], new RunContext()).FamilywiseError!.Value, 0.09, 0.15);
        Assert.InRange(new Study(plain with { Calibration = new() }, Normals(0, 0, 0), "").Run([3, 3, 3], new RunContext()).FamilywiseError!.Value, 0, 0.055);
    }

    /// <summary>R 4.2.2: t.test(y, x).</summary>
    [Fact]
    public void WithTwoGroupsTheTestOnMeansIsWelchs()
    {
        Comparison row = new ParametricTest(Usual, AllPairs).On([1.83, 0.50, 1.62, 2.48, 1.68, 1.88, 1.55, 3.06, 1.30], [0.878, 0.647, 0.598, 2.05, 1.06, 1.29, 1.07, 3.14, 1.28, 4.1, 0.2]).Comparisons[0];
        Near(0.5159180014049, row.PValue, 1e-11);
        Near(-1.186300928391, row.Lower, 1e-10);
    }

    /// <summary>R 4.2.2: power.t.test(delta = 1, power = 0.8) gives 16.7 in each group.</summary>
    [Fact]
    public void TheSearchFindsTheTextbookSampleSize()
    {
        var search = new SizeSearch(new Study(new ParametricTest(Usual, AllPairs), Normals(0, 1), "") { Runs = 40_000 }, [1, 1], 0.8, PowerKind.AnyPair, 1000);
        SampleSize found = search.Run(new RunContext());
        Assert.Equal([17, 17], found.Size);
        Assert.True(found.PreviousPower < 0.8 && found.Power >= 0.8);
        Assert.Equal(Fault.PowerNotReached, Assert.Throws<RankSciException>(() => (search with { Largest = 9 }).Run(new RunContext())).Fault);
    }

    /// <summary>One value in five comes from both groups pooled, so two separated pilots of 4 give the effect ½ + ⅘ · ½.</summary>
    [Fact]
    public void ASmallSeparatedPilotStillOverlaps()
    {
        Assert.All<double[]>([[1, 2, 3, 4], [1, 1, 1, 2]], values =>
        {
            var pilot = new Pilot(Set(values, [.. values.Select(x => x + 1000)]).Groups, [4, 4]);
            Near(0.9, pilot.Population(0, 0, 1).Probability(pilot.Population(1, 0, 1), 0), 1e-12);
        });

        var measured = new Pilot(Set([1, 2, 3, 4], [4.5, 6, 7, 9]).Groups, [4, 4]);
        Population[] populations = [measured.Population(0, 0, 1), measured.Population(1, 0, 1)];
        double effect = populations[0].Probability(populations[1], 0);
        Dataset drawn = new Study(Paper, populations, "").Draw([2000, 2000], 1);
        Near(effect, Brute.Effect(drawn.Values[0], drawn.Values[1]), 0.025);
        Near(0.3, Brute.Below(drawn.Values[0], populations[0].Quantile(0.3)), 0.04);
    }

    private static Population[] Normals(params double[] locations) => [.. locations.Select(location => new ContinuousPopulation(new(ShapeKind.Normal), location))];

    private static void Agrees(double printed, int printedRuns, double? found, int runs) => Near(printed, found, 3 * Math.Sqrt(printed * (1 - printed) * (1.0 / printedRuns + 1.0 / runs)));

    private static void CountsAsUnscreened(Study study, int[] sizes)
    {
        int?[] Counts(IComparisonMethod own) => (study with { Method = own }).Run(sizes, new RunContext()) is var r
            ? [r.RejectionRateCount, r.FamilywiseErrorCount, r.CoverageCount, r.AnyPairPowerCount, r.AllPairsPowerCount]
            : [];
        Assert.Equal(Counts(new Unscreened(study.Method)), Counts(study.Method));
    }

    private sealed record Unscreened(IComparisonMethod Method) : IComparisonMethod
    {
        public ContrastChoice Contrasts => Method.Contrasts;

        public Analysis Analyze(Dataset data, RunContext context) => Method.Analyze(data, context);

        public double TrueValue(Contrast row, ITruth truth, Dataset data) => Method.TrueValue(row, truth, data);
    }
}
