namespace RankSci;

/// <summary>Everything that one analysis found. What does not apply to the method is null or empty.</summary>
public sealed class Analysis
{
    private List<Concern> _notices;
    private IReadOnlyList<Contrast> _contrasts = [];
    private string? _method;

    internal Analysis(Dataset data, Question question, EffectScale scale, Procedure procedure)
    {
        Data = data;
        Question = question;
        Scale = scale;
        Procedure = procedure;
        _notices = [.. data.Notices];
    }

    public string? Response => Data.Response;

    public string? Stratum => Data.Stratum;

    /// <summary>The file that the data came from.</summary>
    public string? Source => Data.Source;

    public string Method => _method ??= Description.Method;

    public string Effect => Scale.Name;

    public string Alternative => Question.Alternative.ToString();

    public double ConfidenceLevel => Question.Level;

    public IReadOnlyList<GroupSummary> Groups =>
        field ??= Array.AsReadOnly(Data.Groups.Select((_, cell) => new GroupSummary(Data, cell)).ToArray());

    public IReadOnlyList<Comparison> Comparisons { get; private set; } = [];

    public IReadOnlyList<GroupEffect> Effects { get; private set; } = [];

    /// <summary>The first of <see cref="Tests"/>: that of the groups.</summary>
    public OmnibusTest? Test => Tests.Count > 0 ? Tests[0] : null;

    /// <summary>One row for each comparison, one column for each group.</summary>
    public double[][] ContrastMatrix => [.. _contrasts.Select(row => (double[])row.Weights.Clone())];

    /// <summary>The estimated covariance of the estimates.</summary>
    public double[][]? Covariance => Joint?.ToMatrix(Joint.Entry);

    public double[][]? Correlation => Joint?.ToMatrix(Joint.Correlation);

    /// <summary>The statistic of the hypothesis that no comparison differs.</summary>
    public double? GlobalStatistic { get; internal set; }

    public double? GlobalPValue { get; internal set; }

    public double? CriticalValue { get; internal init; }

    public double? DegreesOfFreedom { get; internal init; }

    /// <summary>Three standard errors of the numerical integration, for the least accurate p-value.</summary>
    public double? IntegrationError { get; internal init; }

    /// <summary>The simultaneous level that a discrete null law really gives.</summary>
    public double? AttainedLevel { get; internal init; }

    /// <summary>The level of each single bootstrap interval.</summary>
    public double? AdjustedLevel { get; internal init; }

    /// <summary>The bandwidth of Shiraishi's method, in the units of the data.</summary>
    public double? Bandwidth { get; internal init; }

    /// <summary>The confidence region of Sen's S method.</summary>
    public ShiftRegion? Region { get; internal init; }

    public int? Replicates => Procedure.Resampling?.Replicates;

    public int? Seed => Procedure.Resampling?.Seed;

    /// <summary>The rows dropped for a missing value or label.</summary>
    public int Missing => Data.Unlabelled + Data.Groups.Sum(group => group.Missing);

    public IReadOnlyList<string> Warnings => [.. _notices.Where(notice => !notice.IsQuiet).Select(notice => Word(notice).Prompt)];

    public string? Citation => Description.Citation;

    public string Version { get; } = typeof(Analysis).Assembly.GetName().Version!.ToString(3);

    /// <summary>One test for each term of the design.</summary>
    public IReadOnlyList<OmnibusTest> Tests { get; private set; } = [];

    /// <summary>
    /// The factors, whether each lies within or between subjects, and the number of subjects. Null for one factor of independent
    /// values.
    /// </summary>
    public string? Design => Description.Design.Name;

    /// <summary>The raw data as text, by which a saved summary can draw them. Null past a million values.</summary>
    public string? Observations => Data.Total > SavedData.MostValues ? null : SavedForm.Write(SavedData.Of(Data));

    internal Dataset Data { get; }

    /// <summary>What the cmdlet emits.</summary>
    internal IReadOnlyList<object> Rows => Tests.Count > 0 ? Tests : Effects.Count > 0 ? Effects : Comparisons;

    internal Procedure Procedure { get; private set; }

    internal Description Description => new(Procedure, Outline);

    internal Account Account => field ??= Account.Of(this);

    /// <summary>Puts a concern into words. The caller gives this, since only it knows what its user can type.</summary>
    internal Func<Concern, Words> Word { get; set; } = static concern => Words.Of($"{concern}");

    /// <summary>Other analyses of the same command that failed, in the caller's words.</summary>
    internal IReadOnlyList<string> Failures { get; set; } = [];

    /// <summary>True when a standard error was widened by an amount that depends on the null law.</summary>
    internal bool IsWidened { get; init; }

    /// <summary>What the caller needs to run the method again, as for a pilot study. The engine does not look at it.</summary>
    internal object? Origin { get; set; }

    /// <summary>Null in a simulation.</summary>
    internal Provenance? Provenance { get; set; }

    internal bool AnySignificant => Comparisons.Any(row => row.Significant) || Tests.Any(test => test.Significant);

    internal Question Question { get; private set; }

    internal EffectScale Scale { get; }

    internal Covariance? Joint { get; set; }

    /// <summary>The p-value of the subset of all groups, in a closed test; the smallest over the levels, which allows for them.</summary>
    internal double? PValueOfAll { get; init; }

    /// <summary>The degrees of freedom of each row, where the family takes the smallest.</summary>
    internal double[]? Freedoms { get; init; }

    internal IReadOnlyList<Concern> Notices => _notices;

    internal IReadOnlyList<Contrast> Contrasts => _contrasts;

    private DesignOutline Outline => field ??= DesignOutline.Of(Data);

    public override string ToString() => Method;

    /// <summary>Adds what the method itself met.</summary>
    internal Analysis Warn(Concern? notice)
    {
        if (notice is not null)
        {
            _notices.Add(notice);
        }

        return this;
    }

    /// <summary>The advice of a row about these cells, in words.</summary>
    internal string? Advised(RowAdvice? own, IEnumerable<int> cells)
    {
        string? Text(RowAdvice? advice) => advice is RowAdvice given ? Word(new AdviceOnRow(given)).Prompt : null;
        return Data.Course?.AnyThinned(cells) == true ? $"{Text(RowAdvice.OnlyStayers)} {Text(own)}".TrimEnd() : Text(own);
    }

    /// <param name="concerns">All that stand after the review, those of the data and the method too.</param>
    internal Analysis Reviewed(IEnumerable<Concern> concerns)
    {
        _notices = [.. concerns];
        return this;
    }

    internal Analysis With(IReadOnlyList<Downturn> downturns)
    {
        Procedure = Procedure with { Downturns = downturns.Count > 0 ? downturns : null };
        return this;
    }

    /// <summary>Keeps the intervals, and restates the level and the p-values for a family of analyses.</summary>
    /// <param name="adjust">Takes a p-value, and the number of its term in an omnibus test.</param>
    internal Analysis Adjusted(double level, (Across Rule, int Analyses) across, Func<double, int, double> adjust)
    {
        double? global = GlobalPValue is double p ? adjust(p, 0) : null;
        Finding Restate(Comparison row) => row.Finding with { PValue = adjust(row.PValue, 0) };
        Comparison[] rows = [.. Comparisons.Select(row => NewRow(row.Contrast, Restate(row)))];
        double[] tests = [.. Tests.Select((test, term) => adjust(test.PValue, term))];

        Question = Question with { Level = level };
        Procedure = Procedure with { Across = across };
        _method = null;
        GlobalPValue = global;
        Comparisons = Array.AsReadOnly(rows);
        Tests = Array.AsReadOnly(Tests.Select((test, term) => test.In(this, tests[term])).ToArray());
        return this;
    }

    /// <summary>Adds the comparisons. Unless the method has a global test of its own, the strongest comparison is that test.</summary>
    internal Analysis With(IReadOnlyList<Contrast> contrasts, IReadOnlyList<Finding> findings)
    {
        _contrasts = contrasts;
        var rows = new Comparison[contrasts.Count];
        double least = 1;
        double? largest = null;
        for (int l = 0; l < rows.Length; l++)
        {
            rows[l] = NewRow(contrasts[l], findings[l].Finish(Question, Scale));
            least = Math.Min(least, rows[l].PValue);
            if (findings[l].Statistic is double statistic && !(largest >= Question.Orient(statistic)))
            {
                largest = Question.Orient(statistic);
            }
        }

        Comparisons = Array.AsReadOnly(rows);
        GlobalPValue ??= least;
        GlobalStatistic ??= largest;
        return this;
    }

    internal Analysis With(GroupEffect[] effects)
    {
        Effects = Array.AsReadOnly(effects);
        return this;
    }

    internal Analysis With(params OmnibusTest[] tests)
    {
        Tests = Array.AsReadOnly(tests);
        GlobalStatistic = tests[0].Statistic;
        GlobalPValue = tests[0].PValue;
        return this;
    }

    /// <summary>Records why the method was chosen, and gives each row its difference in the units of the data.</summary>
    internal Analysis Chosen(Procedure procedure, Finding[] findings)
    {
        Procedure = procedure;
        _method = null;
        Comparison[] rows = [.. Comparisons.Zip(findings, (row, finding) => NewRow(row.Contrast, finding))];
        Comparisons = Array.AsReadOnly(rows);
        return this;
    }

    private Comparison NewRow(Contrast contrast, Finding finding) => finding switch
    {
        { Difference: not null } => new GroupDifference(this, contrast, finding),
        _ when Scale == EffectScale.HazardRatio => new SurvivalComparison(this, contrast, finding),
        _ => new Comparison(this, contrast, finding),
    };
}
