namespace RankSci.Input;

/// <summary>Warns where the header may have been guessed wrongly, and names the parameter that overrules the guess.</summary>
/// <param name="rows">The first rows of the table that are not blank.</param>
internal sealed class HeaderDoubts(TableShape shape, List<PreviewRow> rows, ReadOptions options)
{
    private const string TwoRows = "If both rows are headers, add -HeaderRows 2: the upper one is then a factor called Header1.";

    private readonly PreviewRow _header = shape.Header;
    private readonly List<PreviewRow> _body = rows.FindAll(row => row.Number > shape.Header.Number);

    /// <summary>Words right below the header, above columns of numbers. They fail as values, and this explains why.</summary>
    public string? SecondRowOfWords =>
        IsGuessed && _body is [{ HasNumbers: false } second, { } third, ..] && !Remarks.AreUnits(second.Cells)
        && second.Number != shape.CountingRow
        && second.Cells.Where((cell, column) => Remarks.IsName(cell) && NumberText.TryRead(third[column], out _)).Count() > 1
            ? $"There are words below the header, in {shape.Place(second.Number)}. {TwoRows}"
            : null;

    private bool IsGuessed => options.HeaderRows is null && _header.Number > 0;

    public IEnumerable<Notice> Notices()
    {
        string taken = $"The header was taken from {shape.Place(_header.Number)}";
        PreviewRow? first = rows.Find(row => row.Cells.Length >= _header.Cells.Length && !Remarks.IsRemark(row[0]));
        PreviewRow? above = rows.FindLast(row => row.Number < _header.Number);
        bool repeats =
            shape.Columns.Skip(1).Any(own => own.IsNamed && own.Name != own.Title && !own.Repeats(shape.Columns[own.Position - 1]));
        if (IsGuessed && repeats && above?.Filled > 1 && above.Number + 1 == _header.Number)
        {
            yield return new("header rows", $"{taken}, and the labels above it were not used.", TwoRows);
        }
        else if (IsGuessed && !shape.IsMatched && first?.Number < _header.Number)
        {
            yield return new("header", $"{taken}, and what comes before it left out.", "If that is wrong, give -Range.") { LeavesOut = true };
        }

        if (IsGuessed && HasSecondRowOfDoses())
        {
            yield return new("header rows", "The numbers below the header were analysed as data, but repeat under each name.", TwoRows);
        }

        if (IsGuessed && options.StartRow is null && MayBeMeasurements())
        {
            string remedy = _header.Cells.Any(Remarks.IsName) && !shape.IsTransposed
                ? "add -NoHeader or, if each row is a group, -Transpose -Wide"
                : "add -NoHeader";
            yield return new("header of numbers", $"{taken}, though its numbers look like measurements.", $"If they are, {remedy}.");
        }

        // Running numbers without a name are R's own. Anything else might as well be a table whose last name is missing.
        if (shape.HasRowNames
            && (ColumnNames.IsIdentifier(shape.Columns[1].Name) || !_body.TrueForAll(row => row[0].All(char.IsAsciiDigit))))
        {
            yield return new(
                "row names",
                "The header is one cell short, so the first column was taken as the names of the rows, as R writes them.");
        }
    }

    /// <summary>Doses and days rise or fall after their control, or repeat. Measurements have no order, and are like those below.</summary>
    private bool MayBeMeasurements()
    {
        const int FewestForOrder = 4;
        double[] numbers = [.. _header.Cells.SkipWhile(Remarks.IsName).Where(cell => cell.Length > 0).Select(NumberText.OrNaN)];
        if (numbers.Length == 0 || Array.Exists(numbers, double.IsNaN))
        {
            return false;
        }

        bool unordered = numbers.Skip(1).Zip(numbers.Skip(2), (one, next) => next.CompareTo(one)).Distinct().Count() > 1;
        bool fractions = HeaderForms.HaveFractions([_header.Cells]) && !numbers.Contains(0);
        double[] below = [.. _body.SelectMany(row => row.Cells).Select(NumberText.OrNaN).Where(double.IsFinite).Order()];
        bool alike = below is [double least, .., double most] && Array.TrueForAll(numbers, own => own >= least / 2 && own <= 2 * most);
        bool bare = numbers.Length == _header.Filled && numbers.Length > 1 && !shape.IsMatched;
        return fractions
            ? alike || (bare && (unordered || numbers.Length < FewestForOrder))
            : alike && unordered
                && (numbers.Length < FewestForOrder + 2 || 2 * numbers.Distinct().Count() > numbers.Length || !IsCycle(numbers));
    }

    private static bool IsCycle(double[] numbers) =>
        Array.IndexOf(numbers, numbers[0], 1) is > 1 and int period && numbers.Skip(period).SequenceEqual(numbers.SkipLast(period));

    /// <summary>As in 0, 10, 0, 10 below Cold and Warm, where no other row goes round so.</summary>
    private bool HasSecondRowOfDoses()
    {
        static bool GoesRound(PreviewRow row) =>
            row.Cells.Select(NumberText.OrNaN).Where(double.IsFinite).ToArray() is [_, _, _, _, ..] numbers && IsCycle(numbers);
        bool hasSubcolumns = shape.Columns.Skip(1).Any(own => !own.IsNamed || own.Name != own.Title);
        return hasSubcolumns && _body is [var second, _, ..] && second.Number != shape.CountingRow
            && GoesRound(second) && !_body.Skip(1).Any(GoesRound);
    }
}
