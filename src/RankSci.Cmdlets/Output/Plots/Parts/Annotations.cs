namespace RankSci.Output;

/// <summary>A line from the cells of one group to those of another.</summary>
internal sealed record Bracket(int[] From, int[] To, string Text);

/// <summary>Letters or stars over the cells of one group.</summary>
internal sealed record Tag(int[] Cells, string Text);

/// <summary>Chooses how a plot of the data shows the rows that were given. What no mark can show, the caption says in words.</summary>
internal sealed class Annotations
{
    private const int FewPairs = 3, FewBrackets = 6, MostBrackets = 12, MostTests = 7;

    private readonly Panel _panel;
    private readonly Design _design;
    private readonly Names _names;
    private readonly Interactions _interactions;

    /// <param name="adjacent">True if the groups that a row compares stand side by side, so that a bracket can join them.</param>
    public Annotations(Panel panel, CellLayout layout, PlotOptions options, bool adjacent)
    {
        (_panel, _design, _names) = (panel, panel.Data!.Design, options.Names);
        _interactions = new(panel, _names);
        Annotation wanted = Possible(options, adjacent);
        Remarks.Add(new("", panel));
        options.Use.Follow(wanted == Annotation.None ? [FigureOption.Annotation] : []);
        if (wanted == Annotation.None || (panel.Tests.Count == 0 && !panel.HasComparisons))
        {
            return;
        }

        string terms = Formats.Terms(panel.Level, panel.Alternative, intervals: false, simultaneous: false);
        Remarks.Add(options.Method(panel, terms));
        bool scattered = !adjacent && _design.Factors.Any(factor => factor.Role == FactorRole.AverageOver);
        options.Use.Follow(scattered && _interactions.All.Length == 0 ? [] : [FigureOption.Annotation]);
        ResultRow[] marked = _interactions.All.Length > 0 ? MarkInteractions(wanted, layout)
            : scattered ? []
            : Mark(wanted, adjacent, options.Token);
        if (panel.Tests.Count is > 0 and <= MostTests)
        {
            Headings.AddRange(panel.Tests.Select(test => $"{TermOf(test)}, {ExactP.Of(test.PValue, panel)}"));
        }
        else if (panel.Tests.Count > 0)
        {
            Remarks.Add(new(Verdicts.InWords(panel.Tests), panel));
        }

        if (panel.Rows.Except(marked).ToArray() is { Length: > 0 } rest)
        {
            Remarks.Add(new(Verdicts.InWords(panel, rest), panel));
        }

        Remarks.AddRange(Remark.Caveats(panel));
    }

    public List<Bracket> Brackets { get; } = [];

    public List<Tag> Tags { get; } = [];

    /// <summary>What stands in words over the marks: the overall tests, or what the marks are.</summary>
    public List<string> Headings { get; } = [];

    public List<Remark> Remarks { get; } = [];

    private bool IsCrowded => _design.Factors.Any(factor => factor.Role == FactorRole.AtEach);

    private Annotation Possible(PlotOptions options, bool adjacent)
    {
        Annotation wanted = options.Annotation ?? Annotation.Auto;
        if (wanted == Annotation.Letters && GroupLetter.Obstacle(_panel) is { } obstacle)
        {
            if (_panel.Omission is null || !_panel.Rows.All(row => row.IsPair) || !_panel.HasComparisons)
            {
                throw new RankSciException(Fault.InvalidContrast, obstacle);
            }

            options.Warn?.Invoke("Letters would speak of comparisons that were filtered out, so the given rows are marked instead.");
            return Annotation.Auto;
        }

        if (_interactions.All.Length > 0)
        {
            return wanted;
        }

        if (wanted is Annotation.Brackets or Annotation.Stars && !_panel.Rows.Any(row => row.IsPair))
        {
            throw new RankSciException(
                Fault.InvalidContrast,
                "Brackets need comparisons of one group with another, and these rows hold other results.");
        }

        if (!adjacent && (wanted == Annotation.Brackets || (wanted == Annotation.Stars && Verdicts.Control(_panel.Rows) is null)))
        {
            throw new RankSciException(
                Fault.InvalidContrast,
                "Brackets need the groups side by side, which this kind of plot does not have. Use -Kind Box, or leave out -Annotation.");
        }

        return wanted;
    }

    /// <summary>Returns the rows that the marks account for.</summary>
    private ResultRow[] Mark(Annotation wanted, bool adjacent, CancellationToken token)
    {
        ResultRow[] pairs = [.. _panel.Rows.Where(row => row.IsPair)];
        if (pairs.Length == 0)
        {
            return [];
        }

        // Where rows were filtered out, a missing mark could mean either, so each row that was given gets one.
        bool all = (_panel.Omission is not null && pairs.Length <= MostBrackets) || (pairs.Length <= FewPairs && !IsCrowded);
        ResultRow[] shown = [.. pairs.Where(row => all || row.Significant == true)];
        int most = shown.GroupBy(row => row.At).Select(level => level.Count()).DefaultIfEmpty().Max();
        bool cluttered = !adjacent || most > (IsCrowded ? FewPairs : FewBrackets);
        bool suitsLetters = cluttered && _design.Groups.Length > 2 && GroupLetter.Obstacle(_panel) is null;
        if (wanted == Annotation.Letters || (wanted == Annotation.Auto && suitsLetters))
        {
            Tags.AddRange(GroupLetter.Of(_panel, token).Select(letter => new Tag(Cells(letter.Group, letter.At), letter.Letters)));
            Remarks.Add(new($"{Verdicts.LetterKey}{(IsCrowded ? " at that level" : "")}."));
            return pairs;
        }

        if (shown.Length == 0)
        {
            return [];
        }

        bool tagged = !adjacent || (wanted == Annotation.Auto && (IsCrowded || most > FewPairs + 1));
        if (tagged && Verdicts.Control(pairs) is { } control)
        {
            Tags.AddRange(shown.Select(row => new Tag(Cells(row.Treatment!, row.At), Verdicts.Stars(row))));
            string against = _names.Of(control) is var name && name != control ? $"Against {name}" : Verdicts.Against(_panel, control);
            Remarks.Add(new($"{against}: {Verdicts.StarKey(_panel.Level, all)}", _panel));
        }
        else if (adjacent && (wanted != Annotation.Auto || most <= MostBrackets))
        {
            AddBrackets(shown, stars: wanted == Annotation.Stars || (wanted == Annotation.Auto && IsCrowded), all);
        }
        else
        {
            return [];
        }

        // The caption names the rows of a filtered family that are not significant, since they are the ones a reader would guess at.
        return _panel.Omission is null ? pairs : [.. shown.Where(row => row.Significant == true)];
    }

    private ResultRow[] MarkInteractions(Annotation wanted, CellLayout layout)
    {
        bool all = _interactions.All.Length <= (_panel.Omission is null ? FewBrackets : MostBrackets);
        Interaction[] shown = [.. _interactions.All.Where(each => all || each.Row.Significant == true)];
        if (shown.Length > FewBrackets && wanted != Annotation.Brackets && _interactions.ShareReference)
        {
            Tags.AddRange(shown.Select(_interactions.Tag));
            Remarks.Add(new(_interactions.SignKey(all), _panel));
        }
        else if (shown.Length > 0 && (wanted != Annotation.Auto || shown.Length <= MostBrackets))
        {
            bool stars = wanted == Annotation.Stars;
            Brackets.AddRange(shown.Select(each => _interactions.Bracket(each, layout, Verdict(each.Row, stars))));
            Remarks.Add(new(_interactions.BracketKey, _panel));
            ExplainBrackets(stars, all);
        }
        else
        {
            return [];
        }

        Headings.Add(_interactions.Heading);
        return [.. (_panel.Omission is null ? _interactions.All : shown).Select(each => each.Row)];
    }

    private string Verdict(ResultRow row, bool stars) => stars ? Verdicts.Stars(row) : ExactP.Of(row.PValue ?? 1, _panel);

    /// <summary>A term under the figure's names for its factors: Drug × Day.</summary>
    private string TermOf(TestRow test)
    {
        Dictionary<string, string> factors = _design.Factors.Select(factor => factor.Name).Distinct().ToDictionary(name => name, _names.Of);
        return _design.Factors.Count == 1 ? "Overall" : Names.Replace(test.Term, factors).Replace(":", " × ", StringComparison.Ordinal);
    }

    private void AddBrackets(ResultRow[] shown, bool stars, bool all)
    {
        Bracket Of(ResultRow row) => new(Cells(row.Reference!, row.At), Cells(row.Treatment!, row.At), Verdict(row, stars));
        Brackets.AddRange(shown.Select(Of));
        ExplainBrackets(stars, all);
    }

    private void ExplainBrackets(bool stars, bool all)
    {
        if (!all)
        {
            Remarks.Add(new("Brackets mark the significant comparisons.", _panel));
        }

        if (stars)
        {
            Remarks.Add(new(Verdicts.StarKey(_panel.Level, all), _panel));
        }
    }

    private int[] Cells(string group, string? at) =>
    [
        .. Enumerable.Range(0, _design.Counts.Length)
            .Where(cell => _design.GroupOf(cell) == group && _design.At(cell, role => role == FactorRole.AtEach) == at),
    ];
}
