using System.Management.Automation;

namespace RankSci.Output;

/// <summary>A comparison or a group's effect, fresh from an analysis or back from CSV, JSON, CLIXML or a remote session.</summary>
internal sealed record ResultRow
{
    /// <exception cref="RankSciException">The object is no such row.</exception>
    public ResultRow(PSObject item)
    {
        var saved = new SavedRow(item);
        bool comparison = saved.Text("Comparison") is not null;
        Analysis = (item.BaseObject as Comparison)?.GetAnalysis() ?? (item.BaseObject as GroupEffect)?.GetAnalysis();
        Label = saved.Text("Comparison") ?? saved.Text("Group") ?? throw SavedRow.Invalid("it has no Comparison");
        Estimate = saved.Number("Estimate") is double given && double.IsFinite(given)
            ? given
            : throw SavedRow.Invalid("it has no Estimate");
        (Response, Stratum, At) = (saved.Text("Response"), saved.Text("Stratum"), saved.Text("At"));
        (Treatment, Reference, Note) = (saved.Text("Treatment"), saved.Text("Reference"), saved.Text("Note"));
        (Lower, Upper) = (saved.Number("Lower"), saved.Number("Upper"));
        (Statistic, StandardError) = (saved.Number("Statistic"), saved.Number("StandardError"));
        (PValue, Level) = (saved.Number("PValue"), saved.Number("ConfidenceLevel"));
        (TreatmentCount, ReferenceCount) = (saved.Number(comparison ? "TreatmentCount" : "Count"), saved.Number("ReferenceCount"));
        (CriticalValue, DegreesOfFreedom) = (saved.Number("CriticalValue"), saved.Number("DegreesOfFreedom"));
        Null = saved.Number("NullValue") ?? (comparison ? throw SavedRow.Invalid("it has no NullValue") : EffectScale.Relative.Null);
        FamilySize = saved.Number("FamilySize");
        Significant = comparison ? saved.Verdict() : null;
        Alternative = saved.Text("Alternative") ?? "TwoSided";
        Effect = saved.Text("Effect") ?? (comparison ? "Estimate" : EffectScale.Relative.Name);
        Method = saved.Text("Method") ?? Analysis?.Method ?? (comparison ? "" : "Relative effects");
    }

    private ResultRow(Comparison row)
    {
        Analysis = row.GetAnalysis();
        (Label, Response, Stratum, At) = (row.Comparison, row.Response, row.Stratum, row.At);
        (Treatment, Reference, Note) = (row.Treatment, row.Reference, row.Note);
        (Estimate, Lower, Upper, Null) = (row.Estimate, row.Lower, row.Upper, row.NullValue);
        (Statistic, StandardError) = (row.Statistic, row.StandardError);
        (PValue, Significant, Level) = (row.PValue, row.Significant, row.ConfidenceLevel);
        (TreatmentCount, ReferenceCount) = (row.TreatmentCount, row.ReferenceCount);
        (CriticalValue, DegreesOfFreedom) = (row.CriticalValue, row.DegreesOfFreedom);
        (Alternative, Effect, Method, FamilySize) = (row.Alternative, row.Effect, row.Method, row.FamilySize);
    }

    /// <summary>Null for a row that was saved.</summary>
    public Analysis? Analysis { get; }

    public string Label { get; }

    public string? Response { get; }

    public string? Stratum { get; }

    /// <summary>The levels of -AtEach; for a group's effect, those of all other factors.</summary>
    public string? At { get; }

    /// <summary>What tells the row from the others of its analysis.</summary>
    public string Name => Formats.At(Label, At);

    public string? Treatment { get; }

    public string? Reference { get; }

    public double? TreatmentCount { get; }

    public double? ReferenceCount { get; }

    public double Estimate { get; }

    public double? Lower { get; }

    public double? Upper { get; }

    public double? Statistic { get; }

    public double? StandardError { get; }

    public double? PValue { get; }

    /// <summary>Null for a group's effect, which is not tested.</summary>
    public bool? Significant { get; }

    public double Null { get; }

    public double? Level { get; }

    public double? CriticalValue { get; }

    public double? DegreesOfFreedom { get; }

    public string Alternative { get; }

    public string Effect { get; }

    public string Method { get; }

    public string? Note { get; }

    /// <summary>The number of comparisons in the analysis; null for an effect, and for a row that release 1.0.0 saved.</summary>
    public double? FamilySize { get; }

    public bool OpenBelow => Lower is double.NegativeInfinity || (Lower is not null && Alternative == "Less");

    public bool OpenAbove => Upper is double.PositiveInfinity || (Upper is not null && Alternative == "Greater");

    /// <summary>True when the row compares one group with one other.</summary>
    public bool IsPair => Treatment is not null && Reference is not null && Treatment != Reference;

    public static ResultRow Of(PSObject item) => item.BaseObject is Comparison fresh ? new(fresh) : new(item);
}
