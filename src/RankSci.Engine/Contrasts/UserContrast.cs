namespace RankSci.Contrasts;

/// <summary>One row of -ContrastMatrix.</summary>
internal sealed record UserContrast(string? Name, GroupNumbers Weights)
{
    public Contrast Resolve(Dataset data, int position)
    {
        string what = Name is null ? Invariant($"Row {position} of the contrast matrix") : $"The contrast '{Name}'";
        double[] weights = Weights.Resolve(data, Fault.InvalidContrast, what);
        double sum = weights.Sum(), size = weights.Sum(Math.Abs);
        if (size == 0)
        {
            throw new RankSciException(Fault.InvalidContrast, $"{what} is all zeros, so it compares nothing.");
        }

        if (!double.IsFinite(size) || Math.Abs(sum) > 1e-9 * size)
        {
            throw new RankSciException(
                Fault.InvalidContrast,
                Invariant($"{what} sums to {sum:G4}, and a contrast must sum to zero. Write thirds as (1/3), or use whole numbers such as -3, 1, 1, 1."));
        }

        return new Contrast(Name ?? Describe(weights, data.Design.Groups), weights);
    }

    private static string Describe(double[] weights, string[] labels)
    {
        string Term(int g) => Math.Abs(weights[g]) == 1 ? labels[g] : Invariant($"{Math.Abs(weights[g]):G4}*{labels[g]}");
        IEnumerable<string> Side(int sign) => Enumerable.Range(0, weights.Length).Where(g => Math.Sign(weights[g]) == sign).Select(Term);
        return $"{string.Join(" + ", Side(1))} - {string.Join(" - ", Side(-1))}";
    }
}
