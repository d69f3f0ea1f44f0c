using System.Runtime.CompilerServices;

namespace RankSci.Input;

/// <summary>Where a value stands: the words before its row number, and those after.</summary>
internal sealed record Place(string Before, string After)
{
    /// <summary>The start of a message about a cell: where it is, and what it holds.</summary>
    public string Quote(long row, ReadOnlySpan<char> text) => Invariant($"{Before} {row}{After}: '{Labels.Excerpt(text)}'");
}

/// <summary>The values of one cell in one analysis, as they were read. The decimal mark is not yet known.</summary>
internal sealed class Bucket
{
    /// <summary>The subject of a value where there are none.</summary>
    public const int NoSubject = -1;

    private Run _sure;
    private Unusual? _unusual;

    public long Count { get; private set; }

    public long Missing { get; set; }

    /// <summary>The values with a star behind them. They are among the missing ones.</summary>
    public int Excluded => _unusual?.Excluded ?? 0;

    /// <summary>The subject of each missing value, where there are subjects.</summary>
    public int[] Absent => _unusual?.Absent?.ToArray() ?? [];

    /// <summary>The values with a star before them. They are kept.</summary>
    public int Extrapolated => _unusual?.Extrapolated ?? 0;

    /// <summary>The values of a group that is left out, which are only counted.</summary>
    public long Unread
    {
        get => _unusual?.Unread ?? 0;
        set => (_unusual ??= new()).Unread = value;
    }

    /// <summary>The first cell that could not be read. It matters only if the group is used.</summary>
    public (Fault Fault, string Message)? Error
    {
        get => _unusual?.Error;
        set => (_unusual ??= new()).Error = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ValueColumn column, in Field field, long count, int subject, long row, Place place)
    {
        if (_unusual is { Error: not null })
        {
            return;
        }

        if (count == 1 && column.TryReadUsual(field, out double usual))
        {
            Count++;
            _sure.Add(usual, subject);
        }
        else if (column.Read(field, row, out Reading? reading) is { } problem)
        {
            Refuse(field, row, place, column.AsDate(field) ?? problem);
        }
        else if (reading is Reading number)
        {
            Add(number, count, subject);
            if (number.Extrapolated)
            {
                (_unusual ??= new()).Extrapolated++;
            }

            if (number.IsYesOrNo && _unusual?.FirstWord is null)
            {
                (_unusual ??= new()).FirstWord = place.Quote(row, field.Text);
            }
        }
        else
        {
            Missing += count;
            if (subject != NoSubject && count > 0)
            {
                ((_unusual ??= new()).Absent ??= []).Add(subject);
            }

            if (MissingValues.IsExcluded(field))
            {
                (_unusual ??= new()).Excluded++;
            }
        }
    }

    /// <summary>The values of several buckets, such as those of the days 7 and 7.0.</summary>
    /// <param name="subjectOf">The subject that a value has in the whole, or <see cref="LabelMeanings.Absent"/> to drop the value.</param>
    public static Bucket Of(ReadOnlySpan<Bucket> parts, Func<int, int>? subjectOf = null)
    {
        var whole = new Bucket { _unusual = new() { Absent = [] } };
        foreach (Bucket part in parts)
        {
            whole.Missing += part.Missing;
            whole.Error ??= part.Error;
            whole._unusual.Absent!.AddRange(part.Absent.Select(subjectOf ?? (same => same)).Where(own => own != LabelMeanings.Absent));
            whole._unusual.FirstWord ??= part._unusual?.FirstWord;
            whole._unusual.Excluded += part.Excluded;
            whole._unusual.Extrapolated += part.Extrapolated;
            foreach ((Reading reading, long count, int subject) in part.Readings())
            {
                int? own = subjectOf?.Invoke(subject);
                whole.Add(reading, own == LabelMeanings.Absent ? 0 : count, own ?? subject);
            }
        }

        return whole;
    }

    /// <summary>Among measurements a yes or a no is a slip, and not a 1 or a 0. So is another number among those.</summary>
    /// <param name="cells">The values of these buckets.</param>
    public static void RefuseStrayWords(Bucket[] buckets, Sample[] cells)
    {
        if (buckets.Select(bucket => bucket._unusual?.FirstWord).FirstOrDefault(word => word is not null) is not { } word)
        {
            return;
        }

        static bool IsOther(double value) => value is not (0 or 1);
        if (Array.Find(cells, cell => cell.Values.Any(IsOther)) is { } odd)
        {
            double number = odd.Values.First(IsOther);
            string problem = 2L * cells.Sum(cell => cell.Values.Count(IsOther)) < cells.Sum(cell => cell.Count)
                ? Invariant($"makes this a yes/no outcome, but '{odd.Label}' also has the value {number}. Correct the one that is wrong.")
                : ValueColumn.NoNumber;
            throw new RankSciException(Fault.ValueNotNumeric, $"{word} {problem}");
        }
    }

    /// <summary>Takes an array of finite numbers as it is; it is copied, never changed.</summary>
    public void AddAll(double[] values)
    {
        Count += values.Length;
        _unusual ??= new();
        _unusual.Whole = _unusual.Whole is null ? values : [.. _unusual.Whole, .. values];
    }

    /// <summary>The highest limit that a value lies below, or the lowest that one lies above.</summary>
    public double? Limit(int side, char mark)
    {
        double? limit = null;
        foreach ((Reading reading, _, _) in _unusual?.Others ?? [])
        {
            double own = -side * reading.With(mark);
            own = reading.Inclusive ? Math.BitIncrement(own) : own;
            limit = reading.Side != side || limit >= own ? limit : own;
        }

        return -side * limit;
    }

    /// <summary>All values, with those beyond a limit as infinite.</summary>
    public double[] Values(char mark, double? below, double? above)
    {
        double[] values = GC.AllocateUninitializedArray<double>((int)Count);
        _sure.Values.CopyTo(values);
        if (_unusual is not null)
        {
            _unusual.CopyValues(values.AsSpan(_sure.Values.Length), mark);
        }

        if (below is not null || above is not null)
        {
            foreach (ref double value in values.AsSpan())
            {
                value = value < below ? double.NegativeInfinity : value;
                value = value > above ? double.PositiveInfinity : value;
            }
        }

        return values;
    }

    /// <summary>The subject of each of <see cref="Values"/>.</summary>
    public int[] Subjects()
    {
        int[] subjects = GC.AllocateUninitializedArray<int>((int)Count);
        _sure.Subjects.CopyTo(subjects);
        _unusual?.CopySubjects(subjects.AsSpan(_sure.Subjects.Length));
        return subjects;
    }

    private List<(Reading, long, int)> Readings()
    {
        List<(Reading, long, int)> readings = [.. _unusual?.Others ?? []];
        _sure.List(readings, '\0');
        _unusual?.UnsureDot.List(readings, '.');
        _unusual?.UnsureComma.List(readings, ',');
        return readings;
    }

    private void Refuse(in Field field, long row, Place place, string problem) =>
        Error = (Fault.ValueNotNumeric, $"{place.Quote(row, field.Text)} {problem}");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(in Reading reading, long count, int subject)
    {
        Count += count;
        if (count == 1 && reading is { Side: 0, Unsure: false })
        {
            _sure.Add(reading.Value, subject);
        }
        else if (count == 1 && reading.Side == 0)
        {
            _unusual ??= new();
            (reading.Mark == '.' ? ref _unusual.UnsureDot : ref _unusual.UnsureComma).Add(reading.Value, subject);
        }
        else if (count > 0)
        {
            ((_unusual ??= new()).Others ??= []).Add((reading, count, subject));
        }
    }

    /// <summary>Values and their subjects. It is no list, since a call may have a million buckets.</summary>
    private struct Run
    {
        private double[]? _values;
        private int[]? _subjects;
        private int _count;

        public readonly ReadOnlySpan<double> Values => _values.AsSpan(0, _count);

        public readonly ReadOnlySpan<int> Subjects => _subjects.AsSpan(0, _count);

        /// <param name="unsureMark">The mark of these values, if it may as well group thousands.</param>
        public readonly void List(List<(Reading, long, int)> readings, char unsureMark)
        {
            for (int k = 0; k < _count; k++)
            {
                readings.Add((new Reading(_values![k], unsureMark, Unsure: unsureMark != '\0'), 1, _subjects?[k] ?? NoSubject));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double value, int subject)
        {
            if (_count == (_values?.Length ?? 0))
            {
                Array.Resize(ref _values, Math.Max(4, 2 * _count));
                if (subject != NoSubject)
                {
                    Array.Resize(ref _subjects, _values.Length);
                }
            }

            _subjects?[_count] = subject;
            _values![_count++] = value;
        }
    }

    /// <summary>What most buckets have none of.</summary>
    private sealed class Unusual
    {
        public Run UnsureDot, UnsureComma;

        /// <summary>Censored values, and those that come with a count.</summary>
        public List<(Reading Reading, long Count, int Subject)>? Others { get; set; }

        public List<int>? Absent { get; set; }

        public double[]? Whole { get; set; }

        /// <summary>The first cell that said yes or no, and where it stands.</summary>
        public string? FirstWord { get; set; }

        public int Excluded { get; set; }

        public int Extrapolated { get; set; }

        public long Unread { get; set; }

        public (Fault, string)? Error { get; set; }

        public void CopyValues(Span<double> target, char mark)
        {
            Whole?.CopyTo(target);
            int filled = Whole?.Length ?? 0;
            foreach (double value in UnsureDot.Values)
            {
                target[filled++] = new Reading(value, '.', Unsure: true).With(mark);
            }

            foreach (double value in UnsureComma.Values)
            {
                target[filled++] = new Reading(value, ',', Unsure: true).With(mark);
            }

            foreach ((Reading reading, long count, _) in Others ?? [])
            {
                target.Slice(filled, (int)count).Fill(reading.Side == 0 ? reading.With(mark) : reading.Side * double.PositiveInfinity);
                filled += (int)count;
            }
        }

        public void CopySubjects(Span<int> target)
        {
            UnsureDot.Subjects.CopyTo(target);
            UnsureComma.Subjects.CopyTo(target[UnsureDot.Subjects.Length..]);
            int filled = UnsureDot.Subjects.Length + UnsureComma.Subjects.Length;
            foreach ((_, long count, int subject) in Others ?? [])
            {
                target.Slice(filled, (int)count).Fill(subject);
                filled += (int)count;
            }
        }
    }
}
