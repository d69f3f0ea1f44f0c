using RankSci.Choice;

namespace RankSci.Validation;

/// <summary>The error of Compare-RankGroup where one group is spread widely, whether or not it warns.</summary>
internal static class WideGroup
{
    private const double MostError = 0.075;
    private const int ShortRuns = 1500, LongRuns = 8000;

    /// <summary>Ties give each subset of each run a law of its own, which takes too long for more groups.</summary>
    private const int MostGroupsTied = 3;

    /// <summary>The equal sizes of both maps, and unequal ones on either side of the ratios at which the rule changes its test.</summary>
    private static readonly int[][] Layouts =
    [
        [6, 6], [7, 7], [8, 8], [9, 9], [10, 10], [14, 14], [7, 6], [11, 9], [8, 6], [9, 6], [16, 6], [24, 8], [30, 10], [6, 16],
        [6, 6, 6], [8, 8, 8], [8, 6, 6], [8, 8, 6], [10, 10, 7], [13, 13, 9], [9, 6, 6], [16, 6, 6], [24, 24, 8],
        [7, 7, 7, 7], [10, 10, 10, 10], [30, 10, 10, 10],
    ];

    public static void Write(Section page)
    {
        page.Text($"""
            ## `Compare-RankGroup` with one wide group

            The error against a control, in percent, where the last group is three times as wide as the others and no group has fewer than 6
            values. Warnings are not counted. A design gets {ShortRuns:N0} runs, and {LongRuns:N0} fresh ones if it comes near the limit.
            The misses lie just below the ratios of size at which the rule takes the contrast test.
            """);
        Target limit = page.AtMost("The error with one group three times as wide", MostError);
        page.Table("Sizes", "Chosen", "Normal", "Scores");
        var method = new GroupComparison(Usual, Control);
        foreach (int[] sizes in Layouts)
        {
            string Error(DataKind kind)
            {
                var cell = new MapCell(sizes, kind, Scene.OneWide);
                Errors Run(int runs, int seed) => Errors.Of(method, NewStudy(cell.Populations, runs, seed), sizes, countsWarnings: false);
                static bool IsNear(Errors found) => found.Error + 2 * Math.Sqrt(found.Error * (1 - found.Error) / ShortRuns) > MostError;
                Errors errors = Errors.Screened(Run, ShortRuns, LongRuns, IsNear);
                return limit.Judge($"{cell}", errors.Error, errors.Runs);
            }

            Dataset example = NewStudy(Alike(sizes.Length, Of(ShapeKind.Normal)), 1).Draw(sizes, 1);
            page.Row(
                string.Join(", ", sizes),
                Description.Title(method.Analyze(example, new RunContext()).Procedure.Kind),
                Error(DataKind.Normal),
                sizes.Length <= MostGroupsTied ? Error(DataKind.Ordinal) : "");
        }
    }
}
