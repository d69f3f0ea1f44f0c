namespace RankSci.Output;

/// <summary>One subject in one cell.</summary>
/// <param name="Value">The median of its values. A censored one stands at its limit.</param>
/// <param name="Replicates">Its values in increasing order, if it has several.</param>
internal readonly record struct Observation(double Value, bool Censored, int Subject, double[]? Replicates)
{
    /// <summary>Its place among the labels of the blocks; zero if there are none.</summary>
    public int Block { get; init; }
}

/// <summary>
/// A cell's median between its quartiles, or its mean with one SD or SEM to each side. A quantile among subjects that are
/// ranked out is infinite.
/// </summary>
internal readonly record struct Summary(double Low, double Center, double High);

/// <summary>
/// The raw data as they are drawn: one value for each subject in each cell, since subjects are what the analysis counts. Those
/// that -Dropout ranks out have no value, and are only counted.
/// </summary>
internal sealed class Observations
{
    /// <summary>Up to this many subjects in a panel, each is drawn.</summary>
    public const int MostSubjects = 2000;

    private readonly Observation[]?[] _subjects;
    private readonly double[][]? _blocks;

    public Observations(Panel panel)
    {
        Panel = panel;
        Data = panel.Data!;
        IEnumerable<int> cells = Enumerable.Range(0, Data.Count);
        _blocks = Data.Columns(BesideRole.Block).FirstOrDefault();
        RankedOut = Data.Course?.RankedOut ?? new int[Data.Count];
        Measured = [.. cells.Select(MeasuredIn)];
        _subjects = [.. cells.Select(OfSubjects)];
        double[] Plain(int c) => IsCensored ? Array.ConvertAll(Measured[c], Limited) : Measured[c];
        Values = [.. _subjects.Select((own, c) => own is null ? Plain(c) : Array.ConvertAll(own, subject => subject.Value))];
        Sizes = Array.ConvertAll(Values, values => values.Length);
        MostInCell = Data.Design.SubjectCount <= MostSubjects ? int.MaxValue : FairShare(Sizes);
        GroupsAreTimes = Times.AreGroups(Data);
    }

    public Panel Panel { get; }

    public Dataset Data { get; }

    /// <summary>Each cell's single values, in increasing order. Censored ones are infinite.</summary>
    public double[][] Measured { get; }

    /// <summary>The subjects' values in each cell, in increasing order.</summary>
    public double[][] Values { get; }

    /// <summary>The number of subjects that remain in each cell.</summary>
    public int[] Sizes { get; }

    /// <summary>The number of subjects in each cell that have left, and rank beyond all values.</summary>
    public int[] RankedOut { get; }

    /// <summary>The n of each cell. Where subjects have left it is 5/9: those that remain, and all that the test ranks.</summary>
    public string[] SizeLabels =>
        field ??= [.. Sizes.Zip(RankedOut, (size, left) => left == 0 ? Formats.Number(size) : Invariant($"{size}/{size + left}"))];

    /// <summary>1 if those rank above the values, -1 if below, and 0 if there are none.</summary>
    public int RankedOutSide => Data.Course?.Bounds?.Side ?? 0;

    /// <summary>The most points that a cell gets.</summary>
    public int MostInCell { get; }

    /// <summary>True if the groups are times within subjects, which keep their order whichever is the control.</summary>
    public bool GroupsAreTimes { get; }

    public bool IsCensored => (Data.CensoredBelow ?? Data.CensoredAbove) is not null;

    public bool HasReplicates => Data.Total > Data.Design.Counts.Sum();

    /// <summary>The factor along which a course runs: within subjects, of times if one is, and rather not the groups.</summary>
    public int TimeFactor
    {
        get
        {
            int[] order = [.. Enumerable.Range(1, Data.Design.Factors.Count - 1), 0];
            int[] within = [.. order.Where(Data.Design.IsWithin).DefaultIfEmpty(order[0])];
            bool HasTimes(int factor) => Times.Of(Data.Design.Factors[factor]) is { Length: > 2 };
            return Data.Course?.TimeFactor ?? within.FirstOrDefault(HasTimes, within[0]);
        }
    }

    /// <summary>Null for a cell without values. Subjects that are ranked out count in quantiles, and not in a mean.</summary>
    public Summary? Summarize(int cell, Spread spread)
    {
        double[] values = Values[cell];
        if (values.Length == 0)
        {
            return null;
        }

        if (spread == Spread.Quartiles)
        {
            IEnumerable<double> beyond = Enumerable.Repeat(RankedOutSide * double.PositiveInfinity, RankedOut[cell]);
            double[] all = RankedOut[cell] == 0 ? values : RankedOutSide > 0 ? [.. values, .. beyond] : [.. beyond, .. values];
            return new(Sample.Quantile(all, 0.25), Sample.Quantile(all, 0.5), Sample.Quantile(all, 0.75));
        }

        if (Moments.Of(values) is not { } moments)
        {
            return null;
        }

        double bar = (spread == Spread.SD ? moments.StandardDeviation : moments.StandardError) ?? 0;
        return new(Math.Max(moments.Mean - bar, double.MinValue), moments.Mean, Math.Min(moments.Mean + bar, double.MaxValue));
    }

    /// <summary>A censored value at its limit. Where that is not known and nothing was measured, zero stands for it.</summary>
    public double Limited(double value) => double.IsFinite(value) ? value
        : (value < 0 ? Data.CensoredBelow : Data.CensoredAbove) is double limit && double.IsFinite(limit) ? limit
        : 0;

    /// <summary>The subjects of a cell in increasing order; of more than <paramref name="most"/>, as many at even ranks.</summary>
    public Observation[] Of(int cell, int most)
    {
        int count = Values[cell].Length;
        Observation At(int k) =>
            _subjects[cell]?[k] ?? new(Values[cell][k], double.IsInfinity(Measured[cell][k]), k, null) { Block = BlockOf(cell, k) };
        int shown = Math.Min(count, most);
        return [.. Enumerable.Range(0, shown).Select(k => At((int)((long)k * (count - 1) / Math.Max(1, shown - 1))))];
    }

    /// <summary>The share of its subject that one of the <see cref="Measured"/> values stands for.</summary>
    public double Weight(int cell, int k) =>
        Data.Design.Rosters?[cell] is { } roster ? 1.0 / roster.Repeats[roster.Owners[FirstMeasured(cell) + k]] : 1;

    /// <summary>The share of each large cell, once the small ones have all their points.</summary>
    private static int FairShare(int[] sizes)
    {
        (int points, int cells) = (MostSubjects, sizes.Length);
        foreach (int size in sizes.Order().TakeWhile(size => size <= points / cells && cells > 1))
        {
            (points, cells) = (points - size, cells - 1);
        }

        return points / cells;
    }

    private int FirstMeasured(int cell) => RankedOutSide < 0 ? Data.Values[cell].Length - Measured[cell].Length : 0;

    private int BlockOf(int cell, int k) => (int)(_blocks?[cell][FirstMeasured(cell) + k] ?? 0);

    private double[] MeasuredIn(int cell) => Data.Course is { Bounds: not null } course
        ? [.. Data.Values[cell].Where(value => !course.IsRankedOut(value)).Select(course.Shown)]
        : Data.Values[cell];

    private Observation[]? OfSubjects(int cell)
    {
        if (Data.Design.Rosters?[cell] is not { } roster)
        {
            return null;
        }

        Observation OfMember(int member, IEnumerable<int> places)
        {
            double[] raw = [.. places.Select(k => Measured[cell][k])];
            double[] limited = Array.ConvertAll(raw, Limited);
            bool censored = !double.IsFinite(Sample.Quantile(raw, 0.5));
            return new(Sample.Quantile(limited, 0.5), censored, roster.Members[member], raw.Length > 1 ? limited : null)
            {
                Block = BlockOf(cell, places.First()),
            };
        }

        int first = FirstMeasured(cell);
        IEnumerable<int> measured = Enumerable.Range(0, Measured[cell].Length);
        return [.. measured.GroupBy(k => roster.Owners[first + k], OfMember).OrderBy(each => (each.Value, each.Subject))];
    }
}
