namespace RankSci.Output;

/// <summary>The sentences of a methods paragraph on the subjects, the factors and the values.</summary>
internal static class DesignSentences
{
    private const string WorstRanks =
        "Lachin JM (1999). Worst-rank score analysis with informatively missing observations in clinical trials. " +
        "Controlled Clinical Trials 20, 408-422.";

    private const string CovariateModel =
        "Bathke AC, Brunner E (2003). A nonparametric alternative to analysis of covariance. In Akritas MG, Politis DN (eds), " +
        "Recent Advances and Trends in Nonparametric Statistics, 109-120. Elsevier.";

    /// <summary>The sources that these sentences cite.</summary>
    public static IEnumerable<string> Citations(DesignOutline design) => new[]
    {
        design.Course?.Dropout is Dropout.Highest or Dropout.Lowest ? WorstRanks : null,
        design.Covariates is { Count: > 0 } ? CovariateModel : null,
    }.OfType<string>();

    public static string? Covariates(DesignOutline design) => design.Covariates is { Count: > 0 } names
        ? $"The test was adjusted for {Sentences.And(names)} in the rank-based model of Bathke and Brunner (2003), " +
            "with small-sample terms that are RankSci's own."
        : null;

    public static string? Course(DesignOutline design)
    {
        if (design.Course is not { } course)
        {
            return null;
        }

        string change = course.Change == Change.Percent ? "percent change" : "change";
        string measure = course.Baseline is null ? "value" : "change";
        string Ranked(string side) =>
            $"Subjects that left the study were ranked {side} every measured value{(course.Summary is null ? " from then on" : "")}, " +
            "and the farther out the earlier they left (Lachin 1999). The results are therefore about size and survival together.";
        return Sentences.Join(
            course.Baseline is { } baseline
                ? $"Each value was expressed as the {change} from the subject's own value at " +
                    $"{Description.LevelName(course.Time, baseline)}."
                : null,
            course.Summary switch
            {
                CourseSummary.Area => $"Each subject was represented by the area under its curve over {course.Time} (trapezoidal rule).",
                CourseSummary.Peak => $"Each subject was represented by its largest {measure} over {course.Time}.",
                _ => null,
            },
            course.Dropout switch
            {
                Dropout.Highest => Ranked("above"),
                Dropout.Lowest => Ranked("below"),
                Dropout.Chance => "Subjects that left the study were taken to be missing by chance.",
                _ when course.Leavers == 0 => null,
                _ when course.Summary is not null => "Subjects that left the study were excluded.",
                _ => "Subjects that left the study were treated as missing from then on.",
            },
            course.LostByChance.Count > 0 ? $"The loss of {Sentences.And(course.LostByChance)} was put down to chance." : null);
    }

    /// <param name="counted">False if the number of subjects differs among the analyses that the paragraph describes.</param>
    public static string? Subjects(Description description, bool counted)
    {
        DesignOutline design = description.Design;
        if (design.Subjects is not int subjects)
        {
            return null;
        }

        string[] within = [.. design.Factors.Where(factor => factor.IsWithin).Select(factor => factor.Name)];
        string where = within is ["Group"] ? "under each condition" : $"at several levels of {Sentences.And(within)}";
        string replicates = description.Procedure.TakesMedians
            ? "Repeated values of a subject were replaced by their median."
            : "Each subject weighed the same, however many values it gave.";
        return Sentences.Join(
            $"The subject was the independent unit{(counted ? $" ({Prose.Count(subjects, "subject")})" : "")}, and n counts subjects.",
            within.Length > 0 ? $"The same subjects were measured {where}." : null,
            design.HasReplicates ? replicates : null);
    }

    public static string? Values(DesignOutline design) =>
        design.Levels is { } levels ? $"The response was ordinal, with these levels from the lowest: {string.Join(", ", levels)}." : null;

    public static string Factors(DesignOutline design)
    {
        string? Of(FactorRole role, string before, string after) =>
            Sentences.And(design.Factors.Where(factor => factor.Role == role).Select(factor => factor.Name)) is { Length: > 0 } names
                ? $"{before} {names}{after}."
                : null;
        return Sentences.Join(
            Of(FactorRole.AtEach, "This was done at each level of", ""),
            Of(FactorRole.AverageOver, "Effects were averaged over the levels of", ", with equal weights"),
            Of(FactorRole.Interaction, "To test the interaction, each comparison was contrasted over the levels of", ", and halved"));
    }
}
