using System.Management.Automation;

namespace RankSci.Output;

/// <summary>What all rows that are piped in have, fresh from an analysis or back from CSV, JSON, CLIXML or a remote session.</summary>
internal abstract record GivenRow
{
    /// <summary>Null for a fresh comparison, whose analysis is asked each time.</summary>
    private readonly Terms? _terms;

    protected GivenRow(Comparison fresh) => Fresh = fresh;

    /// <exception cref="RankSciException">The object is no such row.</exception>
    protected GivenRow(PSObject item)
    {
        var saved = new SavedRow(item);
        Fresh = item.BaseObject as AnalysisRow;
        Saved = Fresh is null ? saved.Account() : null;
        (Note, Advice) = (saved.Text("Note"), saved.Advice());
        _terms = new(
            saved.Text(nameof(Response)),
            saved.Text(nameof(Stratum)),
            saved.Number("ConfidenceLevel"),
            saved.Text(nameof(Alternative)) ?? nameof(RankSci.Alternative.TwoSided),
            saved.Text(nameof(Method)) ?? Analysis?.Method ?? "");
    }

    public AnalysisRow? Fresh { get; }

    /// <summary>Null for a fresh row.</summary>
    public AccountText? Saved { get; }

    /// <summary>Null for a row that was saved.</summary>
    public Analysis? Analysis => Fresh?.Owner;

    public string? Response => _terms is null ? Analysis!.Response : _terms.Response;

    public string? Stratum => _terms is null ? Analysis!.Stratum : _terms.Stratum;

    public double? Level => _terms is null ? Analysis!.ConfidenceLevel : _terms.Level;

    public string Alternative => _terms?.Alternative ?? Analysis!.Alternative;

    /// <summary>Empty for a saved effect, which has no such property.</summary>
    public string Method => _terms?.Method ?? Analysis!.Method;

    public string? Note { get; protected init; }

    /// <summary>What the user should do about this row. Only rows that have it are marked.</summary>
    public string? Advice { get; protected init; }

    /// <summary>What tells the row from the others of its analysis.</summary>
    public abstract string Name { get; }

    public static GivenRow From(PSObject item) => item.BaseObject switch
    {
        Comparison or GroupEffect => ResultRow.Of(item),
        _ when DoseRow.Is(item) => new DoseRow(item),
        _ when TestRow.Is(item) => new TestRow(item),
        _ => ResultRow.Of(item),
    };

    private sealed record Terms(string? Response, string? Stratum, double? Level, string Alternative, string Method);
}
