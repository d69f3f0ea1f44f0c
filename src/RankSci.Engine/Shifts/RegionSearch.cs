namespace RankSci.Shifts;

/// <summary>
/// Extremes over the region S ≤ s of (3.18). S is the least over m of n₁ m² + Σ n (V - m)². At a fixed m the groups
/// separate into a knapsack; m itself is found by branch and bound, since a choice of cells whose best m lies within w
/// of the m tried costs at most N w² more there.
/// </summary>
/// <param name="cells">Each group's cells, from left to right. The reference group has the one cell V = 0.</param>
internal sealed class RegionSearch(Cell[][] cells, int[] sizes, CancellationToken token)
{
    /// <summary>Past this many combinations a frontier is thinned into buckets of cost, which can only widen the region.</summary>
    private const int MostCombined = 40_000, Buckets = 1024;

    private readonly double _total = sizes.Sum();
    private bool _thinned;

    /// <summary>The largest value of Σ weight × shift with S at most <paramref name="budget"/>.</summary>
    public double Largest(double[] weights, double budget) => double.IsInfinity(budget) ? budget : Maximise(weights, double.NegativeInfinity, _ => budget, (first, second, slack) =>
    {
        double best = double.NegativeInfinity;
        for (int i = 0, j = second.Count - 1; i < first.Count; i++)
        {
            while (j >= 0 && first[i].Cost + second[j].Cost > budget + slack)
            {
                j--;
            }

            best = j < 0 ? best : Math.Max(best, first[i].Gain + second[j].Gain);
        }

        return best;
    });

    /// <summary>The least S at which Σ weight × shift reaches <paramref name="goal"/>, given an S at which it does.</summary>
    public double Cheapest(double[] weights, double goal, double known) => -Maximise(weights, -known, best => -best, (first, second, slack) =>
    {
        double least = double.PositiveInfinity;
        for (int i = 0, j = second.Count; i < first.Count; i++)
        {
            while (j > 0 && first[i].Gain + second[j - 1].Gain >= goal)
            {
                j--;
            }

            least = j == second.Count ? least : Math.Min(least, first[i].Cost + second[j].Cost);
        }

        return -Math.Max(0, least - slack);
    });

    /// <summary>The least S over all the cells.</summary>
    public double Least() => Cheapest(new double[cells.Length], 0, cells.Select((own, g) => sizes[g] * own.Min(cell => cell.Distance(0))).Sum());

    private static List<Choice> Pareto(Span<Choice> choices)
    {
        choices.Sort((a, b) => a.Cost != b.Cost ? a.Cost.CompareTo(b.Cost) : b.Gain.CompareTo(a.Gain));
        var kept = new List<Choice>();
        foreach (Choice choice in choices)
        {
            if (choice.Gain > (kept.Count == 0 ? double.NegativeInfinity : kept[^1].Gain))
            {
                kept.Add(choice);
            }
        }

        return kept;
    }

    /// <param name="cap">The highest cost that matters, given the best score so far.</param>
    /// <param name="score">The best score of two frontiers together, when costs may be this much too high.</param>
    private double Maximise(double[] weights, double best, Func<double, double> cap, Func<List<Choice>, List<Choice>, double, double> score)
    {
        _thinned = false;
        int last = Array.FindLastIndex(weights, weight => weight != 0);
        var open = new PriorityQueue<(double Centre, double Reach), double>();
        open.Enqueue((0, Math.Sqrt(cap(best) / sizes.Min())), double.NegativeInfinity);
        while (open.TryDequeue(out (double Centre, double Reach) node, out double negated) && -negated > best)
        {
            token.ThrowIfCancellationRequested();
            double slack = _total * node.Reach * node.Reach, most = cap(best) + slack;
            List<Choice> first = Frontier(weights, node.Centre, most, last), second = last < 0 ? [new(0, 0)] : Choices(last, weights[last], node.Centre, most);
            double bound = score(first, second, slack);
            bool settled = slack <= (_thinned ? 1e-3 : 1e-12) * (1 + cap(best));
            best = Math.Max(best, settled ? bound : score(first, second, 0));
            if (bound > best)
            {
                open.Enqueue((node.Centre - node.Reach / 2, node.Reach / 2), -bound);
                open.Enqueue((node.Centre + node.Reach / 2, node.Reach / 2), -bound);
            }
        }

        return best;
    }

    /// <summary>The best trades of cost for gain over all groups but one, in increasing order of both.</summary>
    private List<Choice> Frontier(double[] weights, double m, double most, int except)
    {
        double idle = 0;
        for (int g = 0; g < cells.Length; g++)
        {
            int right = Boundary(cells[g], m);
            idle += weights[g] != 0 ? 0 : sizes[g] * Math.Min(cells[g][Math.Max(right - 1, 0)].Distance(m), cells[g][Math.Min(right, cells[g].Length - 1)].Distance(m));
        }

        List<Choice> frontier = [new(idle, 0)];
        for (int g = 0; g < except; g++)
        {
            frontier = weights[g] == 0 ? frontier : Combine(frontier, Choices(g, weights[g], m, most), most);
        }

        return frontier;
    }

    /// <summary>The first cell that is not wholly above m.</summary>
    private static int Boundary(Cell[] own, double m)
    {
        int low = 0, high = own.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = own[middle].Low <= m ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    /// <summary>One group's own frontier: its cells from the one nearest m onward, in the direction of gain.</summary>
    private List<Choice> Choices(int g, double weight, double m, double most)
    {
        var choices = new List<Choice>();
        Cell[] own = cells[g];
        int step = Math.Sign(weight), start = Math.Clamp(Boundary(own, m) - (step > 0 ? 1 : 0), 0, own.Length - 1);
        for (int k = start; k >= 0 && k < own.Length; k += step)
        {
            var choice = new Choice(sizes[g] * own[k].Distance(m), weight * (step > 0 ? own[k].To : own[k].From));
            while (choices.Count > 0 && choices[^1].Cost >= choice.Cost)
            {
                choices.RemoveAt(choices.Count - 1);
            }

            if (choice.Cost > most && (step > 0 ? own[k].High < m : own[k].Low > m))
            {
                break;
            }

            choices.Add(choice);
        }

        return choices;
    }

    private List<Choice> Combine(List<Choice> first, List<Choice> second, double most)
    {
        if (first.Count == 1 || second.Count == 1)
        {
            (Choice single, List<Choice> others) = first.Count == 1 ? (first[0], second) : (second[0], first);
            return others.ConvertAll(choice => new Choice(choice.Cost + single.Cost, choice.Gain + single.Gain));
        }

        bool thin = first.Count * second.Count > MostCombined;
        _thinned |= thin;
        var sums = new Choice[thin ? Buckets + 1 : first.Count * second.Count];
        Array.Fill(sums, new Choice(double.PositiveInfinity, double.NegativeInfinity));
        int count = 0;
        foreach (Choice a in first)
        {
            for (int j = 0; j < second.Count && a.Cost + second[j].Cost <= most; j++)
            {
                double cost = a.Cost + second[j].Cost, gain = a.Gain + second[j].Gain;
                ref Choice slot = ref sums[thin ? (int)(cost / most * Buckets) : count++];
                slot = new(cost < slot.Cost ? cost : slot.Cost, gain > slot.Gain ? gain : slot.Gain);
            }
        }

        return Pareto(thin ? sums : sums.AsSpan(0, count));
    }

    private readonly record struct Choice(double Cost, double Gain);
}
