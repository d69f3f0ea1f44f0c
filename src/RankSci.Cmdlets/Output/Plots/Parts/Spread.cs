namespace RankSci.Output;

/// <summary>What the bars of a figure, or the cells of a table, show of each group.</summary>
internal enum Spread
{
    /// <summary>The median between its quartiles.</summary>
    Quartiles,

    /// <summary>The mean and the standard deviation.</summary>
    SD,

    /// <summary>The mean and its standard error.</summary>
    SEM,
}
