namespace RankSci;

/// <summary>
/// The compact letter display: the fewest sets of groups such that two groups lie in a common set exactly when they do not
/// differ. That is a smallest cover of a graph's edges by cliques. Sets of groups are bit masks.
/// </summary>
internal sealed class LetterDisplay
{
    public const int MostGroups = 128;

    /// <summary>The problem is NP-hard. Past this many steps the best cover so far stands, from which no letter can be dropped.</summary>
    private const int MostSteps = 20_000;

    /// <summary>For each group, itself and those that it does not differ from.</summary>
    private readonly UInt128[] _alike;

    private readonly CancellationToken _token;
    private List<UInt128> _best;
    private int _steps;

    private LetterDisplay(UInt128[] alike, CancellationToken token)
    {
        (_alike, _token) = (alike, token);
        _best = Greedy();
        Search([], alike);
    }

    /// <summary>Each group's letters, numbered in the order in which the groups first need them.</summary>
    public static int[][] Of(int count, Func<int, int, bool> differ, CancellationToken token)
    {
        int[] groups = [.. Enumerable.Range(0, count)];
        UInt128[] alike = Array.ConvertAll(groups, i => groups.Where(j => i == j || !differ(i, j)).Aggregate(UInt128.Zero, (set, j) => set | Bit(j)));
        List<UInt128> sets = new LetterDisplay(alike, token)._best;

        // Piepho's (2004) sweep: a group gives up a letter if its other letters already link it to all who bear this one.
        for (int k = 0; k < sets.Count; k++)
        {
            foreach (int g in Members(sets[k]))
            {
                UInt128 linked = sets.Where((set, other) => other != k && Has(set, g)).Aggregate(UInt128.Zero, (all, set) => all | set);
                sets[k] &= (sets[k] & ~linked) == 0 ? ~Bit(g) : UInt128.MaxValue;
            }
        }

        UInt128[] ordered = [.. sets.Where(set => set != 0).OrderBy(set => string.Concat(groups.Select(g => Has(set, g) ? '0' : '1')), StringComparer.Ordinal)];
        return Array.ConvertAll(groups, g => Enumerable.Range(0, ordered.Length).Where(k => Has(ordered[k], g)).ToArray());
    }

    private static UInt128 Bit(int g) => UInt128.One << g;

    private static bool Has(UInt128 set, int g) => (set & Bit(g)) != 0;

    private static int Count(UInt128 set) => (int)UInt128.PopCount(set);

    private static IEnumerable<int> Members(UInt128 set)
    {
        for (; set != 0; set &= set - 1)
        {
            yield return (int)UInt128.TrailingZeroCount(set);
        }
    }

    private static UInt128[] Without(UInt128[] open, UInt128 set) => [.. open.Select((links, g) => Has(set, g) ? links & ~set : links)];

    /// <summary>The link not yet covered that the fewest groups could join; null when all are covered.</summary>
    private (UInt128 Pair, UInt128 Joining)? Hardest(UInt128[] open)
    {
        (UInt128 Pair, UInt128 Joining)? hardest = null;
        for (int i = 0; i < open.Length; i++)
        {
            foreach (int j in Members(open[i] >> i << i))
            {
                UInt128 pair = Bit(i) | Bit(j), joining = _alike[i] & _alike[j] & ~pair;
                hardest = hardest is null || Count(joining) < Count(hardest.Value.Joining) ? (pair, joining) : hardest;
            }
        }

        return hardest;
    }

    private List<UInt128> Greedy()
    {
        var sets = new List<UInt128>();
        for (UInt128[] open = _alike; Hardest(open) is (UInt128 set, UInt128 joining); open = Without(open, set))
        {
            while (joining != 0)
            {
                int next = Members(joining).MaxBy(g => Count(open[g] & set));
                (set, joining) = (set | Bit(next), joining & _alike[next] & ~Bit(next));
            }

            sets.Add(set);
        }

        return sets;
    }

    private void Search(List<UInt128> chosen, UInt128[] open)
    {
        _token.ThrowIfCancellationRequested();
        if (Hardest(open) is not (UInt128 pair, UInt128 joining))
        {
            _best = chosen;
            return;
        }

        Extend(pair, joining, 0);

        // Bron and Kerbosch's walk through the maximal cliques that hold the pair.
        void Extend(UInt128 set, UInt128 candidates, UInt128 tried)
        {
            if (chosen.Count + 1 >= _best.Count || ++_steps > MostSteps)
            {
                return;
            }

            if ((candidates | tried) == 0)
            {
                Search([.. chosen, set], Without(open, set));
                return;
            }

            int pivot = Members(candidates | tried).MaxBy(g => Count(candidates & _alike[g]));
            foreach (int g in Members(candidates & (~_alike[pivot] | Bit(pivot))))
            {
                candidates &= ~Bit(g);
                Extend(set | Bit(g), candidates & _alike[g], tried & _alike[g]);
                tried |= Bit(g);
            }
        }
    }
}
