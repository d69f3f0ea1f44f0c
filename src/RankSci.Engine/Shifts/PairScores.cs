using MathNet.Numerics;

namespace RankSci.Shifts;

/// <summary>The null law of a function of the pairs' standardised score sums, without ties: it depends on the design alone.</summary>
internal static class PairScores
{
    /// <summary>The largest z of the pairs, or the largest in size (Sen, 2.10). By symmetry one law serves both one-sided tests.</summary>
    public static NullModel Maximum(Contrast[] pairs, int[] sizes, Score score, bool twoSided, RunContext context)
    {
        double Largest(double[] z)
        {
            double largest = double.NegativeInfinity;
            foreach (double value in z)
            {
                double oriented = twoSided ? Math.Abs(value) : value;
                largest = oriented > largest ? oriented : largest;
            }

            return largest;
        }

        NullModel model = Model($"T {twoSided}", pairs, sizes, score, Largest, context, () => Arrangements.Of(sizes, pairs, twoSided), () => MaximumLaw.OfDesign(pairs, sizes, twoSided, double.PositiveInfinity, context));
        return model with { Distinct = Scores.AreWhole(score) ? 0 : pairs.Sum(pair => Splits(pair, sizes)) };
    }

    /// <summary>The root of S (3.6), for the pairs of one reference group with each other group.</summary>
    public static NullModel RootOfS(Contrast[] pairs, int[] sizes, Score score, RunContext context)
    {
        int reference = pairs[0].Pair.Reference;
        double total = sizes.Sum();
        double[] n = Array.ConvertAll(pairs, pair => (double)sizes[pair.Pair.Treatment]), spreads = Array.ConvertAll(n, size => Math.Sqrt(1 / size + 1.0 / sizes[reference]));
        double Root(double[] z)
        {
            double sum = 0, squares = 0;
            for (int l = 0; l < z.Length; l++)
            {
                double v = z[l] * spreads[l];
                sum += n[l] * v;
                squares += n[l] * v * v;
            }

            return Math.Sqrt(Math.Max(0, squares - sum * sum / total));
        }

        NullModel model = Model("S", pairs, sizes, score, Root, context, () => new Arrangements([sizes], (g, h) => g != reference && h != reference), () => Tails.Scheffe(pairs.Length, double.PositiveInfinity));
        return model with { Distinct = Scores.AreWhole(score) ? 0 : pairs.Aggregate(1.0, (product, pair) => product * Splits(pair, sizes)) };
    }

    private static double Splits(Contrast pair, int[] sizes) =>
        Math.Exp(SpecialFunctions.BinomialLn(sizes[pair.Pair.Reference] + sizes[pair.Pair.Treatment], sizes[pair.Pair.Treatment]));

    private static NullModel Model(string name, Contrast[] pairs, int[] sizes, Score score, Func<double[], double> combine, RunContext context, Func<Arrangements> arrangements, Func<INullLaw> asymptotic)
    {
        var scores = new Lazy<Scores[]>(() => Array.ConvertAll(pairs, pair => Scores.Of(score, sizes[pair.Pair.Reference] + sizes[pair.Pair.Treatment], context)));
        int size = sizes[pairs[0].Pair.Treatment];
        bool hasPairLaw = pairs.Length == 1 && Scores.AreWhole(score);
        ExactWay OfPair() => new LatticeSums([new(scores.Value[0].Values, [sizes[pairs[0].Pair.Reference], size])])
            .Way(sums => combine([sums[1] / scores.Value[0].Deviation(size)]), context.Token);
        return new(arrangements, () => Create(pairs, sizes, scores.Value, combine), asymptotic)
        {
            Key = (name, score, LawKey.Of(pairs, sizes)),
            IsLarge = LargeSamples.OfGroups(sizes, hasPairLaw),
            Shortcuts = () => hasPairLaw ? [OfPair()] : [],
        };
    }

    private static ArrangementStatistic Create(Contrast[] pairs, int[] sizes, Scores[] scores, Func<double[], double> combine)
    {
        (int Row, int Reference, double[] Scores)[][] treated =
            [.. sizes.Select((_, g) => Enumerable.Range(0, pairs.Length).Where(l => pairs[l].Pair.Treatment == g).Select(l => (l, pairs[l].Pair.Reference, scores[l].Values)).ToArray())];
        double[] deviations = [.. pairs.Select((pair, l) => scores[l].Deviation(sizes[pair.Pair.Treatment]))], z = new double[pairs.Length];
        int[] seen = new int[sizes.Length];
        return groups =>
        {
            Array.Clear(seen);
            Array.Clear(z);
            foreach (int g in groups)
            {
                int own = seen[g]++;
                foreach ((int row, int reference, double[] values) in treated[g])
                {
                    z[row] += values[own + seen[reference]];
                }
            }

            for (int l = 0; l < z.Length; l++)
            {
                z[l] /= deviations[l];
            }

            return combine(z);
        };
    }
}
