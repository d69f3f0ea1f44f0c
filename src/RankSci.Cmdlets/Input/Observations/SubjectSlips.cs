namespace RankSci.Input;

/// <summary>Where subjects were named, looks for labels that stand for more than one of them.</summary>
/// <param name="columns">The columns of -Subject.</param>
/// <param name="nameOf">The label of a subject.</param>
/// <param name="stacked">The factor whose levels stand side by side in a row, and so belong to one subject; null if there is none.</param>
internal sealed class SubjectSlips(string[] columns, Func<int, string> nameOf, string? stacked)
{
    /// <summary>Larger tables are not typed by hand.</summary>
    private const int MostValues = 50_000;

    /// <summary>With fewer subjects, none stands out from the others.</summary>
    private const int FewestSubjects = 4;

    /// <summary>From this mean number of values of a subject at one level, they are a course or replicates.</summary>
    private const double SeveralValues = 1.5;

    /// <summary>Parts of one body, which one animal may well have all of.</summary>
    private static readonly string[] Sites =
        ["side", "eye", "ear", "hemisphere", "limb", "leg", "paw", "hand", "region", "tissue", "organ", "site", "left", "right"];

    public List<Notice> In(Dataset data)
    {
        var notices = new List<Notice>();
        Design design = data.Design;
        if (data.Total > MostValues || design.SubjectCount < FewestSubjects)
        {
            return notices;
        }

        Value[] values = [.. data.Groups.SelectMany((cell, c) => cell.Subjects!.Select(subject => new Value(subject, c)))];
        int[] within = [.. Enumerable.Range(0, design.Factors.Count).Where(design.IsWithin)];
        int[] untimed = Array.FindAll(within, f => !IsTimeOrSite(design.Factors[f]) && design.Factors[f].Name != stacked);
        Notice?[] found =
        [
            design.Counts.Sum() < data.Total ? ExtraValues(data, values) : null,
            .. untimed.Select(f => InTwoLevels(design, f, values)),
            untimed.OrderBy(f => Labels.Numbers(design.Factors[f].Levels, null) is not null)
                .Take(1)
                .Select(f => NumberedAnew(design, f, values))
                .FirstOrDefault(),
        ];
        notices.AddRange(found.OfType<Notice>());
        return notices;
    }

    private static bool IsTimeOrSite(Factor factor) =>
        factor.Levels.Prepend(factor.Name).Any(name => ColumnNames.IsTime(name) || Sites.Contains(name, StringComparer.OrdinalIgnoreCase));

    /// <summary>One subject, or one in ten.</summary>
    private static bool AreFew(int count, Design design) => count > 0 && count <= Math.Max(1, design.SubjectCount / 10);

    /// <summary>A few subjects with more values in a cell than the others have.</summary>
    private Notice? ExtraValues(Dataset data, Value[] values)
    {
        IGrouping<Value, Value>[] counts = [.. values.GroupBy(value => value)];
        IGrouping<int, IGrouping<Value, Value>> asUsual = counts.GroupBy(own => own.Count()).MaxBy(own => own.Count())!;
        int usual = asUsual.Key;
        IGrouping<Value, Value>[] extra = Array.FindAll(counts, own => own.Count() > usual);
        int[] subjects = [.. extra.Select(own => own.Key.Subject).Distinct().Order()];
        if (asUsual.Count() < LabelPattern.Most * counts.Length || !AreFew(subjects.Length, data.Design))
        {
            return null;
        }

        (Value first, int count) = extra.Where(own => own.Key.Subject == subjects[0]).Select(own => (own.Key, own.Count())).First();
        string likewise = subjects.Length > 1 ? $" Likewise {Prose.Quoted(Array.ConvertAll(subjects[1..], id => nameOf(id)))}." : "";
        return new(
            "extra values",
            Invariant($"Subject '{nameOf(first.Subject)}' has {count} values in '{data.Labels[first.Cell]}', where others have {usual}.") +
            $"{likewise} They were taken as replicates of one subject.",
            $"If a label in {Prose.Quoted(columns)} is mistyped, correct it.");
    }

    /// <summary>A few subjects at two levels of a factor, where all others are at one.</summary>
    private Notice? InTwoLevels(Design design, int factor, Value[] values)
    {
        string[] subjects =
        [
            .. values.GroupBy(value => value.Subject, value => design.Level(value.Cell, factor))
                .Where(levels => levels.Distinct().Count() > 1)
                .OrderBy(levels => levels.Key)
                .Select(levels => nameOf(levels.Key)),
        ];
        return !AreFew(subjects.Length, design) ? null : new(
            "subject in two groups",
            $"Each subject has one level of '{design.Factors[factor].Name}', except {Prose.Quoted(subjects)}.",
            "If a label is mistyped, or two subjects share one, correct it: they were analysed as one subject.");
    }

    /// <summary>
    /// Animals that are counted from 1 at each level look like a crossover. With one value at each level, pairing is the only
    /// reason to name subjects, so it is meant. People are seldom counted anew.
    /// </summary>
    private Notice? NumberedAnew(Design design, int factor, Value[] values)
    {
        int[] sizes =
            [.. values.GroupBy(value => design.Level(value.Cell, factor), value => value.Subject).Select(own => own.Distinct().Count())];
        bool hasSeveralValues = values.Length >= SeveralValues * sizes.Sum();
        bool arePeople = ColumnNames.IsIndividual(columns[^1]) && !columns[^1].Equals("id", StringComparison.OrdinalIgnoreCase);
        if (columns.Length > 1 || !hasSeveralValues || arePeople || AreFew(sizes.Sum() - design.SubjectCount, design))
        {
            return null;
        }

        string name = design.Factors[factor].Name;
        return !SubjectLabels.CountFromOne([.. values.Select(value => value.Subject).Distinct().Select(nameOf)], sizes.Max()) ? null : new(
            "numbered anew",
            $"The labels in column '{columns[0]}' start anew for each '{name}', and were taken as " +
            Invariant($"{design.SubjectCount} subjects that each had every '{name}'. ") +
            Invariant($"If they are {sizes.Sum()} different subjects, the p-values are wrong."),
            $"give -Subject {Typing.List(name, columns[0])}.");
    }

    private sealed record Value(int Subject, int Cell);
}
