namespace RankSci.Data;

/// <summary>The groups share their subjects, so that blocks add nothing.</summary>
internal sealed record SubjectsAreBlocks(string Column) : Refusal;

/// <summary>Each block had one treatment, as a subject does.</summary>
internal sealed record BlocksAreSubjects(string Column) : Refusal;

/// <summary>What blocks have to be like for groups to be compared within them.</summary>
internal static class BlockRules
{
    /// <summary>Why the blocks do not serve; null if they do, or there are none.</summary>
    /// <param name="pairs">The groups that are compared. Empty for a test of all groups, each of which needs some other.</param>
    /// <exception cref="RankSciException">A subject is in two blocks.</exception>
    public static RankSciException? Refusal(Dataset data, IEnumerable<(int First, int Second)> pairs)
    {
        if (data.Blocking is not { Name: string name })
        {
            return null;
        }

        _ = new SubjectTraits(data);
        Design design = data.Design;
        HashSet<double>[] blocks = [.. design.Groups.Select(_ => new HashSet<double>())];
        for (int c = 0; c < data.Count; c++)
        {
            blocks[design.Level(c, 0)].UnionWith(data.Column(BesideRole.Block, c)!);
        }

        int count = blocks.SelectMany(own => own).Distinct().Count();
        int[] all = [.. Enumerable.Range(0, blocks.Length)];
        bool Share(int g, int h) => g != h && blocks[g].Overlaps(blocks[h]);
        return design.GroupsShareSubjects ? new(Fault.InvalidParameter, new SubjectsAreBlocks(name))
            : count == blocks.Sum(own => own.Count) ? OfUnmixed(name, count, design)
            : pairs.Where(pair => !Share(pair.First, pair.Second)).ToArray() is [(int one, int other), ..] ? OfPair(name, one, other, design)
            : Array.FindIndex(all, g => !all.Any(h => Share(g, h))) is int alone and >= 0 ? OfLoneGroup(name, design.Groups[alone])
            : null;
    }

    private static RankSciException OfUnmixed(string name, int blocks, Design design) =>
        blocks == design.Groups.Length ? new(
            Fault.InvalidParameter,
            $"Each '{name}' is one group, so the blocks are the groups, and a difference between them cannot be told from one between " +
            "the treatments. A block has to hold several groups.",
            Cure.NameOtherBlocks)
        : blocks == design.SubjectCount ? new(
            Fault.InvalidParameter,
            $"Each '{name}' has just one {(design.HasSubjects ? "subject" : "value")}, so no block has two groups to compare.",
            Cure.BlocksAreShared)
        : new(Fault.InvalidParameter, $"Each '{name}' had just one treatment, so no block has two groups to compare.", new BlocksAreSubjects(name));

    private static RankSciException OfPair(string name, int one, int other, Design design) => new(
        Fault.InvalidParameter,
        $"'{design.Groups[one]}' and '{design.Groups[other]}' share no block: no '{name}' has both, so they cannot be compared.",
        Cure.CompareWithinBlocks);

    private static RankSciException OfLoneGroup(string name, string group) => new(
        Fault.InvalidParameter,
        $"'{group}' shares no block with another group: no '{name}' has both, so it cannot be compared.",
        Cure.LeaveGroupOut);
}
