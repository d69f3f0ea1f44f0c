namespace RankSci;

/// <summary>A warning about one analysis. Those of one <paramref name="Kind"/> are gathered into one message.</summary>
internal sealed record Notice(string Kind, string Text)
{
    /// <summary>True when it says that the method may reject too often on these data.</summary>
    public bool DoubtsLevel { get; init; }
}
