namespace RankSci;

/// <summary>What is wrong with one row, so that the user should do something about it. Only such a row is marked.</summary>
internal enum RowAdvice
{
    OnlyStayers,
    NoVariance,
    NoFiniteInterval,
    TiedDifferences,
    TiedResiduals,
    CoarseForMargin,
}

internal sealed record AdviceOnRow(RowAdvice Advice) : Concern;
