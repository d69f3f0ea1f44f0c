namespace RankSci.Simulation;

/// <summary>A mixture of normal kernels about the values of a pilot study.</summary>
internal sealed record SmoothedPopulation : Population
{
    private readonly Kernel[] _kernels;
    private readonly double[] _before;

    /// <param name="kernels">With weights that sum to one.</param>
    public SmoothedPopulation(IEnumerable<Kernel> kernels, double location, double scale)
    {
        _kernels = [.. kernels.Select(kernel => kernel with { Centre = location + scale * kernel.Centre, Width = scale * kernel.Width })];
        _before = new double[_kernels.Length];
        for (int k = 1; k < _before.Length; k++)
        {
            _before[k] = _before[k - 1] + _kernels[k - 1].Weight;
        }
    }

    public override double Mean => _kernels.Sum(kernel => kernel.Weight * kernel.Centre);

    public override (double Low, double High) Range =>
        (_kernels.Min(kernel => kernel.Centre - 9 * kernel.Width), _kernels.Max(kernel => kernel.Centre + 9 * kernel.Width));

    private QuantileTable Quantiles => field ??= new QuantileTable(
        x => _kernels.Sum(kernel => kernel.Weight * Tails.Normal((kernel.Centre - x) / kernel.Width)),
        Range);

    public override double Draw(ref RandomStream random)
    {
        Kernel kernel = _kernels[Placements.CountBelow(_before, random.NextUniform()) - 1];
        return kernel.Centre + kernel.Width * random.NextNormal();
    }

    public override Population InBlock(double effect, double spread) => new SmoothedPopulation(_kernels, effect, 1);

    public override double Quantile(double probability) => Quantiles.At(probability);

    public override double? DistanceTo(Population other)
    {
        Kernel[] others = ((SmoothedPopulation)other)._kernels;
        double distance = others[0].Centre - _kernels[0].Centre;
        bool Moved(Kernel first, Kernel second) =>
            (first.Width, first.Weight) == (second.Width, second.Weight)
                && Math.Abs(second.Centre - first.Centre - distance) <= 1e-9 * first.Width;
        return others.Length == _kernels.Length && _kernels.Zip(others, Moved).All(moved => moved) ? distance : null;
    }

    public override double Probability(Population other, double shift) =>
        _kernels.Sum(first => ((SmoothedPopulation)other)._kernels.Sum(second =>
        first.Weight * second.Weight * Tails.Normal((first.Centre + shift - second.Centre) / double.Hypot(first.Width, second.Width))));

    public bool Equals(SmoothedPopulation? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => _kernels.GetHashCode();
}

internal readonly record struct Kernel(double Centre, double Width, double Weight);
