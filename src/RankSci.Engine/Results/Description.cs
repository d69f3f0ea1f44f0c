namespace RankSci;

/// <summary>What was done in an analysis, as facts. Every name, caption and paragraph is made from them, and never read back.</summary>
internal sealed record Description(Procedure Procedure, DesignOutline Design)
{
    /// <summary>Set in the description that rows carry, unless an earlier release saved them.</summary>
    public RunOutline? Run { get; init; }

    /// <summary>Set only while it is written or read: the saved form is where rows keep <see cref="Account.Caveats"/>.</summary>
    public IReadOnlyList<Caveat>? Caveats { get; init; }

    /// <summary>The method and its options, without what depends on the values.</summary>
    public string ProcedureName => string.Join(", ", Parts().OfType<string>());

    /// <summary>The property Method of a row.</summary>
    public string Method
    {
        get
        {
            string guards = Procedure.IsGuarded ? ", guarded variance" : "";
            string design = Design.Name is { } name ? $"; {name}" : "";
            return $"{ProcedureName}{guards}{design}{BlocksName}{CourseName}{CovariatesName}{AcrossName}";
        }
    }

    /// <summary>The title and each option, without the replicates and the seed, for a heading that has no room for all.</summary>
    public IEnumerable<string> BriefParts => (this with { Procedure = Procedure with { Resampling = null } }).Parts().OfType<string>();

    /// <summary>What the name of the method says of the data: what was made of the values, the design, and the other analyses.</summary>
    public IEnumerable<string> DataParts => CourseParts
        .Concat([BlocksName, CovariatesName, Design.Name ?? "", AcrossName])
        .Where(part => part.Length > 0)
        .Select(part => part.TrimStart(';', ',', ' '));

    /// <summary>The control comes first.</summary>
    public string Order => Prose.Order([.. Design.Groups.OrderBy(group => group != Procedure.Control)]);

    /// <summary>The p-value of a result that no random replicate reached, which is only a bound. Null without replicates.</summary>
    public double? SmallestDrawnPValue
    {
        get
        {
            int Levels(Func<FactorOutline, bool> wanted) =>
                Design.Factors.Skip(1).Where(wanted).Aggregate(1, (count, factor) => count * factor.Levels.Count);
            double tests = Procedure switch
            {
                { Adjustment: Adjustment.Closure } => Levels(factor => !factor.IsWithin),
                { Adjustment: Adjustment.Bonferroni, Kind: MethodKind.SenT } => Levels(_ => true),
                { Adjustment: Adjustment.Bonferroni or Adjustment.Holm } => Run?.Rows ?? 1,
                _ => 1,
            };
            double analyses = Procedure.Across is (Across.Bonferroni, int count) ? count : 1;
            return tests * analyses / (Procedure.Resampling?.Replicates + 1);
        }
    }

    public OutcomeKind Outcome =>
        Design.Survival is not null ? OutcomeKind.TimeToEvent
        : Procedure.IsYesNo ? OutcomeKind.YesNo
        : Design.Levels is null ? OutcomeKind.Measured
        : OutcomeKind.Ordered;

    /// <summary>Null where the test goes by the name of its <see cref="MethodKind"/>.</summary>
    public NamedTest? Named => (Procedure.Kind, Procedure.IsYesNo, HasBlocks: Design.Blocks is not null) switch
    {
        (MethodKind.LogRank or MethodKind.ClosedLogRank, _, true) => NamedTest.StratifiedLogRank,
        (MethodKind.Closed, true, true) => NamedTest.MantelHaenszel,
        (MethodKind.Closed, true, _) when Design.Factors[0].IsWithin => Design.Groups.Count == 2 ? NamedTest.McNemar : NamedTest.Cochran,
        (MethodKind.Closed, true, _) => Design.Factors.Count == 1 ? NamedTest.Fisher : NamedTest.Incidences,
        (MethodKind.Closed or MethodKind.KruskalWallis, _, true) => NamedTest.VanElteren,
        _ => null,
    };

    /// <summary>How the name of the method begins. Two groups leave nothing to close.</summary>
    public string OwnTitle => (Named, IsClosed: Procedure.Adjustment == Adjustment.Closure && Design.Groups.Count > 2) switch
    {
        (null, _) => Title(Procedure.Kind),
        (NamedTest.VanElteren, bool closed) => closed ? "Closed van Elteren test" : "Van Elteren test",
        (NamedTest.StratifiedLogRank, bool closed) => closed ? "Closed stratified log-rank test" : "Stratified log-rank test",
        (NamedTest.Fisher, bool closed) => closed ? "Closed Fisher test" : "Fisher's exact test",
        (NamedTest.MantelHaenszel, bool closed) => closed ? "Closed Mantel-Haenszel test" : "Mantel-Haenszel test",
        (NamedTest.McNemar, _) => "McNemar test",
        (NamedTest.Cochran, _) => "Closed Cochran test",
        _ => "Closed test of incidences",
    };

    public string Citation => Named is NamedTest named && Citations.Of(named, Design.Groups.Count) is { } own ? own : Citations.Of(Procedure.Kind);

    private string BlocksName => Design.Blocks is { } blocks ? $"; within {Prose.Count(blocks.Count, "block")} of {blocks.Name}" : "";

    private string CovariatesName => Design.Covariates is { } names ? $"; adjusted for {string.Join(", ", names)}" : "";

    private string CourseName => string.Concat(CourseParts.Select((part, k) => $"{(k == 0 ? ';' : ',')} {part}"));

    private IEnumerable<string> CourseParts
    {
        get
        {
            if (Design.Course is not { } course)
            {
                return [];
            }

            string?[] parts =
            [
                course.Baseline is { } baseline
                    ? $"{(course.Change == Change.Percent ? "percent change" : "change")} from {LevelName(course.Time, baseline)}"
                    : null,
                course.Summary is CourseSummary summary ? $"{(summary == CourseSummary.Area ? "area" : "peak")} over {course.Time}" : null,
                course.Dropout is Dropout.Highest or Dropout.Lowest
                    ? $"those that left ranked {(course.Dropout == Dropout.Highest ? "highest" : "lowest")} (size and survival together)"
                    : null,
            ];
            return parts.OfType<string>();
        }
    }

    private string AcrossName => Procedure.Across is (Across rule, int count)
        ? Invariant($", {(rule == Across.Bonferroni ? "Bonferroni" : "Benjamini-Hochberg")} across {count} ") +
          (count == 1 ? "analysis" : "analyses")
        : "";

    private string? FamilyName => Procedure.HasUserContrasts ? "user contrasts" : Procedure.Family?.Name();

    private string? ScoreName => Procedure.Score is Score score ? Scores.Name(score) : null;

    private string? Medians => Procedure.TakesMedians && Design.HasReplicates ? "on each subject's median" : null;

    private string? WeightsName => Procedure.Weights switch
    {
        Weights.Unweighted => "unweighted",
        Weights.Weighted => "weighted",
        Weights.User => "user weights",
        _ => null,
    };

    private string? ApproximationName
    {
        get
        {
            string type = Procedure.Adjustment == Adjustment.Scheffe ? "Scheffé-type " : "";
            string name = Procedure.Approximation switch
            {
                Approximation.Fisher => "Fisher",
                Approximation.T => "t",
                Approximation.LogOdds => "log odds",
                Approximation.Logit => "logit",
                Approximation.Probit => "probit",
                _ => "normal",
            };
            return Procedure.Approximation is null ? null : $"{type}{name} approximation";
        }
    }

    private string Draws => Procedure.Resampling is { } resampling ? $" ({resampling})" : "";

    private string? Calibration => Procedure.Laws switch
    {
        LawKinds.None => Procedure.CalibratesFarTail ? "small p-values calibrated by permutation" : null,
        LawKinds.Exact => "calibrated by all permutations",
        _ => $"calibrated by permutation{Draws}",
    };

    private string Laws
    {
        get
        {
            string? If(LawKinds kind, string name) => Procedure.Laws.HasFlag(kind) ? name : null;
            string?[] names =
            [
                If(LawKinds.Exact, "exact"),
                If(LawKinds.MonteCarlo, $"Monte Carlo{Draws}"),
                If(LawKinds.Asymptotic, "asymptotic"),
                If(LawKinds.LargeSample, "large-sample form"),
            ];
            return string.Join(" and ", names.OfType<string>());
        }
    }

    private string? AdjustmentName => Procedure.Adjustment switch
    {
        null => null,
        Adjustment.None => "not adjusted",
        Adjustment.BenjaminiHochberg => "Benjamini-Hochberg adjustment",
        Adjustment other => $"{other} adjustment",
    };

    private string BoundName => Procedure.Adjustment switch
    {
        Adjustment.ChenWang => "Chen-Wang bound",
        Adjustment.LeeSpurrier => "Lee-Spurrier bound",
        Adjustment.Bonferroni => "Bonferroni bound",
        _ => "exact critical value",
    };

    /// <summary>A level that is a bare number gets the name of its factor: Day 7.</summary>
    public static string LevelName(string factor, string level) =>
        factor != "Group" && char.IsAsciiDigit(level.FirstOrDefault()) ? $"{factor} {level}" : level;

    /// <summary>How the name of each method begins.</summary>
    public static string Title(MethodKind kind) => kind switch
    {
        MethodKind.MultipleContrast => "Multiple contrast test",
        MethodKind.Pairwise => "Pairwise Behrens-Fisher test",
        MethodKind.SuccessiveBounds => "Successive bounds",
        MethodKind.Bootstrap => "Bootstrap with iteratively adjusted alpha",
        MethodKind.RelativeEffects => "Relative effects",
        MethodKind.AnovaType => "ANOVA-type test",
        MethodKind.KruskalWallis => "Kruskal-Wallis test",
        MethodKind.MannWhitney => "Mann-Whitney test",
        MethodKind.SteelDwass => "Steel-Dwass test",
        MethodKind.SignedRank => "Signed-rank test",
        MethodKind.SenT => "Sen's T method",
        MethodKind.SenS => "Sen's S method",
        MethodKind.PairedShifts => "Paired shifts (Hodges-Lehmann)",
        MethodKind.Estimators => "Shiraishi's R-estimators",
        MethodKind.Closed => "Closed test",
        MethodKind.ShirleyWilliams => "Closed test, Shirley-Williams",
        MethodKind.LogRank => "Log-rank test",
        MethodKind.ClosedLogRank => "Closed log-rank test",
        MethodKind.Means => "Multiple contrast test of means",
        _ => $"{kind} test",
    };

    private string?[] Parts()
    {
        string?[] options = Procedure.Kind switch
        {
            MethodKind.MultipleContrast or MethodKind.Pairwise => [FamilyName, WeightsName, ApproximationName, Calibration],
            MethodKind.MannWhitney => [Medians, Laws],
            MethodKind.SuccessiveBounds => [BoundName, Order],
            MethodKind.Bootstrap => [FamilyName, Procedure.Resampling?.ToString()],
            MethodKind.RelativeEffects => [WeightsName, "logit intervals"],
            MethodKind.AnovaType => [WeightsName, "F approximation"],
            _ when Procedure.IsOrdered => [Order, Medians, Laws],
            MethodKind.Dunn or MethodKind.Conover or MethodKind.SignedRank or MethodKind.PairedShifts =>
                [FamilyName, Medians, Laws, AdjustmentName],
            MethodKind.SenT =>
            [
                FamilyName,
                Procedure.AdjustedEstimates ? "Lehmann's adjusted estimates" : null,
                ScoreName,
                Medians,
                Laws,
                Procedure.Adjustment == Adjustment.Bonferroni ? "Bonferroni adjustment over the levels" : null,
            ],
            MethodKind.SenS => [FamilyName, $"region about '{Procedure.Control}'", ScoreName, Laws],
            MethodKind.Estimators => [FamilyName, Procedure.JointRanks ? "joint ranks" : "pairwise ranks", ScoreName, ApproximationName],
            MethodKind.Means => [FamilyName, "Welch variances"],
            _ => [FamilyName, Procedure.BreaksTies ? "ties broken" : null, Medians, Laws],
        };
        return [OwnTitle, .. options, Procedure is { IsRatio: true, Reason: null } ? "on logarithms" : null];
    }
}
