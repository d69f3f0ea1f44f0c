namespace RankSci.Checks;

/// <summary>The smallest and the largest of some groups, and whether they count subjects or values.</summary>
internal sealed record SizeRange(int Least, int Most, bool AreSubjects)
{
    public static SizeRange Of(int[] sizes, Design design) => new(sizes.Min(), sizes.Max(), design.HasSubjects);
}
