namespace RankSci.Tests;

/// <summary>The definitions, computed the slow and obvious way. They share no code with the engine, but for the table of scores.</summary>
internal static class Brute
{
    public static double Below(double[] sample, double x) => sample.Average(value => value < x ? 1 : value == x ? 0.5 : 0);

    public static double Effect(double[] reference, double[] treatment) => treatment.Average(y => Below(reference, y));

    public static double Covariance(double[] x, double[] y) => x.Zip(y, (a, b) => (a - x.Average()) * (b - y.Average())).Sum() / (x.Length - 1);

    /// <summary>What each value of group g adds to Σ w(i, j) p(i, j).</summary>
    public static double[] Contributions(double[][] groups, int g, Func<int, int, double> w) =>
        Array.ConvertAll(groups[g], x => groups.Select((other, s) => (w(s, g) - w(g, s)) * Below(other, x)).Sum());

    public static double[] Differences(double[] reference, double[] treatment) => [.. treatment.SelectMany(y => reference.Select(x => y - x)).Order()];

    /// <summary>The standardised score sum of the treatment less a shift, at a shift where no two groups tie.</summary>
    public static double Z(double[] reference, double[] treatment, Score score, double shift = 0)
    {
        double[] a = Scores.Of(score, reference.Length + treatment.Length, Shared).Values;
        double sum = reference.Select(x => (Value: x, Treated: false)).Concat(treatment.Select(y => (Value: y - shift, Treated: true))).OrderBy(item => item.Value).Select((item, rank) => item.Treated ? a[rank] : 0).Sum();
        return sum / Math.Sqrt(reference.Length * treatment.Length * a.Sum(value => value * value) / (a.Length * (a.Length - 1)));
    }

    /// <summary>The open stretches between neighbouring differences, and z on each.</summary>
    public static (double From, double To, double Z)[] Stretches(double[] reference, double[] treatment, Score score)
    {
        double[] ends = [double.NegativeInfinity, .. Differences(reference, treatment).Distinct(), double.PositiveInfinity];
        return [.. ends.Zip(ends.Skip(1), (from, to) => (from, to, Z(reference, treatment, score, double.IsInfinity(from) ? to - 1 : double.IsInfinity(to) ? from + 1 : (from + to) / 2)))];
    }

    /// <summary>Every way to deal the values to groups of these sizes.</summary>
    public static IEnumerable<double[][]> Deals(double[] values, int[] sizes) => sizes.Length == 1
        ? [[values]]
        : Enumerable.Range(0, 1 << values.Length).Where(mask => int.PopCount(mask) == sizes[0]).SelectMany(mask =>
            Deals([.. values.Where((_, k) => (mask >> k & 1) == 0)], sizes[1..]).Select(rest => rest.Prepend([.. values.Where((_, k) => (mask >> k & 1) == 1)]).ToArray()));

    public static double[] Law(double[][] groups, Func<double[][], double> statistic) =>
        [.. Deals([.. groups.SelectMany(group => group)], Array.ConvertAll(groups, group => group.Length)).Select(statistic).Order()];

    public static double Tail(double[] law, double value) => law.Average(other => other >= value - 1e-9 ? 1.0 : 0);

    /// <summary>The smallest value that is exceeded with probability at most alpha.</summary>
    public static double Critical(double[] law, double alpha) => law.First(value => Tail(law, value + 2e-9) <= alpha + 1e-12);

    public static double[][] Ranks(double[][] groups)
    {
        double[] all = [.. groups.SelectMany(group => group)];
        return groups.Map(x => all.Length * Below(all, x) + 0.5);
    }

    /// <summary>Groups of the same sizes without ties.</summary>
    public static double[][] Untied(double[][] groups)
    {
        int next = 0;
        return groups.Map(_ => next++);
    }

    private static RunContext Shared { get; } = new();
}
