using System.Management.Automation;

namespace RankSci.Output;

/// <summary>A comparison or a group's effect, fresh or saved.</summary>
internal sealed record ResultRow : GivenRow
{
    /// <summary>Null for a fresh comparison, which is asked each time: a report may hold hundreds of thousands of rows.</summary>
    private readonly Details? _details;

    /// <exception cref="RankSciException">The object is no such row.</exception>
    public ResultRow(PSObject item)
        : base(item)
    {
        var saved = new SavedRow(item);
        bool comparison = saved.Text("Comparison") is not null;
        Label = saved.Text("Comparison") ?? saved.Text("Group") ?? throw SavedRow.Invalid("it has no Comparison");
        bool isSurvival = saved.Text("Effect") == EffectScale.HazardRatio.Name;
        Estimate = saved.Number("Estimate") is double given && (double.IsFinite(given) || (isSurvival && given > 0))
            ? given
            : throw SavedRow.Invalid("it has no Estimate");
        At = saved.Text("At");
        (Lower, Upper) = (saved.Number("Lower"), saved.Number("Upper"));
        _details = new(
            saved.Text(nameof(Treatment)),
            saved.Text(nameof(Reference)),
            saved.Number(comparison ? nameof(TreatmentCount) : "Count"),
            saved.Number(nameof(ReferenceCount)),
            saved.Number(nameof(Statistic)),
            saved.Number(nameof(StandardError)),
            saved.Number(nameof(CriticalValue)),
            saved.Number(nameof(DegreesOfFreedom)),
            saved.Number(nameof(FamilySize)),
            saved.Number(nameof(PValue)),
            saved.Interval(nameof(HazardRatio)),
            (saved.Number("ReferenceEvents"), saved.Number("TreatmentEvents")) is (double reference, double treatment)
                ? ((int)reference, (int)treatment)
                : null,
            Enum.TryParse(saved.Text(nameof(Verdict)), out Verdict verdict) ? verdict : null);
        Null = saved.Number("NullValue") ?? (comparison ? throw SavedRow.Invalid("it has no NullValue") : EffectScale.Relative.Null);
        Difference = RowDifference.Of(saved);
        IsOfCox = isSurvival && item.Properties[nameof(HazardRatio)] is not null;
        Significant = comparison ? saved.Verdict() : null;
        Effect = saved.Text("Effect") ?? (comparison ? "Estimate" : EffectScale.Relative.Name);
    }

    private ResultRow(Comparison row)
        : base(row)
    {
        (Label, At, Note, Advice) = (row.Comparison, row.At, row.Note, row.Advice);
        (Estimate, Lower, Upper, Null) = (row.Estimate, row.Lower, row.Upper, row.NullValue);
        (Significant, Effect) = (row.Significant, row.Effect);
        Difference = RowDifference.Of(row);
        IsOfCox = row.Owner.Scale == EffectScale.HazardRatio;
    }

    public string Label { get; }

    /// <summary>The levels of -AtEach; for a group's effect, those of all other factors.</summary>
    public string? At { get; }

    public override string Name => Formats.At(Label, At);

    public string? Treatment => _details is null ? Compared.Treatment : _details.Treatment;

    public string? Reference => _details is null ? Compared.Reference : _details.Reference;

    public double? TreatmentCount => _details is null ? Compared.TreatmentCount : _details.TreatmentCount;

    public double? ReferenceCount => _details is null ? Compared.ReferenceCount : _details.ReferenceCount;

    public double Estimate { get; private init; }

    public double? Lower { get; private init; }

    public double? Upper { get; private init; }

    public double? Statistic => _details is null ? Compared.Statistic : _details.Statistic;

    public double? StandardError => _details is null ? Compared.StandardError : _details.StandardError;

    public double? PValue => _details is null ? Compared.PValue : _details.PValue;

    /// <summary>Null for a group's effect, which is not tested.</summary>
    public bool? Significant { get; }

    public double Null { get; private init; }

    public double? CriticalValue => _details is null ? Compared.CriticalValue : _details.CriticalValue;

    public double? DegreesOfFreedom => _details is null ? Compared.DegreesOfFreedom : _details.DegreesOfFreedom;

    public string Effect { get; private init; }

    /// <summary>Null for a saved row that does not say.</summary>
    public EffectScale? Scale => EffectScale.Named(Effect);

    /// <summary>The number of comparisons in the analysis; null for an effect, and for a row that release 1.0.0 saved.</summary>
    public double? FamilySize => _details is null ? Compared.FamilySize : _details.FamilySize;

    /// <summary>Null unless the row is of Compare-RankGroup.</summary>
    public RowDifference? Difference { get; }

    /// <summary>True for times to an event, but for rows that 1.2.0 saved. Those have only the ratio of observed to expected events.</summary>
    public bool IsOfCox { get; }

    /// <summary>By Cox's model; null also where no event had both groups at risk.</summary>
    public Shift? HazardRatio => _details is null ? Compared.Finding.HazardRatio : _details.HazardRatio;

    public (int Reference, int Treatment)? Events => _details is null ? Compared.Finding.Events : _details.Events;

    public Verdict? Verdict => _details is null ? Compared.Finding.Verdict : _details.Verdict;

    /// <summary>The row with the numbers of its test, if it <see cref="Showing">shows</see> others.</summary>
    public ResultRow Tested => Original ?? this;

    public bool IsShowing => Original is not null;

    /// <summary>True where the data give no such estimate, as a ratio without events. The null value then holds its place.</summary>
    public bool LacksEstimate { get; init; }

    public bool OpenBelow => Lower is double.NegativeInfinity || (Lower == 0 && Null == 1) || IsOpenToward("Less");

    public bool OpenAbove => Upper is double.PositiveInfinity || IsOpenToward("Greater");

    /// <summary>True when the row compares one group with one other.</summary>
    public bool IsPair => Treatment is not null && Reference is not null && Treatment != Reference;

    private ResultRow? Original { get; init; }

    private Comparison Compared => (Comparison)Fresh!;

    public static ResultRow Of(PSObject item) => item.BaseObject is Comparison fresh ? new(fresh) : new(item);

    /// <summary>The same verdict with another estimate, for figures to draw.</summary>
    public ResultRow Showing(EffectScale scale, double estimate, double? lower = null, double? upper = null) =>
        this with { Effect = scale.Name, Null = scale.Null, Estimate = estimate, Lower = lower, Upper = upper, Original = this };

    /// <summary>The interval of a one-sided test has one end. One that is shown in its place says itself whether it has two.</summary>
    private bool IsOpenToward(string side) => !IsShowing && Lower is not null && Alternative == side;

    private sealed record Details(
        string? Treatment,
        string? Reference,
        double? TreatmentCount,
        double? ReferenceCount,
        double? Statistic,
        double? StandardError,
        double? CriticalValue,
        double? DegreesOfFreedom,
        double? FamilySize,
        double? PValue,
        Shift? HazardRatio,
        (int Reference, int Treatment)? Events,
        Verdict? Verdict);
}
