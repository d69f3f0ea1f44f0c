using System.Globalization;
using CsCheck;
using RankSci.Checks;
using RankSci.Simulation;

namespace RankSci.Tests;

/// <summary>Figures for <see cref="Mice"/> are from R's survival (survdiff, survfit) and coin (logrank_test).</summary>
public class LogRankTests
{
    private static readonly string[] Mice =
        ["29 48 24 12+ 36 12 35 29 15 33", "40 32 18 20 24 21+ 31 35 40 31", "60+ 44 33+ 59 60+ 53 57 60+ 60+ 57"];

    private static readonly LawChoice Drawn = new(Distribution.MonteCarlo, new());

    /// <summary>Few times, so that events and censored times tie within groups and across them.</summary>
    private static readonly Gen<string[]> Small = Gen.Select(Gen.Int[0, 6], Gen.Int[0, 2], (time, end) => $"{time}{(end == 0 ? "+" : "")}")
        .Array[2, 3].Select(times => string.Join(' ', times)).Array[2, 3];

    [Fact]
    public void TheTestOfAllGroupsIsThatOfSurvdiffAndOfCoin()
    {
        OmnibusTest usual = Run(OfAll(Given.Asymptotic), Mice).Test!;
        Given.Relative(22.60343806557, usual.Statistic, 1e-11);
        Given.Relative(1.235167307035e-5, usual.PValue, 1e-8);
        Assert.Equal(2, usual.DegreesOfFreedom);
        Given.Relative(19.29800768566, Run(OfAll(new(Distribution.Auto, new())), Mice).Test!.Statistic, 1e-11);
    }

    [Theory]
    [InlineData(0, 1, Alternative.TwoSided, 0.08749877957207, 0.96330889551144, 0.93294940353764)]
    [InlineData(0, 1, Alternative.Greater, 0.08749877957207, 0.96330889551144, 0.46647470176882)]
    [InlineData(1, 0, Alternative.Less, -0.08749877957207, 1 / 0.96330889551144, 0.46647470176882)]
    [InlineData(0, 2, Alternative.TwoSided, 4.321055627263, 0.1537625762973, 8.660070579578e-5)]
    [InlineData(1, 2, Alternative.Greater, 4.399550571223, 0.1537591372694, 2.706272056117e-5)]
    internal void PairsAreThoseOfSurvdiffAndOfCoin(int reference, int treatment, Alternative side, double z, double ratio, double p)
    {
        Comparison row = Run(new ClosedTest(new(side), Given.Control), Mice[reference], Mice[treatment]).Comparisons[0];
        Given.Relative(z, row.Statistic, 1e-10);
        Given.Relative(ratio, row.Estimate, 1e-10);
        Given.Relative(p, row.PValue, 1e-10);
    }

    [Fact]
    public void AGroupThatLeftBeforeTheFirstEventCostsADegreeOfFreedom()
    {
        OmnibusTest test = Run(OfAll(Given.Asymptotic), "1+ 2+", "5 6 7+", "3 8 9 9+").Test!;
        Given.Relative(0.6134407109136, test.Statistic, 1e-11);
        Given.Relative(0.4334952550728, test.PValue, 1e-8);
    }

    [Fact]
    public void CurvesAreThoseOfSurvfit()
    {
        IReadOnlyList<GroupSummary> groups = Run(new ClosedTest(Given.Usual, Given.Control) { Law = Given.Asymptotic }, Mice).Groups;
        Assert.Equal([9, 9, 5], groups.Select(group => group.Events));
        Assert.Equal([24, 29, 35, 24, 31, 35, 57, 59, null], groups.SelectMany(g => new[] { g.LowerQuartile, g.Median, g.UpperQuartile }));
        KaplanMeier[] curves = KaplanMeier.Of(Set(Mice))!;
        double[] days = [0, 20, 40, 60];
        Assert.Equal([10, 7, 1, 0, 10, 9, 2, 0, 10, 10, 9, 4], curves.SelectMany(curve => days.Select(curve.AtRisk)));
        Given.Relative(4 / 9.0, curves[2].Steps[^1].Survival, 1e-12);
    }

    [Theory]
    [InlineData("1 2 4 8", 3.0)]
    [InlineData("1 2 4+ 8+", 2.0)]
    [InlineData("1 2 3 4 5 6 7 8 9 10", 5.5)]
    [InlineData("1 2+ 4+ 8+", null)]
    public void AMedianAtExactlyOneHalfLiesBetweenTwoEvents(string times, double? median) =>
        Assert.Equal(median, KaplanMeier.Of(Set(times, times))![0].Median);

    [Fact]
    public void TheExactLawIsThatOfAllArrangements() => Small.ForAll(150, groups =>
        Given.Near(ByBruteForce(groups), Run(OfAll(Given.Exact), groups).Test!.PValue, 1e-12));

    [Fact]
    public void RandomArrangementsComeCloseToAllOfThem() => Small.ForAll(20, groups =>
        Given.Near(ByBruteForce(groups), Run(OfAll(Drawn), groups).Test!.PValue, 0.02));

    [Fact]
    public void OneSidedTailsOfUnequalGroupsLookTheRightWay()
    {
        // Of the 56 ways to choose three of eight, one has them live longest.
        double P(Alternative side, params string[] groups) =>
            Run(new ClosedTest(new(side), Given.Control), groups).Comparisons[0].PValue;
        Given.Relative(1 / 56.0, P(Alternative.Greater, "1 2 3 4 5", "6 7 8"), 1e-12);
        Given.Relative(1 / 56.0, P(Alternative.Less, "6 7 8", "1 2 3 4 5"), 1e-12);
        Given.Relative(1 / 56.0, P(Alternative.Greater, "1 2 3", "4 5 6 7 8"), 1e-12);
        Assert.Equal(1, P(Alternative.Less, "1 2 3 4 5", "6 7 8"));
    }

    [Fact]
    public void GroupsWithoutEventsGiveSoundRows()
    {
        IReadOnlyList<Comparison> rows =
            Run(new ClosedTest(Given.Usual, Given.AllPairs), "9+ 9+ 9+ 9+ 9+", "1 2 3 4 5", "9+ 9+ 9+ 9+ 9+").Comparisons;
        Assert.Equal([double.PositiveInfinity, 1, 0], rows.Select(row => row.Estimate));
        Assert.Equal([true, false, true], rows.Select(row => row.Significant));
        Assert.Equal(1, rows[1].PValue);
        Assert.All(rows, row => Assert.NotNull(row.Note));
    }

    [Theory]
    [InlineData(Family.Dunnett, 5)]
    [InlineData(Family.Tukey, 7)]
    internal void TheSimulationsShortcutChangesNoDecision(Family family, int size)
    {
        var method = new ClosedTest(Given.Usual, new(family)) { Law = new(Distribution.Auto, new(3000)) };
        var study = new Study(method, [.. ((double[])[10, 14, 50]).Select(median => new SurvivalPopulation(median) { End = 60 })], "");
        var context = new RunContext();
        for (int run = 1; run <= 40; run++)
        {
            Dataset data = study.Draw([size, size, size], run);
            Assert.Equal(
                method.Analyze(data, context).Comparisons.Select(row => row.Significant),
                method.InRun(salt: 0).Analyze(data, context).Comparisons.Select(row => row.Significant));
        }
    }

    [Fact]
    public void SimulatedTimesHaveTheirMedianAndTheirCensoring()
    {
        Sample drawn = new SurvivalPopulation(20, Shape: 3) { End = 25, Lost = 0.5 }.Draw("A", 20_000, new RandomStream(1, 1));
        var curve = new KaplanMeier(drawn.Values, drawn.Beside[0]);
        Given.Near(20, curve.Median, 0.2);
        Given.Near(0.5 * Math.Pow(2, -Math.Pow(25 / 20.0, 3)), curve.AtRisk(25) / 20_000.0, 0.01);
    }

    [Theory]
    [InlineData(nameof(UnequalCensoring), "1+ 1+ 2+ 2+ 3+ 3+ 4+ 4+ 5 6 7 8 9 10 11 12", "20 21 22 23 24")]
    [InlineData(null, "1 1 2 2 3 3 4 4 5 6 7 8 9 10 11 12", "20 30+ 30+ 30+ 30+")]
    [InlineData(nameof(FewEvents), "1 2 3 9+ 9+ 9+ 9+ 9+", "9+ 9+ 9+ 9+ 9+ 9+ 9+ 9+")]
    [InlineData(nameof(LackOfPower), "1 2 3", "4 5 6")]
    public void ReviewsNameWhatIsWrong(string? kind, string control, string treated)
    {
        var method = new ClosedTest(Given.Usual, Given.Control);
        Concern? notice = Review.Of(Run(method, control, treated), method, new RunContext()).Notices.SingleOrDefault();
        Assert.Equal(kind, notice?.Kind);
        Assert.Empty(notice?.Remedies ?? []);
    }

    private static OmnibusTests OfAll(LawChoice law) => new(Given.Usual, OmnibusMethod.KruskalWallis, law);

    private static (double Time, double Event)[] Parse(string group) =>
        [.. group.Split(' ').Select(cell => (double.Parse(cell.TrimEnd('+'), CultureInfo.InvariantCulture), cell[^1] == '+' ? 0.0 : 1))];

    private static Dataset Set(params string[] groups) =>
        new([.. groups.Select(Parse).Select((rows, g) =>
            Sample.OfRows($"g{g}", [.. rows.Select(row => row.Time)], [[.. rows.Select(row => row.Event)]]))])
        {
            Beside = [new("Dead", BesideRole.Event)],
        };

    private static Analysis Run(IRankMethod method, params string[] groups) => method.Analyze(Set(groups), new RunContext());

    /// <summary>Scores from their definition, and every labelling that has the groups' sizes.</summary>
    private static double ByBruteForce(string[] groups)
    {
        (double Time, double Event)[] all = [.. groups.SelectMany(Parse)];
        double[] scores = Array.ConvertAll(all, own =>
            own.Event - all.Where(other => other.Time <= own.Time)
                .Sum(other => other.Event / all.Count(third => third.Time >= other.Time)));
        int[] observed = [.. groups.SelectMany((group, g) => Parse(group).Select(_ => g))];
        double Statistic(int[] labels) =>
            scores.Zip(labels).GroupBy(pair => pair.Second, pair => pair.First).Sum(own => own.Sum() * own.Average());
        IEnumerable<int[]> Orders(int[] left) => left.Length == 0
            ? [[]]
            : left.Distinct()
                .SelectMany(g => Orders([.. left.Where((_, k) => k != Array.IndexOf(left, g))]), (g, rest) => (int[])[g, .. rest]);
        double least = Statistic(observed) - 1e-9;
        return Orders(observed).Average(labels => Statistic(labels) >= least ? 1.0 : 0);
    }
}
