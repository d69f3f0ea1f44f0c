namespace RankSci.Output;

/// <summary>What a report knows of one group or cell. Of saved rows, that is little more than its size.</summary>
/// <param name="At">Its levels of the other factors.</param>
/// <param name="FamilyAt">Those of -AtEach, by which comparisons name it.</param>
internal sealed record CellFacts(string Group, string? At, string? FamilyAt, double? Count)
{
    /// <summary>Stands for a quantile that falls among subjects that left.</summary>
    public const string Left = "left";

    private const int MostDecimals = 6;

    public GroupSummary? Summary { get; private init; }

    public Dataset? Data { get; private init; }

    /// <summary>Null unless the values are times to an event. Saved rows have this too.</summary>
    public SurvivalOutline? Survival { get; private init; }

    /// <summary>The subjects that are counted, but have only a rank since they had left.</summary>
    public int RankedOut { get => Data?.Course?.RankedOut[Cell] ?? field; private init; }

    /// <summary>The median that saved rows of Compare-RankGroup hold.</summary>
    public string? SavedMedian { get; private init; }

    /// <summary>The subjects that had the event, for a yes/no outcome or times to an event.</summary>
    public int? Events { get => Survival?.Events ?? field; private init; }

    public bool HasReplicates { get; private init; }

    public bool IsYesNo => Survival is null && Events is not null;

    private int Cell { get; init; }

    /// <summary>Those that show three digits of the median and two of the spread, unless fewer show the quartiles exactly.</summary>
    public int Decimals
    {
        get
        {
            double[] known = [.. new[] { Summary?.LowerQuartile, Summary?.Median, Summary?.UpperQuartile }.OfType<double>()];
            double Needed(double size, int digits) => size == 0 ? 0 : digits - 1 - Math.Floor(Math.Log10(Math.Abs(size)));
            double wanted = known.Length == 0 ? 0 : Math.Max(Needed(known.Max(Math.Abs), 3), Needed(known[^1] - known[0], 2));
            bool Exact(int decimals) => known.All(value => Math.Abs(Math.Round(value, decimals) - value) <= 1e-12 * Math.Abs(value));
            return Enumerable.Range(0, MostDecimals + 1)
                .FirstOrDefault(decimals => decimals >= wanted || Exact(decimals), MostDecimals + 1);
        }
    }

    /// <param name="bySubject">True to count a subject once, by the median of its replicates, as tests and figures do.</param>
    public static List<CellFacts> Of(Panel panel, bool bySubject = false)
    {
        DesignOutline? design = panel.Description?.Design;
        IReadOnlyList<SurvivalOutline>? survival = design?.Survival;
        if (panel.Data is { } given)
        {
            Dataset data = bySubject ? given.BySubject() : given;
            int[]? events = given.YesCounts();
            CellFacts Facts(GroupSummary own, int cell) => new(own.Group, own.At, data.Design.At(cell, role => role == FactorRole.AtEach), own.Count)
            {
                Summary = own,
                Data = data,
                Cell = cell,
                Survival = survival?[cell],
                Events = events?[cell],
                HasReplicates = given.Sizes[cell] > own.Count,
            };
            return [.. data.Groups.Select((_, cell) => Facts(new GroupSummary(data, cell), cell))];
        }

        if (survival is not null)
        {
            return [.. survival.Select(group => new CellFacts(group.Group, null, null, group.Subjects) { Survival = group })];
        }

        if (panel is { Rows: [], Doses: [_, ..], Description.Design.Groups: var groups })
        {
            return [.. panel.Doses.SelectMany(_ => groups, (dose, group) => new CellFacts(group, dose.At, dose.At, Count: null))];
        }

        if (panel.Rows is [{ IsPair: true }, ..] && design is { Cells: { } whole })
        {
            CellFacts Facts(CellOutline cell) => new(cell.Group, cell.At, cell.At, cell.Count)
            {
                RankedOut = RankedOutOf(panel, cell.Group, cell.At),
                Events = panel.Rows[0].Events is null ? null : cell.Events,
                SavedMedian = cell.Median is not double median ? null
                    : design.Levels is { } levels ? InWords(median, levels)
                    : Formats.Number(median),
            };
            return [.. whole.Select(Facts)];
        }

        IEnumerable<(string? Group, string? At, double? Count, object? Median, int? Events)> sides = panel.Rows.SelectMany(row => new[]
        {
            (row.Reference, row.At, row.ReferenceCount, row.Difference?.Values.ReferenceMedian, row.Events?.Reference),
            (row.Significant is null ? row.Label : row.Treatment, row.At, row.TreatmentCount, row.Difference?.Values.TreatmentMedian,
                row.Events?.Treatment),
        });
        return
        [
            .. sides.Where(side => side.Group is not null)
                .GroupBy(side => (side.Group, side.At), (_, same) => same.MaxBy(side => side.Count))
                .OrderBy(side => design?.Groups.TakeWhile(group => group != side.Group).Count())
                .Select(side => new CellFacts(side.Group!, side.At, side.At, side.Count)
                {
                    RankedOut = RankedOutOf(panel, side.Group, side.At),
                    Events = side.Events,
                    SavedMedian = side.Median is double number ? Formats.Number(number) : (string?)side.Median,
                }),
        ];
    }

    /// <summary>The subjects that one side of a comparison counts, though they had left.</summary>
    public static int RankedOutOf(Panel panel, string? group, string? at) =>
        panel.Description?.Run?.RankedOut.FirstOrDefault(cell => cell.Group == group && cell.At == at).Subjects ?? 0;

    /// <summary>Quartiles often end in a 5, which binary rounding would take now up and now down.</summary>
    public static string Rounded(double value, int? decimals) => decimals is int places and <= MostDecimals && Math.Abs(value) < 1e10
        ? Formats.Fixed((double)Math.Round((decimal)value, places, MidpointRounding.AwayFromZero) + 0.0, places)
        : Formats.Number(value);

    /// <summary>The minimum, the quartiles with the median between them, and the maximum.</summary>
    /// <param name="decimals">Null for five digits of each.</param>
    public string[] Quantiles(int? decimals = null)
    {
        if (Survival is not null)
        {
            string Quartile(double? time) => Summary is null ? "" : time is null ? SurvivalText.NotReached : Formats.Number(time);
            return ["", Quartile(Summary?.LowerQuartile), SurvivalText.Median(Survival), Quartile(Summary?.UpperQuartile), ""];
        }

        double?[] values = [Summary?.Minimum, Summary?.LowerQuartile, Summary?.Median, Summary?.UpperQuartile, Summary?.Maximum];
        return [.. values.Select((value, k) => Summary is not { ValueCount: > 0 } ? "" : Text(value, k / 4.0, decimals))];
    }

    private static string InWords(double position, IReadOnlyList<string> levels) =>
        string.Join(" to ", new[] { Math.Floor(position), Math.Ceiling(position) }.Distinct().Select(level => levels[(int)level - 1]));

    private string Text(double? value, double probability, int? decimals)
    {
        if (value is not double known)
        {
            return Censored(probability);
        }

        return Data!.Levels is { } levels ? InWords(known, levels) : Rounded(known, decimals);
    }

    /// <summary>A quantile between a censored value and a measured one need not lie beyond the limit.</summary>
    private string Censored(double probability)
    {
        double[] values = Summary!.GetValues();
        double position = (values.Length - 1) * probability;
        (int below, int above) = ((int)position, (int)Math.Ceiling(position));
        bool HasLeft(int k) => Data!.Course?.IsRankedOut(Data.Values[Cell][k]) == true;
        return (values[below], values[above]) switch
        {
            _ when HasLeft(below) || HasLeft(above) => Left,
            (double.NegativeInfinity, double.NegativeInfinity) => $"<{Formats.Number(Data!.CensoredBelow)}",
            (double.PositiveInfinity, double.PositiveInfinity) => $">{Formats.Number(Data!.CensoredAbove)}",
            _ => "censored",
        };
    }
}
