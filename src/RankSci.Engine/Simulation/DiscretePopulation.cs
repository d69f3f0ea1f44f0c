namespace RankSci.Simulation;

/// <summary>Finitely many values: the levels of an ordinal response, or a pilot sample to draw from with replacement.</summary>
internal sealed record DiscretePopulation : Population
{
    private readonly double[] _values;

    /// <summary>The probability of the values before each one, and last 1.</summary>
    private readonly double[] _before;

    /// <param name="weights">Null when all values are equally likely.</param>
    public DiscretePopulation(double[] sorted, double[]? weights, double location, double scale)
    {
        _values = Array.ConvertAll(sorted, value => Move(value, location, scale));
        _before = new double[sorted.Length + 1];
        for (int k = 0; k < sorted.Length; k++)
        {
            _before[k + 1] = _before[k] + (weights?[k] ?? 1);
        }

        double total = _before[^1];
        _before = Array.ConvertAll(_before, sum => sum / total);
    }

    public override double Mean => _values.Select((value, k) => value * (_before[k + 1] - _before[k])).Sum();

    public override (double Low, double High) Range => (_values[0], _values[^1]);

    /// <summary>The levels 1, 2, ... with these probabilities.</summary>
    public static DiscretePopulation Ordinal(double[] probabilities, double location = 0, double scale = 1) =>
        new([.. probabilities.Select((_, k) => k + 1.0)], probabilities, location, scale);

    public override double Draw(ref RandomStream random) => Quantile(random.NextUniform());

    /// <summary>The effect moves a normal variable, which is cut so that over all blocks the values keep their chances.</summary>
    public override Population InBlock(double effect, double spread)
    {
        double overall = Math.Sqrt(1 + spread * spread);
        double[] before = Array.ConvertAll(_before, share => Tails.Normal(overall * Tails.NormalQuantile(share) + effect));
        return new DiscretePopulation(_values, [.. before.Skip(1).Zip(before, (next, own) => next - own)], 0, 1);
    }

    public override double Quantile(double probability) => _values[Placements.CountBelow(_before, probability) - 1];

    public override double? DistanceTo(Population other)
    {
        var second = (DiscretePopulation)other;
        double distance = second._values[0] - _values[0];
        return _before.SequenceEqual(second._before) && _values.Zip(second._values).All(pair => Math.Abs(pair.Second - pair.First - distance) <= 1e-12 * Math.Abs(pair.First)) ? distance : null;
    }

    public override double Probability(Population other, double shift)
    {
        var second = (DiscretePopulation)other;
        return second._values.Select((value, k) => (second._before[k + 1] - second._before[k])
            * (_before[Placements.CountBelow(_values, value - shift)] + _before[Placements.CountBelow(_values, value - shift, orEqual: true)]) / 2).Sum();
    }

    /// <summary>In decimal arithmetic where that holds the numbers, so that 100.1 moved by 0.2 ties with 100.3.</summary>
    private static double Move(double value, double location, double scale) =>
        new[] { value, location, scale }.All(number => number == 0 || Math.Abs(number) is > 1e-9 and < 1e9)
            ? (double)((decimal)location + (decimal)scale * (decimal)value)
            : location + scale * value;
}
