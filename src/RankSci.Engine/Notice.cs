namespace RankSci;

/// <summary>A warning about one analysis. Those of one <paramref name="Kind"/> are gathered into one message.</summary>
internal sealed record Notice(string Kind, string Text);
