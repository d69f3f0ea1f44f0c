using System.Runtime.CompilerServices;

namespace RankSci.Distributions;

/// <summary>The null model of a statistic of the groups' sums of scores, with the short ways that sums allow.</summary>
internal sealed class ShuffledBlocks
{
    /// <summary>Arrangements times units, for one of the many laws of a closed test.</summary>
    private const double QuickStepsOfMany = 4e6;

    private readonly ScoreBlock[] _blocks;
    private readonly SumStatistic _statistic;
    private readonly SumCovariance _covariance;

    /// <summary>What each group's sum of scores is on average.</summary>
    private readonly double[] _expected;

    /// <param name="blocks">With their scores in increasing order. They are sorted in place, so that their order leaves no trace.</param>
    public ShuffledBlocks(ScoreBlock[] blocks, SumStatistic statistic, SumCovariance covariance)
    {
        (_blocks, _statistic, _covariance) = (blocks, statistic, covariance);
        Array.Sort(blocks, ScoreBlock.Compare);
        _expected = new double[covariance.Sizes.Length];
        foreach (ScoreBlock block in blocks)
        {
            double mean = Placements.Sum(block.Scores) / block.Scores.Length;
            for (int g = 0; g < _expected.Length; g++)
            {
                _expected[g] += block.Sizes[g] * mean;
            }
        }
    }

    /// <summary>True where other data of these sizes and ties have these scores too.</summary>
    public bool IsShared { get; init; } = true;

    /// <summary>True where an analysis needs many laws.</summary>
    public bool IsOneOfMany { get; init; }

    private bool AreWhole => Array.TrueForAll(_blocks, block => Array.TrueForAll(block.Scores, double.IsInteger));

    public NullModel Model(RunContext context)
    {
        ScoreBlock[] dealt = InOrderOfDealing();
        double[] scores = [.. dealt.SelectMany(block => block.Scores)];
        int[][] sizes = Array.ConvertAll(dealt, block => block.Sizes);
        bool areWhole = AreWhole;
        return new(
            () => new Arrangements(sizes, (g, h) => Math.Min(g, h) >= _statistic.FirstExchangeable),
            () => Summed(scores),
            () => _statistic.Asymptotic(_covariance, context))
        {
            Key = IsShared ? (_statistic, IsOneOfMany, new NumbersKey([_expected.Length, .. sizes.SelectMany(n => n), .. scores])) : null,
            Runs = dealt is [ScoreBlock only] ? only.Runs() : null,
            MostQuick = IsOneOfMany && IsShared ? QuickStepsOfMany / scores.Length : double.PositiveInfinity,
            Distinct = areWhole ? 0 : double.PositiveInfinity,
            Shortcuts = () => Shortcuts(areWhole, context),
            QuickDraws = DrawnSums.Serve(scores.Length, _expected.Length)
                ? (seed, cache) => new DrawnSums(dealt, scores).Draws(_expected, Fill, seed, cache)
                : null,
        };
    }

    /// <summary>
    /// Negated data have the mirror image of each block. Both are dealt in the order of one of the two, so that a seed draws the mirror
    /// image of each arrangement, and the same p-values.
    /// </summary>
    private ScoreBlock[] InOrderOfDealing()
    {
        ScoreBlock[] mirrored = Array.ConvertAll(_blocks, block => block.Mirrored());
        Array.Sort(mirrored, ScoreBlock.Compare);
        int order = _blocks.Zip(mirrored, ScoreBlock.Compare).FirstOrDefault(sign => sign != 0);
        bool fromTop = order == 0 ? _statistic.Side == Alternative.Less : order > 0;
        return fromTop ? Array.ConvertAll(mirrored, block => block with { Scores = Array.ConvertAll(block.Scores, x => 0 - x) }) : _blocks;
    }

    private IEnumerable<ExactWay> Shortcuts(bool areWhole, RunContext context)
    {
        if (_statistic is TableProbability table)
        {
            yield return table.Way(_covariance.Sizes, context.Token);
            yield return new SumTables(_blocks).Way(Of, context.Token);
            yield break;
        }

        if (areWhole)
        {
            // For more than two groups it is slower than drawing, and only takes the place of a slower exact way.
            ExactWay lattice = new LatticeSums(_blocks).Way(Of, context.Token);
            yield return _expected.Length == 2 ? lattice : lattice with { Quick = 0 };
        }

        if (_expected.Length == 2)
        {
            var sums = SplitSums.OfGroup(_blocks, group: 1);
            yield return sums.Way(statistic => TailOfPair(sums, statistic, context.Token));
        }
        else if (areWhole)
        {
            // One block of many different scores is quicker to draw, unless it is small enough to enumerate.
            ExactWay tables = new SumTables(_blocks).Way(Of, context.Token);
            yield return _blocks.Length > 1 || _blocks[0].Runs().Length <= 2 ? tables : tables with { Quick = 0 };
        }
    }

    /// <summary>The statistic of two groups grows with the distance of a group's sum from its mean, on one side or on both.</summary>
    private double TailOfPair(SplitSums sums, double statistic, CancellationToken token)
    {
        double least = statistic - Rounding.Tolerance(statistic);
        double upward = _statistic.Of([-1, 1], _covariance);
        double downward = _statistic.Of([1, -1], _covariance);
        double Distance(double slope) => slope > 0 ? _statistic.Distance(least / slope) : double.PositiveInfinity;
        return least <= 0 && Math.Min(upward, downward) >= 0
            ? 1
            : sums.Beyond(_expected[1] - Distance(downward), _expected[1] + Distance(upward), token);
    }

    /// <param name="sums">Of the scores as they are. They are centred in place.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Of(double[] sums)
    {
        for (int g = 0; g < sums.Length; g++)
        {
            sums[g] -= _expected[g];
        }

        return _statistic.Of(sums, _covariance);
    }

    private void Fill(double[][] sums, Span<double> values) => _statistic.Fill(sums, _covariance, values);

    private ArrangementStatistic Summed(double[] scores)
    {
        double[] sums = new double[_expected.Length];
        return [MethodImpl(MethodImplOptions.AggressiveOptimization)] (groups) =>
        {
            Array.Clear(sums);
            for (int k = 0; k < groups.Length; k++)
            {
                sums[groups[k]] += scores[k];
            }

            return Of(sums);
        };
    }
}
