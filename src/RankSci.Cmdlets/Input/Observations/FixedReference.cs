namespace RankSci.Input;

/// <summary>
/// Finds a group that is 1 or 100 throughout because each experiment was divided by it. Its values have no spread, and all others
/// fall on one side of them far more often than a test of independent groups allows for.
/// </summary>
internal static class FixedReference
{
    /// <summary>Scores go in whole or half steps up to this, and a control may well score 1 throughout.</summary>
    private const double HighestScore = 10;

    public static Notice? In(Dataset data, DataOptions options)
    {
        Design design = data.Design;
        int found = -1;
        for (int c = 0; c < data.Count && found < 0; c++)
        {
            found = data.Values[c] is [1, .., 1] or [100, .., 100] && OthersAreMeasured(data, c) ? c : -1;
        }

        if (found < 0 || data.Levels is not null || options.HasEvents || design.GroupsShareSubjects || data.Has(BesideRole.Block))
        {
            return null;
        }

        string remedy = options switch
        {
            { Wide: true, HasSubjects: false } => "If each row is an experiment, add -Paired.",
            { IsSample: true } => "If the values in one position are an experiment, add -Paired.",
            { Stack: true, HasSubjects: false, Factors: [] } => "If each column is an experiment, add -Subject Column.",
            _ => "Name the column of experiments in -Subject, which pairs the values as -Paired does in a table with a column for each group.",
        };
        return new(
            "fixed reference",
            Invariant($"Every value of '{data.Labels[found]}' is {data.Values[found][0]}. If each experiment was divided by it, ") +
            "the groups are not independent, and the result is unsound: its p-values are too small.",
            remedy)
        {
            DoubtsLevel = true,
        };
    }

    /// <summary>Whether another group at the same levels has values that vary, and are no scores.</summary>
    private static bool OthersAreMeasured(Dataset data, int cell)
    {
        IEnumerable<double[]> others = data.Design.Groups.Select((_, group) => data.Shown(data.Design.Moved(cell, factor: 0, group)));
        return others.Any(values => values is [double least, .., double most] && least < most && !Array.TrueForAll(values, IsScore));

        static bool IsScore(double value) => !double.IsFinite(value) || (double.IsInteger(2 * value) && Math.Abs(value) <= HighestScore);
    }
}
