namespace RankSci.Input;

/// <summary>The cells of one column, held as numbers and as the numbers of labels.</summary>
internal sealed class SurveyColumn(int position, string name)
{
    private const int Empty = -1, Numeric = -2;

    private readonly List<Entry> _cells = [];
    private readonly LabelColumn _labels = new(caseSensitive: false);
    private readonly List<int> _uses = [];
    private readonly HashSet<int> _inRuns = [];
    private readonly List<Statistic?> _words = [];
    private int _numbers, _texts, _withDigits, _continued;

    public int Position { get; } = position;

    public string Name { get; } = name;

    public bool IsNamed => Name != TableHead.Unnamed(Position);

    public bool IsNumeric => 2 * _numbers > _cells.Count;

    /// <summary>Mostly empty, as a column of notes is.</summary>
    public bool IsSparse => 2 * (_numbers + _texts) <= _cells.Count;

    /// <summary>Most labels are words without a digit, among which Average may be one more.</summary>
    public bool HasWords => !IsSparse && 2 * (_texts - _withDigits) > _cells.Count;

    public bool HasText => _texts > 0;

    public bool NumbersRows { get; } = position == 0 && (name == TableHead.Unnamed(0) || ColumnNames.IsIdentifier(name));

    /// <summary>The same few labels stand on row after row.</summary>
    public bool Repeats => 2 * _texts > _cells.Count && 3 * _uses.Count <= 2 * _texts;

    /// <summary>NaN for a cell without a number.</summary>
    public double this[int row] => _cells[row].Value;

    /// <summary>The place value of the last digit of a number as it is written.</summary>
    public static int LastDigit(ReadOnlySpan<char> text)
    {
        text = text.TrimEnd("% ");
        int e = text.IndexOfAny('e', 'E');
        int exponent = e >= 0 && int.TryParse(text[(e + 1)..], provider: null, out int power) ? power : 0;
        ReadOnlySpan<char> digits = e < 0 ? text : text[..e];
        int mark = digits.LastIndexOfAny('.', ',');
        return exponent - (mark < 0 ? 0 : digits.Length - 1 - mark);
    }

    public void Add(in Field field)
    {
        if (field.Number is double stored && double.IsFinite(stored))
        {
            _numbers++;
            _cells.Add(new(stored, Numeric, null));
        }
        else if (field.Number is null && NumberText.TryRead(field.Text, out Reading number) && number.Side == 0)
        {
            _numbers++;
            _cells.Add(new(number.Value, Numeric, (short)Math.Clamp(LastDigit(field.Text), -300, 300)));
        }
        else
        {
            bool nothing = MissingValues.Default.Contains(field) || MissingValues.IsExcluded(field) || field.Text[0] is '<' or '>' or '#';
            _cells.Add(new(double.NaN, nothing ? Empty : Label(field.Text), null));
        }

        int last = _cells.Count - 1;
        _continued += last > 0 && !IsEmpty(last) && AreEqual(last - 1, last) ? 1 : 0;
    }

    /// <summary>The place value of a number's last digit. A stored number shows the digits that it needs.</summary>
    public double Unit(int row) => Math.Pow(10, _cells[row].LastDigit ?? LastDigit(new Field(this[row]).Text));

    /// <summary>Whether a number is written with more decimals than any of these rows, as 2.00 is among scores.</summary>
    public bool IsLonger(int row, List<int> others) =>
        _cells[row].LastDigit is short own && others.TrueForAll(other => double.IsNaN(this[other]) || _cells[other].LastDigit > own);

    public string? Text(int row) => _cells[row].Label >= 0 ? _labels.Names[_cells[row].Label] : null;

    public Statistic? Word(int row) => _cells[row].Label >= 0 ? _words[_cells[row].Label] : null;

    public bool IsEmpty(int row) => _cells[row].Label == Empty;

    public bool AreEqual(int row, int other) => _cells[row].Label == _cells[other].Label && this[row].Equals(this[other]);

    /// <summary>Whether the cell is unlike most of its column: a word among numbers or identifiers, a lone label, or none.</summary>
    public bool IsOdd(int row)
    {
        int label = _cells[row].Label;
        if (label < 0)
        {
            return label == Empty && !IsSparse && (!IsNumeric || NumbersRows);
        }

        // Vehicle among doses is a group: it opens the table, or has its rows on end as the others do.
        bool sorted = 3 * _continued >= _cells.Count;
        if (label == _cells[0].Label || label == _cells[Math.Min(1, _cells.Count - 1)].Label || (sorted && _inRuns.Contains(label)))
        {
            return false;
        }

        return IsWordAmongIdentifiers(row) || sorted || (_uses[label] == 1 && Repeats) || _texts <= _numbers;
    }

    public bool IsWordAmongIdentifiers(int row) => !HasWords && Text(row) is { } text && !text.Any(char.IsDigit);

    public bool IsOnlyUse(int row) => _cells[row].Label >= 0 && _uses[_cells[row].Label] == 1;

    /// <summary>The rows where a new run begins, if each label has a few rows on end, as in a table sorted by its groups.</summary>
    public List<int> RunStarts()
    {
        var starts = new List<int>();
        var seen = new HashSet<double>();
        for (int row = 1; row < _cells.Count && !IsSparse; row++)
        {
            if (!AreEqual(row - 1, row))
            {
                // Numbers are labels only if each has several rows, and none comes back.
                bool lasts = row + 2 < _cells.Count && AreEqual(row, row + 1) && AreEqual(row, row + 2);
                seen.Add(this[row - 1]);
                starts.Add(row);
                if (4 * starts.Count > _cells.Count || (IsNumeric && (!lasts || seen.Contains(this[row]))))
                {
                    return [];
                }
            }
        }

        return starts;
    }

    private int Label(ReadOnlySpan<char> text)
    {
        int label = _labels.Id(text[..Math.Min(text.Length, 100)]);
        if (label < 0)
        {
            return Empty;
        }

        if (label == _uses.Count)
        {
            _uses.Add(0);
            _words.Add(SummaryWords.Find(text));
        }

        if (_cells.Count > 0 && _cells[^1].Label == label)
        {
            _inRuns.Add(label);
        }

        _uses[label]++;
        _texts++;
        _withDigits += text.ContainsAnyInRange('0', '9') ? 1 : 0;
        return label;
    }

    private readonly record struct Entry(double Value, int Label, short? LastDigit);
}
