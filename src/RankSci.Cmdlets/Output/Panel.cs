namespace RankSci.Output;

/// <summary>The rows that were given of one analysis: comparisons or effects, omnibus tests, or effective doses.</summary>
internal sealed class Panel(GivenRow first)
{
    /// <summary>Null for rows that were saved.</summary>
    public Analysis? Analysis => first.Analysis;

    /// <summary>The data of the saved summary that the rows came in, if any.</summary>
    public string? Observations { get; init; }

    /// <summary>Null for saved rows, unless they came in a summary.</summary>
    public Dataset? Data
    {
        get => field ??= Analysis?.Data ?? (Observations is null ? null : Read(nameof(Observations), ReadData));
        private init;
    }

    public List<ResultRow> Rows { get; } = [];

    public List<TestRow> Tests { get; } = [];

    public List<DoseRow> Doses { get; } = [];

    /// <summary>Omnibus tests of the same data that were given with the comparisons.</summary>
    public List<Panel> Overall { get; } = [];

    /// <summary>Those tests, and this analysis itself.</summary>
    public IEnumerable<Panel> Parts => Overall.Append(this);

    public Account Account => field ??= first.Fresh?.Account ?? Read(nameof(Description), ReadAccount);

    /// <summary>Null only if the rows name no method that RankSci knows.</summary>
    public Description? Description => Account.Description;

    public string? Response => first.Response;

    public string? Stratum => first.Stratum;

    /// <summary>For headings and captions. That a guard acted asks nothing of the reader, and is left to the methods paragraph.</summary>
    public string Method => field ??= TestName.ForReaders(Description is { } known && (known.Run is not null || first.Method.Length == 0)
        ? (known with { Procedure = known.Procedure with { IsGuarded = false } }).Method
        : first.Method);

    public double? Level => first.Level;

    public string Alternative => first.Alternative;

    /// <summary>The number of rows that the analysis gave; null for rows that do not say.</summary>
    public int? FamilySize => Description?.Run?.Rows ?? (int?)Rows.FirstOrDefault()?.FamilySize;

    /// <summary>Null for rows that a release up to 1.2.0 saved.</summary>
    public Provenance? Provenance => Analysis is { } fresh ? fresh.Provenance : Description?.Run?.Provenance;

    public Endpoint Endpoint => field ??= Endpoint.Of(Response, Stratum, Provenance);

    public string Title => Formats.Title(Endpoint.Name, Endpoint.Stratum);

    /// <summary>The analysis's number among those that were given, from one.</summary>
    public int Number { get; set; }

    /// <summary>The title, or something in its place. No other of the analyses that were given has it.</summary>
    public string Name { get => field ?? (Title.Length > 0 ? Title : Invariant($"Analysis {Number}")); set; }

    public bool HasIntervals => Rows.Exists(row => row.Lower is not null);

    /// <summary>True if the rows have the ratios of Cox's model.</summary>
    public bool HasHazardRatios => Rows.Exists(row => row.IsOfCox);

    public bool HasComparisons => Rows.Count > 0 && Rows[0].Significant is not null;

    /// <summary>The level and the direction, in words.</summary>
    public string Terms => HasIntervals && Rows[0].IsShowing && Level is not null
        ? $"{IntervalTerms}, {Formats.Terms(Level, Alternative, false, false)}"
        : Formats.Terms(Level, Alternative, HasIntervals, HasComparisons);

    /// <summary>What the intervals are, for rows that have some.</summary>
    public string IntervalTerms => (Level is double level ? $"{Formats.Percent(level)} " : "") + (Rows[0].IsShowing, HasComparisons) switch
    {
        (true, _) when Description?.Procedure.Margin is null || FamilySize == 1 => "intervals for each comparison alone",
        (_, true) => "simultaneous intervals",
        _ => "pointwise intervals",
    };

    /// <summary>The differences or ratios that do not matter, on the scale that the rows show. Null if there is no margin.</summary>
    public (double Low, double High)? Band => Differences is { } text && Rows[0].Effect == text.Scale.Name ? text.Band : null;

    /// <summary>Null unless the rows are of Compare-RankGroup.</summary>
    public DifferenceText? Differences =>
        Rows.Count > 0 && Rows.TrueForAll(row => row.Difference is not null) ? new(Description, Rows) : null;

    /// <summary>True if the figure of the data is the usual one: for survival curves, and for Compare-RankGroup without a margin.</summary>
    public bool IsToldByData => Data is { } data && (data.Has(BesideRole.Event) || Differences is not null) && Band is null;

    /// <summary>Says so if rows of the analysis are known to have been left out.</summary>
    public string? Omission
    {
        get
        {
            int given = Rows.DistinctBy(row => row.Name).Count() + Tests.Count;
            int? all = FamilySize;
            if (all is null || given >= all || given == 0)
            {
                return null;
            }

            string what = Tests.Count > 0 ? "tests" : "effects";
            what = HasComparisons ? "comparisons that were made" : what;
            return Invariant($"Shown {(given == 1 ? "is" : "are")} {given} of the {all} {what}.");
        }
    }

    /// <summary>Each different piece of advice as a reader gets it, with the names of the rows that carry it.</summary>
    public IEnumerable<(string Advice, string[] Names)> Advice => Parts.SelectMany(part => part.Tests)
        .Concat<GivenRow>(Rows)
        .Concat(Doses)
        .Where(row => row.Advice is not null)
        .GroupBy(row => row.Advice!, (advice, rows) => (MethodWords.AdviceForReader(advice), rows.Select(row => row.Name).ToArray()));

    /// <summary>A bare number says little, so it gets the name of its factor where that is known: Day 7.</summary>
    public string LevelName(string at)
    {
        FactorOutline? owner = Description?.Design.Factors.Skip(1).FirstOrDefault(factor => factor.Levels.Contains(at));
        return owner is null ? at : Description.LevelName(owner.Name, at);
    }

    /// <summary>One list of the account as a reader gets it, with that of the overall tests.</summary>
    public IEnumerable<string> Told(Func<Account, IEnumerable<string>> list) => Parts.SelectMany(part => list(ReaderAccount.Of(part.Account))).Distinct();

    /// <summary>Lets the rows show their shifts or ratios, or else their probabilities: all must have one scale.</summary>
    public void ShowDifferences()
    {
        DifferenceText? text = Differences;
        EffectScale? scale = HasHazardRatios ? EffectScale.HazardRatio
            : text is { IsSurvival: false } && (text.IsYesNo || Rows.TrueForAll(row => text.ShiftOf(row) is not null)) ? text.Scale
            : null;
        bool probabilities = Rows.TrueForAll(row => row.Difference?.Values.Probability is not null);
        for (int k = 0; k < Rows.Count; k++)
        {
            ResultRow row = Rows[k];
            Rows[k] = (scale, row.HazardRatio ?? text?.ShiftOf(row)) switch
            {
                (not null, { } shift) => row.Showing(scale, shift.Estimate, shift.Lower, shift.Upper),
                (not null, null) => row.Showing(scale, scale.Null) with { LacksEstimate = true },
                _ when probabilities => row.Showing(EffectScale.Probability, row.Difference!.Values.Probability!.Value),
                _ => row,
            };
        }
    }

    /// <summary>The same rows, with data that were made from them.</summary>
    public Panel With(Dataset data)
    {
        var other = new Panel(first) { Number = Number, Name = Name, Data = data };
        other.Rows.AddRange(Rows);
        other.Overall.AddRange(Overall);
        return other;
    }

    /// <summary>The same rows of Compare-RankGroup on the scale that all endpoints share; null unless each has a probability.</summary>
    public Panel? WithProbabilities()
    {
        if (!Rows.TrueForAll(row => row.Difference?.Values.Probability is not null))
        {
            return null;
        }

        var other = new Panel(first) { Number = Number, Name = Name };
        other.Rows.AddRange(Rows.Select(row => row.Tested.Showing(EffectScale.Probability, row.Difference!.Values.Probability!.Value)));
        return other;
    }

    public void Add(GivenRow row)
    {
        switch (row)
        {
            case ResultRow result:
                Rows.Add(result);
                break;
            case TestRow test:
                Tests.Add(test);
                break;
            case DoseRow dose:
                Doses.Add(dose);
                break;
        }
    }

    private static T Read<T>(string property, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (FormatException error)
        {
            throw new RankSciException(
                Fault.InvalidRows,
                $"The property {property} of a saved result cannot be read. {error.Message} It was edited, or a later version of " +
                $"RankSci wrote it. Run the analysis again, or drop the property with Select-Object * -ExcludeProperty {property}.");
        }
    }

    private Account ReadAccount()
    {
        Account account = first.Saved!.Read(otherwise: () => EarlierMethod.Read(first.Method, Rows));
        return account.Description?.Design.Factors is [] ? throw new FormatException("It has no factors.") : account;
    }

    private Dataset ReadData() => SavedForm.Read<SavedData>(Observations!).Restore() with { Response = Response, Stratum = Stratum };
}
