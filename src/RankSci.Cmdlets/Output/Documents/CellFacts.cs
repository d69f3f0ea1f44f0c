namespace RankSci.Output;

/// <summary>What a report knows of one group or cell. Of saved rows, that is its size alone.</summary>
/// <param name="At">Its levels of the other factors.</param>
/// <param name="FamilyAt">Those of -AtEach, by which comparisons name it.</param>
internal sealed record CellFacts(string Group, string? At, string? FamilyAt, double? Count, GroupSummary? Summary = null, Dataset? Data = null)
{
    /// <summary>The minimum, the quartiles with the median between them, and the maximum.</summary>
    public string[] Quantiles => Summary is not { } own
        ? ["", "", "", "", ""]
        : [.. new[] { own.Minimum, own.LowerQuartile, own.Median, own.UpperQuartile, own.Maximum }.Select((value, k) => Text(value, k / 4.0))];

    public static List<CellFacts> Of(Panel panel)
    {
        if (panel.Analysis is { Data: var data } analysis)
        {
            string? FamilyAt(int cell) => data.Design.At(cell, role => role == FactorRole.AtEach);
            return [.. analysis.Groups.Select((own, cell) => new CellFacts(own.Group, own.At, FamilyAt(cell), own.Count, own, data))];
        }

        IEnumerable<(string? Group, string? At, double? Count)> sides = panel.Rows.SelectMany(row => new[]
        {
            (row.Reference, row.At, row.ReferenceCount),
            (row.Significant is null ? row.Label : row.Treatment, row.At, row.TreatmentCount),
        });
        return
        [
            .. sides.Where(side => side.Group is not null)
                .DistinctBy(side => (side.Group, side.At))
                .Select(side => new CellFacts(side.Group!, side.At, side.At, side.Count)),
        ];
    }

    private string Text(double? value, double probability)
    {
        if (value is not double known)
        {
            return Censored(probability);
        }

        return Data!.Levels is { } levels
            ? string.Join(" to ", new[] { Math.Floor(known), Math.Ceiling(known) }.Distinct().Select(level => levels[(int)level - 1]))
            : Formats.Number(known);
    }

    /// <summary>A quantile between a censored value and a measured one need not lie beyond the limit.</summary>
    private string Censored(double probability)
    {
        double[] values = Summary!.GetValues();
        double position = (values.Length - 1) * probability;
        return (values[(int)position], values[(int)Math.Ceiling(position)]) switch
        {
            (double.NegativeInfinity, double.NegativeInfinity) => $"<{Formats.Number(Data!.CensoredBelow)}",
            (double.PositiveInfinity, double.PositiveInfinity) => $">{Formats.Number(Data!.CensoredAbove)}",
            _ => "censored",
        };
    }
}
