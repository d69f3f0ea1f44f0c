using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>A row for each observation, and a column for each response.</summary>
internal sealed class LongLayout : Layout
{
    private readonly Place[] _places;

    public LongLayout(ColumnPlan plan, DataOptions options, char? delimiter)
        : base(plan, options, delimiter, several: true) => _places = Array.ConvertAll(plan.Values, PlaceOf);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(IRow row)
    {
        if (!Collector.Locate(row) || Collector.Cell(row, row.Label(Plan.Group).Text) is not { } cell)
        {
            return;
        }

        cell.Rows++;
        int[] columns = Plan.Values;
        for (int k = 0; k < columns.Length; k++)
        {
            Collector.Add(cell, k, row[columns[k]], 1, row.Number, _places[k]);
        }
    }
}
