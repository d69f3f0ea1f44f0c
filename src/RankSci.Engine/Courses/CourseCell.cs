namespace RankSci.Courses;

/// <summary>One cell of the prepared data, while it is filled.</summary>
/// <param name="source">The cell of the measured data that it comes from; for a whole course, the first one.</param>
internal sealed class CourseCell(int source)
{
    private readonly List<double> _values = [];
    private readonly List<int> _subjects = [];

    public int Source => source;

    public IReadOnlyList<double> Values => _values;

    /// <summary>The tracks of this cell whose subjects have left.</summary>
    public List<Track> Left { get; } = [];

    /// <summary>Those of <see cref="Left"/> that rank beyond the measured values.</summary>
    public List<Track> RankedOut { get; } = [];

    public int Missing { get; set; }

    /// <summary>Those of <see cref="Missing"/> that the user has put down to chance.</summary>
    public int MissingByChance { get; set; }

    public void Add(double value, int subject)
    {
        _values.Add(value);
        _subjects.Add(subject);
    }

    /// <param name="keepsSubjects">False where no subject has a second value, so that the values are independent.</param>
    public Sample ToSample(string label, WorstRanks? ranks, SubjectTraits traits, bool keepsSubjects)
    {
        double[] values = ranks is null ? [.. _values] : [.. _values.Select(ranks.OfValue), .. RankedOut.Select(ranks.OfLeaver)];
        int[] subjects = [.. _subjects, .. RankedOut.Select(track => track.Subject)];
        return Sample.OfRows(label, values, traits.Of(subjects), keepsSubjects ? subjects : null, Missing);
    }

    public IEnumerable<int> Subjects() => _subjects.Concat(RankedOut.Select(track => track.Subject));
}
