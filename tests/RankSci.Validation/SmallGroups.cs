namespace RankSci.Validation;

/// <summary>What -Calibrate gains and costs.</summary>
internal static class SmallGroups
{
    private static readonly (IComparisonMethod Plain, IComparisonMethod Calibrated)[] Methods =
    [
        (new MultipleContrastTest(Usual, AllPairs), new MultipleContrastTest(Usual, AllPairs) { Calibration = new() }),
        (new PairwiseTest(Usual, AllPairs), new PairwiseTest(Usual, AllPairs) { Calibration = new() }),
    ];

    public static void Write(Section page)
    {
        page.Text("""
            ## Small groups and -Calibrate

            All pairs at default settings. A cell is a percentage, *without → with* `-Calibrate`. The first two columns are the familywise
            error when all groups are alike: normal, or ordinal with the probabilities 0.1, 0.2, 0.4, 0.2, 0.1. The next two are the error
            where permutation guarantees nothing: the last group is three times as wide, or lies ten standard deviations away. The last
            is the power to find any pair when the last group is shifted by two standard deviations.
            """);
        for (int m = 0; m < Methods.Length; m++)
        {
            page.Text(m == 0 ? "`Invoke-RankMctp`:" : "`Invoke-RankPairwise`:");
            page.Table("Groups", "Size", "Error: alike, normal", "Alike, ordinal", "One wider", "One far away", "Power");
            foreach (int groups in (int[])[3, 5])
            {
                foreach (int size in (int[])[3, 4, 5, 7])
                {
                    string Cell(Population[] populations, Func<SimulationResult, double?> share) =>
                        $"{Section.Percent(share(Simulate(Methods[m].Plain, populations, Sizes(groups, size))))} → {Section.Percent(share(Simulate(Methods[m].Calibrated, populations, Sizes(groups, size))))}";
                    string Error(Population[] populations) => Cell(populations, result => result.FamilywiseError);
                    Population[] Last(double location, double scale) => [.. Alike(groups - 1, Of(ShapeKind.Normal)), Of(ShapeKind.Normal, location, scale)];
                    page.Row(
                        $"{groups}",
                        $"{size}",
                        Error(Last(0, 1)),
                        Error(Alike(groups, DiscretePopulation.Ordinal([0.1, 0.2, 0.4, 0.2, 0.1]))),
                        Error(Last(0, 3)),
                        Error(Last(10, 1)),
                        Cell(Last(2, 1), result => result.AnyPairPower));
                }
            }
        }
    }
}
