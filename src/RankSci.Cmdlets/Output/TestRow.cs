using System.Management.Automation;

namespace RankSci.Output;

/// <summary>The omnibus test of one term, fresh from an analysis or saved.</summary>
internal sealed record TestRow
{
    /// <exception cref="RankSciException">The object is no such row.</exception>
    public TestRow(PSObject item)
    {
        var saved = new SavedRow(item);
        Analysis = (item.BaseObject as OmnibusTest)?.GetAnalysis();
        (Response, Stratum, Note) = (saved.Text("Response"), saved.Text("Stratum"), saved.Text("Note"));
        Term = saved.Text("Term") ?? "Group";
        Method = saved.Text("Method") ?? "";
        Alternative = saved.Text("Alternative") ?? "TwoSided";
        (Statistic, Level) = (saved.Number("Statistic"), saved.Number("ConfidenceLevel"));
        (Numerator, Denominator) = (saved.Number("DegreesOfFreedom"), saved.Number("DenominatorDegreesOfFreedom"));
        PValue = saved.Number("PValue") ?? throw SavedRow.Invalid("it has no PValue");
        Significant = saved.Verdict();
    }

    /// <summary>Null for a row that was saved.</summary>
    public Analysis? Analysis { get; }

    public string? Response { get; }

    public string? Stratum { get; }

    public string Term { get; }

    public double? Statistic { get; }

    public double? Numerator { get; }

    public double? Denominator { get; }

    public double PValue { get; }

    public bool Significant { get; }

    public double? Level { get; }

    public string Alternative { get; }

    public string Method { get; }

    public string? Note { get; }

    /// <summary>Both degrees of freedom, where there are two.</summary>
    public string Freedom =>
        Denominator is null ? Formats.Number(Numerator) : $"{Formats.Number(Numerator)}, {Formats.Number(Denominator)}";

    public static bool Is(PSObject item)
    {
        if (item.BaseObject is OmnibusTest or Comparison)
        {
            return item.BaseObject is OmnibusTest;
        }

        var saved = new SavedRow(item);
        return (saved.Text("GroupCount") ?? saved.Text("Term")) is not null && saved.Text("Estimate") is null;
    }
}
