using System.Reflection;

namespace RankSci;

/// <summary>The source of a method, on the type that computes it.</summary>
/// <param name="start">How the method's name begins, which is all that a saved row keeps.</param>
[AttributeUsage(AttributeTargets.Class, AllowMultiple = true, Inherited = false)]
internal sealed class CitesAttribute(string start, string source) : Attribute
{
    public string Start { get; } = start;

    public string Source { get; } = source;
}

/// <summary>Finds a method's source by its name.</summary>
internal static class Citations
{
    private static readonly Lazy<CitesAttribute[]> Known = new(() =>
        [.. typeof(Citations).Assembly.GetTypes().SelectMany(type => type.GetCustomAttributes<CitesAttribute>())]);

    public static string? Of(string method) =>
        Known.Value.Where(known => method.StartsWith(known.Start, StringComparison.Ordinal)).MaxBy(known => known.Start.Length)?.Source;
}
