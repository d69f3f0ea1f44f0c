namespace RankSci;

/// <summary>Puts the engine's concerns into words. Each has one case in one of the files beside this.</summary>
internal static class Wording
{
    /// <summary>Only the user at the prompt is pointed to other methods.</summary>
    public static Words Of(Concern concern)
    {
        Words words = WithoutRemedies(concern);
        return words with { Prompt = Advice.After(words.Prompt, concern.Remedies) };
    }

    private static Words WithoutRemedies(Concern concern) => concern switch
    {
        Notice notice => new(notice.Text, notice.Paper ?? PromptText.ForReader(notice.Fact)),
        AtLevels at => Prefixed($"At {Prose.Quoted(at.Levels)}: ", WithoutRemedies(at.First)),
        _ => LevelWords.Of(concern)
            ?? PowerWords.Of(concern)
            ?? CourseWords.Of(concern)
            ?? MethodWords.Of(concern)
            ?? (RefusalWords.Of(concern) is { } refusal ? Words.Of(refusal) : null)
            ?? throw new ArgumentOutOfRangeException(nameof(concern), concern.Kind, "This concern has no words."),
    };

    private static Words Prefixed(string prefix, Words words) => new(prefix + words.Prompt, prefix + words.Paper);

    extension(Concern concern)
    {
        /// <summary>For the user at the prompt.</summary>
        public string Text => Of(concern).Prompt;
    }
}
