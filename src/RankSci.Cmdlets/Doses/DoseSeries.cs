using RankSci.Input;
using RankSci.Output;

namespace RankSci.Doses;

/// <summary>Reads the effective dose off the rows that compare ordered doses with a control.</summary>
internal static class DoseSeries
{
    /// <summary>One result, or one for each level of -AtEach.</summary>
    public static EffectiveDose[] Of(Panel panel)
    {
        List<ResultRow> rows = panel.Rows.ConvertAll(row => row.Tested);
        if (!panel.HasComparisons || !rows.TrueForAll(row => row.IsPair && row.Reference == rows[0].Reference))
        {
            throw new RankSciException(
                Fault.InvalidContrast,
                "An effective dose needs rows that compare each dose with one control. Give the analysis -Control, " +
                "or use Invoke-RankStepDown -Contrast Williams.");
        }

        // Rows that release 1.0.0 saved do not know their family. Where all of them are significant, a filter is likely.
        int? family = panel.FamilySize;
        if (rows.DistinctBy(row => row.Name).Count() != (family ?? rows.Count) || rows.Count > family)
        {
            throw new RankSciException(
                Fault.InvalidRows,
                Invariant($"An effective dose needs each of the {family} comparisons once, ") +
                Invariant($"and there are {rows.Count} rows. Do not filter them."));
        }

        bool mayBeFiltered = family is null && rows.TrueForAll(row => row.Significant == true);
        return [.. rows.GroupBy(row => row.At).Select(series => Read(panel, Rising([.. series], panel.Description), mayBeFiltered))];
    }

    /// <summary>Doses rise by their numbers, unless the user or a test for a trend has ordered them.</summary>
    public static string[] Rising(string[] doses, Description? description)
    {
        string[] groups = [.. description?.Design.Groups ?? []];
        doses = [.. doses.OrderBy(dose => Array.IndexOf(groups, dose))];
        if (description is { Design.OrderIsGiven: true } or { Procedure.IsOrdered: true })
        {
            return doses;
        }

        return Array.ConvertAll(LevelOrder.Of([.. doses], culture: null, needed: true, out _), k => doses[k]);
    }

    private static ResultRow[] Rising(ResultRow[] rows, Description? description)
    {
        string[] doses = Rising(Array.ConvertAll(rows, row => row.Treatment!), description);
        return [.. rows.OrderBy(row => Array.IndexOf(doses, row.Treatment))];
    }

    private static EffectiveDose Read(Panel panel, ResultRow[] rows, bool mayBeFiltered)
    {
        int lowest = Array.FindLastIndex(rows, row => row.Significant != true) + 1;
        string? missed = panel.Description?.Procedure.Downturns?.FirstOrDefault(downturn => downturn.At == rows[0].At)?.Dose;
        int without = rows.TakeWhile(row => row.Significant != true && row.Treatment != missed).Count();
        string[] stray = [.. rows[..lowest].Where(row => row.Significant == true).Select(row => row.Treatment!)];
        bool turns = rows[lowest..].Any(row => row.Estimate > row.Null) && rows[lowest..].Any(row => row.Estimate < row.Null);
        string?[] notes =
        [
            stray.Length == 0 ? null : $"{Prose.Quoted(stray)} {(stray.Length == 1 ? "is" : "are")} significant, " +
                "below a dose that is not. Report each dose on its own.",
            missed is null ? null : $"'{missed}' differs from the control, though Williams's test misses it. The effect may fall " +
                "again at higher doses: compare each dose with the control instead.",
            turns ? "The effective doses differ from the control in opposite directions." : null,
            mayBeFiltered ? "These saved rows cannot show whether others were filtered out." : null,
        ];
        return new EffectiveDose(panel.Account, rows[0], rows.Select(row => row.Treatment!))
        {
            LowestEffective = lowest < rows.Length ? rows[lowest].Treatment : null,
            HighestWithoutEffect = without > 0 ? rows[without - 1].Treatment : null,
            Note = notes.Any(note => note is not null) ? string.Join(' ', notes.OfType<string>()) : null,
        };
    }
}
