using MathNet.Numerics.LinearAlgebra;

namespace RankSci.Shifts;

/// <summary>
/// The locations that minimise Jaeckel's dispersion, Σ score(rank of residual) × residual. It is convex and piecewise
/// linear, and has its minimum exactly where no set of groups gains by moving up together. So each round finds such a
/// set and moves it by a two-sample estimate. Moving one group at a time would stall where residuals tie.
/// </summary>
internal sealed class JointRanks(double[][] groups, Scores scores, double noise, CancellationToken token)
{
    private readonly double _slack = 1e-9 * Math.Sqrt(scores.Variance);

    private int MostRounds => 100 + 10 * groups.Length;

    /// <summary>The minimum need not be one point. The mean of the descents on the data and on their negatives favours neither side.</summary>
    public static double[] Estimate(ShiftData data, double[] start, Scores scores, CancellationToken token)
    {
        double[][] mirrored = Array.ConvertAll(data.Groups, group => group.Select(value => -value).Reverse().ToArray());
        double[] up = new JointRanks(data.Groups, scores, data.Noise, token).Descend([.. start]);
        double[] down = new JointRanks(mirrored, scores, data.Noise, token).Descend(Array.ConvertAll(start, value => -value));
        return [.. up.Zip(down, (first, second) => (first - second) / 2)];
    }

    public static double[][] Residuals(double[][] groups, double[] locations) => [.. groups.Select((group, g) => Array.ConvertAll(group, value => value - locations[g]))];

    /// <summary>Moves the weights toward the point of least norm in the affine hull, and drops corners until it is inside their hull.</summary>
    private static double[] Nearest(List<double[]> corners, List<double> weights)
    {
        // Each round but the last drops a corner.
        while (true)
        {
            double size = corners.Max(corner => Vectors.Dot(corner, corner));
            Matrix<double> gram = Matrix<double>.Build.Dense(corners.Count, corners.Count, (i, j) => 1 + Vectors.Dot(corners[i], corners[j]) / size + (i == j ? 1e-14 : 0));
            Vector<double> target = gram.LU().Solve(Vector<double>.Build.Dense(corners.Count, 1));
            target /= target.Sum();
            double Share(int k) => target[k] >= 0 ? 1 : weights[k] / (weights[k] - target[k]);
            int first = Enumerable.Range(0, corners.Count).MinBy(Share);
            double share = Share(first);
            double[] point = new double[corners[0].Length];
            for (int k = 0; k < corners.Count; k++)
            {
                Vectors.AddScaled(point, weights[k] += share * (target[k] - weights[k]), corners[k]);
            }

            if (!(share < 1))
            {
                return point;
            }

            corners.RemoveAt(first);
            weights.RemoveAt(first);
        }
    }

    /// <summary>
    /// Along a narrow ridge, two sets can take turns with ever the same tiny move. If that is going on, residuals within some
    /// distance count as tied, so that no move is shorter than it; and the distance is narrowed step by step down to rounding.
    /// </summary>
    private double[] Descend(double[] locations)
    {
        if (!Settles(locations, noise))
        {
            for (double distance = groups.Max(group => group[^1] - group[0]); distance > noise; distance /= 4)
            {
                Settles(locations, distance);
            }

            Settles(locations, noise);
        }

        return locations;
    }

    /// <summary>Moves sets of groups until none gains, or for a fixed number of rounds. True in the first case.</summary>
    /// <param name="distance">Residuals this close count as tied.</param>
    private bool Settles(double[] locations, double distance)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            double[][] residuals = Residuals(groups, locations);
            if (RisingSet(residuals, distance) is not { } rising)
            {
                return true;
            }

            double[] Side(bool inside) => Placements.Pool([.. residuals.Where((_, g) => rising.Contains(g) == inside)]);
            double move = new PairShift(Side(false), Side(true), scores, token).Lower(0);
            if (!(move > noise))
            {
                return true;
            }

            foreach (int g in rising)
            {
                locations[g] += move;
            }
        }

        return false;
    }

    /// <summary>
    /// A set of groups whose scores sum above zero even when they lose every tie; null if there is none. The groups' score
    /// sums, over all ways to break the ties, span a polytope, and Wolfe's (1976) algorithm seeks the origin in it.
    /// </summary>
    private int[]? RisingSet(double[][] residuals, double distance)
    {
        (double[] untied, List<(int First, int[] Groups)> runs) = Rank(residuals, distance);
        List<double[]> corners = [];
        List<double> weights = [];
        double[] point = untied;
        double norm = double.PositiveInfinity;
        for (int round = 0; round < MostRounds; round++)
        {
            token.ThrowIfCancellationRequested();
            double[] keys = point, corner = [.. untied];
            int[] order = [.. Enumerable.Range(0, groups.Length).OrderByDescending(g => keys[g])], place = new int[order.Length];
            for (int k = 0; k < order.Length; k++)
            {
                place[order[k]] = k;
            }

            foreach ((int first, int[] members) in runs)
            {
                Array.Sort(members, (g, h) => place[g] - place[h]);
                for (int k = 0; k < members.Length; k++)
                {
                    corner[members[k]] += scores.Values[first + k];
                }
            }

            (double sum, double best, int length) = (0, _slack, 0);
            for (int k = 1; k < order.Length; k++)
            {
                (best, length) = (sum += corner[order[k - 1]]) > best ? (sum, k) : (best, length);
            }

            if (length > 0)
            {
                return order[..length];
            }

            weights.Add(corners.Count == 0 ? 1 : 0);
            corners.Add(corner);
            point = corner.All(value => value == 0) ? corner : Nearest(corners, weights);
            double before = norm;
            norm = Math.Sqrt(Vectors.Dot(point, point));
            if (!(norm > _slack && norm < before))
            {
                break;
            }
        }

        return null;
    }

    /// <summary>Each group's sum of scores outside ties with other groups, and the runs of such ties with their first rank.</summary>
    private (double[] Untied, List<(int First, int[] Groups)> Runs) Rank(double[][] residuals, double distance)
    {
        double[] values = [.. residuals.SelectMany(group => group)], untied = new double[groups.Length];
        int[] owners = [.. residuals.SelectMany((group, g) => Enumerable.Repeat(g, group.Length))];
        Array.Sort(values, owners);
        var runs = new List<(int, int[])>();
        for (int first = 0, end; first < values.Length; first = end)
        {
            for (end = first + 1; end < values.Length && values[end] - values[end - 1] <= distance;)
            {
                end++;
            }

            if (end - first > 1)
            {
                runs.Add((first, owners[first..end]));
            }
            else
            {
                untied[owners[first]] += scores.Values[first];
            }
        }

        return (untied, runs);
    }
}
