namespace RankSci.Shifts;

/// <summary>More than half of a group's values are equal.</summary>
internal sealed record MostlyOneValue(string Group) : Concern;

/// <param name="LacksReplicates">True where more random replicates may give a limit.</param>
internal sealed record InfiniteLimits(string[] Comparisons, bool LacksReplicates) : Concern;

internal sealed record TooTiedForDensity(string Comparison) : Refusal;

/// <summary>What Sen's two methods share.</summary>
internal abstract record ShiftMethod(Question Question, ContrastChoice Contrasts) : IComparisonMethod
{
    private const string TooSmall = "The groups are too small for this confidence level, so the interval has no finite limit.";

    public Score Score { get; init; }

    public LawChoice Law { get; init; } = new(Distribution.Auto, new Resampling());

    /// <summary>Symmetric intervals from an estimate of B(J, G), in place of the inverted tests.</summary>
    public bool LargeSample { get; init; }

    /// <summary>Shifts of the logarithms, given as fold changes.</summary>
    public bool Ratio { get; init; }

    public static double TrueShift(Contrast row, ITruth truth) =>
        row.Negative.Sum(i => row.Positive.Sum(j => -row.Weights[i] * row.Weights[j] * truth.Shift(i, j))) / row.Size;

    public abstract Analysis Analyze(Dataset data, RunContext context);

    public double TrueValue(Contrast row, ITruth truth, Dataset data) => TrueShift(row, truth);

    /// <summary>
    /// A/B(J, G), which takes the place of the standard deviation. A pair estimates its inverse by 2 z √(1/m + 1/n)
    /// over the length of its ordinary 95% interval, and the pairs are pooled by size.
    /// </summary>
    protected static double PooledScale(PairShift[] shifts, Contrast[] pairs)
    {
        double z = Tails.NormalQuantile(0.025), sum = 0, total = 0;
        for (int l = 0; l < pairs.Length; l++)
        {
            double length = shifts[l].Upper(z) - shifts[l].Lower(z);
            if (length == 0)
            {
                throw new RankSciException(Fault.TooManyTies, new TooTiedForDensity(pairs[l].Label))
                {
                    Remedies = [Remedy.ContrastTest(Merit.AllowsTies)],
                };
            }

            sum += shifts[l].Total * 2 * z * shifts[l].Spread / length;
            total += shifts[l].Total;
        }

        return total / sum;
    }

    protected ChosenLaw Resolve(NullModel model, Dataset data, RunContext context)
    {
        int[] order = LabelOrder.Of(data.Labels);
        return LargeSample
            ? new(model.Asymptotic(), LawKinds.LargeSample)
            : Law.Resolve(model with { Key = (model.Key, new NumbersKey([.. order])), Dealing = new(order) }, context);
    }

    /// <summary>Adds the rows, in the user's units, and flags each limit that should be finite and is not.</summary>
    protected Analysis Complete(Analysis analysis, ShiftData shifts, Contrast[] rows, Finding[] findings)
    {
        bool Unbounded(Finding finding) =>
            (Question.Alternative != Alternative.Less && finding.Lower is double.NegativeInfinity) || (Question.Alternative != Alternative.Greater && finding.Upper is double.PositiveInfinity);
        Finding Noted(Finding finding) => Unbounded(finding) ? finding with { Note = TooSmall, Advice = RowAdvice.NoFiniteInterval } : finding;
        analysis.With(rows, Array.ConvertAll(findings, finding => shifts.ToUserUnits(Noted(finding))));
        if (!analysis.Data.Design.IsRepeated && Array.FindIndex(shifts.Groups, IsMostlyOneValue) is int tied and >= 0)
        {
            analysis.Warn(new MostlyOneValue(analysis.Data.Labels[tied]) { Remedies = [Remedy.ContrastTest(Merit.AllowsTies)] });
        }

        string[] flagged = [.. rows.Where((_, l) => Unbounded(findings[l])).Select(row => row.ToString())];
        return analysis.Warn(flagged.Length == 0 ? null : new InfiniteLimits(flagged, analysis.CriticalValue is double.PositiveInfinity));
    }

    /// <summary>In fewer than five values, that may well be chance.</summary>
    private static bool IsMostlyOneValue(double[] sorted) => sorted.Length >= 5 && sorted.AsSpan().Count(sorted[sorted.Length / 2]) > sorted.Length / 2;
}
