using System.Management.Automation;

namespace RankSci.Output;

/// <summary>What the screen knows of the analysis that a row belongs to. A saved row knows only itself.</summary>
internal sealed class ShownAnalysis(PSObject item)
{
    public PSObject Item => item;

    /// <summary>Null for a saved row, and for letters.</summary>
    public Analysis? Fresh => (item.BaseObject as AnalysisRow)?.Owner;

    public bool IsSaved => item.BaseObject is PSCustomObject;

    /// <summary>The rows that stand in one table, in their order.</summary>
    public PSObject[] Rows => field ??= item.BaseObject switch
    {
        GroupLetter letter => [.. letter.Family.Select(PSObject.AsPSObject)],
        _ => Fresh is null ? [item] : [.. Fresh.Rows.Select(PSObject.AsPSObject)],
    };

    public Description? Description { get; } = item.BaseObject switch
    {
        AnalysisRow { Owner: { } analysis } => Described(analysis),
        AnalysisRow row => row.Account.Description,
        Analysis summary => Described(summary),
        _ => Saved(item),
    };

    /// <summary>Null unless the rows are of Compare-RankGroup.</summary>
    public DifferenceText? Differences =>
        field ??= View.Get(item, "OverallPValue") is null ? null : new(Description, Array.ConvertAll(Rows, ResultRow.Of));

    /// <summary>Equal for the rows of one analysis.</summary>
    public static object Owner(PSObject item) => item.BaseObject switch
    {
        AnalysisRow { Owner: { } analysis } => analysis,
        GroupLetter letter => letter.Panel,
        _ => item,
    };

    /// <summary>Without the checksums and the warnings that a row saves, which the screen would only wait for.</summary>
    private static Description Described(Analysis analysis) =>
        analysis.Description with { Run = new(analysis.Version, analysis.Rows.Count, analysis.Data.Total, Checksum: "") };

    /// <summary>A row whose description was edited can still be looked at. Whatever else it is piped to says what is wrong.</summary>
    private static Description? Saved(PSObject item)
    {
        try
        {
            return new SavedRow(item).Account().Read(otherwise: () => null).Description is { Design.Factors.Count: > 0 } read ? read : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
