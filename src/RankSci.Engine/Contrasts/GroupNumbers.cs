namespace RankSci.Contrasts;

/// <summary>One number for each group, given in group order or, with <paramref name="Labels"/>, by name.</summary>
internal sealed record GroupNumbers(double[] Numbers, string[]? Labels = null)
{
    /// <summary>The numbers in group order. A group that is not named gets zero.</summary>
    public double[] Resolve(Dataset data, Fault fault, string what)
    {
        string[] groups = data.Design.Groups;
        if (Labels is null)
        {
            return Numbers.Length == groups.Length
                ? (double[])Numbers.Clone()
                : throw new RankSciException(
                    fault,
                    Invariant($"{what} has {Numbers.Length} numbers, but there are {groups.Length} groups: {Prose.Quoted(groups, 30)}."));
        }

        double[] ordered = new double[groups.Length];
        var seen = new HashSet<int>();
        for (int k = 0; k < Labels.Length; k++)
        {
            int g = data.IndexOf(Labels[k]);
            ordered[g] = seen.Add(g) ? Numbers[k] : throw new RankSciException(fault, $"{what} names the group '{groups[g]}' twice.");
        }

        return ordered;
    }
}
