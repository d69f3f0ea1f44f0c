using RankSci.Output;

namespace RankSci;

/// <summary>From which dose on an analysis found an effect. No effect found is not proof of none.</summary>
public sealed class EffectiveDose
{
    private readonly ResultRow _row;

    internal EffectiveDose(ResultRow row, IEnumerable<string> doses)
    {
        _row = row;
        Doses = string.Join(", ", doses);
    }

    public string? Response => _row.Response;

    public string? Stratum => _row.Stratum;

    public string? At => _row.At;

    public string Control => _row.Reference!;

    /// <summary>The lowest dose that is significant together with all above it.</summary>
    public string? LowestEffective { get; internal init; }

    /// <summary>The dose below that; the highest dose if none is effective.</summary>
    public string? HighestWithoutEffect { get; internal init; }

    /// <summary>The doses, in the order that was taken as rising.</summary>
    public string Doses { get; }

    public string Alternative => _row.Alternative;

    public double? ConfidenceLevel => _row.Level;

    public string Method => _row.Method;

    public string? Note { get; internal init; }

    public override string ToString() => LowestEffective ?? "";
}
