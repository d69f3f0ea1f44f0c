namespace RankSci;

/// <summary>One cell of <see cref="SavedData"/>.</summary>
internal sealed record SavedCell(string Label, double[] Values)
{
    public int Missing { get; init; }

    public int[]? Subjects { get; init; }

    public double[][] Beside { get; init; } = [];

    public static SavedCell Of(Sample cell) =>
        new(cell.Label, cell.Values) { Missing = cell.Missing, Subjects = cell.Subjects, Beside = cell.Beside };

    public Sample Restore() => (Subjects?.Length ?? Values.Length) == Values.Length && Beside.All(column => column.Length == Values.Length)
        ? Sample.OfRows(Label, Values, Beside, Subjects, Missing)
        : throw new FormatException("The lists of a cell differ in length.");
}

/// <summary>What figures and tables need of a data set, in a form that <see cref="SavedForm"/> can write.</summary>
internal sealed record SavedData(IReadOnlyList<Factor> Factors, IReadOnlyList<SavedCell> Cells)
{
    /// <summary>Past this, the text would make every saved or remoted summary slow.</summary>
    public const int MostValues = 1_000_000;

    public IReadOnlyList<string>? Levels { get; init; }

    public double? CensoredBelow { get; init; }

    public double? CensoredAbove { get; init; }

    public (bool Below, bool Above) UnknownLimits { get; init; }

    public IReadOnlyList<BesideColumn> Beside { get; init; } = [];

    public bool OrderIsGiven { get; init; }

    public CourseFacts? Course { get; init; }

    public static SavedData Of(Dataset data) => new(data.Design.Factors, [.. data.Groups.Select(SavedCell.Of)])
    {
        Levels = data.Levels,
        CensoredBelow = data.CensoredBelow,
        CensoredAbove = data.CensoredAbove,
        UnknownLimits = data.UnknownLimits,
        Beside = data.Beside,
        OrderIsGiven = data.OrderIsGiven,
        Course = data.Course,
    };

    /// <exception cref="FormatException">The parts do not fit together.</exception>
    public Dataset Restore()
    {
        if (Factors.Count == 0 || Factors.Aggregate(1.0, (cells, factor) => cells * factor.Levels.Length) != Cells.Count)
        {
            throw new FormatException("The cells do not match the factors.");
        }

        return new([.. Cells.Select(cell => cell.Restore())], factors: Factors, isChecked: false)
        {
            Levels = Levels,
            CensoredBelow = CensoredBelow,
            CensoredAbove = CensoredAbove,
            UnknownLimits = UnknownLimits,
            Beside = Beside,
            OrderIsGiven = OrderIsGiven,
            Course = Course,
        };
    }
}
