namespace RankSci.Simulation;

/// <summary>The number of runs that ended in each way.</summary>
internal sealed record Tally
{
    public int Rejected { get; set; }

    public int Wrong { get; set; }

    /// <summary>The runs among <see cref="Wrong"/> in which the method warned that it may reject too often.</summary>
    public int Warned { get; set; }

    public int Covered { get; set; }

    public int AnyFound { get; set; }

    public int AllFound { get; set; }

    public int Refused { get; set; }

    /// <summary>The runs in which every comparison was within its margin.</summary>
    public int Within { get; set; }

    public int WrongVerdict { get; set; }

    public void Add(Tally other)
    {
        Rejected += other.Rejected;
        Wrong += other.Wrong;
        Warned += other.Warned;
        Covered += other.Covered;
        AnyFound += other.AnyFound;
        AllFound += other.AllFound;
        Refused += other.Refused;
        Within += other.Within;
        WrongVerdict += other.WrongVerdict;
    }
}
