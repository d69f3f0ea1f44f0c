using RankSci.Distributions;
using static RankSci.Output.Sentences;

namespace RankSci.Output;

/// <summary>What a methods paragraph says of the tests. Analyses that differ only in a detail get the same words.</summary>
internal sealed class MethodStatements
{
    private const string Guards = "where a group was nearly constant, two groups hardly overlapped or subjects were few, the variance " +
        "was raised to a lower limit, which makes the result more cautious";

    private const string OwnLimits = "RankSci's own, and not part of the published method";

    private readonly bool _namesTwo, _sharesQuestion, _sharesAdjustment, _isAllChosen;
    private readonly int? _familySize;
    private readonly Statement _guards;

    /// <summary>Within one rule or one command, the law varies only with what is feasible.</summary>
    private readonly Dictionary<string, (LawKinds Laws, Resampling? Drawn)> _laws;

    public MethodStatements(IReadOnlyList<Panel> panels)
    {
        Panel[] all = [.. panels.Where(panel => panel.Description is not null)];
        Panel[] families = Array.FindAll(all, panel => panel.FamilySize != 1);
        bool Agree<T>(Panel[] some, Func<Description, T> fact) => some.DistinctBy(panel => fact(panel.Description!)).Count() == 1;
        _namesTwo = Array.TrueForAll(all, panel => panel.Description!.Design.Groups.Count == 2);
        string[] questions = [.. all.Select(panel => panel.Description!)
            .DistinctBy(own => (MethodNames.Question(own, _namesTwo), TestName.Of(own)))
            .Select(own => MethodNames.Question(own, _namesTwo))];
        _sharesQuestion = questions.Distinct().Count() < questions.Length;
        _sharesAdjustment = Agree(families, own => own.Procedure.Adjustment is Adjustment used ? MethodNames.Multiplicity(used, "") : null);
        _isAllChosen = Array.TrueForAll(all, panel => panel.Description!.Procedure.Reason is not null);
        _familySize = families.Select(panel => panel.FamilySize).Distinct().ToArray() is [int size] ? size : null;
        _laws = all.Select(panel => panel.Description!).Where(own => own.Procedure.Approximation is null).GroupBy(RuleOf).ToDictionary(
            same => same.Key,
            same => (
                same.Aggregate(LawKinds.None, (laws, own) => laws | own.Procedure.Laws),
                same.Select(own => own.Procedure.Resampling).FirstOrDefault(drawn => drawn is not null)));

        int guarded = all.Count(panel => panel.Parts.Any(part => part.Description?.Procedure.IsGuarded == true));
        string share = guarded < panels.Count ? Invariant($"acted in {guarded} of the {panels.Count} analyses, and ") : "";
        _guards = new(Topic.Inference, $"{Guards}. These limits {share}are {OwnLimits}", "RankSci's own lower limits guarded small variances")
        {
            IsGeneral = true,
        };
    }

    public IEnumerable<Statement?> Of(Panel panel)
    {
        Description description = panel.Description!;
        Procedure procedure = description.Procedure;
        int? count = panel.FamilySize;
        bool terms = panel.Tests.Count > 0 && description.Design.Factors.Count > 1;
        return
        [
            .. panel.Overall.Select(test => Overall(test, panel)),
            .. Test(description),
            .. DesignStatements.OfTest(description.Design),
            procedure.Reason is null ? null : new(
                Topic.Inference,
                "the choice of test followed from the design, the kind of outcome and the group sizes, not from the results",
                "tests were chosen by design and group size")
            { IsGeneral = _isAllChosen },
            count == 1 && procedure.Adjustment == Adjustment.Closure ? null : MethodNames.Principle(procedure),
            procedure.BreaksTies
                ? new(Topic.Inference, "ties in the smallest p-value of a partition of the groups were broken by its second smallest")
                : null,
            procedure.Score is Score score and not Score.Wilcoxon ? new(Topic.Inference, $"the ranks were given {Scores.Name(score)}") : null,
            Law(description),
            count != 1 && procedure.Adjustment is Adjustment adjustment ? Multiplicity(adjustment) : null,
            terms ? new(Topic.Inference, "each term was tested on its own, without adjustment for the other terms") : null,
            panel.Parts.Any(part => part.Description?.Procedure.IsGuarded == true) ? _guards : null,
        ];
    }

    /// <summary>The side and the level, and what was done across the analyses.</summary>
    public static IEnumerable<Statement> TermsOf(Panel panel)
    {
        Procedure procedure = panel.Description!.Procedure;
        if (procedure.Kind != MethodKind.RelativeEffects)
        {
            yield return new(Topic.Terms, Terms(panel), Side(panel)) { Opening = "tests were" };
            yield return new(Topic.Terms, "", panel.Level is double level ? $"the significance level was {Formats.Percent(1 - level)}" : "");
        }

        if (procedure.Across is (Across rule, int count))
        {
            string what = !panel.HasIntervals || panel.Differences is not null ? "p-values"
                : panel.HasComparisons ? "p-values and intervals"
                : "intervals";
            string adjusted = Invariant($"the {what} were also adjusted across {count:N0} {(count == 1 ? "analysis" : "analyses")} by");
            (string method, string aim) = rule == Across.Bonferroni
                ? ("Bonferroni's method", "the familywise error rate")
                : ("the method of Benjamini and Hochberg", "the false discovery rate among the analyses");
            yield return new(Topic.Terms, $"{adjusted} {method}, which controls {aim}", $"{adjusted} {method}");
        }
        else if (procedure.Kind != MethodKind.RelativeEffects)
        {
            yield return new(Topic.Terms, "no adjustment was made across endpoints");
        }
    }

    private static string RuleOf(Description description) =>
        description.Procedure.Reason is not null ? "" : description.Run?.Provenance?.Command ?? description.ProcedureName;

    private static string Side(Panel panel) => panel.Alternative switch
    {
        "Greater" => "one-sided (for an increase)",
        "Less" => "one-sided (for a decrease)",
        _ => "two-sided",
    };

    private static string Terms(Panel panel) =>
        panel.Level is double level ? $"{Side(panel)}, at a significance level of {Formats.Percent(1 - level)}" : Side(panel);

    private static string Named(Description description) => $"{TestName.Of(description)} ({Cited(description.Citation)})";

    /// <summary>An overall test is said in one clause, so that its law cannot be taken for that of the comparisons.</summary>
    private static Statement Overall(Panel test, Panel compared)
    {
        Description description = test.Description!;
        string law = MethodNames.Law(description.Procedure, description.Procedure.Laws) is { } source ? $", with p-values from {source}" : "";
        string terms = (test.Level, test.Alternative) == (compared.Level, compared.Alternative) ? "" : $" ({Terms(test)})";
        return new(Topic.Question, $"{MethodNames.Question(description, namesTwo: true)} by {Named(description)}{law}{terms}");
    }

    private Statement[] Test(Description description)
    {
        MethodKind kind = description.Procedure.Kind;
        string question = MethodNames.Question(description, _namesTwo);
        string source = Cited(description.Citation);
        return kind == MethodKind.RelativeEffects
            ? [new(Topic.Test, $"each group was described by its relative effect ({source}), with an interval on the logit scale")]
            : _sharesQuestion ? [new(Topic.Question, question), new(Topic.Test, $"by {Named(description)}") { Opening = "this was done" }]
            : [new(Topic.Test, $"{question} by {Named(description)}")];
    }

    private Statement? Law(Description description)
    {
        Procedure procedure = description.Procedure;
        (LawKinds laws, Resampling? drawn) = procedure.Approximation is null ? _laws[RuleOf(description)] : (procedure.Laws, null);
        string what = procedure.Kind == MethodKind.Bootstrap ? "the intervals" : "p-values";
        drawn = procedure.Resampling ?? drawn;
        string? brief = procedure.Approximation is null && laws == (LawKinds.Exact | LawKinds.MonteCarlo)
            ? Invariant($"from all permutations, or else {drawn?.Replicates:N0} random ones")
            : null;
        return MethodNames.Law(procedure with { Resampling = drawn }, laws) is { } source
            ? new(Topic.Inference, $"from {source}", brief) { Opening = $"{what} came" }
            : null;
    }

    private Statement Multiplicity(Adjustment adjustment)
    {
        string family = _familySize is int known ? $"{(known == 2 ? "both" : $"all {Numeral(known)}")} comparisons" : "all comparisons";
        string full = MethodNames.Multiplicity(adjustment, $"{family} of an endpoint");
        bool isUsual = full == MethodNames.Multiplicity(Adjustment.Maximum, $"{family} of an endpoint");
        string? brief = isUsual ? "the p-values were adjusted within each endpoint" : null;
        return new(Topic.Inference, full, brief) { IsGeneral = _sharesAdjustment };
    }
}
