namespace RankSci.Output;

/// <summary>The rows that were given of one analysis: comparisons or effects, omnibus tests, or effective doses.</summary>
internal sealed class Panel(GivenRow first)
{
    /// <summary>Null for rows that were saved.</summary>
    public Analysis? Analysis => first.Analysis;

    /// <summary>The data of the saved summary that the rows came in, if any.</summary>
    public string? Observations { get; init; }

    /// <summary>Null for saved rows, unless they came in a summary.</summary>
    public Dataset? Data => field ??= Analysis?.Data ?? (Observations is null ? null : Read(nameof(Observations), ReadData));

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

    public bool HasIntervals => Rows.Count > 0 && Rows[0].Lower is not null;

    public bool HasComparisons => Rows.Count > 0 && Rows[0].Significant is not null;

    /// <summary>The level and the direction, in words.</summary>
    public string Terms => Differences is not null && HasIntervals && Level is double level
        ? $"{Formats.Percent(level)} intervals for each comparison alone, {Formats.Terms(level, Alternative, false, false)}"
        : Formats.Terms(Level, Alternative, HasIntervals, HasComparisons);

    /// <summary>Null unless the rows are of Compare-RankGroup.</summary>
    public DifferenceText? Differences =>
        Rows.Count > 0 && Rows.TrueForAll(row => row.Difference is not null) ? new(Description, Rows) : null;

    /// <summary>True if the figure of the data is the usual one: for survival curves, and for Compare-RankGroup.</summary>
    public bool IsToldByData => Data is { } data && (data.Has(BesideRole.Event) || Differences is not null);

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

    /// <summary>The least and the largest number that a plot of the rows must show.</summary>
    public (double Low, double High) Extent => ExtentOf(Rows);

    public static (double Low, double High) ExtentOf(IReadOnlyCollection<ResultRow> rows)
    {
        double[] shown =
        [
            .. rows.SelectMany(row => new[] { row.Estimate, row.Null, row.OpenBelow ? null : row.Lower, row.OpenAbove ? null : row.Upper })
                .OfType<double>()
                .Where(double.IsFinite),
        ];
        (double low, double high) = (shown.Min(), shown.Max());
        if (low == high)
        {
            return (low - 0.5, high + 0.5);
        }

        double Room(bool open) => (high - low) * (open ? 0.15 : 0.04);
        return (low - Room(rows.Any(row => row.OpenBelow)), high + Room(rows.Any(row => row.OpenAbove)));
    }

    /// <summary>A bare number says little, so it gets the name of its factor where that is known: Day 7.</summary>
    public string LevelName(string at)
    {
        FactorOutline? owner = Description?.Design.Factors.Skip(1).FirstOrDefault(factor => factor.Levels.Contains(at));
        return owner is null ? at : Description.LevelName(owner.Name, at);
    }

    /// <summary>One list of the account as a reader gets it, with that of the overall tests.</summary>
    public IEnumerable<string> Told(Func<Account, IEnumerable<string>> list) => Parts.SelectMany(part => list(ReaderAccount.Of(part.Account))).Distinct();

    /// <summary>Lets the rows of Compare-RankGroup show their shifts, or else their probabilities: all must have one scale.</summary>
    public void ShowDifferences()
    {
        if (Differences is not { } text)
        {
            return;
        }

        bool shifts = Rows.TrueForAll(row => text.ShiftOf(row) is not null);
        bool probabilities = Rows.TrueForAll(row => row.Difference!.Values.Probability is not null);
        for (int k = 0; k < Rows.Count; k++)
        {
            Rows[k] = Rows[k].Difference!.Values switch
            {
                { Shift: { } shift } when shifts => Rows[k].Showing(text.Scale, shift.Estimate, shift.Lower, shift.Upper),
                { Probability: double probability } when probabilities => Rows[k].Showing(EffectScale.Probability, probability),
                _ => Rows[k],
            };
        }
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
