namespace RankSci.Validation;

/// <summary>All methods on the same designs: the figures behind docs/which-method.md.</summary>
internal static class MethodChoice
{
    private static readonly (string Name, IComparisonMethod Method)[] Methods =
    [
        ("`Invoke-RankMctp`", new MultipleContrastTest(Usual, AllPairs)),
        ("`Invoke-RankPairwise`", new PairwiseTest(Usual, AllPairs)),
        ("`Get-RankBootstrapInterval`", new BootstrapIntervals(Usual, AllPairs, new Resampling(5000))),
        ("`Get-RankShiftInterval`", new SenT(Usual, AllPairs)),
        ("`Get-RankEstimatorInterval`", new EstimatorIntervals(Usual, AllPairs)),
        ("Steel-Dwass", new SteelTest(Usual, AllPairs) { Law = new(Distribution.Asymptotic, new()) }),
        ("Dunn, Holm", new JointRankTest(Usual, AllPairs, JointRankMethod.Dunn)),
        ("Conover, Holm", new JointRankTest(Usual, AllPairs, JointRankMethod.Conover)),
        ("Means, Welch", new ParametricTest(Usual, AllPairs)),
    ];

    public static void Write(Section page)
    {
        page.Text("""
            ## The methods side by side

            All pairs of four groups, in percent. *Alike*: normal groups of 15. *Small group wide*: three groups of 30, and one of 10 that
            is three times as wide. *Unequal and apart*: groups of 15 with standard deviations 1, 1, 1 and 4, the third shifted by 2.
            *Power*: any pair, for groups of 15 of which the last is shifted by 1. Steel-Dwass is asymptotic, and the bootstrap has 5,000
            replicates. An error is the rejection of a hypothesis that is true on the method's own scale; for Dunn and Conover, of a pair
            with P(X < Y) = ½.
            """);
        page.Table("Method", "Error: alike", "Small group wide", "Unequal and apart", "Power: normal", "Log-normal");
        int[] equal = Sizes(4, 15);
        foreach ((string name, IComparisonMethod method) in Methods)
        {
            page.Row(
                name,
                page.Figure($"{name}: alike", Simulate(method, Spread(1, 1, 1, 1), equal).FamilywiseError),
                page.Figure($"{name}: wide", Simulate(method, Spread(1, 1, 1, 3), [30, 30, 30, 10]).FamilywiseError),
                Section.Percent(Simulate(method, [.. Shifted(ShapeKind.Normal, 0, 0, 2), .. Spread(4)], equal).FamilywiseError),
                Section.Percent(Simulate(method, Shifted(ShapeKind.Normal, 0, 0, 0, 1), equal).AnyPairPower),
                Section.Percent(Simulate(method, Shifted(ShapeKind.LogNormal, 0, 0, 0, 1), equal).AnyPairPower));
        }
    }
}
