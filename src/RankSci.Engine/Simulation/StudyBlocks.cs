namespace RankSci.Simulation;

/// <summary>The experiments or litters of a simulated study. Each is a whole study of the given sizes.</summary>
/// <param name="Spread">The standard deviation of the blocks' own effects, which are normal, and new in each run.</param>
internal sealed record StudyBlocks(int Count, double Spread)
{
    /// <summary>More random streams than one study takes, so that each block has its own.</summary>
    private const int StreamsOfBlock = 1024;

    /// <param name="measure">The cells of one block, from its populations and its random streams.</param>
    public Dataset Measure(
        IReadOnlyList<Population> populations,
        Func<int, RandomStream> stream,
        Func<IReadOnlyList<Population>, Func<int, RandomStream>, Dataset> measure)
    {
        RandomStream effects = stream(0);
        var blocks = new Dataset[Count];
        for (int b = 0; b < Count; b++)
        {
            (double effect, int first) = (Spread * effects.NextNormal(), (b + 1) * StreamsOfBlock);
            blocks[b] = measure([.. populations.Select(population => population.InBlock(effect, Spread))], index => stream(first + index));
        }

        Sample Joined(int c)
        {
            Sample[] parts = Array.ConvertAll(blocks, block => block.Groups[c]);
            double[][] beside = [.. blocks[0].Beside.Select((_, k) => parts.SelectMany(part => part.Beside[k]).ToArray())];
            double[] codes = [.. parts.SelectMany((part, b) => part.Values.Select(_ => (double)b))];
            int[]? subjects = parts[0].Subjects is null ? null : [.. parts.SelectMany((part, b) => part.Subjects!.Select(own => own * Count + b))];
            return Sample.OfRows(parts[0].Label, [.. parts.SelectMany(part => part.Values)], [.. beside, codes], subjects);
        }

        var column = new BesideColumn("Block", BesideRole.Block) { Labels = [.. Enumerable.Range(1, Count).Select(b => Invariant($"{b}"))] };
        return blocks[0].WithCells([.. Enumerable.Range(0, blocks[0].Count).Select(Joined)], blocks[0].Design.Factors) with
        {
            Beside = [.. blocks[0].Beside, column],
        };
    }
}
