using MathNet.Numerics.Distributions;

namespace RankSci.Distributions;

/// <summary>
/// A look at the first replicates of a random permutation law, which bound its critical value. Most runs of a simulation end
/// alike at both bounds, and need no more replicates.
/// </summary>
internal sealed record InterimLook(int Replicates, bool IsUpper)
{
    /// <summary>The chance that the critical value of all replicates lies beyond one bound.</summary>
    private const double Risk = 1e-4;

    /// <summary>Fewer give no upper bound at the 5% level.</summary>
    private const int Fewest = 200;

    /// <summary>Ever longer looks at a part of the replicates. On all of them the bounds meet.</summary>
    public static IEnumerable<int> Lengths(int all)
    {
        for (long length = Fewest; length < all; length *= 2)
        {
            yield return (int)length;
        }
    }

    /// <summary>A statistic is rejected if at most this many of all replicates reach it.</summary>
    public static int Allowed(int all, double alpha) => (int)Math.Floor((alpha + 1e-15) * (all + 1.0)) - 1;

    /// <summary>
    /// The place of the bound among the first replicates, from zero for the largest; outside them if they give no bound.
    /// How many of the largest of all replicates come among the first is hypergeometric.
    /// </summary>
    public int Place(int all, double alpha)
    {
        int allowed = Allowed(all, alpha);
        if (allowed < 0)
        {
            return -1;
        }

        int largest = IsUpper ? allowed + 1 : allowed;
        int place = IsUpper ? 0 : Math.Min(allowed, Replicates);
        for (double tail = 0; (tail += Math.Exp(Hypergeometric.PMFLn(all, largest, Replicates, place))) <= Risk;)
        {
            place += IsUpper ? 1 : -1;
        }

        return IsUpper ? place - 1 : place;
    }

    /// <summary>That place, found once for all runs of a simulation.</summary>
    public int Place(int all, double alpha, RunContext context) =>
        context.Cached((this, all, alpha), () => Tuple.Create(Place(all, alpha))).Item1;
}
