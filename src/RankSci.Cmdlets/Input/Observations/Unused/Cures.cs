namespace RankSci.Input;

/// <summary>Where a label lies in a design. The earlier does more harm if it is not used.</summary>
internal enum LabelPlace
{
    Title,
    InsideGroup,
    InsideSubject,
    AcrossGroups,
}

/// <summary>A label that the analysis should have used.</summary>
internal sealed record UnusedLabel(UnusedColumn Column, LabelPlace Place, LabelPattern Pattern)
{
    /// <summary>True if the values were found to differ by it.</summary>
    public bool IsTested { get; init; }

    /// <summary>The one in which they were, where there are several.</summary>
    public string? Endpoint { get; init; }
}

/// <summary>Words the warning for a label that was not used. It names only what the command takes, with what was given before.</summary>
internal sealed class Cures(ColumnPlan plan, DataOptions options)
{
    private const string OtherCommand = "use Compare-RankGroup with";

    public static Notice OfPanels(IReadOnlyList<CellRange> panels)
    {
        const int MostNamed = 6;
        string ranges = string.Join(", ", panels.Take(MostNamed)) + (panels.Count > MostNamed ? ", ..." : "");
        return new(
            "pooled panels",
            $"The header repeats, and the values of {Prose.Count(panels.Count, "table")} were pooled: {ranges}.",
            $"If they are different measurements or experiments, read one at a time, as with -Range {panels[0]}.")
        {
            IsAdvice = true,
        };
    }

    /// <param name="others">Further labels by which the values differ.</param>
    public Notice Of(UnusedLabel label, UnusedLabel[] others)
    {
        Notice notice = label.Place switch
        {
            _ when label.Column.IsWrittenOnce => new(
                "unused labels",
                $"{Finding(label)} ({Examples(label)}), if each label stands for the rows below it, but were pooled.",
                $"Give -FillDown {Typing.List([.. options.FillDown, label.Column.Name])}, and the warning will say how to use it."),
            LabelPlace.Title => OfTitles(label),
            LabelPlace.InsideGroup => InsideGroups(label),
            LabelPlace.InsideSubject => new(
                "unused labels",
                $"{Finding(label)} within subjects, but were taken as replicates.",
                $"If its labels name different measurements or times, {options.KeepingApart(label.Column.Name)}."),
            _ => AcrossGroups(label),
        };
        notice = notice with { IsAdvice = true };
        string names = Prose.Quoted(Array.ConvertAll(others, other => other.Column.Name));
        return others.Length == 0 ? notice : notice with
        {
            Cure = $"{notice.Cure} The values also differ by {names}, which no parameter names.".TrimStart(),
            Paper = $"{notice.Fact} The values also differ by {names}.",
        };
    }

    private static string Finding(UnusedLabel label) =>
        $"The values{(label.Endpoint is null ? "" : $" of endpoints such as '{label.Endpoint}'")} differ by '{label.Column.Name}'";

    private static string Examples(UnusedLabel label)
    {
        const int MostShown = 3;
        List<string> names = label.Column.Names;
        return Prose.Quoted([.. names.Take(MostShown).Select(name => Labels.Excerpt(name))]) + (names.Count > MostShown ? ", ..." : "");
    }

    private Notice OfTitles(UnusedLabel label)
    {
        string apart = label.Pattern.IsComplete || options.TakesSparseCells
            ? $"To keep them apart, {options.KeepingApart(label.Column.Name)}."
            : $"To keep them apart, give -By {Typing.List([.. options.By, label.Column.Name])}.";
        string paired = options.HasSubjects || options.HasEvents
            ? ""
            : $" If each row is one animal with its replicates, {WithSubjects("-Paired")}.";
        string finding = $"The rows differ in '{label.Column.Name}' ({Examples(label)}), but their values were pooled.";
        return new("pooled rows", finding, apart + paired);
    }

    private Notice InsideGroups(UnusedLabel label)
    {
        string name = label.Column.Name;
        string finding = label.IsTested ? $"{Finding(label)} within the groups" : $"Labels in column '{name}' repeat within a group";
        string? hopeless = label.Pattern.FewestInCell < 2 ? ", and a group with only one label has too few for any test"
            : options.HasEvents ? ", and the log-rank test cannot allow for that"
            : null;
        return new(
            "subjects",
            $"{finding}, but {(options.HasSubjects ? "the subjects" : "all values")} were taken as independent. " +
            $"If values with the same label come from one animal, litter, culture or run, the p-values are wrong{hopeless}.",
            hopeless is null ? $"{WithSubjects($"-Subject {Typing.Of(name)}")}{(options.Paired ? " in place of -Paired" : "")}." : null)
        {
            DoubtsLevel = true,
        };
    }

    private Notice AcrossGroups(UnusedLabel label)
    {
        (string name, LabelPattern pattern) = (label.Column.Name, label.Pattern);
        bool isSubject = ColumnNames.IsSubject(name), isTime = ColumnNames.IsTime(name) || ColumnNames.IsAxis(name);
        string finding = label.IsTested
            ? $"{Finding(label)} ({Examples(label)}) within the groups, but were pooled."
            : $"Labels in column '{name}' recur from group to group, but all values were taken as independent.";
        string? block = AsBlock(label, isSubject);
        string? replicates = AsSubject(label)
            ?? (block is null ? null : "Replicates of one animal or culture are no block: name their column in -Subject.");
        string? apart = pattern.IsComplete ? $"If the labels name different measurements or times, {options.KeepingApart(name)}." : null;

        // The likeliest cure comes first.
        string?[] cures = isSubject || !pattern.RepeatsInCells ? [replicates, block]
            : isTime ? [apart, block, replicates]
            : [block, replicates, apart];
        if (Array.TrueForAll(cures, cure => cure is null))
        {
            cures = [$"To analyse each label on its own, give -By {Typing.List([.. options.By, name])}."];
        }

        return new(isSubject ? "subjects" : "unused labels", finding, string.Join(' ', cures.OfType<string>()))
        {
            DoubtsLevel = isSubject || pattern.IsLopsided,
        };
    }

    /// <summary>Null for plain pairs, and where no test takes blocks beside what was given.</summary>
    private string? AsBlock(UnusedLabel label, bool isSubject)
    {
        bool arePairs = (isSubject || options.Wide) && !label.Pattern.RepeatsInCells;
        bool isPossible = options.Beside.All(column => column.Role != BesideRole.Covariate)
            && options.Factors.All(factor => factor.Role is FactorRole.AtEach or FactorRole.AreaOver or FactorRole.PeakOver);
        return arePairs || !isPossible ? null
            : "If each label is an experiment, litter, sex or the like, fixed before the treatment, " +
              $"{(options.Command.TakesBlocks ? "give" : OtherCommand)} -Block {Typing.List([.. options.Block, label.Column.Name])}.";
    }

    /// <summary>Null where the labels cannot be subjects, as two sexes cannot.</summary>
    private string? AsSubject(UnusedLabel label)
    {
        (string name, List<string> labels, LabelPattern pattern) = (label.Column.Name, label.Column.Names, label.Pattern);
        if (options.HasSubjects || options.HasEvents || pattern.FewestInCell < 2 || (labels.Count < 3 && !labels[0].Any(char.IsDigit)))
        {
            return null;
        }

        string subject = options.Wide && !pattern.RepeatsInCells ? "-Paired" : $"-Subject {Typing.Of(name)}";
        string anew = pattern.RepeatsInCells && SubjectLabels.CountFromOne(labels, pattern.MostInCell)
            ? $" or, if each group has its own, -Subject {Typing.List(plan.Group < 0 ? "Group" : plan.Names[plan.Group], name)}"
            : "";
        return $"If values with the same label are replicates of one animal, culture or run, the p-values are wrong: {WithSubjects(subject)}{anew}.";
    }

    private string WithSubjects(string parameter) => $"{(options.Command.TakesReplicates ? "give" : OtherCommand)} {parameter}";
}
