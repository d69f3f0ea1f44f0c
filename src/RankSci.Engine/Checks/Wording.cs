namespace RankSci.Checks;

/// <summary>The phrases that several warnings share.</summary>
internal static class Wording
{
    /// <summary>Such as "3 to 5 subjects".</summary>
    public static string Sizes(int[] sizes, Design design)
    {
        string range = sizes.Min() == sizes.Max() ? Invariant($"{sizes[0]}") : Invariant($"{sizes.Min()} to {sizes.Max()}");
        return $"{range} {(design.HasSubjects ? "subjects" : "values")}";
    }
}
