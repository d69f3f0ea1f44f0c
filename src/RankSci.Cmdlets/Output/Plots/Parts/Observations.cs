namespace RankSci.Output;

/// <summary>One subject in one cell.</summary>
/// <param name="Value">The median of its values. A censored one stands at its limit.</param>
/// <param name="Replicates">Its values in increasing order, if it has several.</param>
internal readonly record struct Observation(double Value, bool Censored, int Subject, double[]? Replicates);

/// <summary>
/// The raw data as they are drawn: one value for each subject in each cell, since subjects are what the analysis counts.
/// </summary>
internal sealed class Observations
{
    /// <summary>More marks than this cannot be told apart in one cell.</summary>
    public const int MostDrawn = 400;

    private readonly Observation[]?[] _subjects;

    public Observations(Panel panel)
    {
        Panel = panel;
        Data = panel.Analysis!.Data;
        _subjects = [.. Enumerable.Range(0, Data.Count).Select(OfSubjects)];
        bool censored = (Data.CensoredBelow ?? Data.CensoredAbove) is not null;
        double[] Plain(int c) => censored ? Array.ConvertAll(Data.Values[c], Limited) : Data.Values[c];
        Values = [.. _subjects.Select((own, c) => own is null ? Plain(c) : Array.ConvertAll(own, subject => subject.Value))];
    }

    public Panel Panel { get; }

    public Dataset Data { get; }

    /// <summary>The subjects' values in each cell, in increasing order.</summary>
    public double[][] Values { get; }

    public bool HasReplicates => Data.Total > Data.Design.Counts.Sum();

    /// <summary>The factor along which a course runs: one within subjects, and rather another than the groups.</summary>
    public int TimeFactor
    {
        get
        {
            int[] order = [.. Enumerable.Range(1, Data.Design.Factors.Count - 1), 0];
            return order.Where(Data.Design.IsWithin).DefaultIfEmpty(order[0]).First();
        }
    }

    public double Quantile(int cell, double probability) => Sample.Quantile(Values[cell], probability);

    public double Limited(double value) => value switch
    {
        double.NegativeInfinity => Data.CensoredBelow ?? 0,
        double.PositiveInfinity => Data.CensoredAbove ?? 0,
        _ => value,
    };

    /// <summary>The subjects of a cell in increasing order; of more than <paramref name="most"/>, as many at even ranks.</summary>
    public Observation[] Of(int cell, int most = MostDrawn)
    {
        int count = Values[cell].Length;
        Observation At(int k) => _subjects[cell]?[k] ?? new(Values[cell][k], double.IsInfinity(Data.Values[cell][k]), k, null);
        int shown = Math.Min(count, most);
        return [.. Enumerable.Range(0, shown).Select(k => At((int)((long)k * (count - 1) / (shown - 1))))];
    }

    private Observation[]? OfSubjects(int cell)
    {
        if (Data.Design.Rosters?[cell] is not { } roster)
        {
            return null;
        }

        double[][] own = Array.ConvertAll(roster.Repeats, count => new double[count]);
        int[] filled = new int[own.Length];
        for (int k = 0; k < roster.Owners.Length; k++)
        {
            own[roster.Owners[k]][filled[roster.Owners[k]]++] = Data.Values[cell][k];
        }

        Observation Summarize(double[] raw, int member)
        {
            double[] limited = Array.ConvertAll(raw, Limited);
            bool censored = !double.IsFinite(Sample.Quantile(raw, 0.5));
            return new(Sample.Quantile(limited, 0.5), censored, roster.Members[member], raw.Length > 1 ? limited : null);
        }

        return [.. own.Select(Summarize).OrderBy(subject => subject.Value)];
    }
}
