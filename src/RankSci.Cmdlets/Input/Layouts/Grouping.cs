namespace RankSci.Input;

/// <summary>Finds each row's group and, once all rows are read, turns a stratum's groups into a data set.</summary>
internal sealed class Grouping
{
    private readonly DataOptions _options;
    private readonly LabelColumn _labels;

    /// <summary>Whether -GroupOrder keeps each label.</summary>
    private readonly List<bool> _kept = [];

    private readonly HashSet<string>? _wanted;

    public Grouping(DataOptions options)
    {
        _options = options;
        _labels = new LabelColumn(options.CaseSensitive);
        _wanted = options.GroupOrder?.Select(label => Labels.Clean(label)).ToHashSet(Labels.Comparer(options.CaseSensitive));
    }

    /// <summary>Null for a row that is left out.</summary>
    public GroupRows? Group(Stratum stratum, ReadOnlySpan<char> label)
    {
        int id = _labels.Id(label);
        if (id < 0)
        {
            stratum.Unlabelled++;
            return null;
        }

        if (id == _kept.Count)
        {
            _kept.Add(_wanted?.Contains(_labels.Names[id]) ?? true);
        }

        return _kept[id] ? stratum.Group(id) : null;
    }

    /// <param name="fromFile">A file may end in a row of totals.</param>
    public Dataset Build(Stratum stratum, int response, ValueColumn column, IReadOnlyList<Notice> shared, bool fromFile, RunContext context)
    {
        if (stratum.Overflowed)
        {
            throw new RankSciException(Fault.LimitExceeded, Invariant($"There are more groups than the limit of {Limits.Groups}. {Dataset.FewerGroups}"));
        }

        Limits.Check(stratum.Totals[response], Limits.Observations, "or more observations", "Analyse a part of the data.");
        var notices = new List<Notice>(shared);
        int[] ids = _wanted is null ? Order(WithoutSummaries(stratum, fromFile, notices)) : Array.ConvertAll(_options.GroupOrder!, label => Chosen(stratum, label));
        Bucket[] buckets = Array.ConvertAll(ids, id => stratum.Groups[id].Buckets[response]);
        if (Array.Find(buckets, bucket => bucket.Error is not null) is { Error: { } error })
        {
            throw error;
        }

        char mark = column.DecideMark();
        (double? below, double? above) = Censoring.Limits(buckets, mark);
        var groups = new Sample[ids.Length];
        context.For(ids.Length, stratum.Totals[response] > 20_000, g =>
            groups[g] = Sample.Of(_labels.Names[ids[g]], buckets[g].ToArray(mark, below, above), (int)Math.Min(buckets[g].Missing, Limits.Observations), context.Token));

        foreach (Notice? notice in new[] { _labels.MergeNotice(ids), Dropped(groups, stratum.Unlabelled), Censoring.Describe(groups, below, above) })
        {
            if (notice is not null)
            {
                notices.Add(notice);
            }
        }

        return new Dataset(groups, stratum.Unlabelled)
        {
            Response = column.Name,
            Levels = _options.ValueOrder,
            CensoredBelow = below,
            CensoredAbove = above,
            CaseSensitive = _options.CaseSensitive,
            Notices = notices,
        };
    }

    private static Notice? Dropped(Sample[] groups, int unlabelled)
    {
        var parts = new List<string>();
        long total = unlabelled;
        foreach (Sample group in groups)
        {
            total += group.Missing;
            if (group.Missing > 0)
            {
                parts.Add(Invariant($"{group.Missing} in '{group.Label}'"));
            }
        }

        string shown = string.Join(", ", parts.Count > 8 ? [.. parts[..8], "..."] : parts), others = unlabelled == 0 ? "" : Invariant($"{(parts.Count > 0 ? ", " : "")}{unlabelled} without a label");
        return total == 0 ? null : new("missing", $"{Prose.Count(total, "missing value")} dropped: {shown}{others}.");
    }

    private int Chosen(Stratum stratum, string label)
    {
        int id = _labels.Find(label);
        return stratum.Groups.ContainsKey(id) ? id : throw new RankSciException(
            Fault.GroupNotFound,
            id < 0 ? $"There is no group '{label}'. The groups are {Prose.Quoted(_labels.Names, 30)}." : $"There is no group '{label}' in this stratum. The groups of all strata are {Prose.Quoted(_labels.Names, 30)}.");
    }

    /// <summary>The groups as they first appeared, without a lone row of totals. A group called Mean with one row for each real group is named.</summary>
    private List<int> WithoutSummaries(Stratum stratum, bool fromFile, List<Notice> notices)
    {
        List<int> ids = [], suspects = [];
        int real = 0;
        foreach ((int id, GroupRows group) in stratum.Groups)
        {
            int word = SummaryWords.Find(_labels.Names[id], _options.Frequency.Length > 0);
            if (word >= 0 && fromFile && group.Rows == 1)
            {
                notices.Add(new("summary row", $"The one row labelled '{_labels.Names[id]}' was taken as a summary, and left out."));
                continue;
            }

            ids.Add(id);
            if (word < 0)
            {
                real++;
            }
            else if (SummaryWords.StandsAlone(word))
            {
                suspects.Add(id);
            }
        }

        if (real > 1 && suspects.FindAll(id => stratum.Groups[id].Rows == real) is { Count: > 0 } means)
        {
            notices.Add(new("possible summary group", $"'{_labels.Names[means.Min()]}' was analysed as a group, but has one row for each of the others. If these sum them up, leave it out with -GroupOrder."));
        }

        ids.Sort();
        return ids;
    }

    /// <summary>By number where the labels are numbers, and otherwise as they first appeared in the whole source.</summary>
    private int[] Order(List<int> ids)
    {
        double[]? numbers = Labels.Numbers(ids.ConvertAll(id => _labels.Names[id]), _options.Culture);
        int[] order = new int[ids.Count];
        for (int k = 0; k < order.Length; k++)
        {
            int place = 0;
            for (int other = 0; other < order.Length; other++)
            {
                place += (numbers is null || numbers[other] == numbers[k] ? other < k : numbers[other] < numbers[k]) ? 1 : 0;
            }

            order[place] = ids[k];
        }

        return order;
    }
}
