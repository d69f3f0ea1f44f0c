namespace RankSci.Distributions;

/// <summary>
/// The sizes from which Auto takes a large-sample law. None of them changes when the groups are shuffled, so choosing by them
/// costs a permutation test nothing.
/// </summary>
internal static class LargeSamples
{
    /// <summary>Up to this many pairs the signed-rank law is exact.</summary>
    public const int SignedRanks = 200;

    /// <summary>Subjects times levels. It is high, since the large-sample law ignores the levels' correlation.</summary>
    public const int LevelScores = 20_000;

    private const int Group = 20;

    /// <summary>Two groups stay exact below this size, as in R.</summary>
    private const int Pair = 50;

    /// <summary>Values times groups, from which draws take too long.</summary>
    private const int Design = 20_000;

    /// <summary>The sign test, and Friedman's of three groups, are quick to enumerate below these numbers of subjects.</summary>
    private const int SubjectsOfTwo = 1225, SubjectsOfThree = 50;

    /// <summary>χ² holds its level once each group has this share of the events, by its size.</summary>
    private const int Events = 100;

    /// <summary>From so many times on, 10,000 permutations take more than a fifth of a second.</summary>
    private const int Times = 5000;

    /// <param name="hasPairLaw">False for scores whose exact law is dear even for two groups.</param>
    public static bool OfGroups(int[] sizes, bool hasPairLaw = true) =>
        (sizes.Min() >= Group && !(hasPairLaw && sizes is [< Pair, < Pair])) || (long)sizes.Sum() * sizes.Length > Design;

    /// <summary>For subjects that each had every treatment.</summary>
    public static bool OfSubjects(int[] sizes) => sizes[0] >= sizes.Length switch
    {
        2 => SubjectsOfTwo,
        3 => SubjectsOfThree,
        _ => Group,
    };

    /// <summary>One table of two groups is exact at every size. Other tests of a yes/no outcome are drawn while that is quick.</summary>
    public static bool OfEvents(Cohort cohort, double events)
    {
        int total = cohort.Units.Length;
        double rarer = Math.Min(events, total - events);
        bool isOneTable = cohort is { Sizes.Length: 2, BlockCount: 1 };
        return !isOneTable && total >= Times && rarer * cohort.Sizes.Min() / total >= Events;
    }

    public static bool OfTimes(int[] sizes, double events) => sizes.Sum() >= Times || events * sizes.Min() / sizes.Sum() >= Events;
}
