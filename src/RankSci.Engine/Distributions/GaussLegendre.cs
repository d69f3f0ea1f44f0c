namespace RankSci.Distributions;

/// <summary>
/// The eight-point Gauss-Legendre rule on (0, 1) (Abramowitz and Stegun, Table 25.4).
/// MathNet builds all of its rules on first use, which a fresh process would have to wait for.
/// </summary>
internal static class GaussLegendre
{
    public const int Order = 8;

    private static ReadOnlySpan<double> Roots => [0.1834346424956498, 0.5255324099163290, 0.7966664774136267, 0.9602898564975363];

    private static ReadOnlySpan<double> Weights => [0.3626837833783620, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763];

    public static double Node(int k) => k < 4 ? (1 - Roots[3 - k]) / 2 : (1 + Roots[k - 4]) / 2;

    public static double Weight(int k) => Weights[k < 4 ? 3 - k : k - 4] / 2;
}
