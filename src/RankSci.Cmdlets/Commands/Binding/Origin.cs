namespace RankSci.Commands;

/// <summary>The cmdlet that made an analysis, and the parameters that it was given, without the data.</summary>
internal sealed record Origin(Type Command, IReadOnlyDictionary<string, object> Parameters);
