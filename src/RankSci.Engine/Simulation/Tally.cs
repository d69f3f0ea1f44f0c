namespace RankSci.Simulation;

/// <summary>The number of runs that ended in each way.</summary>
internal sealed record Tally
{
    public int Rejected { get; set; }

    public int Wrong { get; set; }

    public int Covered { get; set; }

    public int AnyFound { get; set; }

    public int AllFound { get; set; }

    public int Refused { get; set; }

    public void Add(Tally other)
    {
        Rejected += other.Rejected;
        Wrong += other.Wrong;
        Covered += other.Covered;
        AnyFound += other.AnyFound;
        AllFound += other.AllFound;
        Refused += other.Refused;
    }
}
