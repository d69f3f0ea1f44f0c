namespace RankSci.Output;

/// <summary>The interval plot in ASCII, which any terminal and any log file can show.</summary>
internal static class TextPlot
{
    private const int ShortestTrack = 5;
    private const string NoEstimate = " no estimate";

    public static IEnumerable<string> Lines(Panel panel, int width)
    {
        List<ResultRow> rows = panel.Rows;
        int labels = Math.Min(rows.Max(row => row.Name.Length), width * 2 / 5);
        int verdicts = rows[0].Verdict is null ? 0 : 1 + nameof(Verdict.Undecided).Length;
        int numbers = rows[0].PValue is null ? 0 : 11 + verdicts, track = Math.Max(ShortestTrack, width - labels - 2 - numbers);
        (double low, double high) = new IntervalAxis([panel], mayBeLog: false).Extent;
        int Place(double value) => (int)Math.Round(Math.Clamp((value - low) / (high - low), 0, 1) * (track - 1));
        int zero = Place(rows[0].Null);

        // A limit that excludes the null value is never drawn on its line.
        int Mark(double value, double center) =>
            Math.Clamp(Place(value) == zero ? zero + Math.Sign(value - center) : Place(value), 0, track - 1);

        List<string> lines =
        [
            .. Formats.Wrap(panel.Title, width),
            .. View.MethodLines(panel.Method, width),
            .. Formats.Wrap($"{rows[0].Effect}; {panel.Terms}", width),
            "",
        ];
        foreach (ResultRow row in rows)
        {
            char[] cells = [.. new string(' ', track)];
            if (panel.Band is (double bandLow, double bandHigh))
            {
                cells.AsSpan(Place(bandLow)..(Place(bandHigh) + 1)).Fill('.');
            }

            cells[zero] = '|';
            if (row.Lower is double lower && row.Upper is double upper)
            {
                int least = lower > row.Null ? Mark(lower, row.Null) : Place(lower);
                int most = upper < row.Null ? Mark(upper, row.Null) : Place(upper);
                (int from, int to) = (row.OpenBelow ? 0 : least, row.OpenAbove ? track - 1 : most);
                for (int k = from; k <= to; k++)
                {
                    cells[k] = k == from ? row.OpenBelow ? '<' : '[' : k == to ? row.OpenAbove ? '>' : ']' : k == zero ? '+' : '-';
                }
            }

            int point = row.Significant == true ? Mark(row.Estimate, row.Null) : Place(row.Estimate);
            cells[point] = row.LacksEstimate ? '|' : row.Significant == true ? '*' : 'o';
            if (row.LacksEstimate && zero + NoEstimate.Length < track)
            {
                NoEstimate.CopyTo(cells.AsSpan(zero + 1));
            }

            if (double.IsInfinity(row.Estimate))
            {
                (cells[^2], cells[^1]) = (cells[^1], '>');
            }

            List<string> label = [.. Formats.Wrap(row.Name, labels).DefaultIfEmpty("")];
            string figure = row.PValue is double p ? Formats.PValue(p, row.Level, panel.Description).PadLeft(numbers - verdicts) : "";
            figure = $"{row.Verdict}".PadLeft(verdicts) + figure;
            lines.Add($"{label[0].PadRight(labels)}  {new string(cells)}{figure}".TrimEnd());
            lines.AddRange(label.Skip(1).Select(more => $"{more.PadRight(labels + 2 + zero)}|"));
        }

        (string axis, string ticks) = Axis(low, high, track, Place);
        string indent = new(' ', labels + 2);
        lines.AddRange([$"{indent}{axis}{(numbers > 0 ? "PValue".PadLeft(numbers) : "")}", $"{indent}{ticks}".TrimEnd()]);
        lines.AddRange(Formats.Wrap(panel.HasComparisons ? "* significant   o not significant   | no effect" : null, width));
        Remark[] remarks = [.. IntervalKey.Margin(panel, "The dotted band"), .. Remark.Caveats(panel)];
        lines.AddRange(Caption.Sentences(remarks).SelectMany(sentence => Formats.Wrap(sentence, width)));
        return [.. lines, ""];
    }

    private static (string Axis, string Ticks) Axis(double low, double high, int track, Func<double, int> place)
    {
        double rough = (high - low) / Math.Max(2, track / 9), power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
        char[] axis = [.. new string('-', track)];
        string ticks = "";
        for (double k = Math.Ceiling(low / step), count = 0; k * step <= high && count < track; k++, count++)
        {
            string text = Formats.Number(k * step + 0.0);
            int start = Math.Clamp(place(k * step) - text.Length / 2, 0, Math.Max(0, track - text.Length));
            if (start > ticks.Length || ticks.Length == 0)
            {
                axis[place(k * step)] = '+';
                ticks = ticks.PadRight(start) + text;
            }
        }

        return (new string(axis), ticks);
    }
}
