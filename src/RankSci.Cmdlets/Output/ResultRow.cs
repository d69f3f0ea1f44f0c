using System.Globalization;
using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Output;

/// <summary>A comparison or a group's effect, fresh from an analysis or back from CSV, JSON, CLIXML or a remote session.</summary>
internal sealed record ResultRow
{
    /// <exception cref="RankSciException">The object is no such row.</exception>
    public ResultRow(PSObject item)
    {
        string? Text(string name) => Field.Of(ObjectRow.Unwrap(ObjectRow.Get(item, name))) is { IsEmpty: false } field ? field.ToString() : null;
        double? Number(string name) => ObjectRow.Unwrap(ObjectRow.Get(item, name)) as double? ?? (Text(name) is { } text ? Parse(text) ?? throw Invalid($"its {name} is '{Labels.Excerpt(text)}'") : null);

        Analysis = (item.BaseObject as Comparison)?.GetAnalysis() ?? (item.BaseObject as GroupEffect)?.GetAnalysis();
        bool comparison = Text("Comparison") is not null;
        Label = Text("Comparison") ?? Text("Group") ?? throw Invalid("it has no Comparison");
        Estimate = Number("Estimate") is double estimate && double.IsFinite(estimate) ? estimate : throw Invalid("it has no Estimate");
        (Response, Stratum, Treatment, Reference, Note) = (Text("Response"), Text("Stratum"), Text("Treatment"), Text("Reference"), Text("Note"));
        (Lower, Upper, PValue, Level) = (Number("Lower"), Number("Upper"), Number("PValue"), Number("ConfidenceLevel"));
        (TreatmentCount, ReferenceCount) = (Number(comparison ? "TreatmentCount" : "Count"), Number("ReferenceCount"));
        (CriticalValue, DegreesOfFreedom) = (Number("CriticalValue"), Number("DegreesOfFreedom"));
        Null = Number("NullValue") ?? (comparison ? throw Invalid("it has no NullValue") : EffectScale.Relative.Null);
        Significant = !comparison ? null : bool.TryParse(Text("Significant"), out bool significant) ? significant : throw Invalid("its Significant is neither True nor False");
        Alternative = Text("Alternative") ?? "TwoSided";
        Effect = Text("Effect") ?? (comparison ? "Estimate" : EffectScale.Relative.Name);
        Method = Text("Method") ?? Analysis?.Method ?? (comparison ? "" : "Relative effects");
    }

    /// <summary>Null for a row that was saved.</summary>
    public Analysis? Analysis { get; }

    public string Label { get; }

    public string? Response { get; }

    public string? Stratum { get; }

    public string? Treatment { get; }

    public string? Reference { get; }

    public double? TreatmentCount { get; }

    public double? ReferenceCount { get; }

    public double Estimate { get; }

    public double? Lower { get; }

    public double? Upper { get; }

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

    public bool OpenBelow => Lower is double.NegativeInfinity || (Lower is not null && Alternative == "Less");

    public bool OpenAbove => Upper is double.PositiveInfinity || (Upper is not null && Alternative == "Greater");

    /// <summary>Export-Csv writes numbers in the culture of its session, which need not be this one. It never groups digits.</summary>
    private static double? Parse(string text)
    {
        string plain = string.Concat(text.Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.Format)).Replace("∞", "Infinity", StringComparison.Ordinal);
        return double.TryParse(plain.Replace(',', '.').Replace('\u066B', '.').Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && !double.IsNaN(number) ? number : null;
    }

    private static RankSciException Invalid(string why) =>
        new(Fault.InvalidRows, $"An input row is not a result of a RankSci analysis: {why}. Pipe in whole result rows, fresh or read back from CSV, JSON or CLIXML.");
}
