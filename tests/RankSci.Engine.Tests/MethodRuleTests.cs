using RankSci.Choice;
using static RankSci.Tests.Given;

namespace RankSci.Tests;

/// <summary>The choice of a test, and the medians and shifts that stand beside its p-values.</summary>
public class MethodRuleTests
{
    [Theory]
    [InlineData("MannWhitney", "SmallGroups", 9, 11)]
    [InlineData("MannWhitney", "SmallGroups", 4, 30)]
    [InlineData("MannWhitney", "SmallGroups", 6, 5)]
    [InlineData("MultipleContrast", "UnequalSizes", 16, 6)]
    [InlineData("MultipleContrast", "UnequalSizes", 8, 10)]
    [InlineData("MultipleContrast", "UnequalSizes", 20, 5)]
    [InlineData("MultipleContrast", "UnequalSizes", 9, 6, 6)]
    [InlineData("Closed", "SmallGroups", 8, 6, 6)]
    [InlineData("Closed", "SmallGroups", 12, 4, 4)]
    [InlineData("MannWhitney", "SmallGroups", 3, 3)]
    [InlineData("MultipleContrast", "LargeGroups", 10, 10)]
    [InlineData("Closed", "SmallGroups", 12, 12, 9)]
    [InlineData("MultipleContrast", "LargeGroups", 10, 12, 10)]
    [InlineData("MultipleContrast", "UsualCannotRun", 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5)]
    public void TheSizesChooseAmongIndependentGroups(string method, string reason, params int[] sizes)
    {
        Procedure procedure = new GroupComparison(Usual, Control).On(Normal(1, sizes)).Procedure;
        Assert.Equal((method, reason), ($"{procedure.Kind}", $"{procedure.Reason}"));
    }

    [Theory]
    [InlineData("SignedRank", "Pairs", 2, 8, 0)]
    [InlineData("SignedRank", "Pairs", 2, 10, 2)]
    [InlineData("MultipleContrast", "IncompleteSubjects", 2, 10, 3)]
    [InlineData("Closed", "FewSubjects", 3, 9, 0)]
    [InlineData("SignedRank", "ManySubjects", 3, 10, 0)]
    public void TheDesignChoosesWithinSubjects(string method, string reason, int groups, int subjects, int incomplete)
    {
        double[][] values = Normal(2, [subjects - incomplete, .. Enumerable.Repeat(subjects, groups - 1)]);
        Procedure procedure = new GroupComparison(Usual, Control).Analyze(Within(values), new RunContext()).Procedure;
        Assert.Equal((method, reason), ($"{procedure.Kind}", $"{procedure.Reason}"));
    }

    /// <param name="sizes">The subjects of the control on two days, and those of the treatment.</param>
    [Theory]
    [InlineData("UnequalSizes", 12, 12, 6, 6)]
    [InlineData("SmallGroups", 9, 5, 9, 9)]
    [InlineData("SmallGroups", 12, 12, 6, 4)]
    public void InATimeCourseOnlyTheSizesAtTheStartCountAsUnequal(string reason, params int[] sizes)
    {
        Sample Cell(double[] values, int c) => Sample.OfSubjects($"c{c}", [.. values], [.. Enumerable.Range(c / 2 * 100, values.Length)]);
        Factor[] factors = [new("Arm", ["a", "b"]), new("Day", ["1", "2"], FactorRole.AtEach)];
        var data = new Dataset([.. Normal(3, sizes).Select(Cell)], factors: factors);
        Assert.Equal(reason, $"{new MethodRule(Usual, Control).Choose(data, new RunContext()).Reason}");
    }

    [Fact]
    public void OrderedDosesKeepTheirTestAtUnequalSizes() =>
        Assert.Equal(MethodKind.ShirleyWilliams, new GroupComparison(Usual, new(Family.Williams)).On(Normal(1, 16, 6, 6)).Procedure.Kind);

    [Fact]
    public void MeasuredValuesHaveNoSayInTheChoice() => Groups(4, 11).ForAll(60, drawn =>
    {
        // Values that are all 0 or 1 would be a yes/no outcome.
        double[][] groups = drawn.Map(value => value + 2);
        var rule = new MethodRule(Usual, AllPairs);
        Assert.Equal(rule.Choose(Set(Brute.Untied(groups)), new RunContext()), rule.Choose(Set(groups), new RunContext()));
    });

    [Fact]
    public void EightRatsAgainstFourThatDoNotOverlapGetTheExactPValue()
    {
        var row = (GroupDifference)new GroupComparison(Usual, AllPairs)
            .On([225, 231, 240, 246, 252, 260, 268, 275], [405, 450, 510, 555]).Comparisons[0];
        Near(2.0 / 495, row.PValue, 1e-12);
        Assert.Equal([480.0, 249.0, 1.0, row.PValue], [row.TreatmentMedian, row.ReferenceMedian, row.Probability, row.OverallPValue]);
    }

    [Fact]
    public void EachShiftHasTheIntervalOfItsPairAlone()
    {
        // For 5 against 6, P(U ≤ 3) = 7 / 462 is the largest tail within 0.025, so the limits are the 4th differences.
        double[][] groups = Normal(5, 5, 6, 6);
        Analysis analysis = new GroupComparison(Usual, Control).On(groups);
        Assert.All(analysis.Comparisons.Cast<GroupDifference>(), (row, l) =>
        {
            double[] differences = Brute.Differences(groups[0], groups[l + 1]);
            Near((differences[14] + differences[15]) / 2, row.Shift, 1e-12);
            Near(differences[3], row.ShiftLower, 1e-12);
            Near(differences[^4], row.ShiftUpper, 1e-12);
            Near(Brute.Effect(groups[0], groups[l + 1]), row.Probability, 1e-12);
        });
    }

    [Fact]
    public void TheOverallTestOfAClosedTestIsKruskalAndWallis()
    {
        double[][] groups = Normal(6, 4, 3, 4);
        static double Between(double[][] dealt) => Brute.Ranks(dealt).Sum(ranks => ranks.Length * Math.Pow(ranks.Average(), 2));
        var row = (GroupDifference)new GroupComparison(Usual, Control).On(groups).Comparisons[0];
        Near(Brute.Tail(Brute.Law(groups, Between), Between(groups)), row.OverallPValue, 1e-12);
    }

    [Fact]
    public void PairsGetTheWalshAveragesOfTheirDifferences()
    {
        // For 8 pairs, P(W ≤ 3) = 5 / 256 is the largest tail within 0.025, so the limits are the 4th of the 36 averages.
        double[][] values = Normal(7, 8, 8);
        double[] changes = [.. values[1].Zip(values[0], (y, x) => y - x)];
        double[] averages = [.. changes.SelectMany((one, k) => changes[k..].Select(other => (one + other) / 2)).Order()];
        var row = (GroupDifference)new GroupComparison(Usual, AllPairs).Analyze(Within(values), new RunContext()).Comparisons[0];
        Near((averages[17] + averages[18]) / 2, row.Shift, 1e-12);
        Near(averages[3], row.ShiftLower, 1e-12);
        Near(averages[^4], row.ShiftUpper, 1e-12);
    }

    [Fact]
    public void ScoresHaveTheirWordsAndNoShift()
    {
        Dataset data = Set([1, 1, 1, 2, 3], [2, 2, 3, 3]) with { Levels = ["none", "mild", "severe"] };
        var row = (GroupDifference)new GroupComparison(Usual, AllPairs).Analyze(data, new RunContext()).Comparisons[0];
        Assert.Equal(["none", "mild to severe", null], [row.ReferenceMedian, row.TreatmentMedian, row.Shift]);
    }

    [Fact]
    public void ACensoredValueTakesOnlyItsOwnShifts()
    {
        Dataset data = Set([1, 2, 3, 4], [3, 4, 5, 7], [6, 8, 9, double.PositiveInfinity]) with { CensoredAbove = 10 };
        GroupDifference[] rows = [.. new GroupComparison(Usual, Control).Analyze(data, new RunContext()).Comparisons.Cast<GroupDifference>()];
        Assert.Equal([2.0, null, 8.5], [rows[0].Shift, rows[1].Shift, rows[1].TreatmentMedian]);
    }

    private static Dataset Within(double[][] values) =>
        new([.. values.Select((own, g) => Sample.OfSubjects($"g{g}", [.. own], [.. Enumerable.Range(0, own.Length)]))]);
}
