namespace RankSci.Commands;

/// <summary>Offers a cmdlet's method to the simulations, under this name. Directory.Build.targets adds the name to -Method.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class SimulatedAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}
