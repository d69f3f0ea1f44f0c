namespace RankSci.Shifts;

/// <summary>
/// The Hodges-Lehmann shift of one comparison, with the interval that it would have alone. The laws are those without ties,
/// which ties make cautious.
/// </summary>
internal sealed record SingleShift(Question Question, bool Ratio)
{
    /// <summary>From this size on the normal law serves, with a correction for continuity, as in R's wilcox.test.</summary>
    private const int Large = 50;

    private static readonly LawChoice Exact = new(Distribution.Exact, new());

    /// <param name="reference">In increasing order, as is the treatment.</param>
    public Shift OfGroups(double[] reference, double[] treatment, RunContext context)
    {
        var units = new ShiftData([reference, treatment], Ratio);
        PairShift pair = units.Pair(0, 1, Score.Wilcoxon, context);
        (int m, int n) = (reference.Length, treatment.Length);
        double critical = Critical(Invariant($"groups {m} {n}"), context, () =>
        {
            if (Math.Max(m, n) >= Large)
            {
                return Normal(Math.Sqrt((double)m * n * (m + n + 1) / 12));
            }

            NullModel model = PairScores.Maximum([new Contrast("", [-1, 1])], [m, n], Score.Wilcoxon, Question.TwoSided, context);
            return Exact.Resolve(model, context).Law.Critical(Question.Alpha);
        });
        return InUserUnits(units, pair.Estimate(), pair.Lower(critical), pair.Upper(critical));
    }

    /// <param name="reference">The value of each subject, in the order of the treatment's.</param>
    public Shift OfPairs(double[] reference, double[] treatment, RunContext context)
    {
        var units = new ShiftData([reference, treatment], Ratio);
        var averages = new WalshAverages(units.Sort([.. units.Groups[1].Zip(units.Groups[0], (y, x) => y - x)]));
        int n = reference.Length;
        double critical = Critical(Invariant($"pairs {n}"), context, () => n >= Large
            ? Normal(averages.Deviation / 2)
            : SignFlips.Law([.. Enumerable.Range(1, n).Select(rank => 2 * rank)], Question.TwoSided, n, Exact, context)
                .Law.Critical(Question.Alpha));
        long accepted = averages.Accepted(critical);
        return InUserUnits(units, averages.Median, averages.Select(averages.Count - accepted), averages.Select(accepted + 1));
    }

    /// <param name="pair">The reference and the treatment, in the blocks that have both.</param>
    public Shift OfBlocks(Cohort pair, RunContext context)
    {
        var units = new ShiftData([.. pair.ValuesByBlock().SelectMany(block => new[] { block.First, block.Second })], Ratio);
        var differences = new BlockDifferences([.. units.Groups.Chunk(2).Select(block => (block[0], block[1]))]);
        var z = new Shirley(Question.TwoSided ? Alternative.TwoSided : Alternative.Greater);
        var choice = new LawChoice(Distribution.Auto, new()) { NeedsTable = true };
        ChosenLaw law = ScoredUnits.Ranks(pair.WithoutTies()).Test(z, choice, isOneOfMany: false, context).Law;
        double critical = law.Kind == LawKinds.Asymptotic
            ? Normal(differences.Deviation / differences.MeanWeight)
            : law.Law.Critical(Question.Alpha);
        double excess = critical * differences.Deviation;
        return InUserUnits(units, differences.Median, differences.Lower(excess), differences.Upper(excess));
    }

    private double Critical(string sizes, RunContext context, Func<double> find) =>
        context.Cached(Invariant($"single shift {Question.TwoSided} {Question.Alpha} {sizes}"), () => Tuple.Create(find())).Item1;

    /// <param name="deviation">That of the count of differences above zero.</param>
    private double Normal(double deviation) => Tails.NormalQuantile(Question.Alpha / (Question.TwoSided ? 2 : 1)) + 0.5 / deviation;

    private Shift InUserUnits(ShiftData units, double estimate, double lower, double upper) => new(
        units.ToUserUnits(estimate) + 0.0,
        units.ToUserUnits(Question.Alternative == Alternative.Less ? double.NegativeInfinity : lower) + 0.0,
        units.ToUserUnits(Question.Alternative == Alternative.Greater ? double.PositiveInfinity : upper) + 0.0);
}
