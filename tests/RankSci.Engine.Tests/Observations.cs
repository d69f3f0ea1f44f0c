namespace RankSci.Tests;

/// <summary>One value of a design with groups and times.</summary>
internal readonly record struct Observation(int Subject, int Group, int Time, double Value);

/// <summary>Makes designs from lists of values.</summary>
internal static class Observations
{
    /// <param name="role">That of the times; without one they are ignored.</param>
    public static Dataset Set(this IEnumerable<Observation> values, FactorRole? role = null)
    {
        Observation[] all = [.. values];
        static string[] Levels(string stem, int last) => [.. Enumerable.Range(0, last + 1).Select(k => $"{stem}{k}")];
        Factor groups = new("Group", Levels("g", all.Max(one => one.Group)));
        Factor times = new("Time", Levels("t", role is null ? 0 : all.Max(one => one.Time)), role ?? FactorRole.Factor);
        IEnumerable<Sample> cells =
            from g in Enumerable.Range(0, groups.Levels.Length)
            from t in Enumerable.Range(0, times.Levels.Length)
            let own = Array.FindAll(all, one => one.Group == g && (role is null || one.Time == t))
            select Sample.OfSubjects($"g{g}, t{t}", [.. own.Select(one => one.Value)], [.. own.Select(one => one.Subject)]);
        return new Dataset([.. cells], factors: role is null ? [groups] : [groups, times]);
    }

    /// <summary>A position is a subject, and NaN a missing value.</summary>
    public static Dataset Pairs(params double[][] groups) =>
        groups.SelectMany((group, g) => group.Select((value, k) => new Observation(k, g, 0, value)))
            .Where(one => !double.IsNaN(one.Value))
            .Set();

    /// <summary>
    /// Groups at three times, with ties, missing values and up to three replicates. The first two subjects of a group are complete.
    /// </summary>
    public static Observation[] Untidy(int seed, bool within)
    {
        var random = new Random(seed);
        int range = random.Next(2) == 0 ? 6 : 1000;
        return
        [
            .. from g in Enumerable.Range(0, 2 + seed % 2)
               from k in Enumerable.Range(0, 6)
               from t in Enumerable.Range(0, 3)
               from repeat in Enumerable.Range(0, k < 2 ? random.Next(1, 4) : random.Next(4))
               select new Observation(within ? k : 10 * g + k, g, t, random.Next(range) + k * range / 6),
        ];
    }

    public static Analysis On(this IRankMethod method, Dataset data) => method.Analyze(data, new RunContext());
}
