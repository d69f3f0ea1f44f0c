using RankSci.Survival;

namespace RankSci.Checks;

/// <param name="Positive">The block in which the comparison is most clearly so.</param>
/// <param name="AreTimes">True for times to an event, which take no second factor.</param>
internal sealed record OpposedEffects(string Comparison, string Column, string Positive, string Negative, bool AreTimes) : Concern;

/// <summary>The warning for an effect that clearly points opposite ways in different blocks, which a test within them averages away.</summary>
internal static class OpposedBlocks
{
    /// <summary>Each of two blocks has to lean this far, in its own z: about p = 0.1, which three against three can reach.</summary>
    private const double Leaning = 1.645;

    /// <summary>The chance of the warning in an analysis whose effects are alike in all blocks, at most.</summary>
    private const double Level = 0.01;

    public static Concern? Find(Analysis analysis)
    {
        Dataset data = analysis.Data;
        if (data.Blocking is not { Labels: { } labels } column)
        {
            return null;
        }

        foreach (Comparison row in analysis.Comparisons)
        {
            Cohort pair = Cohort.Of(data, row.Contrast.Support).InMixedBlocks();
            ScoredUnits scored = data.Outcome == OutcomeKind.TimeToEvent ? new LogRank(pair).Scores : ScoredUnits.Ranks(pair);
            (int Block, double Sum, double Variance)[] blocks =
                [.. Enumerable.Range(0, pair.BlockCount).Select(b => InBlock(scored, b)).Where(block => block.Variance > 0)];
            static double Z((int, double Sum, double Variance) block) => block.Sum / Math.Sqrt(block.Variance);
            if (blocks.Length < 2 || blocks.Max(Z) < Leaning || blocks.Min(Z) > -Leaning)
            {
                continue;
            }

            // What the blocks' own χ² have beyond that of their common effect.
            double spread = blocks.Sum(block => Z(block) * Z(block)) - Math.Pow(blocks.Sum(block => block.Sum), 2) / blocks.Sum(block => block.Variance);
            if (Tails.ChiSquared(spread, blocks.Length - 1) < Level / analysis.Comparisons.Count)
            {
                (string positive, string negative) = (labels[blocks.MaxBy(Z).Block], labels[blocks.MinBy(Z).Block]);
                return new OpposedEffects($"{row}", column.Name, positive, negative, data.Outcome == OutcomeKind.TimeToEvent);
            }
        }

        return null;
    }

    /// <summary>The treatment's sum of centred scores in one block, and its variance.</summary>
    private static (int Block, double Sum, double Variance) InBlock(ScoredUnits scored, int block)
    {
        Unit[] units = scored.Cohort.Units[scored.Cohort.Block(block)];
        double[] scores = scored.Scores[scored.Cohort.Block(block)];
        double treated = units.Count(unit => unit.Group == 1);
        double sum = units.Zip(scores, (unit, score) => unit.Group * (score - scored.Means[block])).Sum();
        return (units[0].Block, sum, scored.Variances[block] * treated * (units.Length - treated) / units.Length);
    }
}
