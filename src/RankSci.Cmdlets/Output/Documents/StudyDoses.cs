using System.Text.RegularExpressions;
using RankSci.Doses;
using RankSci.Input;

namespace RankSci.Output;

/// <summary>The lowest effective dose over many endpoints, and those that set it. Whether an effect is adverse is not judged.</summary>
internal sealed partial class StudyDoses
{
    private const int MostNamed = 30;

    /// <summary>From this many analyses on, the reader is told how many would have a finding by chance.</summary>
    private const int Many = 5;

    private readonly List<Series> _series;
    private readonly string[] _rising;
    private readonly Names _names;

    /// <param name="groups">All that the analyses have.</param>
    public StudyDoses(Panel[] panels, string[] groups, Names names)
    {
        _names = names;
        _series = [.. panels.SelectMany(SeriesOf)];
        string[] controls = [.. _series.Select(series => series.Control).Distinct()];
        Panel? widest = _series.Select(series => series.Panel).MaxBy(panel => panel.Description?.Design.Groups.Count);
        _rising = controls.Length == 1 ? DoseSeries.Rising([.. groups.Except(controls)], widest!.Description) : [];
    }

    /// <summary>Null if the groups are no doses, or there is only one analysis.</summary>
    public string? OfStudy()
    {
        Panel[] panels = [.. _series.Select(series => series.Panel).Distinct()];
        if (_rising.Length == 0 || panels.Length < 2)
        {
            return null;
        }

        double expected = panels.Sum(panel => 1 - (panel.Level ?? 0.95));
        bool isUnadjusted = panels.Length >= Many && Array.TrueForAll(panels, panel => panel.Description?.Procedure.Across is null);
        string byChance =
            Invariant($"Of {panels.Length:N0} analyses, chance alone gives a significant result in up to {expected:#,0.#} on average.");
        return Sentences.Join(
            Text("of the whole study", _series, _names.NameOf, showsLevels: _ => true),
            "A dose counts as effective if it and all higher doses differ from the control; whether the effect is adverse is not judged.",
            isUnadjusted ? byChance : null);
    }

    /// <param name="labels">The analyses of one table.</param>
    /// <param name="level">The only level of an analysis that the table has; null for all.</param>
    public string? OfTable(Dictionary<Panel, string> labels, Func<Panel, string?> level)
    {
        List<Series> own = _series.FindAll(series => labels.ContainsKey(series.Panel) && (level(series.Panel) ?? series.At) == series.At);
        return _rising.Length == 0 || own.Count == 0 ? null : Text("in this table", own, panel => labels[panel], panel => level(panel) is null);
    }

    private static IEnumerable<Series> SeriesOf(Panel panel)
    {
        if (panel.Doses.Count > 0)
        {
            return panel.Doses.Select(dose => new Series(panel, dose.At, dose.Control, dose.LowestEffective, dose.HighestWithoutEffect));
        }

        try
        {
            return panel.HasComparisons && panel.Omission is null && Verdicts.Control(panel.Rows) is not null && HasDoses(panel)
                ? DoseSeries.Of(panel).Select(dose => new Series(panel, dose.At, dose.Control, dose.LowestEffective, dose.HighestWithoutEffect))
                : [];
        }
        catch (RankSciException error) when (error.Fault == Fault.InvalidRows)
        {
            // Rows that were given twice have no one series.
            return [];
        }
    }

    /// <summary>Groups such as Drug A and Drug B, or Clone 1 and Clone 2, are no doses, unless the user has said so.</summary>
    private static bool HasDoses(Panel panel)
    {
        if (panel.Description is not { } description || description.Procedure.IsOrdered)
        {
            return panel.Description is not null;
        }

        FactorOutline factor = description.Design.Factors[0];
        string control = panel.Rows[0].Reference!;
        List<string> doses = [.. factor.Levels.Except([control])];
        bool isNamed = DoseWord().IsMatch(factor.Name) || doses.TrueForAll(DoseWord().IsMatch);
        bool isBare = Labels.Numbers(doses, culture: null) is not null && (control == "0" || ColumnNames.IsControl(control));
        _ = LevelOrder.Of(doses, culture: null, needed: true, out bool isDoubtful);
        bool rises = description.Design.OrderIsGiven
            || (!isDoubtful && doses.TrueForAll(dose => dose.Any(char.IsDigit)))
            || RisingWords().IsMatch(string.Join(' ', doses));
        return rises && !ColumnNames.IsTime(factor.Name) && (isNamed || isBare || RisingWords().IsMatch(string.Join(' ', doses)));
    }

    [GeneratedRegex(@"dos(e|is|age)|trtdos|^conc|[0-9 (]([mµμun]?g/|ppm|[mµμun]M\b|mg\b)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DoseWord();

    [GeneratedRegex("^low( dose)? ((mid|middle|medium)( dose)? )?high( dose)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RisingWords();

    private string Text(string where, List<Series> all, Func<Panel, string> name, Func<Panel, bool> showsLevels)
    {
        string? lowest = Array.Find(_rising, dose => all.Exists(series => series.LowestEffective == dose));
        string Named(Panel panel, IEnumerable<string?> levels) => showsLevels(panel) && levels.OfType<string>().ToArray() is [_, ..] at
            ? $"{name(panel)} at {string.Join(", ", at[1..].Prepend(panel.LevelName(at[0])))}"
            : name(panel);
        string Names(Func<Series, bool> wanted) =>
            Scope.List([.. all.Where(wanted).GroupBy(series => series.Panel, series => series.At, Named)], MostNamed);

        // The first dose at which an endpoint showed anything, though a higher one may not have.
        int FirstWithEffect(Series series) => Array.FindIndex(
            _rising,
            Array.IndexOf(_rising, series.HighestWithoutEffect) + 1,
            dose => series.Panel.Description?.Design.Groups.Contains(dose) != false);
        int bound = lowest is null ? _rising.Length : Array.IndexOf(_rising, lowest);
        string stray = Names(series => FirstWithEffect(series) is >= 0 and int first && first < bound);
        string strayDose = lowest is null ? "A dose" : "A lower dose";
        return Sentences.Join(
            $"Lowest effective dose {where}: " +
            (lowest is null ? "none." : $"{_names.Of(lowest)}, set by {Names(series => series.LowestEffective == lowest)}."),
            stray.Length > 0 ? $"{strayDose} differs from the control, though a higher one does not, in {stray}." : null);
    }

    private sealed record Series(Panel Panel, string? At, string Control, string? LowestEffective, string? HighestWithoutEffect);
}
