using RankSci.Classical;
using RankSci.Shifts;
using RankSci.Survival;

namespace RankSci.StepDown;

/// <summary>What a row of a closed test says of its own two groups.</summary>
/// <param name="alpha">That of the hazard ratio's interval; null where nobody will read it.</param>
internal sealed class ClosedFindings(Dataset data, Alternative side, double? alpha)
{
    private const string OneWithoutEvent =
        "One group had no event, so the data cannot show how large the effect is at most. The p-value and the interval can be reported.";

    /// <param name="pair">The reference and the treatment, in the blocks that have both.</param>
    /// <param name="scored">The groups that give the row its statistic: the pair, or the doses up to its own.</param>
    public Finding Of(Cohort pair, ScoredUnits scored, double pValue)
    {
        double statistic = new Shirley(side) { IsSigned = true }.Of(scored.Sums, scored.Covariance);
        Finding finding = data.Outcome == OutcomeKind.TimeToEvent
            ? OfTimes(pair, scored.Sums.Length > 2 ? statistic : null, pValue)
            : new(Probability(pair), null, null, statistic, pValue) { Note = scored.Covariance.Variance == 0 ? RankSumTest.AllEqual : null };
        return finding with
        {
            Subjects = pair.SubjectsAreBlocks ? pair.BlockCount : null,
            Counts = data.Blocking is null ? null : (pair.Sizes[0], pair.Sizes[1]),
            Events = data.Outcome is OutcomeKind.TimeToEvent or OutcomeKind.YesNo ? (pair.Events(0), pair.Events(1)) : null,
        };
    }

    private static double? MedianTime(Cohort pair, int group)
    {
        Unit[] units = [.. pair.Units.Where(unit => unit.Group == group).OrderBy(unit => unit.Value)];
        return new KaplanMeier(Array.ConvertAll(units, unit => unit.Value), Array.ConvertAll(units, unit => unit.HadEvent ? 1.0 : 0)).Median;
    }

    private double Probability(Cohort pair) =>
        data.Blocking is null ? Placements.Effect(pair.Values(0), pair.Values(1)) : new BlockDifferences(pair.ValuesByBlock()).Probability;

    /// <summary>Greater means longer times, as in every other test: a ratio below one.</summary>
    private Finding OfTimes(Cohort pair, double? ofDoses, double pValue)
    {
        var logRank = new LogRank(pair);
        return new Finding(logRank.EventRatio, null, null, ofDoses ?? logRank.Z, pValue)
        {
            Note = !logRank.IsInformative ? LogRank.NoEvents : logRank.HasGroupWithoutEvent ? OneWithoutEvent : null,
            HazardRatio = alpha is double level ? new PenalisedCox(pair).HazardRatio(level) : null,
            MedianTimes = data.Blocking is null ? null : new(MedianTime(pair, 0), MedianTime(pair, 1)),
        };
    }
}
