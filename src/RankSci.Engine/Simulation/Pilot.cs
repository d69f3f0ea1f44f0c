namespace RankSci.Simulation;

/// <summary>
/// The populations that a pilot study stands for. Drawn as they are, a few values would never overlap where the pilot happens
/// not to. So each cell of a small pilot counts one more value, from all cells pooled, and measured values are smoothed.
/// </summary>
internal sealed record Pilot(IReadOnlyList<Sample> Cells, int[] Counts)
{
    /// <summary>A pilot with this many subjects in every cell is drawn from as it is.</summary>
    public const int Large = 20;

    /// <summary>The true effects of smoothed values take a term for each pair of them.</summary>
    private const int MostSmoothed = 1000;

    /// <summary>The share by which the differences among the cells are shrunk further.</summary>
    public double Doubt { get; init; }

    public bool IsSmall => Counts.Min() < Large;

    public string Description => !IsSmall ? "Pilot" : IsMeasured ? "Pilot, smoothed" : "Pilot, shrunk";

    /// <summary>Scores and counts repeat their values; measurements seldom do.</summary>
    private bool IsMeasured => Cells.Sum(cell => cell.Count) <= MostSmoothed
        && Cells.Sum(cell => cell.Values.Distinct().Count() - 1) >= 0.7 * Cells.Sum(cell => cell.Count - 1);

    /// <summary>The same pilot, with its largest effect one standard error smaller; null if nothing would be left of it.</summary>
    public Pilot? Cautious()
    {
        Population[] populations = [.. Cells.Select((_, c) => Population(c, 0, 1))];
        (double lead, double m, double n) = Enumerable.Range(0, Cells.Count)
            .SelectMany(
                j => Enumerable.Range(0, j),
                (j, i) => (Math.Abs(populations[i].Probability(populations[j], 0) - 0.5), Counts[i], Counts[j]))
            .Max();
        double error = Math.Sqrt((0.25 - lead * lead) * (m + n + 1) / (3 * m * n));
        return error < lead ? this with { Doubt = error / lead } : null;
    }

    public Population Population(int cell, double location, double scale)
    {
        if (!IsSmall)
        {
            return new DiscretePopulation(Cells[cell].Values, null, location, scale);
        }

        double own = (1 - Doubt) * Counts[cell] / (Counts[cell] + 1);
        double widest = Cells.Max(Bandwidth);
        IEnumerable<Kernel> kernels = Cells.SelectMany((sample, c) =>
        {
            double weight = ((c == cell ? own : 0) + (1 - own) / Cells.Count) / sample.Count;
            double width = Bandwidth(sample) is > 0 and double spread ? spread : widest;
            return sample.Values.Select(value => new Kernel(value, width, weight));
        });
        if (IsMeasured)
        {
            return new SmoothedPopulation(kernels, location, scale);
        }

        IGrouping<double, Kernel>[] levels = [.. kernels.GroupBy(kernel => kernel.Centre).OrderBy(level => level.Key)];
        return new DiscretePopulation(
            [.. levels.Select(level => level.Key)],
            [.. levels.Select(level => level.Sum(kernel => kernel.Weight))],
            location,
            scale);
    }

    /// <summary>The mean product of two normal scores of one subject, over their mean square.</summary>
    public static double Correlation(Dataset data)
    {
        int[][] subjects = data.SubjectsOfValues();
        var totals = new (double Sum, double Squares, double Count)[data.Design.SubjectCount];
        for (int c = 0; c < data.Count; c++)
        {
            double[] ranks = new PooledSample(data.Values[c]).CentredRanks(data.Values[c]);
            for (int k = 0; k < ranks.Length; k++)
            {
                double score = Tails.NormalQuantile(0.5 - ranks[k] / (ranks.Length + 1));
                ref (double Sum, double Squares, double Count) total = ref totals[subjects[c][k]];
                total = (total.Sum + score, total.Squares + score * score, total.Count + 1);
            }
        }

        double product = totals.Sum(total => total.Sum * total.Sum - total.Squares) / totals.Sum(total => total.Count * (total.Count - 1));
        double correlation = product / (totals.Sum(total => total.Squares) / data.Total);
        return correlation > 0 ? Math.Min(Math.Round(correlation, 2), 0.95) : 0;
    }

    /// <summary>
    /// Silverman's rule, on the mean absolute deviation, which one outlier moves less than it does the standard deviation.
    /// </summary>
    private static double Bandwidth(Sample sample)
    {
        double median = Sample.Quantile(sample.Values, 0.5);
        double deviation = Math.Sqrt(Math.PI / 2) * sample.Values.Sum(value => Math.Abs(value - median)) / (sample.Count - 1);
        return 1.06 * deviation * Math.Pow(sample.Count, -0.2);
    }
}
