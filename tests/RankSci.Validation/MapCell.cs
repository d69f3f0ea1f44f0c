using MathNet.Numerics.RootFinding;

namespace RankSci.Validation;

internal enum DataKind
{
    Normal,
    Skewed,
    Ordinal,
    MostlyZero,
    Binary,
    Censored,
}

internal enum Scene
{
    NoEffect,
    OneFarAway,
    OneWide,
    StrongEffects,
}

/// <summary>One design of the map: its sizes, its kind of data, and how its groups differ.</summary>
internal sealed record MapCell(int[] Sizes, DataKind Kind, Scene Scene)
{
    private const int Steps = 200, UsualSpread = 3;

    /// <summary>How many times as wide the wide group is.</summary>
    public double Spread { get; init; } = UsualSpread;

    public Population[] Populations => [.. Sizes.Select((_, g) => Scene switch
    {
        Scene.OneFarAway when g == Sizes.Length - 1 => Population(Kind, 10, 1),
        Scene.OneWide when g == Sizes.Length - 1 => Population(Kind, 0, Spread),
        Scene.StrongEffects => Population(Kind, 2 * g, 1),
        _ => Population(Kind, 0, 1),
    })];

    /// <param name="equal">The sizes of balanced designs.</param>
    /// <param name="unequal">The sizes of the first group, of those in the middle, and of the last.</param>
    public static IEnumerable<MapCell> All(int[] counts, int[] equal, (int First, int Middle, int Last)[] unequal, DataKind[] kinds) =>
        from groups in counts
        from sizes in equal.Select(n => (First: n, Middle: n, Last: n)).Concat(unequal)
        from kind in kinds
        from scene in Enum.GetValues<Scene>()
        select new MapCell([sizes.First, .. Studies.Sizes(groups - 2, sizes.Middle), sizes.Last], kind, scene);

    /// <summary>Skewed data are log-normal, and a wide group of them keeps the effect ½. The other kinds cut a normal variable.</summary>
    public static Population Population(DataKind kind, double location, double scale) => kind switch
    {
        DataKind.Normal => Of(ShapeKind.Normal, location, scale),
        DataKind.Skewed when scale == 1 => Of(ShapeKind.LogNormal, location),
        DataKind.Skewed => Of(ShapeKind.LogNormal, Centred(scale), scale),
        DataKind.Ordinal => Cut(location, scale, z => Math.Clamp(3 + Math.Round(z), 1, 5)),
        DataKind.MostlyZero => Cut(location, scale, z => z < 0.84 ? 0 : z),
        DataKind.Binary => Cut(location, scale, z => z < 0.84 ? 0 : 1),
        _ => Cut(location, scale, z => Math.Max(z, -0.25)),
    };

    public static string Words(Enum value) =>
        string.Concat($"{value}".Select((c, k) => k > 0 && char.IsUpper(c) ? $" {c}" : $"{c}")).ToLowerInvariant();

    public static string Words(int[] sizes) => sizes.Min() == sizes.Max() ? $"{sizes.Length} × {sizes[0]}" : string.Join(", ", sizes);

    public override string ToString() =>
        $"{Words(Sizes)}; {Words(Kind)}; {Words(Scene)}{(Spread == UsualSpread ? "" : $", {Spread} times")}";

    private static double Centred(double scale) =>
        Brent.FindRoot(at => Of(ShapeKind.LogNormal).Probability(Of(ShapeKind.LogNormal, at, scale), 0) - 0.5, -10, 0, 1e-10, 200);

    /// <summary>A function of a normal variable.</summary>
    public static DiscretePopulation Cut(double location, double scale, Func<double, double> cut)
    {
        IGrouping<double, double>[] levels = [.. Enumerable.Range(-20 * Steps, 40 * Steps)
            .Select(k => (k + 0.5) / Steps)
            .GroupBy(cut, z => Math.Exp(-Math.Pow((z - location) / scale, 2) / 2))
            .Where(level => level.Sum() > 1e-12)];
        return new DiscretePopulation([.. levels.Select(level => level.Key)], [.. levels.Select(level => level.Sum())], 0, 1);
    }
}
