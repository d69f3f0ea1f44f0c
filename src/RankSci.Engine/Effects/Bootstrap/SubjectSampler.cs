namespace RankSci.Effects;

/// <summary>Draws bootstrap replicates of pairwise effects in a design: whole subjects, with replacement, within each block.</summary>
internal sealed class SubjectSampler
{
    /// <summary>Replicates are kept as whole multiples of one over this, so that equal ones tie.</summary>
    public const double Top = 1L << 36;

    /// <summary>A replicate that leaves a cell empty is drawn again, up to this often; then the data stand in for it.</summary>
    private const int Attempts = 100;

    private readonly Dataset _data;
    private readonly Contrast[] _rows;
    private readonly int[][] _subjects, _blocks;

    /// <summary>For each value, one over the number of values that its subject has in the cell.</summary>
    private readonly double[][] _shares;

    public SubjectSampler(Dataset data, Contrast[] rows)
    {
        (_data, _rows) = (data, rows);
        _subjects = data.SubjectsOfValues();
        int[] places = LabelOrder.Places(data.Labels);
        _blocks = [.. data.Design.Blocks
            .OrderBy(cells => cells.Min(c => places[c]))
            .Select(cells => cells.SelectMany(c => _subjects[c]).Distinct().Order().ToArray())];
        _shares = new double[data.Count][];
        for (int c = 0; c < data.Count; c++)
        {
            Roster? roster = data.Design.Rosters?[c];
            _shares[c] = [.. _subjects[c].Select((_, k) => 1.0 / (roster?.Repeats[roster.Owners[k]] ?? 1))];
        }
    }

    /// <summary>Writes each row's effect, times <see cref="Top"/>, in replicates first to end - 1.</summary>
    public void Draw(int seed, int first, int end, double[][] target)
    {
        int[] counts = new int[_data.Design.SubjectCount];
        double[][] steps = Array.ConvertAll(_data.Sizes, size => new double[size + 1]);
        for (int b = first; b < end; b++)
        {
            var random = new RandomStream(seed, b);
            for (int attempt = 0; attempt <= Attempts; attempt++)
            {
                Array.Fill(counts, attempt == Attempts ? 1 : 0);
                if (attempt < Attempts)
                {
                    Resample(ref random, counts);
                }

                if (Accumulate(counts, steps))
                {
                    break;
                }
            }

            for (int l = 0; l < _rows.Length; l++)
            {
                target[l][b] = Math.Round(Top * Effect(_rows[l], steps));
            }
        }
    }

    private void Resample(ref RandomStream random, int[] counts)
    {
        foreach (int[] block in _blocks)
        {
            for (int k = 0; k < block.Length; k++)
            {
                counts[block[random.NextIndex(block.Length)]]++;
            }
        }
    }

    /// <summary>Sums the weights of each cell's values. False if a cell has none.</summary>
    private bool Accumulate(int[] counts, double[][] steps)
    {
        for (int c = 0; c < steps.Length; c++)
        {
            for (int k = 0; k < _subjects[c].Length; k++)
            {
                steps[c][k + 1] = steps[c][k] + counts[_subjects[c][k]] * _shares[c][k];
            }

            if (steps[c][^1] == 0)
            {
                return false;
            }
        }

        return true;
    }

    private double Effect(Contrast row, double[][] steps)
    {
        double effect = 0;
        foreach (int i in row.Negative)
        {
            foreach (int j in row.Positive)
            {
                effect -= row.Weights[i] * row.Weights[j] * Effect(_data.Values[i], steps[i], _data.Values[j], steps[j]);
            }
        }

        return effect;
    }

    private static double Effect(double[] reference, double[] referenceSteps, double[] treatment, double[] treatmentSteps)
    {
        double wins = 0;
        for (int k = 0, below = 0, through = 0; k < treatment.Length; k++)
        {
            below = Placements.Advance(reference, below, treatment[k]);
            through = Math.Max(through, below);
            while (through < reference.Length && reference[through] == treatment[k])
            {
                through++;
            }

            wins += (treatmentSteps[k + 1] - treatmentSteps[k]) * (referenceSteps[below] + referenceSteps[through]);
        }

        return wins / (2 * referenceSteps[^1] * treatmentSteps[^1]);
    }
}
