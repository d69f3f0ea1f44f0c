namespace RankSci;

/// <summary>The names of their own that permutation tests have in blocks, or with a yes/no outcome.</summary>
internal enum NamedTest
{
    VanElteren,
    StratifiedLogRank,
    Fisher,
    MantelHaenszel,
    McNemar,
    Cochran,

    /// <summary>A yes/no outcome at several levels, by the permutation law of the largest χ².</summary>
    Incidences,
}
