namespace RankSci.Data;

/// <summary>The part that a factor plays. Each is named after its parameter.</summary>
internal enum FactorRole
{
    Group,
    AtEach,
    AverageOver,
    Interaction,
    Factor,
}

/// <summary>A column of labels, and its levels in order.</summary>
internal sealed record Factor(string Name, string[] Levels, FactorRole Role = FactorRole.Group);
