namespace RankSci.Courses;

/// <summary>
/// The step between observations and design. It takes changes from a baseline, sums a course up in its area or its peak, and
/// ranks or reports the subjects that left.
/// </summary>
internal sealed class CourseStep
{
    private readonly Dataset _data;
    private readonly CourseOptions _options;
    private readonly Timeline _timeline;
    private readonly List<Concern> _notices;

    /// <summary>Those that have a baseline, where one is needed.</summary>
    private readonly List<Track> _tracks;

    private readonly ILookup<int, Track> _allByCell;
    private readonly HashSet<int> _excepted;

    private CourseStep(Dataset data, CourseOptions options, Timeline timeline)
    {
        (_data, _options, _timeline) = (data, options, timeline);
        Baselines.RequireMeasured(data, timeline);
        List<Track> all = Track.Of(data, timeline);
        _notices = [.. data.Notices, .. Baselines.Review(data, timeline, all, options.Change)];
        _allByCell = all.ToLookup(track => track.FirstCell);
        _tracks = all.FindAll(HasBaseline);
        IEnumerable<int> left = _tracks.Where(track => track.HasLeft).Select(track => track.Subject);
        _excepted = options.LostByChance.Count == 0 ? [] : [.. left.Where(id => options.LostByChance.Contains(data.SubjectName(id)))];
    }

    /// <summary>True when the values of the analysis are other than those that were measured.</summary>
    private bool ChangesValues => _options.RanksOut || _timeline.Baseline is not null || _timeline.Summary is not null;

    private Concern[] OwnNotices => [.. _notices.Skip(_data.Notices.Count)];

    /// <summary>A whole course has no time any more. Nor has a single change, unless the groups are compared at it.</summary>
    private bool KeepsTime => _timeline.Summary is null
        && (_timeline.Baseline is null || _timeline.Count > 2 || _timeline.Factor.Role is FactorRole.AtEach or FactorRole.Interaction);

    /// <param name="data">Its cells may be too small for an analysis. Those of the result are not.</param>
    /// <exception cref="RankSciException">The options do not fit the data, or too few subjects remain in a cell.</exception>
    public static Dataset Apply(Dataset data, CourseOptions options) =>
        Timeline.Of(data, options) is { } timeline ? new CourseStep(data, options, timeline).Prepare() : data.Checked();

    private Dataset Prepare()
    {
        List<Track> left = _tracks.FindAll(track => track.HasLeft);
        if (left.Count == 0 && _options.NeedingTime is null && !ChangesValues)
        {
            return _data.Checked();
        }

        List<Track> notExcepted = left.FindAll(track => !_excepted.Contains(track.Subject));
        Concern? ofLastTime = new Schedule(_data, _timeline, _options, _tracks, notExcepted).Doubt();
        Concern? doubt = ofLastTime ?? (_options.RanksOut ? new OddLeavers(_data, _options, _tracks).Among(notExcepted) : null);
        _notices.AddRange(doubt is null ? [] : [doubt]);
        CourseCell[] cells = _timeline.Summary is null ? AtEachTime() : OfWholeCourses();
        WorstRanks? ranks = Array.Exists(cells, cell => cell.RankedOut.Count > 0)
            ? new WorstRanks(cells.SelectMany(cell => cell.Values), _options.Dropout!.Value, _data)
            : null;

        // Where the last time is in doubt, that warning names who is left out, and the usual advice would not serve.
        List<Track> unexplained = doubt is { LeavesOut: true } ? [] : left.FindAll(IsUnexplained);
        Tell(unexplained, left.FindAll(IsByChance));
        if (ChangesValues && Array.TrueForAll(cells, cell => !cell.Subjects().Any()))
        {
            throw new RankSciException(Fault.NoData, "No subject has a value left to analyse.", OwnNotices);
        }

        Dataset prepared = (ChangesValues ? Rebuilt(cells, ranks) : _data) with { Notices = _notices, Course = Facts(cells, left, ranks) };
        return prepared.Checked(OwnNotices);
    }

    private bool HasBaseline(Track track) => _timeline.Baseline is not int start || track.IsSeen(start);

    private bool IsByChance(Track track) => _options.Dropout == Dropout.Chance || _excepted.Contains(track.Subject);

    private bool IsUnexplained(Track track) => _options.Dropout is null && !IsByChance(track);

    private CourseCell[] AtEachTime() =>
        [.. Enumerable.Range(0, _data.Count).Where(c => _timeline.TimeOf(c) != _timeline.Baseline).Select(AtOneTime)];

    private CourseCell AtOneTime(int c)
    {
        Sample measured = _data.Groups[c];
        var cell = new CourseCell(c) { Missing = measured.Missing };
        IEnumerable<Track> tracks = _allByCell[_timeline.CellAt(c, 0)];
        Dictionary<int, double>? baselines =
            _timeline.Baseline is int start ? tracks.ToDictionary(track => track.Subject, track => track.Values[start]) : null;
        for (int k = 0; ChangesValues && k < measured.Count; k++)
        {
            (double value, int subject) = (measured.Values[k], measured.Subjects![k]);
            if (baselines is null)
            {
                cell.Add(value, subject);
            }
            else if (double.IsNaN(baselines[subject]))
            {
                cell.Missing++;
            }
            else
            {
                cell.Add(CourseArithmetic.ChangeOf(value, baselines[subject], _options.Change), subject);
            }
        }

        // At a time when only other groups were measured, the leavers alone would stand for theirs.
        if (_options.RanksOut && measured.Count == 0 && tracks.Any(track => track.LastSeen > _timeline.TimeOf(c)))
        {
            return cell;
        }

        ILookup<int, int> emptyRows = (_data.Absent?[c] ?? []).ToLookup(subject => subject);
        foreach (Track track in tracks.Where(track => track.LastSeen < _timeline.TimeOf(c) && HasBaseline(track)))
        {
            AddLeaver(cell, track, missing: emptyRows[track.Subject].Count());
        }

        return cell;
    }

    private CourseCell[] OfWholeCourses()
    {
        CourseCell[] cells = [.. Enumerable.Range(0, _data.Count).Where(c => _timeline.TimeOf(c) == 0).Select(OfWholeCourse)];
        List<Track> stayed = _tracks.FindAll(track => !track.HasLeft);
        List<Track> lackingEnds = _timeline.Summary == CourseSummary.Area ? stayed.FindAll(track => Summed(track) is null) : [];
        Name(lackingEnds.Select(track => track.Subject), names => new NoArea(names));
        bool HasGap(Track track) => track.Values.Skip(_timeline.Baseline ?? 0).Any(double.IsNaN);
        Name(stayed.Except(lackingEnds).Where(HasGap).Select(track => track.Subject), names => new Gaps(names, _timeline.Summary!.Value));
        return cells;
    }

    private CourseCell OfWholeCourse(int first)
    {
        var cell = new CourseCell(first) { Missing = NeverSeen(first).Count() };
        foreach (Track track in _allByCell[first])
        {
            if (HasBaseline(track) && track.HasLeft)
            {
                cell.Missing++;
                AddLeaver(cell, track, missing: 1);
            }
            else if (HasBaseline(track) && Summed(track) is double value)
            {
                cell.Add(value, track.Subject);
            }
            else
            {
                cell.Missing++;
            }
        }

        return cell;
    }

    private double? Summed(Track track) => _timeline.Summary == CourseSummary.Peak
        ? CourseArithmetic.Peak(track, _timeline, _options.Change)
        : CourseArithmetic.Area(track, _timeline, _options.Change);

    /// <param name="missing">The missing values of the cell that are this subject's.</param>
    private void AddLeaver(CourseCell cell, Track track, int missing)
    {
        cell.Left.Add(track);
        if (IsByChance(track))
        {
            cell.MissingByChance += missing;
        }
        else if (_options.RanksOut)
        {
            cell.RankedOut.Add(track);
            cell.Missing -= missing;
        }
    }

    /// <summary>The subjects whose rows in a course's cells are all empty.</summary>
    private IEnumerable<int> NeverSeen(int first) => Enumerable.Range(0, _timeline.Count)
        .SelectMany(time => _data.Absent?[_timeline.CellAt(first, time)] ?? [])
        .Except(_allByCell[first].Select(track => track.Subject));

    private void Tell(List<Track> unexplained, List<Track> byChance)
    {
        var departures = new Departures(_data, _timeline, _tracks);
        _notices.AddRange(unexplained.Count > 0 ? [departures.Unexplained(unexplained)] : []);
        _notices.AddRange(byChance.Count > 0 ? [departures.ByChance(byChance)] : []);
        if (!_options.RanksOut)
        {
            return;
        }

        // An assay that was never run looks the same as an animal that died before the first time.
        int[] neverSeen = [.. Enumerable.Range(0, _data.Count).Where(c => _timeline.TimeOf(c) == 0).SelectMany(NeverSeen)];
        Name(neverSeen, names => new NeverSeen(names));
        if (_timeline.Numbers is null && _timeline.Count > 1)
        {
            _notices.Add(new UnnumberedTimes(_timeline.Factor));
        }
    }

    /// <summary>Raises a concern about these subjects, if there are any.</summary>
    private void Name(IEnumerable<int> subjects, Func<string[], Concern> concern)
    {
        if (subjects.Distinct().Select(_data.SubjectName).ToArray() is [_, ..] names)
        {
            _notices.Add(concern(names));
        }
    }

    private Dataset Rebuilt(CourseCell[] cells, WorstRanks? ranks)
    {
        Design design = _data.Design;
        int[] kept = [.. Enumerable.Range(0, design.Factors.Count).Where(f => KeepsTime || f != _timeline.Position)];
        string Label(int cell) => string.Join(", ", kept.Select(f => design.Factors[f].Levels[design.Level(cell, f)]));
        int[] subjects = [.. cells.SelectMany(cell => cell.Subjects())];
        bool keepsSubjects = KeepsTime || subjects.Distinct().Count() < subjects.Length;
        var traits = new SubjectTraits(_data);
        return (_data with { Measured = new(_data, Unused(cells)) }).WithCells(
            Array.ConvertAll(cells, cell => cell.ToSample(Label(cell.Source), ranks, traits, keepsSubjects)),
            Array.ConvertAll(kept, f => f == _timeline.Position ? TimeWithoutBaseline() : design.Factors[f]));
    }

    private HashSet<(int Cell, int Subject)> Unused(CourseCell[] cells)
    {
        HashSet<(int, int)> used = [.. cells.SelectMany(cell => cell.Subjects(), (cell, own) => (_timeline.CellAt(cell.Source, 0), own))];
        IEnumerable<Track> unused = _allByCell.SelectMany(tracks => tracks).Where(track => !used.Contains((track.FirstCell, track.Subject)));
        IEnumerable<int> times = Enumerable.Range(0, _timeline.Count);
        return [.. unused.SelectMany(_ => times, (track, time) => (_timeline.CellAt(track.FirstCell, time), track.Subject))];
    }

    private Factor TimeWithoutBaseline()
    {
        Factor time = _timeline.Factor;
        int baseline = _timeline.Baseline is int start ? Array.IndexOf(time.Levels, _timeline.Label(start)) : -1;
        return time with
        {
            Levels = [.. time.Levels.Where((_, level) => level != baseline)],
            Numbers = time.Numbers?.Where((_, level) => level != baseline).ToArray(),
        };
    }

    private CourseFacts Facts(CourseCell[] cells, List<Track> left, WorstRanks? ranks)
    {
        var outline = new CourseOutline(_timeline.Factor.Name)
        {
            Dropout = _options.Dropout,
            LostByChance = [.. _excepted.Order().Select(_data.SubjectName)],
            Leavers = left.DistinctBy(track => track.Subject).Count(),
            Baseline = _timeline.Baseline is int start ? _timeline.Label(start) : null,
            Change = _options.Change,
            Summary = _timeline.Summary,
        };
        int firstThinned = left.Where(IsUnexplained).Select(track => track.LastSeen + 1).DefaultIfEmpty(int.MaxValue).Min();
        bool IsThinned(CourseCell cell) => KeepsTime ? _timeline.TimeOf(cell.Source) >= firstThinned : cell.Left.Exists(IsUnexplained);
        return new CourseFacts(outline)
        {
            TimeFactor = KeepsTime ? _timeline.Position : null,
            Left = Array.ConvertAll(cells, cell => cell.Left.Count),
            RankedOut = Array.ConvertAll(cells, cell => cell.RankedOut.Count),
            IsThinned = Array.ConvertAll(cells, IsThinned),
            MissingByChance = cells.Sum(cell => cell.MissingByChance),
            Bounds = ranks?.Bounds,
        };
    }
}
