namespace RankSci.Output;

/// <summary>The figures in the cells of one analysis in a study table. All have the same digits.</summary>
internal sealed class StudyCells
{
    /// <summary>A mean shows at least this many digits, and its spread one fewer.</summary>
    private const int MeanDigits = 3;

    private readonly List<CellFacts> _cells;
    private readonly Spread _spread;
    private readonly int _decimals;

    /// <param name="wanted">Values that have no mean keep their quartiles.</param>
    public StudyCells(List<CellFacts> cells, Spread wanted)
    {
        _cells = cells;
        bool HasMean(CellFacts cell) => cell.Summary is { } own && (own.Mean is not null || own.Count == cell.RankedOut);
        _spread = wanted != Spread.Quartiles && !cells[0].IsYesNo && cells.TrueForAll(HasMean) ? wanted : Spread.Quartiles;
        _decimals = _spread == Spread.Quartiles ? cells.Max(cell => cell.Decimals) : MeanDecimals();
    }

    public bool ShowsMeans => _spread != Spread.Quartiles;

    /// <summary>What the cells hold, as clauses.</summary>
    public IEnumerable<string> Key
    {
        get
        {
            CellFacts first = _cells[0];
            yield return first.Survival is not null ? "cells hold the median time by the Kaplan-Meier curve (events/n)"
                : first.IsYesNo ? "cells hold the subjects with the event/n"
                : first.Summary is not null ? $"cells hold {Words(_spread)} (n)"
                : _cells.Exists(cell => cell.SavedMedian is not null) ? "cells hold the median (n), since saved rows have no spread"
                : "the rows were saved, and hold no values";
            if (_cells.Exists(cell => cell.HasReplicates))
            {
                yield return "each subject counts once, by the median of its replicates";
            }

            if (first.Summary is not null && _cells.Exists(cell => cell.RankedOut > 0))
            {
                yield return ShowsMeans
                    ? "means are of the subjects that were measured"
                    : $"'{CellFacts.Left}' stands for a figure that falls among subjects that had left";
            }
        }
    }

    public static string Words(Spread spread) => spread == Spread.Quartiles ? "median [first quartile, third quartile]" : $"mean ± {spread}";

    public string Of(CellFacts cell)
    {
        string count = Formats.Number(cell.Count);
        string size = cell.RankedOut > 0 ? $"{count}, {Formats.Number(cell.Count - cell.RankedOut)} measured" : count;
        if (cell.IsYesNo)
        {
            return $"{Formats.Number(cell.Events)}/{count}";
        }

        if (cell.Survival is { } survival)
        {
            return Invariant($"{SurvivalText.Median(survival)} ({survival.Events}/{survival.Subjects})");
        }

        if (cell.Summary is not { ValueCount: > 0 } summary || cell.RankedOut == cell.Count)
        {
            return cell.SavedMedian is { } median ? $"{median} ({size})" : cell.Count is null ? "" : $"n = {size}";
        }

        if (_spread == Spread.Quartiles)
        {
            string[] quantiles = cell.Quantiles(_decimals);
            bool isAllBeyond = quantiles[1] == quantiles[3] && summary is { LowerQuartile: null, UpperQuartile: null };
            return isAllBeyond ? $"{quantiles[2]} ({size})" : $"{quantiles[2]} [{quantiles[1]}, {quantiles[3]}] ({size})";
        }

        string spread = SpreadOf(summary) is double known ? $" ± {CellFacts.Rounded(known, _decimals)}" : "";
        return $"{CellFacts.Rounded(summary.Mean!.Value, _decimals)}{spread} ({size})";
    }

    private double? SpreadOf(GroupSummary? own) => _spread == Spread.SEM ? own?.StandardError : own?.StandardDeviation;

    /// <summary>Never more than one beyond those that were recorded.</summary>
    private int MeanDecimals()
    {
        static double Needed(double size, int digits) => size == 0 ? 0 : digits - 1 - Math.Floor(Math.Log10(size));
        double mean = _cells.Max(cell => Math.Abs(cell.Summary!.Mean ?? 0));
        double[] spreads = [.. _cells.Select(cell => SpreadOf(cell.Summary) ?? 0).Where(spread => spread > 0).Order()];
        double wanted = Math.Max(Needed(mean, MeanDigits), spreads.Length == 0 ? 0 : Needed(Sample.Quantile(spreads, 0.5), MeanDigits - 1));
        double[][] values = [.. _cells.Select(cell => Array.FindAll(cell.Summary!.GetValues(), double.IsFinite))];
        double largest = values.SelectMany(own => own).Select(Math.Abs).DefaultIfEmpty().Max();
        double recorded = Decimals.CommonScale(values, largest) is double scale ? Math.Round(Math.Log10(scale)) : double.PositiveInfinity;
        return (int)Math.Max(0, Math.Min(wanted, recorded + 1));
    }
}
