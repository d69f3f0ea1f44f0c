namespace RankSci.Validation;

/// <summary>A limit that a section states, and the share that each design had.</summary>
/// <param name="What">The share that is limited, as the subject of a sentence.</param>
internal sealed record Target(string What, double Limit, bool IsUpper)
{
    /// <summary>Enough to tell any two counts of runs apart.</summary>
    private const int Digits = 6;

    public OrderedDictionary<string, double> Shares { get; init; } = [];

    /// <summary>The runs behind each share that is past the limit, for its Monte Carlo error.</summary>
    public OrderedDictionary<string, int> MissRuns { get; init; } = [];

    public string Bound() => $"{(IsUpper ? "at most" : "at least")} {100 * Limit:0.##}";

    public bool IsPast(double share) => IsUpper ? share > Limit : share < Limit;

    /// <summary>Records a design's share, and returns it in percent. No share, as where nothing could err, is no miss.</summary>
    public string Judge(string design, double? share, int runs = Runs)
    {
        if (share is double known)
        {
            lock (Shares)
            {
                // A name that comes twice must neither hide a miss nor end a long run.
                string name = Shares.ContainsKey(design) ? $"{design} [{Shares.Count + 1}]" : design;
                Shares.Add(name, Math.Round(known, Digits));
                if (IsPast(known))
                {
                    MissRuns.Add(name, runs);
                }
            }
        }

        return Section.Percent(share);
    }

    /// <summary>The designs that a test of their names selects.</summary>
    public Target Among(Func<string, bool> selects) => this with
    {
        Shares = new(Shares.Where(design => selects(design.Key))),
        MissRuns = new(MissRuns.Where(design => selects(design.Key))),
    };

    /// <summary>Null if no design was judged.</summary>
    public double? Worst() => Shares.Count == 0 ? null : IsUpper ? Shares.Values.Max() : Shares.Values.Min();
}
