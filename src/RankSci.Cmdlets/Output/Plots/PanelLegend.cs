using System.Text.RegularExpressions;

namespace RankSci.Output;

/// <summary>The legend of a paper's figure: by letter, what each panel shows, its n and its test. What several share is said once.</summary>
internal static partial class PanelLegend
{
    /// <summary>Up to this many groups, unequal sizes are given group by group.</summary>
    private const int MostNamed = 6;

    /// <summary>A line for each panel, and one for each set of panels that share a sentence.</summary>
    public static string Of(Slot[] slots)
    {
        (Tile Tile, Remark[] Remarks)[] panels =
        [
            .. slots.GroupBy(slot => slot.Tile)
                .Select(own => (own.Key, own.OrderBy(slot => slot.Number).SelectMany(slot => slot.Plot.Remarks).ToArray())),
        ];
        IGrouping<string, string>[] shared =
        [
            .. panels.SelectMany(panel => panel.Remarks.Where(remark => remark.About is null), (panel, key) => (key.Text, panel.Tile.Letter))
                .Distinct()
                .GroupBy(key => key.Text, key => key.Letter)
                .Where(letters => letters.Count() > 1),
        ];
        bool IsOwn(Remark remark) => remark.About is not null || !shared.Any(key => key.Key == remark.Text);
        IEnumerable<string> keys = shared.GroupBy(letters => string.Join(", ", letters), letters => letters.Key)
            .Select(same => $"({same.Key}) {string.Join(' ', same)}");
        IEnumerable<string> entries = panels.Select(panel => Of(panel.Tile, Array.FindAll(panel.Remarks, IsOwn)));
        return string.Join('\n', entries.Concat(keys).Select(Formats.Printable));
    }

    private static string Of(Tile tile, Remark[] remarks)
    {
        Panel[] drawn = [.. remarks.Select(remark => remark.About).OfType<Panel>().Distinct()];
        Remark[] all =
        [
            .. drawn.Select(panel => new Remark(Sizes(panel, tile.Options), panel)),
            .. drawn.Select(panel => new Remark(Test(panel, tile.Options.Names), panel)),
            .. remarks,
        ];
        string text = Names.Replace(Caption.Of(all), tile.Options.Names.Phrases(drawn));
        string subject = tile.Options.Title ?? Caption.List([.. drawn.Select(panel => Subject(panel, tile.Options)).Distinct()]);
        return $"({tile.Letter}) {(subject.Length == 0 ? "" : $"{subject.TrimEnd('.')}. ")}{text}";
    }

    private static string Subject(Panel panel, PlotOptions options)
    {
        bool isSurvival = panel.Description?.Design.Survival is not null;
        string measure = options.YLabel.Of(panel) is { Length: > 0 } label ? label
            : isSurvival ? "Survival"
            : Quantity.Of(panel, options.Names);
        return Formats.Title(measure, options.Names.OfLevels(panel.Endpoint.Stratum));
    }

    /// <summary>Such as "n = 8 mice per group".</summary>
    private static string Sizes(Panel panel, PlotOptions options)
    {
        (string Group, double Size)[] sizes = [.. SizesOf(panel)];
        if (sizes.Length == 0)
        {
            return "";
        }

        DesignOutline? design = panel.Description?.Design;
        string noun = options.SubjectName ?? (design is { Subjects: null, Survival: null } ? "independent values" : "subjects");
        string replicates = design?.HasReplicates == true ? "; a subject's replicates count as one" : "";
        (double least, double most) = (sizes.Min(each => each.Size), sizes.Max(each => each.Size));
        if (least < most && sizes.Length <= MostNamed && design?.Factors.Count is null or 1)
        {
            IEnumerable<string> each = sizes.Select(own => Invariant($"{own.Size} ({options.Names.Of(own.Group)})"));
            return $"n = {string.Join(", ", each)} {noun}{replicates}.";
        }

        string count = least == most ? Invariant($"{least}") : Invariant($"{least} to {most}");
        IEnumerable<string> factors = design?.Factors is [_, _, ..] several ? several.Select(own => options.Names.Of(own.Name)) : ["group"];
        string where = design?.Factors is [{ IsWithin: true }]
            ? ", each measured under all conditions"
            : $" per {string.Join(" and ", factors)}";
        return $"n = {count} {noun}{where}{replicates}.";
    }

    /// <summary>From the data, or else from the rows.</summary>
    private static IEnumerable<(string Group, double Size)> SizesOf(Panel panel)
    {
        if (panel.Data?.Design is { } design)
        {
            return design.Counts.Select((count, cell) => (design.GroupOf(cell), (double)count));
        }

        static (string? Group, double? Size)[] Sides(ResultRow row) =>
            [(row.Reference, row.ReferenceCount), (row.Treatment ?? row.Label, row.TreatmentCount)];
        return panel.Rows.Where(row => row.IsPair || row.Significant is null)
            .SelectMany(Sides)
            .Where(each => each is (not null, not null))
            .Select(each => (each.Group!, each.Size!.Value))
            .Distinct();
    }

    /// <summary>Such as "Closed rank test against Vehicle, two-sided, adjusted for 2 comparisons".</summary>
    private static string Test(Panel panel, Names names)
    {
        if (panel.Tests.Count == 0 && !panel.HasComparisons)
        {
            return "";
        }

        string side = Formats.Terms(level: null, panel.Alternative, intervals: false, simultaneous: false);
        if (panel.Description is not { Procedure: var procedure } description)
        {
            return $"{panel.Method}; {side}.".TrimStart(';', ' ');
        }

        string name = Article().Replace(TestName.Short(description), "");
        string factor = description.Design.Factors[0].Name;
        string against = procedure.Control is not { } control ? ""
            : names.Of(control) != control ? $" against {names.Of(control)}"
            : $" against {Description.LevelName(names.Of(factor), control)}";
        string?[] parts =
        [
            $"{char.ToUpperInvariant(name[0])}{name[1..]}{against}",
            description.Design.Blocks is { } blocks ? $"within {Prose.Count(blocks.Count, "block")} ({names.Of(blocks.Name)})" : null,
            description.Design.Blocks is { Unmixed: > 0 and int unmixed } ? $"without {Prose.Count(unmixed, "block")} of one group only" : null,
            description.Design.Covariates is { } covariates ? $"allowing for {string.Join(" and ", covariates)}" : null,
            side,
            Adjusted(panel, procedure),
        ];
        return $"{string.Join(", ", parts.OfType<string>())}.";
    }

    private static string? Adjusted(Panel panel, Procedure procedure)
    {
        int comparisons = panel.HasComparisons ? panel.FamilySize ?? panel.Rows.Count : 1;
        string? within = comparisons < 2 ? null
            : procedure.Adjustment is null or Adjustment.None ? Invariant($"not adjusted for the {comparisons} comparisons")
            : Invariant($"adjusted for {comparisons} comparisons");
        string? across = procedure.Across is (_, int analyses and > 1) ? Invariant($"adjusted across {analyses} analyses") : null;
        return within is null || across is null ? within ?? across : $"{within} and {across}";
    }

    [GeneratedRegex("^(a|the) ")]
    private static partial Regex Article();
}
