using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>Finds each row's group and, once all rows are read, the groups of a stratum in their order.</summary>
internal sealed class Grouping
{
    private readonly DataOptions _options;

    /// <summary>Whether -GroupOrder keeps each label.</summary>
    private readonly List<bool> _kept = [];

    private readonly HashSet<string>? _wanted;

    public Grouping(DataOptions options, string name)
    {
        _options = options;
        Column = new LabelColumn(options.CaseSensitive);
        Meanings = new LabelMeanings(Column, name);
        _wanted = options.GroupOrder?.Select(label => Typing.Keyed(Labels.Clean(label))).ToHashSet(Labels.Comparer(options.CaseSensitive));
    }

    public LabelColumn Column { get; }

    public LabelMeanings Meanings { get; }

    /// <summary>The cell of a label in <see cref="Column"/>. Null for an empty label, and once there are too many cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CellRows? Cell(Stratum stratum, int id, int levels, Budget budget)
    {
        if (id < 0)
        {
            stratum.Unlabelled++;
            return null;
        }

        if (id == _kept.Count)
        {
            _kept.Add(MayBeWanted(Column.Names[id]));
        }

        return _kept[id] ? stratum.Cell(id, levels, budget) : stratum.OmittedCell(id, budget);
    }

    /// <summary>The groups that -GroupOrder names; else all, as they first appeared in the whole source.</summary>
    public List<int> Of(List<CellRows> cells, List<Notice> notices)
    {
        var rows = new Dictionary<int, long>();
        foreach (CellRows cell in cells)
        {
            int group = Meanings[cell.Group];
            rows[group] = rows.GetValueOrDefault(group) + cell.Rows;
        }

        return _wanted is null
            ? WithoutSummaries(rows, notices)
            : [.. _options.GroupOrder!.Select(label => Chosen(rows, label)).Distinct()];
    }

    /// <summary>Whether -GroupOrder names a label, or its number in another spelling.</summary>
    private bool MayBeWanted(string label) =>
        _wanted is null
        || _wanted.Contains(Typing.Keyed(label))
        || (NumberedLabel.Of(label) is not null && _wanted.Any(other => NumberedLabel.Respelt([label, other], _options.Culture).Count > 0));

    private int Chosen(Dictionary<int, long> rows, string label)
    {
        bool IsKeyedAlike(string name) => _wanted!.Comparer.Equals(Typing.Keyed(name), Typing.Keyed(Labels.Clean(label)));
        int id = Meanings[Column.Find(label) is >= 0 and int exact ? exact : Column.Names.FindIndex(IsKeyedAlike)];
        if (rows.ContainsKey(id))
        {
            return id;
        }

        string[] all = [.. Column.Names.Where((_, known) => Meanings[known] == known)];
        string where = id < 0 ? ". The groups" : " in this part of -By. The groups of all parts";
        throw new RankSciException(Fault.GroupNotFound, $"There is no group '{label}'{where} are {Prose.Quoted(all, 30)}.");
    }

    /// <summary>Leaves out a lone row of totals. A group called Mean with one row for each real group is named.</summary>
    private List<int> WithoutSummaries(Dictionary<int, long> rows, List<Notice> notices)
    {
        List<int> ids = [], suspects = [];
        int real = 0;
        foreach ((int id, long count) in rows)
        {
            Statistic? word = SummaryWords.Find(Column.Names[id], _options.Frequency.Length > 0);

            // A stacked row is a whole group, which may well be the strain SD.
            if (word is not null && count == 1 && !_options.AsIs && (!_options.Stack || SummaryWords.StandsAlone(word)))
            {
                string text = $"The one row labelled '{Column.Names[id]}' was taken as a summary, and left out.";
                notices.Add(new("summary row", text) { LeavesOut = true });
                continue;
            }

            ids.Add(id);
            if (word is null)
            {
                real++;
            }
            else if (SummaryWords.StandsAlone(word))
            {
                suspects.Add(id);
            }
        }

        if (real > 1 && suspects.FindAll(id => rows[id] == real) is { Count: > 0 } means)
        {
            notices.Add(new(
                "possible summary group",
                $"'{Column.Names[means.Min()]}' was analysed as a group, but has one row for each of the others.",
                "If these sum them up, leave it out with -GroupOrder."));
        }

        ids.Sort();
        return ids;
    }
}
