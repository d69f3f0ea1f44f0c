namespace RankSci;

/// <summary>What in the design or the sizes led to a method.</summary>
internal enum Reason
{
    SmallGroups,
    LargeGroups,
    OrderedDoses,
    Pairs,
    FewSubjects,
    ManySubjects,
    Events,
    Covariates,

    /// <summary>The usual method would leave out over a fifth of the subjects.</summary>
    IncompleteSubjects,

    /// <summary>The usual method does not take this design, this question or these values.</summary>
    UsualCannotRun,

    /// <summary>With the usual method no outcome could be significant.</summary>
    UsualCannotReject,

    /// <summary>The usual method would err too often if a smaller group were spread widely.</summary>
    UnequalSizes,

    Blocks,
    YesNo,

    /// <summary>The closed test could find something only with its ties broken.</summary>
    TinyGroups,
}
