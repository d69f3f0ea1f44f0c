namespace RankSci.Input;

/// <summary>What the labels of a row and its place say of it, before any arithmetic.</summary>
internal enum Mark
{
    /// <summary>An identifier or a group's label like those of its neighbours: an observation, whatever it equals.</summary>
    Observation,

    None,

    /// <summary>A blank row before it, a note beside it, or no label where the others have one.</summary>
    Faint,

    /// <summary>A label unlike the others.</summary>
    Label,

    /// <summary>Its numbers are formulas over the cells above.</summary>
    Formula,
}

/// <param name="Text">The label that stands out, if one does.</param>
/// <param name="Word">The statistic that this label names.</param>
/// <param name="MayBeGrade">The word may be a label among other words, as Average is among Good and Poor.</param>
internal readonly record struct RowMark(Mark Kind, SurveyColumn? Column, string? Text, Statistic? Word, bool MayBeGrade)
{
    /// <param name="counted">The cells are counts, whose only summary is a total.</param>
    public static RowMark Of(Survey survey, int row, bool afterGap, bool counted)
    {
        (bool identified, bool grouped, bool faint, bool unlike) = (false, false, afterGap, false);
        (int numbers, int formulas) = (0, 0);
        SurveyColumn? odd = null;
        foreach (SurveyColumn column in survey.Columns)
        {
            Likeness likeness = column.Judge(row);
            bool word = column.Word(row) is not null;

            // Left of the measurements a word labels its row. On their right, it may belong to a side table.
            bool leads = likeness == Likeness.Note && word && numbers == 0;
            bool strange = likeness == Likeness.Unlike && (numbers == 0 || word || column.HasDigits);
            odd = (!unlike && (leads || strange)) || (odd is null && likeness == Likeness.Note) ? column : odd;
            unlike |= leads || strange;
            identified |= likeness == Likeness.Identifier;
            grouped |= likeness == Likeness.Group;
            faint |= likeness is Likeness.Absent or Likeness.Note;
            numbers += likeness == Likeness.None && !double.IsNaN(column[row]) ? 1 : 0;
            formulas += column.SumsUp(row) ? 1 : 0;
        }

        Statistic? named = odd?.Word(row) is { } statistic && (!counted || statistic == Statistic.Sum) ? statistic : null;
        Mark kind = (identified, grouped, unlike) switch
        {
            (true, _, _) or (_, true, false) => Mark.Observation,
            _ when formulas > 0 && formulas >= numbers => Mark.Formula,
            (_, _, true) => Mark.Label,
            _ => faint ? Mark.Faint : Mark.None,
        };
        bool grade = odd is { HasDigits: false, IsSparse: false } && odd.Text(row)!.ToUpperInvariant() is "AVERAGE" or "MEDIAN";
        return new(kind, odd, odd?.Text(row), named, grade) { HasFormulas = formulas > 0 && formulas >= numbers };
    }

    /// <summary>True if its numbers are formulas over the cells above, whatever its labels.</summary>
    public bool HasFormulas { get; private init; }

    /// <summary>Whether the label is Mean, Total or the like, and nothing more.</summary>
    public bool IsPlainWord => Word is not null && SummaryWords.Find(Text) is not null;
}
