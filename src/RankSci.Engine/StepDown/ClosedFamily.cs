using System.Numerics;

namespace RankSci.StepDown;

/// <summary>The hypotheses of a closed test: its comparisons of groups, and the subsets of groups that must be tested for them.</summary>
internal sealed class ClosedFamily
{
    /// <summary>So many subsets keep all threads busy. Fewer share them with their laws.</summary>
    private const int ManySubsets = 100;

    /// <summary>A subset or a row holds a copy of its values, so past the larger number they take turns. The smaller repays a thread.</summary>
    private const int ManyValues = 2000, MostValuesAtOnce = 1_000_000;

    private readonly Family _family;
    private readonly int _values;

    public ClosedFamily(ContrastChoice contrasts, Dataset data)
    {
        (_family, _values) = (contrasts.Family, data.Total);
        string[] groups = data.Design.Groups;
        int control = contrasts.ControlIn(data);
        int[] sizes = data.Design.LevelCounts(0);
        Rows = ContrastFamily.Rows(_family == Family.Tukey ? Family.Tukey : Family.Dunnett, groups, sizes, control);
        Subsets = SubsetsOf(groups, sizes, control);
    }

    /// <summary>The pairs of groups. Ordered doses are each compared with the control.</summary>
    public Contrast[] Rows { get; }

    /// <summary>The groups of each subset, with any control first; the last has all. Ordered doses have one for each row.</summary>
    public int[][] Subsets { get; }

    public bool RowsRepayThreads => _values is >= ManyValues and <= MostValuesAtOnce;

    /// <summary>The subsets double with each group, and the partitions grow faster still. Ordered doses have one subset each.</summary>
    public static int MostGroups(Family family) => family switch
    {
        Family.Tukey => 10,
        Family.Dunnett => 13,
        Family.Williams => Limits.Groups,
        _ => 0,
    };

    /// <summary>The error for more groups than that; null for fewer.</summary>
    public static RankSciException? Refusal(Family family, int groups) => groups <= MostGroups(family)
        ? null
        : new(Fault.LimitExceeded, Limits.Excess(groups, MostGroups(family), $"groups for a closed test ({family.Name()})"), Cure.ChooseGroups)
        {
            Remedies = [Remedy.ContrastTest(Merit.TakesMoreGroups)],
        };

    /// <summary>Runs a test on each of <see cref="Subsets"/>.</summary>
    public T[] Test<T>(Func<int[], RunContext, T> test, RunContext context)
    {
        var results = new T[Subsets.Length];
        bool areMany = Subsets.Length > ManySubsets;
        RunContext own = context.Nested() with { Threads = areMany ? 1 : context.Threads };

        // If any law is out of reach it is that of all groups, which is therefore refused before any other is computed.
        results[^1] = test(Subsets[^1], context with { Memory = null, Progress = areMany ? null : context.Progress });
        context.ForWithProgress(Subsets.Length - 1, areMany || _values <= MostValuesAtOnce, k => results[k] = test(Subsets[k], own));
        return results;
    }

    /// <summary>The adjusted p-value of each row, from the p-value of each subset.</summary>
    /// <param name="laws">To break ties among all pairs, the law of each subset.</param>
    public double[] Adjust(double[] single, DiscreteLaw?[]? laws, CancellationToken token)
    {
        if (_family == Family.Williams)
        {
            return [.. Rows.Select((_, l) => single[l..].Max())];
        }

        double[] closed = _family == Family.Tukey
            ? Closure.OverPartitions(ByMask(single), token, laws is null ? null : ByMask(laws))
            : ByMask(single);
        return Array.ConvertAll(Rows, row => Closure.Largest(closed, Mask(row.Support)));
    }

    private static int Mask(int[] groups) => groups.Sum(g => 1 << g);

    private T[] ByMask<T>(T[] ofSubsets)
    {
        var byMask = new T[1 << Rows[0].Weights.Length];
        for (int k = 0; k < Subsets.Length; k++)
        {
            byMask[Mask(Subsets[k])] = ofSubsets[k];
        }

        return byMask;
    }

    /// <summary>Groups that play one part stand in the order of their sizes, so that subsets share their laws.</summary>
    private int[][] SubsetsOf(string[] labels, int[] sizes, int control)
    {
        int[] others = [.. Enumerable.Range(0, sizes.Length).Where(g => g != control)];
        if (_family == Family.Williams)
        {
            return [.. others.Select((_, top) => (int[])[control, .. others[..(top + 1)]])];
        }

        bool tukey = _family == Family.Tukey;
        int[] order = [.. LabelOrder.Of(labels).OrderBy(g => g == control && !tukey ? 0 : sizes[g])];
        return [.. Enumerable.Range(0, 1 << sizes.Length)
            .Where(mask => BitOperations.PopCount((uint)mask) > 1 && (tukey || (mask >> control & 1) == 1))
            .Select(mask => Array.FindAll(order, g => (mask >> g & 1) == 1))];
    }
}
