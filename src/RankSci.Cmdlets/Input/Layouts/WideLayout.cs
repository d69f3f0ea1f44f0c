using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>A column for each group, or several subcolumns.</summary>
internal sealed class WideLayout : Layout
{
    private readonly Column[] _columns;

    public WideLayout(ColumnPlan plan, DataOptions options, char? delimiter)
        : base(plan, options, delimiter, several: false)
    {
        List<(int Column, string Name)> columns = Subcolumns.Of(plan, Notices);

        // The empty ends of shorter columns are not missing values, unless a row is a subject with one value for each group.
        bool emptyIsMissing = options.HasSubjects && columns.Count == plan.Values.Length;
        _columns = [.. columns.Select(own => new Column(own.Column, own.Name, PlaceOf(own.Column), emptyIsMissing))];
    }

    public override int[] Columns => [.. Plan.Others, .. _columns.Select(column => column.Position)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(IRow row)
    {
        if (!Collector.Locate(row))
        {
            return;
        }

        foreach (Column column in _columns)
        {
            Field field = row[column.Position];
            if (Collector.Cell(row, column.Group) is { } cell && (column.EmptyIsMissing || !field.IsEmpty))
            {
                Collector.Add(cell, 0, field, 1, row.Number, column.Place);
            }
        }
    }

    private sealed record Column(int Position, string Group, Place Place, bool EmptyIsMissing);
}
