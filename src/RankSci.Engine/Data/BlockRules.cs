namespace RankSci.Data;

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
        string? fault = design.GroupsShareSubjects ? OfPairedGroups(name)
            : count == blocks.Sum(own => own.Count) ? OfUnmixed(name, count, design)
            : pairs.Where(pair => !Share(pair.First, pair.Second)).ToArray() is [(int one, int other), ..] ? OfPair(name, one, other, design)
            : Array.FindIndex(all, g => !all.Any(h => Share(g, h))) is int alone and >= 0 ? OfLoneGroup(name, design.Groups[alone])
            : null;
        return fault is null ? null : new(Fault.InvalidParameter, fault);
    }

    private static string OfPairedGroups(string name) =>
        $"The same subjects are in several groups, so each subject is a block already, and -Block {name} adds nothing. Leave it out. " +
        "If they are different animals with the same numbers, add the column of groups to -Subject.";

    private static string OfUnmixed(string name, int blocks, Design design) =>
        blocks == design.Groups.Length
            ? $"Each '{name}' is one group, so the blocks are the groups, and a difference between them cannot be told from one between " +
                "the treatments. A block has to hold several groups. Name another column in -Block, or leave it out."
        : blocks == design.SubjectCount
            ? $"Each '{name}' has just one {(design.HasSubjects ? "subject" : "value")}, so no block has two groups to compare. " +
                "-Block names the experiment or litter that several animals share, and not the animal. Name that column, or leave it out."
        : $"Each '{name}' had just one treatment, so no block has two groups to compare. If the treatment went to the whole of each, " +
            $"as to a cage or a dam's litter, give -Subject {name} in place of -Block.";

    private static string OfPair(string name, int one, int other, Design design) =>
        $"'{design.Groups[one]}' and '{design.Groups[other]}' share no block: no '{name}' has both, so they cannot be compared. " +
        "Compare each with a group that it was tested beside, by -Control, or leave one out with -GroupOrder.";

    private static string OfLoneGroup(string name, string group) =>
        $"'{group}' shares no block with another group: no '{name}' has both, so it cannot be compared. Leave it out with -GroupOrder.";
}
