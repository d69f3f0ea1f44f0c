using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RankSci.StepDown;

/// <summary>
/// A subset of groups at several levels that share their subjects. Each unit has a row of scores, and moves whole within its block,
/// gaps and all. An arrangement counts by its largest statistic over the levels.
/// </summary>
internal sealed class LevelScores
{
    /// <summary>Auto enumerates while that costs about as much as the default number of random arrangements.</summary>
    private const int MostEnumerated = 20_000;

    private readonly ScoredUnits[] _levels;
    private readonly SumStatistic _statistic;
    private readonly int[][] _sizes;

    /// <summary>For each unit and level, its centred score and 1; two zeros where it was not seen.</summary>
    private readonly Vector128<double>[] _rows;

    /// <summary>
    /// Gaps make the covariance differ among arrangements, and then each block's units are counted apart. These are the block that
    /// each unit is counted in, and s² of each level in each of those; null for a level without gaps.
    /// </summary>
    private readonly int[] _countedIn;
    private readonly double[]?[] _variances;

    public LevelScores(ScoredUnits[] levels, SumStatistic statistic)
    {
        (_levels, _statistic) = (levels, statistic);
        (int Block, int Subject, int Group)[] units = [.. levels.SelectMany(level => level.Cohort.Units).Select(Identity).Distinct().Order()];
        int[] blocks = [.. units.Select(unit => unit.Block).Distinct()];
        _sizes = Array.ConvertAll(blocks, _ => new int[levels[0].Sums.Length]);
        Array.ForEach(units, unit => _sizes[Array.BinarySearch(blocks, unit.Block)][unit.Group]++);
        _rows = new Vector128<double>[units.Length * levels.Length];
        _variances = new double[]?[levels.Length];
        for (int level = 0; level < levels.Length; level++)
        {
            (Cohort cohort, double[] variances, bool hasGaps) = (levels[level].Cohort, new double[blocks.Length], false);
            for (int b = 0; b < cohort.BlockCount; b++)
            {
                (int first, int count) = cohort.Block(b).GetOffsetAndLength(cohort.Units.Length);
                int block = Array.BinarySearch(blocks, cohort.Units[first].Block);
                variances[block] = levels[level].Variances[b];
                hasGaps |= count < _sizes[block].Sum();
                for (int k = first; k < first + count; k++)
                {
                    int place = Array.BinarySearch(units, Identity(cohort.Units[k]));
                    _rows[place * levels.Length + level] = Vector128.Create(levels[level].Scores[k] - levels[level].Means[b], 1);
                }
            }

            _variances[level] = hasGaps ? variances : null;
        }

        bool countsApart = Array.Exists(_variances, own => own is not null);
        _countedIn = Array.ConvertAll(units, unit => countsApart ? Array.BinarySearch(blocks, unit.Block) : 0);
    }

    /// <summary>The model of the largest statistic.</summary>
    /// <param name="singles">The large-sample law of each level that has a statistic.</param>
    public NullModel Model(Func<INullLaw[]> singles) =>
        new(() => new Arrangements(_sizes, (g, h) => Math.Min(g, h) >= _statistic.FirstExchangeable), Create, () => Bonferroni(singles()))
        {
            IsLarge = _rows.Length > LargeSamples.LevelScores,
            MostQuick = MostEnumerated,
        };

    private static (int Block, int Subject, int Group) Identity(Unit unit) => (unit.Block, unit.Subject, unit.Group);

    private static FormulaLaw Bonferroni(INullLaw[] laws) => new(statistic => Math.Min(1, laws.Sum(law => law.Tail(statistic))));

    private ArrangementStatistic Create()
    {
        int[][] seen = Array.ConvertAll(_sizes[..(_countedIn[^1] + 1)], sizes => new int[sizes.Length]);
        var totals = new Vector128<double>[seen.Length * seen[0].Length * _levels.Length];
        double[] sums = new double[seen[0].Length];
        return groups => Largest(groups, totals, sums, seen);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Largest(int[] groups, Vector128<double>[] totals, double[] sums, int[][] seen)
    {
        int levels = _levels.Length;
        Array.Clear(totals);
        for (int unit = 0; unit < groups.Length; unit++)
        {
            ReadOnlySpan<Vector128<double>> row = _rows.AsSpan(unit * levels, levels);
            Span<Vector128<double>> total = totals.AsSpan((_countedIn[unit] * sums.Length + groups[unit]) * levels, levels);
            for (int level = 0; level < row.Length; level++)
            {
                total[level] += row[level];
            }
        }

        double largest = double.NegativeInfinity;
        for (int level = 0; level < levels; level++)
        {
            for (int b = 0; b < seen.Length; b++)
            {
                for (int g = 0; g < sums.Length; g++)
                {
                    Vector128<double> total = totals[(b * sums.Length + g) * levels + level];
                    (sums[g], seen[b][g]) = ((b == 0 ? 0 : sums[g]) + total[0], (int)total[1]);
                }
            }

            SumCovariance covariance = _variances[level] is { } own ? SumCovariance.OfBlocks(seen, own) : _levels[level].Covariance;
            largest = Math.Max(largest, _statistic.Of(sums, covariance));
        }

        return largest;
    }
}
