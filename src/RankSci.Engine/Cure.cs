namespace RankSci;

/// <summary>What a user can do about an error, where that takes no facts. The cmdlets word it, since only they know what to type.</summary>
internal enum Cure
{
    CheckGroupColumn,
    FewerGroups,
    ChooseGroups,
    LeaveGroupOut,
    ElseLeaveGroupOut,
    LeaveLevelOut,
    FewerPairs,
    FewerPairsAtLevels,
    FewerContrasts,
    SplitData,
    LevelsApart,
    GiveFactorARole,
    CompareAtEach,
    EffectsOfFactor,
    TestOfFactor,
    NameSubjects,
    NameControl,
    NameYesAndNo,
    LittersAsBlocks,
    NameOtherBlocks,
    BlocksAreShared,
    CompareWithinBlocks,
    FewerCovariates,
    LeaveCovariateOut,
    TakeDifferences,
    LeaveMarginOut,
    MarginAsRatio,
    MarginAsProportion,
    WiderBandwidth,
    DrawReplicates,
    FewerReplicates,
    SmallerStudy,
    LargerStudy,
    SetAnEffect,

    // These say all of their errors.
    MarginNotPositive,
    InvalidWeights,
    CovariateWithCalibration,
    CovariateWithZeroWeight,
    CovariateInDesign,
    MeansOfSubjects,
}

/// <summary>A part of an error that cannot be said without the user's options. It has no wording for a paper.</summary>
internal abstract record Refusal : Concern;

internal sealed record FixedCure(Cure Cure) : Refusal;
