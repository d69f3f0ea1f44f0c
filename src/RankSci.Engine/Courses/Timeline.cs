using System.Globalization;

namespace RankSci.Courses;

/// <summary>The factor of a design that is the time, with its levels in order. A time is a position in that order.</summary>
internal sealed class Timeline
{
    /// <summary>With fewer cells for a subject on average, the subjects were not followed over time.</summary>
    private const double FewestVisits = 1.25;

    private readonly Design _design;
    private readonly int[] _levels, _timeOfLevel;

    private Timeline(Dataset data, int position, CourseOptions options)
    {
        (_design, Position, Factor) = (data.Design, position, data.Design.Factors[position]);
        _levels = [.. Enumerable.Range(0, Factor.Levels.Length).OrderBy(level => Factor.Numbers?[level])];
        _timeOfLevel = [.. Enumerable.Range(0, Count).Select(level => Array.IndexOf(_levels, level))];
        Numbers = Factor.Numbers is { } numbers ? Array.ConvertAll(_levels, level => numbers[level]) : null;
        Baseline = options.Baseline is { } label ? Find(label.Trim(), data.CaseSensitive) : null;
        if (Summary == CourseSummary.Area && Numbers is null)
        {
            throw new RankSciException(Fault.ValueNotNumeric, new TimesNotNumbers(Factor));
        }

        if (Summary is not null && Baseline == Count - 1)
        {
            throw new RankSciException(Fault.InvalidParameter, new BaselineIsLast(Factor, Label(Count - 1)));
        }

        if (position == 0 && Baseline is not null && Count == 2)
        {
            throw new RankSciException(Fault.TooFewGroups, new OnlyOneChange(Factor));
        }
    }

    /// <summary>The place of the time among the factors.</summary>
    public int Position { get; }

    public Factor Factor { get; }

    public int Count => _levels.Length;

    /// <summary>The number of each time; null if the labels give none.</summary>
    public double[]? Numbers { get; }

    public int? Baseline { get; }

    public CourseSummary? Summary => SummaryOf(Factor);

    /// <summary>Null if the design has no time, and nothing asks for one.</summary>
    /// <exception cref="RankSciException">An option needs a time, or a kind of time, that the design lacks.</exception>
    public static Timeline? Of(Dataset data, CourseOptions options)
    {
        Design design = data.Design;
        for (int f = 1; f < design.Factors.Count; f++)
        {
            if (SummaryOf(design.Factors[f]) is not null)
            {
                return design.IsWithin(f) ? new(data, f, options) : throw NotWithin(design.Factors[f]);
            }
        }

        if (options.NeedingTime is { } option)
        {
            return Required(data, options, option);
        }

        bool mayHaveLeavers = design.IsRepeated && !IsComplete(design);
        return mayHaveLeavers && Likeliest(design) is [int only] && MayBeTime(design, only) ? new(data, only, options) : null;
    }

    /// <param name="option">The one that needs a time.</param>
    /// <exception cref="RankSciException">The design has no time, or two.</exception>
    public static Timeline Required(Dataset data, CourseOptions options, CourseOption option)
    {
        int[] likeliest = Likeliest(data.Design);
        return likeliest is [int time] ? new(data, time, options) : throw NoTime(option, data.Design, likeliest);
    }

    public string Label(int time) => Factor.Levels[_levels[time]];

    /// <summary>For a message: Day '7', but 'Day 7'.</summary>
    public string Name(int time) =>
        char.IsLetter(Label(time)[0]) || Factor.Name is "Group" or "Column" ? $"'{Label(time)}'" : $"{Factor.Name} '{Label(time)}'";

    public int TimeOf(int cell) => _timeOfLevel[_design.Level(cell, Position)];

    /// <summary>The cell that differs from this one only in its time.</summary>
    public int CellAt(int cell, int time) => _design.Moved(cell, Position, _levels[time]);

    private static CourseSummary? SummaryOf(Factor factor) => factor.Role switch
    {
        FactorRole.AreaOver => CourseSummary.Area,
        FactorRole.PeakOver => CourseSummary.Peak,
        _ => null,
    };

    /// <summary>The factors within subjects that are most like a time.</summary>
    private static int[] Likeliest(Design design)
    {
        IEnumerable<int> within = Enumerable.Range(0, design.Factors.Count).Where(design.IsWithin);
        return within.GroupBy(f => Likelihood(design.Factors[f])).MaxBy(alike => alike.Key)?.ToArray() ?? [];
    }

    /// <summary>A time's name counts most, then being another factor than the groups, then levels that are numbers.</summary>
    private static (bool, bool, bool) Likelihood(Factor factor) =>
        (factor.IsNamedAsTime, factor.Role != FactorRole.Group, factor.Numbers is not null);

    /// <summary>
    /// Nobody leaves between the left eye and the right, or between two drugs. Nor does one mistyped label make a course.
    /// </summary>
    private static bool MayBeTime(Design design, int position)
    {
        Factor factor = design.Factors[position];
        bool isSeries = factor.IsNamedAsTime || factor.Numbers is not null || (position > 0 && factor.Levels.Length > 2);
        return isSeries && design.Counts.Sum() > FewestVisits * design.SubjectCount;
    }

    /// <summary>Whether every subject is seen in all cells of its block, and no cell is empty.</summary>
    private static bool IsComplete(Design design)
    {
        int complete = 0;
        for (int block = 0; block < design.Blocks.Length; block++)
        {
            int[] cells = design.Blocks[block];
            int[] first = design.Rosters![cells[0]].Members;
            complete += Array.TrueForAll(cells, c => design.Rosters[c].Members.AsSpan().SequenceEqual(first)) ? first.Length : 0;
        }

        return complete == design.SubjectCount && Array.IndexOf(design.Counts, 0) < 0;
    }

    private static RankSciException NotWithin(Factor factor) => new(Fault.InvalidParameter, new TimeNotWithinSubjects(factor));

    private static RankSciException NoTime(CourseOption option, Design design, int[] candidates) =>
        new(Fault.InvalidParameter, new NoSingleTime(option, Array.ConvertAll(candidates, f => design.Factors[f].Name)));

    private int Find(string label, bool caseSensitive)
    {
        StringComparison comparison = caseSensitive ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        int time = Array.FindIndex(_levels, level => Factor.Levels[level].Equals(label, comparison));
        if (time < 0 && Numbers is not null && double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            time = Array.IndexOf(Numbers, number);
        }

        return time >= 0 ? time : throw new RankSciException(Fault.GroupNotFound, new UnknownBaseline(Factor, label));
    }
}
