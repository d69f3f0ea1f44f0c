namespace RankSci.Input;

/// <summary>The cells of one column for Import-RankData. A column of numbers comes as numbers, any other as text.</summary>
internal sealed class ImportedColumn(string name)
{
    /// <summary>The cells that hold a marker such as NA without quotes.</summary>
    private readonly List<int> _bareMarkers = [];

    private LabelQuoting _quoting;

    public string Name { get; } = name;

    public List<object?> Cells { get; } = [];

    /// <summary>The cells that lie under a merged range, with its text.</summary>
    public List<(int Row, string Text)> Merged { get; } = [];

    public bool HasNumbers { get; private set; }

    public bool IsEmpty => Cells.TrueForAll(cell => cell is null);

    public void Add(IRow row, int column)
    {
        Field field = row[column];
        if (!field.IsEmpty && !_quoting.HasBareLabel)
        {
            NoteQuoting(field.Text, row.IsQuoted(column));
        }

        Add(field, field.IsEmpty ? row.Label(column) : default);
    }

    private void Add(in Field field, in Field merged)
    {
        if (!merged.IsEmpty)
        {
            Merged.Add((Cells.Count, merged.ToString()));
        }

        HasNumbers = HasNumbers || field.Number is not null || NumberText.TryRead(field.Text, out _);
        Cells.Add(field switch
        {
            { IsEmpty: true } => null,
            { Number: double number, IsPercent: false } => number,
            _ when Cells is [.., string last] && field.Text.SequenceEqual(last) => last,
            _ => Labels.Clean(field.Text),
        });
    }

    /// <summary>Gives each cell under a merged range the range's label.</summary>
    public void FillMerged()
    {
        bool stored = Cells.Find(cell => cell is not null) is double;
        foreach ((int row, string text) in Merged)
        {
            Cells[row] = stored && NumberText.TryRead(text, out Reading number) ? number.Value : text;
        }
    }

    /// <summary>
    /// Makes numbers of the cells if each is one, or is missing. A column stays text if that would lose something of a label:
    /// leading zeros, a percent sign, digits past the fifteenth, or the difference between two spellings of one number.
    /// </summary>
    /// <param name="rows">The number of each cell's row in the file.</param>
    public void Convert(CellOptions options, char? delimiter, List<long> rows, bool keepLabels, List<Notice> notices)
    {
        // Rows cannot carry the quotes by which R tells its NA from a label.
        if (_quoting.QuotesAll)
        {
            _bareMarkers.ForEach(cell => Cells[cell] = null);
        }

        var reader = new ValueColumn(Name, options, MissingValues.Default, delimiter);
        var spellings = new Dictionary<double, string>();
        (int numbers, int texts, bool label, bool unsure) = (0, 0, false, false);
        for (int k = 0; k < Cells.Count; k++)
        {
            bool plain = IsRead(reader, Field.Of(Cells[k]), rows[k], out Reading? reading)
                && reading is not ({ Side: not 0 } or { Percent: true } or { Extrapolated: true });
            texts += plain ? 0 : 1;
            numbers += reading is null ? 0 : 1;
            if (Cells[k] is string text && reading is Reading number)
            {
                unsure |= number.Unsure;
                label |= IsLabel(text, number.Value, spellings);
            }
        }

        // Text such as 1,234 must not reach an analysis that no longer knows the file's culture, even beside words such as <0.5.
        // A few numbers that recur beside words are doses beside their control.
        bool doses = texts > 0 && keepLabels && 3 * spellings.Count <= numbers && spellings.Count < 20;
        if (numbers == 0 || doses || (!unsure && (texts > 0 || (keepLabels && label))) || 2 * numbers < texts)
        {
            return;
        }

        try
        {
            Replace(reader.DecideMark(), reader, unsureOnly: texts > 0);
        }
        catch (RankSciException error)
        {
            notices.Add(new($"ambiguous {Name}", $"{error.Message} It is left as text."));
        }
    }

    private static bool IsLabel(string text, double value, Dictionary<double, string> spellings)
    {
        // A column with this many different numbers holds measurements.
        const int MostLabels = 10_000;
        if (spellings.Count < MostLabels)
        {
            spellings.TryAdd(value, text);
        }

        bool respelt = spellings.TryGetValue(value, out string? known) && known != text;
        return respelt || text is ['0', >= '0' and <= '9', ..] || (text.Length > 15 && text.All(char.IsAsciiDigit));
    }

    private void NoteQuoting(ReadOnlySpan<char> text, bool quoted)
    {
        if (!AbsentLabels.IsMarker(text))
        {
            _quoting.Note(text, quoted);
        }
        else if (!quoted)
        {
            _bareMarkers.Add(Cells.Count);
        }
    }

    /// <summary>Yes and no stay words. Only an analysis takes them for 1 and 0.</summary>
    private static bool IsRead(ValueColumn reader, in Field field, long row, out Reading? reading)
    {
        bool isRead = reader.Read(field, row, out reading) is null && reading is not { IsYesOrNo: true };
        reading = reading is { IsYesOrNo: true } ? null : reading;
        return isRead;
    }

    private void Replace(char mark, ValueColumn reader, bool unsureOnly)
    {
        for (int k = 0; k < Cells.Count; k++)
        {
            if (Cells[k] is not string text
                || !IsRead(reader, new Field(text), 0, out Reading? reading)
                || reading is not Reading number)
            {
                continue;
            }

            if (number is { Side: 0, Percent: false, Extrapolated: false })
            {
                Cells[k] = !unsureOnly || number.Mark != '\0' || text[0] != '0' ? number.With(mark) : text;
            }
            else if (number.Mark != '\0')
            {
                Cells[k] = Unmistakable(number, mark);
            }
        }
    }

    /// <summary>A censored or starred value or a percentage, with a decimal point that cannot be taken to group thousands.</summary>
    private static string Unmistakable(Reading number, char mark)
    {
        string digits = new Field(number.With(mark)).ToString();
        string side = number.Side switch { < 0 => "<", > 0 => ">", _ => number.Extrapolated ? "*" : "" };
        bool unsure = NumberText.TryRead(digits, out Reading again) && again.Unsure;
        return $"{side}{(number.Inclusive ? "=" : "")}{digits}{(unsure ? "0" : "")}{(number.Percent ? "%" : "")}";
    }
}
