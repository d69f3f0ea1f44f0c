using MathNet.Numerics;

namespace RankSci.Distributions;

/// <summary>
/// The exact law of a statistic that treats tied values alike. It depends only on how many of each run of ties go to each group,
/// and with scores there are far fewer such tables than arrangements.
/// </summary>
internal sealed class TiedArrangements(int[] sizes, int[] runs)
{
    /// <summary>The counts of arrangements stay whole numbers in a double.</summary>
    private const double MostCounted = 1e15;

    /// <summary>A value is held for each table.</summary>
    private const double MostTables = 200_000;

    private readonly int[] _groups = new int[runs.Sum()], _left = [.. sizes];

    /// <summary>A bound on the number of tables. The other runs decide the longest.</summary>
    public double Tables => Math.Exp(runs.Order().SkipLast(1).Sum(run => SpecialFunctions.BinomialLn(run + sizes.Length - 1, run)));

    /// <summary>True when the tables are surely less work than this many arrangements.</summary>
    public bool AreFewer(double arrangements) =>
        Tables < Math.Min(arrangements, MostTables) && Arrangements.LogCount(sizes) < Math.Log(MostCounted);

    public DiscreteLaw Enumerate(ArrangementStatistic statistic, CancellationToken token)
    {
        List<double> values = [], weights = [];
        ForEach((groups, ways) =>
        {
            token.ThrowIfCancellationRequested();
            values.Add(statistic(groups));
            weights.Add(ways);
        });
        return DiscreteLaw.OfAtoms([.. values], [.. weights]);
    }

    /// <summary>Shows one arrangement of each table, and the number of arrangements that have that table.</summary>
    public void ForEach(Action<int[], double> visit) =>
        Deal(run: 0, group: 0, position: 0, free: runs[0], ways: 1, ways => visit(_groups, ways));

    /// <summary>Exact while it fits a double's digits, as one from logarithms is not.</summary>
    private static double Binomial(int n, int k)
    {
        double ways = 1;
        for (int taken = 0; taken < Math.Min(k, n - k); taken++)
        {
            ways = Math.Round(ways * (n - taken) / (taken + 1));
        }

        return ways;
    }

    /// <summary>Gives one group each possible share of the values of a run that are still free.</summary>
    /// <param name="ways">The number of arrangements that deal alike so far.</param>
    private void Deal(int run, int group, int position, int free, double ways, Action<double> visit)
    {
        if (position == _groups.Length)
        {
            visit(ways);
            return;
        }

        if (free == 0)
        {
            Deal(run + 1, 0, position, runs[run + 1], ways, visit);
            return;
        }

        // A smaller share would leave more than the later groups have room for. So every path ends in a table.
        int least = free;
        foreach (int room in _left.AsSpan(group + 1))
        {
            least = Math.Max(0, least - room);
        }

        double choices = Binomial(free, least);
        for (int share = least; share <= Math.Min(free, _left[group]); share++)
        {
            _groups.AsSpan(position, share).Fill(group);
            _left[group] -= share;
            Deal(run, group + 1, position + share, free - share, ways * choices, visit);
            _left[group] += share;
            choices = Math.Round(choices * (free - share) / (share + 1));
        }
    }
}
