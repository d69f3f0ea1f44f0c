namespace RankSci.Data;

/// <summary>A subject is in two blocks, perhaps because each block numbers its own.</summary>
internal sealed record NumberedInBlocks(string Column) : Refusal;

/// <summary>The numbers beside the values, as those of their subjects: an animal has one block, and one of each covariate.</summary>
internal sealed class SubjectTraits
{
    private readonly Dictionary<int, (Sample Cell, int Row)> _firstRows = [];
    private readonly int _count;

    /// <exception cref="RankSciException">A subject has two different numbers in a column.</exception>
    public SubjectTraits(Dataset data)
    {
        _count = data.Beside.Count;
        foreach (Sample cell in data.Groups)
        {
            for (int row = 0; _count > 0 && row < cell.Subjects?.Length; row++)
            {
                int subject = cell.Subjects[row];
                _firstRows.TryAdd(subject, (cell, row));
                for (int k = 0; k < _count; k++)
                {
                    if (cell.Beside[k][row] != Of(subject, k))
                    {
                        throw Conflict(data.Beside[k], data.SubjectName(subject), Of(subject, k), cell.Beside[k][row]);
                    }
                }
            }
        }
    }

    /// <summary>For each column, the number of each of these subjects.</summary>
    public double[][] Of(int[] subjects) => [.. Enumerable.Range(0, _count).Select(k => Array.ConvertAll(subjects, subject => Of(subject, k)))];

    private static RankSciException Conflict(BesideColumn column, string subject, double one, double other) => column.Labels is { } blocks
        ? new(
            Fault.InvalidParameter,
            $"The subject '{subject}' is in two blocks, '{blocks[(int)one]}' and '{blocks[(int)other]}', and an animal can be in only one.",
            new NumberedInBlocks(column.Name))
        : new(
            Fault.InvalidParameter,
            Invariant($"The subject '{subject}' has both {one} and {other} in '{column.Name}'. ") +
            "A covariate is one number for each animal, from before the treatment.");

    private double Of(int subject, int column) => _firstRows[subject].Cell.Beside[column][_firstRows[subject].Row];
}
