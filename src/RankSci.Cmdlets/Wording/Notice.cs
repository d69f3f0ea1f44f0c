namespace RankSci;

/// <summary>A concern about how data were read, which is worded where it is met.</summary>
/// <param name="Fact">What happened.</param>
/// <param name="Cure">What to type. The reader of a paper is not told. See <see cref="Words.Of"/>.</param>
internal sealed record Notice(string Kind, string Fact, string? Cure = null) : Concern
{
    public override string Kind { get; init; } = Kind;

    /// <summary>For a reader, where <see cref="Fact"/> has to name a parameter.</summary>
    public string? Paper { get; init; }

    /// <summary>True for advice on the design, which is never the cause of an error.</summary>
    public bool IsAdvice { get; init; }

    /// <summary>For the user at the prompt.</summary>
    public string Text => Words.Of(Fact, Cure).Prompt;
}
