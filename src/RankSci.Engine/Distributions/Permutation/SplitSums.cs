using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>One of the parts from which units are taken, such as a run of equal scores.</summary>
/// <param name="Score">What taking so many of its units adds to the sum.</param>
internal sealed record Part(int Units, Func<int, double> Score);

/// <summary>
/// The exact tail of a sum that need not be whole, where so many units of each block are taken at random. Each half of the parts
/// gives its own sums, and a tail counts the pairs of them (Horowitz and Sahni 1974). So the work is about the root of the choices.
/// </summary>
internal sealed class SplitSums
{
    /// <summary>The sums that are held, at 16 bytes each.</summary>
    private const double QuickWork = 2e5, MostWork = 1e7;

    /// <summary>So few sums are kept for the next tail.</summary>
    private const double MostKept = 1e4;

    private readonly Choice[] _front, _back;
    private readonly double _work;
    private Halves? _kept;

    /// <param name="blocks">The parts of each, and the number of its units that are taken.</param>
    public SplitSums(IEnumerable<(Part[] Parts, int Taken)> blocks)
    {
        Choice[] all = [.. blocks.SelectMany((block, b) => Choices(block.Parts, block.Taken, b))];
        int cut = 0;
        for (double left = all.Sum(choice => choice.LogCount) / 2; left > all[cut].LogCount / 2 && cut < all.Length - 1; cut++)
        {
            left -= all[cut].LogCount;
        }

        (_front, _back) = (all[..cut], [.. all.Skip(cut).Reverse()]);
        _work = Bound(_front) + Bound(_back);
    }

    /// <summary>The sum of one group's scores.</summary>
    public static SplitSums OfGroup(ScoreBlock[] blocks, int group) => new(blocks.Select(block =>
    {
        int end = 0;
        Part OfTies(int ties, double score) => new(ties, taken => taken * score);
        return (Array.ConvertAll(block.Runs(), ties => OfTies(ties, block.Scores[(end += ties) - 1])), block.Sizes[group]);
    }));

    public ExactWay Way(Func<double, double> tail) => new(_work, QuickWork, MostWork, () => new FormulaLaw(tail)) { GivesTable = false };

    /// <summary>The chance of a sum that is at most the one bound, or at least the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Beyond(double low, double high, CancellationToken token)
    {
        // The block of the back's last part lies in both halves, though the front may have none of it.
        Choice middle = _back[^1];
        Halves halves = _kept ?? new(SumsOf(_front, middle.Block, token), SumsOf(_back, middle.Block, token));
        _kept = _work <= MostKept ? halves : null;
        (double beyond, double all) = (0, 0);
        foreach ((int taken, Atom[] own) in halves.Front)
        {
            Atom[] rest = halves.Back.GetValueOrDefault(middle.Taken - taken, []);
            (double below, double above) = (0, 0);
            for (int k = 0, bottom = 0, top = rest.Length; k < own.Length; k++)
            {
                for (; top > 0 && own[k].Sum + rest[top - 1].Sum >= high; top--)
                {
                    above += rest[top - 1].Chance;
                }

                for (; bottom < rest.Length && own[^(k + 1)].Sum + rest[bottom].Sum <= low; bottom++)
                {
                    below += rest[bottom].Chance;
                }

                beyond += own[k].Chance * above + own[^(k + 1)].Chance * below;
            }

            all += Mass(own) * Mass(rest);
        }

        return Math.Min(1, beyond / all);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Mass(Atom[] atoms)
    {
        double mass = 0;
        foreach (Atom atom in atoms)
        {
            mass += atom.Chance;
        }

        return mass;
    }

    private static IEnumerable<Choice> Choices(Part[] parts, int taken, int block)
    {
        int units = parts.Sum(part => part.Units);
        return parts.Select(part => new Choice(part, block, units, taken));
    }

    /// <summary>A bound on the sums of a half. A block's are no more than the ways to take few enough of its units.</summary>
    private static double Bound(Choice[] half) => half.GroupBy(choice => choice.Block).Aggregate(1.0, (product, parts) =>
    {
        Choice first = parts.First();
        int units = parts.Sum(choice => choice.Part.Units);
        int fewest = Math.Max(0, first.Taken - (first.Units - units));
        double subsets = Enumerable.Range(fewest, Math.Min(first.Taken, units) - fewest + 1)
            .Sum(taken => Math.Exp(MathNet.Numerics.SpecialFunctions.BinomialLn(units, taken)));
        return product * Math.Min(subsets, Math.Exp(parts.Sum(choice => choice.LogCount)));
    });

    /// <summary>For each number of units that a half can take from the middle block, its sums in increasing order.</summary>
    private static Dictionary<int, Atom[]> SumsOf(Choice[] half, int middle, CancellationToken token)
    {
        Atom[][] sums = [[new(0, 1)]];
        (int fewest, int passed) = (0, 0);
        foreach (Choice choice in half)
        {
            Atom[] options = choice.Options();
            passed += choice.Part.Units;
            int from = Math.Max(fewest + choice.Fewest, choice.Taken - (choice.Units - passed));
            int to = Math.Min(fewest + sums.Length - 1 + choice.Most, choice.Taken);
            var next = new Atom[to - from + 1][];
            for (int taken = from; taken <= to; taken++)
            {
                token.ThrowIfCancellationRequested();
                int reach = taken - fewest - choice.Fewest;
                next[taken - from] = Union(sums, options, reach, Math.Max(0, reach - sums.Length + 1), Math.Min(reach, options.Length - 1));
            }

            bool endsBlock = passed == choice.Units && choice.Block != middle;
            (sums, fewest, passed) = endsBlock ? (next, 0, 0) : (next, from, passed);
        }

        return Enumerable.Range(0, sums.Length).ToDictionary(k => fewest + k, k => sums[k]);
    }

    /// <summary>The sums that reach one number of units, by way of some of a part's options.</summary>
    private static Atom[] Union(Atom[][] sums, Atom[] options, int reach, int first, int last)
    {
        var none = new Atom(0, 1);
        int middle = (first + last) / 2;
        return first == last ? Merge(sums[reach - first], options[first], [], none)
            : first + 1 == last ? Merge(sums[reach - first], options[first], sums[reach - last], options[last])
            : Merge(Union(sums, options, reach, first, middle), none, Union(sums, options, reach, middle + 1, last), none);
    }

    /// <summary>The sums of both lists in order, after an option is added to each. Equal sums become one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Atom[] Merge(Atom[] x, Atom toX, Atom[] y, Atom toY)
    {
        var merged = new Atom[x.Length + y.Length];
        int count = 0;
        for (int i = 0, j = 0; i < x.Length || j < y.Length;)
        {
            bool isX = j == y.Length || (i < x.Length && x[i].Sum + toX.Sum <= y[j].Sum + toY.Sum);
            Atom next = isX ? x[i++].With(toX) : y[j++].With(toY);
            bool isKnown = count > 0 && merged[count - 1].Sum == next.Sum;
            merged[isKnown ? count - 1 : count++] = isKnown ? next with { Chance = next.Chance + merged[count - 1].Chance } : next;
        }

        Array.Resize(ref merged, count);
        return merged;
    }

    private sealed record Halves(Dictionary<int, Atom[]> Front, Dictionary<int, Atom[]> Back);

    private readonly record struct Atom(double Sum, double Chance)
    {
        public Atom With(Atom other) => new(Sum + other.Sum, Chance * other.Chance);
    }

    /// <summary>How many of a part's units may be among those that are taken from its block.</summary>
    private sealed record Choice(Part Part, int Block, int Units, int Taken)
    {
        /// <summary>The chance of a count this many standard deviations from its mean, and as many units more, is below 1e-300.</summary>
        private const double Deviations = 40, Spare = 200;

        public int Fewest => (int)Math.Max(Math.Max(0, Taken - (Units - Part.Units)), Mean - Reach);

        public int Most => (int)Math.Min(Math.Min(Part.Units, Taken), Mean + Reach);

        public double LogCount => Math.Log(Most - Fewest + 1);

        private double Share => (double)Taken / Units;

        private double Mean => Part.Units * Share;

        private double Reach => Deviations * Math.Sqrt(Mean * (1 - Share)) + Spare;

        /// <summary>Binomial chances, which given the block's total are in proportion to the counts of choices, and cannot overflow.</summary>
        public Atom[] Options() => [.. Enumerable.Range(Fewest, Most - Fewest + 1)
            .Select(taken => new Atom(Part.Score(taken), MathNet.Numerics.Distributions.Binomial.PMF(Share, Part.Units, taken)))];
    }
}
