using RankSci.Checks;

namespace RankSci.Input;

/// <summary>The sampled values of one analysis, ranked in the ways that a label can be tested. Each is made when it is first needed.</summary>
/// <param name="Endpoint">Its name, where there are several.</param>
internal sealed record SampledAnalysis(string? Endpoint, List<SampledValue> Values)
{
    /// <summary>The cell of each value, from zero.</summary>
    public int[] Cells => field ??= Numbered(value => value.Cell);

    public int CellCount => Cells.Max() + 1;

    /// <summary>The subject of each value, from zero in order of first appearance.</summary>
    public int[] Subjects => field ??= Numbered(value => value.Subject);

    /// <summary>The position of each subject's first value.</summary>
    public int[] FirstOfSubjects => field ??= [.. Enumerable.Range(0, Values.Count).DistinctBy(k => Subjects[k])];

    public bool GroupsShareSubjects =>
        Enumerable.Range(0, Values.Count).Any(k => Values[k].Cell.Group != Values[FirstOfSubjects[Subjects[k]]].Cell.Group);

    public LabelEffect InCells => field ??= new(Numbers, Cells);

    /// <summary>Among the replicates of a subject in one cell.</summary>
    public LabelEffect InSubjects => field ??= new(Numbers, Numbered(value => (value.Cell, value.Subject)));

    /// <summary>Each subject's mean placement in its cells, among the subjects that start in the same cell.</summary>
    public LabelEffect OfSubjects => field ??= new(MeanPlacements(), Array.ConvertAll(FirstOfSubjects, k => Cells[k]));

    private double[] Numbers => field ??= [.. Values.Select(value => value.Value)];

    private int[] Numbered<T>(Func<SampledValue, T> key)
        where T : notnull
    {
        var numbers = new Dictionary<T, int>();
        return [.. Values.Select(key).Select(own => numbers.TryAdd(own, numbers.Count) ? numbers.Count - 1 : numbers[own])];
    }

    private double[] MeanPlacements()
    {
        double[][] sorted = [.. Values.GroupBy(value => value.Cell, value => value.Value).Select(cell => cell.Order().ToArray())];
        double Placement(int k) => Courses.Departures.Placement(sorted[Cells[k]], Values[k].Value);
        return [.. Enumerable.Range(0, Values.Count).GroupBy(k => Subjects[k]).Select(own => own.Average(Placement))];
    }
}
