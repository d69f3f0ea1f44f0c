using RankSci.Checks;
using static RankSci.Tests.Given;

namespace RankSci.Tests;

/// <summary>The warnings for doses, time courses and pairs, and where warnings send the user.</summary>
public class StudyWarningTests
{
    private static readonly MultipleContrastTest Test = new(Usual, AllPairs);
    private static readonly ContrastChoice Williams = new(Family.Williams);

    [Fact]
    public void WilliamsNamesTheLowestDoseThatATopDoseHides() => Assert.All<IRankMethod>(
        [new ClosedTest(Usual, Williams), new MultipleContrastTest(Usual, Williams)],
        method =>
        {
            Analysis turning = Reviewed(method, Set(Range(3, 8), Range(4, 9), Range(12, 17), Range(2, 7), Range(2, 7)));
            Assert.Equal([new Downturn(null, "g2")], turning.Procedure.Downturns!);
            Assert.Contains("Dose 'g2' differs", Notice(turning, nameof(MissedDoses))!.Text, StringComparison.Ordinal);

            Analysis rising = Reviewed(method, Set(Range(3, 8), Range(4, 9), Range(12, 17), Range(14, 19)));
            Assert.Null(rising.Procedure.Downturns);
            Assert.Empty(rising.Warnings);
        });

    [Fact]
    public void ADownturnBelongsToItsDay()
    {
        Dataset data = Course(FactorRole.AtEach, 4, 2, 8, (g, t, k) => k + (t == 0 ? 10 * g : g == 1 ? 20 : -g / 4.0));
        Assert.Equal([new Downturn("t1", "g1")], Reviewed(new ClosedTest(Usual, Williams), data).Procedure.Downturns!);
    }

    /// <summary>The groups lie 6 apart throughout. The last three days overlap, so there the groups rank farther apart.</summary>
    [Theory]
    [InlineData("Interaction")]
    [InlineData("Factor")]
    public void OnlyAnInteractionOfParallelCoursesNamesTheBaseline(string role)
    {
        IRankMethod method = role == "Factor" ? new AnovaTypeTest(Usual) : Test;
        double[] trend = [0, 40, 42, 44];
        Analysis Run(double parting) => Reviewed(
            method,
            Course(Enum.Parse<FactorRole>(role), 2, 4, 12, (g, t, k) => trend[t] + g * (6 + parting * t) + k * (t + 5) % 13 / 2.0));
        Assert.Contains("-AtEach Time -Baseline t0", Notice(Run(0), nameof(VanishingInteraction))!.Text, StringComparison.Ordinal);
        Analysis crossing = Run(-4);
        Assert.True(role == "Factor" ? crossing.Tests[^1].Significant : crossing.AnySignificant);
        Assert.Null(Notice(crossing, nameof(VanishingInteraction)));
    }

    [Fact]
    public void ADayWithoutSpreadOrWithFewControlsNamesTheClosedTest()
    {
        Concern? Of(Func<int, int, int, double> value) =>
            Notice(Reviewed(Test, Course(FactorRole.AtEach, 2, 3, 10, value)), nameof(WeakLevel));
        Concern constant = Of((g, t, k) => t * (k + g))!;
        Concern depleted = Of((g, t, k) => g == 0 && t == 2 && k >= 3 ? double.NaN : k + g + t)!;
        Assert.StartsWith("At Time 't0', all values are equal.", constant.Text, StringComparison.Ordinal);
        Assert.StartsWith("At Time 't2', 'g0' has only 3 subjects.", depleted.Text, StringComparison.Ordinal);
        Assert.All([constant, depleted], notice => Assert.Equal(MethodKind.Closed, Assert.Single(notice.Remedies).Method));
        Assert.Null(Of((g, t, k) => g == 0 && t == 2 && k >= 8 ? double.NaN : k + g + t));
    }

    /// <summary>Three subjects against eight have the exact p-value 2 / 165 at best, and three against three 0.1.</summary>
    [Fact]
    public void TheClosedTestAtEachDayIsJudgedByTheSizesOfAllGroups()
    {
        var closed = new ClosedTest(Usual, Control);
        Dataset unequal = Course(FactorRole.AtEach, 2, 3, 8, (g, t, k) => g == 1 && k >= 3 ? double.NaN : k * (t + 2) % 9);
        Dataset tiny = Course(FactorRole.AtEach, 2, 3, 3, (_, t, k) => k + t);
        Assert.Empty(Reviewed(closed, unequal).Warnings);
        Assert.Matches("no outcome.*at least 4", Assert.Single(Reviewed(closed, tiny).Notices).Text);
        Assert.True(Attainability.CanReject(closed, Usual, unequal, new RunContext()));
        Assert.False(Attainability.CanReject(closed, Usual, tiny, new RunContext()));
    }

    /// <summary>The sign test needs six pairs for 0.05.</summary>
    [Fact]
    public void OnlyCompletePairsCountForAMethodThatDropsTheOthers()
    {
        var context = new RunContext();
        bool Can(double last) => Attainability.CanReject(
            new SignedRankTest(Usual, AllPairs),
            Usual,
            Observations.Pairs([double.NaN, 2, 3, 4, 5, 6, 7, 8], [1, double.NaN, 3, 4, 5, 6, 7, last]),
            context);
        Assert.True(Can(8));
        Assert.False(Can(double.NaN));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    [InlineData(500)]
    public void CloselyCorrelatedPairsAreSentToTheSignedRankTestWhateverTheShift(double shift)
    {
        double[] before = [10, 20, 30, 40, 50, 60, 70, 80];
        Concern? Of(double[] after) =>
            Notice(Reviewed(Test, Observations.Pairs(before, [.. after.Select(x => x + shift)])), nameof(HighCorrelation));
        Assert.Equal(MethodKind.SignedRank, Assert.Single(Of([12, 18, 33, 37, 51, 64, 68, 77])!.Remedies).Method);
        Assert.Null(Of([51, 12, 77, 33, 64, 18, 68, 37]));
    }

    /// <summary>Eight light rats against three heavy ones, which vary more.</summary>
    [Fact]
    public void TheClosedTestDoesNotPointToATestThatCouldFindNothing()
    {
        Dataset rats = Set([225, 232, 240, 248, 255, 262, 268, 275], [405, 490, 555]);
        Assert.Equal([MethodKind.Closed], Referred(Test, rats));
        Assert.Empty(Referred(new ClosedTest(Usual, AllPairs), rats));
    }

    [Fact]
    public void NoTwoMethodsSendTheUserToEachOther()
    {
        var random = new Random(22);
        var context = new RunContext();
        var seen = new HashSet<(MethodKind, MethodKind)>();
        for (int run = 0; run < 200; run++)
        {
            var question = new Question(Level: random.GetItems([0.95, 0.95, 0.995], 1)[0]);
            Dataset data = Troublesome(random);
            var law = new LawChoice(Distribution.Auto, new(2000));
            Dictionary<MethodKind, MethodKind[]> referred = new (MethodKind Kind, IRankMethod Method)[]
            {
                (MethodKind.MultipleContrast, new MultipleContrastTest(question, Control)),
                (MethodKind.Pairwise, new PairwiseTest(question, Control)),
                (MethodKind.Closed, new ClosedTest(question, Control) { Law = law }),
                (MethodKind.SignedRank, new SignedRankTest(question, Control)),
                (MethodKind.Dunn, new JointRankTest(question, Control, JointRankMethod.Dunn)),
            }.ToDictionary(one => one.Kind, one => Referred(one.Method, data, context));
            foreach ((MethodKind from, MethodKind to) in referred.SelectMany(one => one.Value, (one, to) => (one.Key, to)))
            {
                seen.Add((from, to));
                Assert.False(from != to && referred[to].Contains(from), $"Run {run}: {from} and {to} point to each other.");
            }
        }

        // Each direction occurs, so a circle could have.
        foreach (MethodKind other in (MethodKind[])[MethodKind.Closed, MethodKind.Pairwise, MethodKind.SignedRank])
        {
            Assert.Contains((other, MethodKind.MultipleContrast), seen);
            Assert.Contains((MethodKind.MultipleContrast, other), seen);
        }
    }

    /// <summary>Small, lopsided and wide groups, or correlated subjects with gaps.</summary>
    private static Dataset Troublesome(Random random)
    {
        double Normal() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
        int groups = random.Next(2, 4);
        double shift = 3 * random.NextDouble();
        if (random.Next(3) == 0)
        {
            double spread = 4 * random.NextDouble();
            double[] subjects = [.. Enumerable.Range(0, random.Next(4, 12)).Select(_ => spread * Normal())];
            double Value(int g, int k) => k > 2 && random.Next(8) == 0 ? double.NaN : subjects[k] + g * shift + Normal();
            return Observations.Pairs([.. Enumerable.Range(0, groups).Select(g => subjects.Select((_, k) => Value(g, k)).ToArray())]);
        }

        double[] Group(int g, int size, double scale) => [.. Enumerable.Range(0, size).Select(_ => g * shift + scale * Normal())];
        int[] sizes = random.GetItems([2, 3, 4, 4, 5, 8, 12], groups);
        return Set([.. sizes.Select((size, g) => Group(g, size, random.Next(2) == 0 ? 0.3 : 1.5))]);
    }

    private static MethodKind[] Referred(IRankMethod method, Dataset data, RunContext? context = null)
    {
        try
        {
            IEnumerable<Remedy> remedies = Reviewed(method, data, context).Notices.SelectMany(notice => notice.Remedies);
            return [.. remedies.Select(remedy => remedy.Method).Distinct()];
        }
        catch (RankSciException error) when (error.Fault is Fault.InvalidParameter or Fault.GroupTooSmall)
        {
            return [];
        }
    }

    /// <param name="value">Of a group, a time and a subject's number in its group; not a number where it is missing.</param>
    private static Dataset Course(FactorRole role, int groups, int times, int size, Func<int, int, int, double> value) => (
        from g in Enumerable.Range(0, groups)
        from t in Enumerable.Range(0, times)
        from k in Enumerable.Range(0, size)
        where !double.IsNaN(value(g, t, k))
        select new Observation(g * size + k, g, t, value(g, t, k))).Set(role);

    private static Analysis Reviewed(IRankMethod method, Dataset data, RunContext? context = null) =>
        Review.Of(method.Analyze(data, context ??= new RunContext()), method, context);

    private static Concern? Notice(Analysis analysis, string kind) => analysis.Notices.SingleOrDefault(notice => notice.Kind == kind);
}
