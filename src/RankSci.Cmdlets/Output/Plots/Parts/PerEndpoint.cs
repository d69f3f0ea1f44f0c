namespace RankSci.Output;

/// <summary>A choice that the user made once for all endpoints, or for each by its name.</summary>
internal sealed record PerEndpoint<T>(T? ForAll = null, IReadOnlyDictionary<string, T>? ByName = null)
    where T : class
{
    /// <summary>What stands where this says nothing.</summary>
    public PerEndpoint<T>? Otherwise { get; init; }

    public T? Of(Panel panel) =>
        Names.EndpointsOf(panel).Select(name => ByName?.GetValueOrDefault(name)).OfType<T>().FirstOrDefault()
        ?? ForAll
        ?? Otherwise?.Of(panel);
}
