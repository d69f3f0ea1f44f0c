using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MathNet.Numerics.RootFinding;

namespace RankSci.Simulation;

/// <summary>The true effects among populations. Each pair's are computed once.</summary>
internal sealed class Truth(IReadOnlyList<Population> populations, CancellationToken token) : ITruth
{
    private readonly ConcurrentDictionary<(Population, Population), double> _probabilities = new(), _shifts = new();

    /// <summary>Saves comparing populations where the effects are asked for in every run.</summary>
    private readonly StrongBox<double>?[,] _byPosition = new StrongBox<double>?[populations.Count, populations.Count];

    public double Mean(int group) => populations[group].Mean;

    public double Probability(int i, int j) =>
        i > j ? 1 - Probability(j, i) : (_byPosition[i, j] ??= Find(populations[i], populations[j])).Value;

    public double Shift(int i, int j) => i > j ? -Shift(j, i) : _shifts.GetOrAdd((populations[i], populations[j]), pair =>
    {
        (Population first, Population second) = pair;
        if (first.DistanceTo(second) is double distance)
        {
            return distance;
        }

        if (Math.Abs(Probability(i, j) - 0.5) < 1e-9)
        {
            return 0;
        }

        double low = second.Range.Low - first.Range.High, high = second.Range.High - first.Range.Low, width = high - low;
        _ = Brent.TryFindRoot(share => first.Probability(second, low + share * width) - 0.5, -1, 2, 1e-14, 200, out double root);
        return Math.Abs(low + root * width) < 1e-12 * width ? 0 : low + root * width;
    });

    private StrongBox<double> Find(Population first, Population second) => new(_probabilities.GetOrAdd((first, second), _ =>
    {
        token.ThrowIfCancellationRequested();
        return first.DistanceTo(second) == 0 ? 0.5 : first.Probability(second, 0);
    }));
}
