namespace RankSci.Data;

/// <summary>What the values of an analysis are. It decides the scores of a test, and the terms in which a difference is told.</summary>
internal enum OutcomeKind
{
    Measured,

    /// <summary>Levels in words, which have an order and no distance.</summary>
    Ordered,

    /// <summary>Each subject had the event or did not.</summary>
    YesNo,

    TimeToEvent,
}
