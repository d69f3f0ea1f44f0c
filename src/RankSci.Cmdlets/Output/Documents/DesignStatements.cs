namespace RankSci.Output;

/// <summary>What a methods paragraph says of the subjects, the factors and the values.</summary>
/// <param name="all">The analyses of the paragraph. It gives a count only where they agree on it.</param>
internal sealed class DesignStatements(IReadOnlyList<Panel> all)
{
    private const string WorstRanks =
        "Lachin JM (1999). Worst-rank score analysis with informatively missing observations in clinical trials. " +
        "Controlled Clinical Trials 20, 408-422.";

    private const string CovariateModel =
        "Bathke AC, Brunner E (2003). A nonparametric alternative to analysis of covariance. In Akritas MG, Politis DN (eds), " +
        "Recent Advances and Trends in Nonparametric Statistics, 109-120. Elsevier.";

    private readonly bool _countsSubjects = Agree(all, design => design.Subjects);
    private readonly bool _countsLeavers = Agree(all, design => design.Course is { Leavers: > 0 } course ? Counted(course) : null);

    /// <summary>The sources that these statements cite.</summary>
    public static IEnumerable<string> Citations(DesignOutline design) => new[]
    {
        design.Course?.Dropout is Dropout.Highest or Dropout.Lowest ? WorstRanks : null,
        design.Covariates is { Count: > 0 } ? CovariateModel : null,
    }.OfType<string>();

    /// <summary>What the test did with the other factors, the blocks and the covariates.</summary>
    public static IEnumerable<Statement?> OfTest(DesignOutline design)
    {
        Statement? Of(FactorRole role, string before, string after = "") =>
            Sentences.And(design.Factors.Where(factor => factor.Role == role).Select(factor => factor.Name)) is { Length: > 0 } names
                ? new(Topic.Design, $"{before} {names}{after}")
                : null;
        yield return Of(FactorRole.AtEach, "groups were compared at each level of");
        yield return Of(FactorRole.AverageOver, "effects were averaged over the levels of", ", with equal weights");
        yield return Of(FactorRole.Interaction, "to test the interaction, each comparison was contrasted over the levels of", ", and halved");
        if (design.Blocks is { } blocks)
        {
            string labels = blocks.Labels.Count == blocks.Count ? $" ({Sentences.And(blocks.Labels)})" : "";
            yield return new(
                Topic.Design,
                $"groups were compared within {Prose.Count(blocks.Count, "block")} of {blocks.Name}{labels}",
                $"groups were compared within blocks of {blocks.Name}");
            yield return blocks.Unmixed == 0
                ? null
                : new(Topic.Design, $"the test left out {Prose.Count(blocks.Unmixed, "block")} with only one group");
        }

        if (design.Covariates is { Count: > 0 } covariates)
        {
            yield return new(
                Topic.Design,
                $"the test was adjusted for {Sentences.And(covariates)} in the rank-based model of Bathke and Brunner (2003), " +
                "with small-sample terms that are RankSci's own");
        }
    }

    public IEnumerable<Statement?> Of(Description description) =>
        [.. Values(description), .. Subjects(description), .. Course(description.Design.Course)];

    private static bool Agree(IReadOnlyList<Panel> panels, Func<DesignOutline, int?> count) =>
        panels.Select(panel => panel.Description is { } known ? count(known.Design) : null).OfType<int>().Distinct().Count() <= 1;

    private static IEnumerable<Statement> Values(Description description)
    {
        if (description.Outcome == OutcomeKind.YesNo)
        {
            string? word = description.Design.Levels?[^1];
            string yes = word is null || word.Equals("yes", StringComparison.OrdinalIgnoreCase) ? "" : $" ({word})";
            yield return new(Topic.Data, $"the outcome was whether a subject had the event{yes}", "");
        }
        else if (description.Design.Levels is { } levels)
        {
            yield return new(Topic.Data, $"the response was ordinal ({string.Join(" < ", levels)})", "");
        }

        if (description.Design.Survival is not null)
        {
            yield return new(
                Topic.Data,
                "times to the event were described by Kaplan-Meier curves, and animals without the event were censored when last seen",
                "animals without the event were censored");
        }

        if (description.Run is { IsCensoredBelow: true })
        {
            yield return new(Topic.Data, "values below the limit of measurement shared the lowest rank");
        }

        if (description.Run is { IsCensoredAbove: true })
        {
            yield return new(Topic.Data, "values above the limit of measurement shared the highest rank");
        }
    }

    private IEnumerable<Statement> Subjects(Description description)
    {
        DesignOutline design = description.Design;
        if (design.Subjects is not int subjects)
        {
            yield break;
        }

        const string Unit = "the subject was the independent unit";
        string[] within = [.. design.Factors.Where(factor => factor.IsWithin).Select(factor => factor.Name)];
        string where = within is ["Group"] ? "under each condition" : $"at several levels of {Sentences.And(within)}";
        string count = _countsSubjects ? Invariant($" ({subjects:N0} in all)") : "";
        yield return within.Length > 0
            ? new(Topic.Data, $"{Unit}{count}, and was measured {where}", "subjects were measured repeatedly")
            : new(Topic.Data, $"{Unit}{count}, and n counts subjects", Unit);
        if (design.HasReplicates)
        {
            yield return new(
                Topic.Data,
                description.Procedure.TakesMedians
                    ? "replicates of a subject were replaced by their median"
                    : "each subject weighed the same, however many values it gave");
        }
    }

    private IEnumerable<Statement> Course(CourseOutline? course)
    {
        if (course is null)
        {
            yield break;
        }

        if (course.Baseline is { } baseline)
        {
            string change = course.Change == Change.Percent ? "percent change" : "change";
            string start = Description.LevelName(course.Time, baseline);
            yield return new(
                Topic.Data,
                $"each value was expressed as the {change} from the subject's own value at {start}",
                $"values were {change}s from {start}");
        }

        if (course.Summary is CourseSummary summary)
        {
            string what = summary == CourseSummary.Area
                ? $"the area under its curve over {course.Time} (trapezoidal rule)"
                : $"its largest {(course.Baseline is null ? "value" : "change")} over {course.Time}";
            yield return new(Topic.Data, $"each subject was represented by {what}");
        }

        if (Leavers(course) is { } leavers)
        {
            yield return leavers;
        }

        if (course.LostByChance.Count > 0)
        {
            yield return new(Topic.Data, $"the loss of {Sentences.And(course.LostByChance)} was put down to chance");
        }
    }

    /// <summary>The leavers that the rule of -Dropout applied to.</summary>
    private static int Counted(CourseOutline course) =>
        course.Dropout is Dropout.Highest or Dropout.Lowest ? Math.Max(0, course.Leavers - course.LostByChance.Count) : course.Leavers;

    private Statement? Leavers(CourseOutline course)
    {
        string besides = Counted(course) < course.Leavers ? ", besides those lost by chance" : "";
        string count = _countsLeavers ? Invariant($" ({(course.Leavers == 0 ? "none did" : Counted(course))}{besides})") : "";
        string who = $"subjects that left the study{count}";
        Statement Ranked(string side, string rank) => new(
            Topic.Data,
            $"{who} were ranked {side} every measured value{(course.Summary is null ? " from then on" : "")}, and the farther out " +
            "the earlier they left (Lachin 1999), so that the results are about size and survival together",
            $"those that left{count} were ranked {rank} (Lachin 1999), which tests size and survival together");
        return course.Dropout switch
        {
            Dropout.Highest => Ranked("above", "highest"),
            Dropout.Lowest => Ranked("below", "lowest"),
            Dropout.Chance => new(Topic.Data, $"{who} were taken to be missing by chance"),
            _ when course.Leavers == 0 => null,
            _ => new(Topic.Data, $"{who} were {(course.Summary is null ? "treated as missing from then on" : "excluded")}"),
        };
    }
}
