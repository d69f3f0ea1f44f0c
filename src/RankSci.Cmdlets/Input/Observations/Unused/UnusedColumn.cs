using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>A column that no parameter named, with its label in each row of a sample.</summary>
internal sealed class UnusedColumn(int position, string name, bool isTitle)
{
    /// <summary>Columns are watched this far from the left. Further on, only as many again whose names suggest labels.</summary>
    private const int MostColumns = 16;

    /// <summary>A column with more different fractions holds measurements, and no doses or times.</summary>
    private const int MostFractions = 12;

    /// <summary>So many labels settle any question. Later ones count as none, which spares the time and memory of a million names.</summary>
    private const int MostLabels = 500;

    /// <summary>A remark stands in few rows, and a label in nearly all.</summary>
    private const double FilledShare = 0.75;

    private readonly LabelColumn _column = new(caseSensitive: false);
    private int _empty, _numbers, _fractions;

    public string Name => name;

    /// <summary>True if the layout sets it apart, as the titles of a wide table's rows.</summary>
    public bool IsTitle => isTitle;

    /// <summary>For each row of the sample: its label from one, or zero for none.</summary>
    public List<int> Labels { get; } = [];

    public List<string> Names => _column.Names;

    /// <summary>True if each label stood once, above rows without one. <see cref="Labels"/> then has it in each.</summary>
    public bool IsWrittenOnce { get; private set; }

    /// <summary>Numbers may be another endpoint, unless their name says otherwise.</summary>
    public bool MayBeMeasured => 2 * _numbers > Names.Count && !SuggestsLabels(name);

    /// <summary>The positions of those worth watching. Notes and outcomes are no part of a design.</summary>
    public static IEnumerable<int> Positions(ColumnPlan plan, DataOptions options)
    {
        // Where values stand side by side, a column without a name of its own is a subcolumn.
        bool IsSubcolumn(Column own) =>
            own.IsDeclaredSubcolumn || own.Kind == ColumnKind.Group
            || ((options.Wide || options.Stack) && own.Name != own.Title && own.Position > plan.Values.FirstOrDefault());
        bool MayHoldLabels(int column) =>
            plan.Head.MayRead(column) && !ColumnNames.IsNotes(plan.Names[column]) && !EventNames.MayHoldCodes(plan.Names[column]);

        int[] unused =
        [
            .. Enumerable.Range(0, plan.Head.Columns.Count)
                .Except([.. plan.Others, .. plan.Values, plan.Axis?.Column ?? -1])
                .Where(column => !IsSubcolumn(plan.Head.Columns[column])),
        ];
        IEnumerable<int> further = unused.Skip(MostColumns).Where(column => ColumnNames.IsIdentifier(plan.Names[column]));
        return unused.Take(MostColumns).Concat(further.Take(MostColumns)).Where(MayHoldLabels);
    }

    /// <summary>Whether it labels the rows, once all are read.</summary>
    /// <param name="isWhole">The sample has every row, so that none with a label was passed over.</param>
    public bool Settle(bool isWhole)
    {
        bool isFilled = _empty <= (1 - FilledShare) * Labels.Count;
        IsWrittenOnce = !isFilled && isWhole && Labels[0] > 0 && Labels.Count - _empty == Names.Count;
        for (int row = 1; IsWrittenOnce && row < Labels.Count; row++)
        {
            Labels[row] = Labels[row] > 0 ? Labels[row] : Labels[row - 1];
        }

        return Names.Count > 1 && (isFilled || IsWrittenOnce);
    }

    /// <summary>False once the column turns out to hold measurements.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Note(IRow row)
    {
        int known = Names.Count;
        ReadOnlySpan<char> text = row.Label(position).Text;
        bool isEmpty = text.IsEmpty || AbsentLabels.IsMarker(text);
        int id = isEmpty ? -1 : known < MostLabels ? _column.Id(text) : _column.Find(text.ToString());
        Labels.Add(id + 1);
        _empty += isEmpty ? 1 : 0;
        if (id == known && NumberText.TryRead(text, out Reading number))
        {
            _numbers++;
            _fractions += double.IsInteger(number.Value) ? 0 : 1;
        }

        return _fractions <= MostFractions;
    }

    private static bool SuggestsLabels(string name) => ColumnNames.IsIdentifier(name) || ColumnNames.IsAxis(name);
}
