namespace RankSci.Data;

/// <summary>The values as they were read, where the analysis is of changes, areas, peaks or worst ranks.</summary>
/// <param name="Unused">The subjects of each cell whose values have no part in the analysis.</param>
internal sealed record MeasuredData(Dataset Data, IReadOnlySet<(int Cell, int Subject)> Unused);
