namespace RankSci.Contrasts;

internal enum Family
{
    Tukey,
    Dunnett,
    Successive,
    Average,
    WeightedAverage,
    GrandMean,
    Changepoint,
    Williams,
    McDermott,
    Marcus,
    UmbrellaWilliams,
}

/// <summary>The rows of the named families. Each row is one set of groups minus another.</summary>
internal static class ContrastFamily
{
    private const int MostNamed = 4;

    public static string Name(this Family family) => family switch
    {
        Family.Tukey => "all pairs",
        Family.Dunnett => "against a control",
        Family.Successive => "successive groups",
        _ => $"{family} contrasts",
    };

    public static bool HasControl(this Family family) => family is Family.Dunnett or Family.Williams or Family.UmbrellaWilliams;

    /// <summary>True if a side may be several groups, which their sizes then weight.</summary>
    public static bool Pools(this Family family) => family is not (Family.Tukey or Family.Dunnett or Family.Successive);

    public static bool NeedsOrder(this Family family) =>
        family is Family.Successive or Family.Changepoint or Family.Williams
            or Family.McDermott or Family.Marcus or Family.UmbrellaWilliams;

    public static Contrast[] Rows(Family family, string[] labels, int[] sizes, int control = 0)
    {
        int a = labels.Length;
        if (family is Family.Tukey or Family.Marcus or Family.UmbrellaWilliams)
        {
            Limits.Check(a * (a - 1) / 2, Limits.Comparisons, "comparisons", Cure.FewerPairs);
        }

        // The control comes first; the others keep their order.
        int[] order = new int[a];
        for (int k = 0; k < a; k++)
        {
            order[k] = k == 0 ? control : k <= control ? k - 1 : k;
        }

        var rows = new List<Contrast>();
        foreach (Sides sides in Enumerate(family, order))
        {
            bool plain = family == Family.Average;
            double[] weights = new double[a];
            Pool(weights, sides.Treatment, 1, plain ? null : sizes);
            Pool(weights, sides.Reference, -1, plain ? null : sizes);
            string whole = sides.Reference.Length == a ? "all" : "others";
            string? rest = family is Family.Average or Family.WeightedAverage or Family.GrandMean ? whole : null;
            rows.Add(new Contrast($"{Name(sides.Treatment, labels, plain, null)} - {Name(sides.Reference, labels, plain, rest)}", weights));
        }

        return rows.ToArray();
    }

    private static List<Sides> Enumerate(Family family, int[] g)
    {
        int a = g.Length;
        var rows = new List<Sides>();
        for (int j = 0; j < a; j++)
        {
            int top = a - j;
            switch (family)
            {
                case Family.Tukey:
                    for (int k = j + 1; k < a; k++)
                    {
                        rows.Add(new([g[k]], [g[j]]));
                    }

                    break;
                case Family.Marcus:
                    for (int i = 1; i <= j; i++)
                    {
                        rows.Add(new(g[j..], g[..i]));
                    }

                    break;
                case Family.UmbrellaWilliams:
                    for (int k = top - 1; k >= 1; k--)
                    {
                        rows.Add(new(g[k..top], [g[0]]));
                    }

                    break;
                case Family.Average or Family.WeightedAverage:
                    rows.Add(new([g[j]], [.. g[..j], .. g[(j + 1)..]]));
                    break;
                case Family.GrandMean:
                    rows.Add(new([g[j]], g));
                    break;
                case Family.Dunnett when j > 0:
                    rows.Add(new([g[j]], [g[0]]));
                    break;
                case Family.Successive when j > 0:
                    rows.Add(new([g[j]], [g[j - 1]]));
                    break;
                case Family.Changepoint when j > 0:
                    rows.Add(new(g[j..], g[..j]));
                    break;
                case Family.Williams when j > 0:
                    rows.Add(new(g[top..], [g[0]]));
                    break;
                case Family.McDermott when j > 0:
                    rows.Add(new([g[j]], g[..j]));
                    break;
            }
        }

        return rows;
    }

    private static void Pool(double[] weights, int[] groups, double sign, int[]? sizes)
    {
        double total = 0;
        foreach (int g in groups)
        {
            total += sizes?[g] ?? 1;
        }

        foreach (int g in groups)
        {
            weights[g] += sign * (sizes?[g] ?? 1) / total;
        }
    }

    private static string Name(int[] groups, string[] labels, bool plain, string? rest)
    {
        if (groups.Length == 1)
        {
            return labels[groups[0]];
        }

        string members = groups.Length <= MostNamed
            ? string.Join(", ", Array.ConvertAll(groups, g => labels[g]))
            : rest ?? $"{labels[groups[0]]} .. {labels[groups[^1]]}";
        return $"{(plain ? "mean" : "pool")}({members})";
    }

    private sealed record Sides(int[] Treatment, int[] Reference);
}
