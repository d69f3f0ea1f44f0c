namespace RankSci.Output;

/// <summary>The parts of a methods paragraph, in their order.</summary>
internal enum Topic
{
    Data,
    Question,
    Test,
    Design,
    Inference,
    Estimates,
    Terms,
}

/// <summary>One fact about an analysis, as a clause without its capital and its full stop.</summary>
/// <param name="Full">Empty if another statement says it in a paragraph that has room.</param>
/// <param name="Brief">For a paragraph that would be too long; empty if the clause can then be spared, and null if it stays as it is.</param>
internal sealed record Statement(Topic Topic, string Full, string? Brief = null)
{
    /// <summary>True if the clause itself says where it applies, so that no analyses need be named.</summary>
    public bool IsGeneral { get; init; }

    /// <summary>The words before the clause, which its alternatives share: "p-values came" from this for one, and from that for another.</summary>
    public string? Opening { get; init; }
}
