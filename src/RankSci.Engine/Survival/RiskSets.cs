namespace RankSci.Survival;

/// <summary>One group at one time: its subjects at risk just before, and those of them that have the event or are censored then.</summary>
internal readonly record struct RiskSet(int AtRisk, int Events, int Censored);

internal static class RiskSets
{
    /// <summary>The risk sets of two groups in one block, at each of their times from the earliest.</summary>
    public static IEnumerable<(RiskSet First, RiskSet Second)> Of(Cohort pair, int block)
    {
        (int start, int length) = pair.Block(block).GetOffsetAndLength(pair.Units.Length);
        int[] atRisk = pair.SizesIn(block);
        int[] events = new int[2], censored = new int[2];
        RiskSet Leave(int g)
        {
            var set = new RiskSet(atRisk[g], events[g], censored[g]);
            (atRisk[g], events[g], censored[g]) = (set.AtRisk - set.Events - set.Censored, 0, 0);
            return set;
        }

        for (int k = start; k < start + length; k++)
        {
            Unit unit = pair.Units[k];
            (unit.HadEvent ? events : censored)[unit.Group]++;
            if (k == start + length - 1 || pair.Units[k + 1].Value != unit.Value)
            {
                yield return (Leave(0), Leave(1));
            }
        }
    }
}
