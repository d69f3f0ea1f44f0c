namespace RankSci.Input;

/// <summary>What a message needs to know of the command that was typed, so that its advice works as it is printed.</summary>
internal sealed record CommandTraits
{
    /// <summary>The parameter by which it takes a second factor; null if it takes none.</summary>
    public FactorRole? Factor { get; init; } = FactorRole.AtEach;

    /// <summary>It takes subjects with several values in one group.</summary>
    public bool TakesReplicates { get; init; } = true;

    public bool TakesBlocks { get; init; }

    /// <summary>The parameters that say which table is read and how, each behind a space.</summary>
    public string Source { get; init; } = "";
}
