namespace RankSci.Shifts;

/// <summary>
/// The groups in units in which decimal measurements are whole numbers, so that 0.3 - 0.1 equals 0.5 - 0.3.
/// Data with no such unit stay as they are. For fold changes, the groups are the logarithms.
/// </summary>
internal sealed class ShiftData
{
    /// <summary>Differences and their squares stay finite below this.</summary>
    private const double Largest = 1e150;

    public ShiftData(Dataset data, bool ratio = false)
        : this(Measured(data, ratio), ratio)
    {
    }

    /// <param name="groups">Finite values, and above zero for a ratio.</param>
    public ShiftData(double[][] groups, bool ratio)
    {
        IsRatio = ratio;
        double[][] values = ratio ? Array.ConvertAll(groups, group => Array.ConvertAll(group, Math.Log)) : groups;
        double least = values.Min(Enumerable.Min), most = values.Max(Enumerable.Max);
        if (Math.Max(-least, most) > Largest)
        {
            throw new RankSciException(Fault.LimitExceeded, "Values beyond 1e150 are too large for a shift. Change their units.")
            {
                Remedies = [Remedy.ContrastTest(Merit.NeedsOnlyOrder)],
            };
        }

        double? scale = ratio ? null : Decimals.CommonScale(values, Math.Max(-least, most));
        Scale = scale ?? 1;
        double origin = scale is null ? 0 : Math.Round(least * Scale);
        Groups = scale is null ? values : Array.ConvertAll(values, group => Array.ConvertAll(group, value => Math.Round(value * Scale) - origin));
        Noise = 1e-13 * (scale is null ? Math.Max(-least, most) : Math.Round(most * Scale) - origin);
    }

    public double[][] Groups { get; }

    public bool IsRatio { get; }

    public EffectScale Effect => IsRatio ? EffectScale.FoldChange : EffectScale.Shift;

    /// <summary>The number of these units in one of the user's.</summary>
    public double Scale { get; }

    /// <summary>Computed shifts that differ by less than this are equal but for rounding.</summary>
    public double Noise { get; }

    public static (int Reference, int Treatment)[] Ends(Contrast[] pairs) => Array.ConvertAll(pairs, pair => pair.Pair);

    public PairShift Pair(int reference, int treatment, Score score, RunContext context) =>
        new(Groups[reference], Groups[treatment], Scores.Of(score, Groups[reference].Length + Groups[treatment].Length, context), context.Token);

    /// <summary>Computes something of each pair, side by side where the groups are large.</summary>
    public T[] ForPairs<T>((int Reference, int Treatment)[] pairs, Score score, RunContext context, Func<PairShift, int, T> compute)
    {
        var results = new T[pairs.Length];
        long work = pairs.Sum(pair => (long)Groups[pair.Reference].Length + Groups[pair.Treatment].Length);
        context.For(pairs.Length, work > 10_000, l => results[l] = compute(Pair(pairs[l].Reference, pairs[l].Treatment, score, context), l));
        return results;
    }

    /// <summary>
    /// Each group's mean shift from all groups: Lehmann's adjusted estimates (Sen, 2.34) or, weighted by size,
    /// Shiraishi's (section 3). Their differences are transitive, as the pairs' own estimates need not be.
    /// </summary>
    public static double[] Locations((int Reference, int Treatment)[] allPairs, double[] shifts, int[] weights)
    {
        double[] sums = new double[weights.Length];
        for (int l = 0; l < shifts.Length; l++)
        {
            (int i, int j) = allPairs[l];
            sums[j] += weights[i] * shifts[l];
            sums[i] -= weights[j] * shifts[l];
        }

        double total = weights.Sum();
        return Array.ConvertAll(sums, sum => sum / total);
    }

    /// <summary>A contrast of locations. What is left of a true zero by rounding becomes zero again.</summary>
    public double Apply(Contrast row, double[] locations) => row.Apply(locations) is var value && Math.Abs(value) > Noise * row.Size / 100 ? value : 0;

    /// <summary>Puts differences in increasing order. Equal ratios, such as 2 / 1 and 6 / 3, tie, though their logarithms do not.</summary>
    public double[] Sort(double[] differences)
    {
        if (IsRatio)
        {
            Array.Sort(Array.ConvertAll(differences, Math.Abs), differences);
            double size = 0;
            foreach (ref double difference in differences.AsSpan())
            {
                size = Math.Abs(difference) - size > Noise ? Math.Abs(difference) : size;
                difference = Math.Sign(difference) * size;
            }
        }

        Array.Sort(differences);
        return differences;
    }

    public double FromUserUnits(double shift) => IsRatio ? Math.Log(shift) : shift * Scale;

    public double ToUserUnits(double shift) => IsRatio ? Math.Exp(shift) : shift / Scale;

    public Finding ToUserUnits(Finding finding) => finding with
    {
        Estimate = ToUserUnits(finding.Estimate),
        Lower = finding.Lower is double lower ? ToUserUnits(lower) : null,
        Upper = finding.Upper is double upper ? ToUserUnits(upper) : null,
        StandardError = IsRatio ? null : finding.StandardError / Scale,
    };

    /// <summary>Values that are censored or ranked out are passed over.</summary>
    public static void RequirePositive(Dataset data)
    {
        for (int c = 0; c < data.Count; c++)
        {
            if (data.Shown(c).FirstOrDefault(double.IsFinite, 1) is <= 0 and double least)
            {
                throw new RankSciException(
                    Fault.ValueNotNumeric,
                    Invariant($"A fold change needs values above zero, and '{data.Labels[c]}' has {least}."),
                    Cure.TakeDifferences);
            }
        }
    }

    private static double[][] Measured(Dataset data, bool ratio)
    {
        data.RefuseRankedOut("A shift");
        if (data.Levels is not null || data.CensoredBelow is not null || data.CensoredAbove is not null)
        {
            string kind = data.Levels is null ? "censored: some lie beyond a limit" : "ordinal scores";
            throw new RankSciException(Fault.ValueNotNumeric, $"A shift needs measured values, and these are {kind}.")
            {
                Remedies = [Remedy.ContrastTest(Merit.NeedsOnlyOrder)],
            };
        }

        if (ratio)
        {
            RequirePositive(data);
        }

        return data.Values;
    }
}
