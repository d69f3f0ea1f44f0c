namespace RankSci;

/// <summary>The words of an error, of which the engine leaves those to the cmdlets that name a parameter.</summary>
internal static class ErrorWords
{
    private const int MostExplanations = 3;

    extension(RankSciException error)
    {
        /// <summary>The message and the details, without the other methods that it points to.</summary>
        public string Text => string.Join(' ', error.Details.Select(detail => detail.Text).Prepend(error.Message)).TrimStart();

        /// <summary>
        /// This error with the warnings that would be lost with its analysis, since what was merged or left out is often the cause.
        /// Null if the error is not about the data, or there are none.
        /// </summary>
        public RankSciException? ExplainedBy(IEnumerable<Concern> notices)
        {
            bool isOfData = error.Fault is Fault.NoData or Fault.TooFewGroups or Fault.GroupTooSmall or Fault.GroupNotFound or Fault.ValueNotNumeric;
            string said = error.Text;
            string[] texts =
            [
                .. notices.Where(notice => isOfData && !notice.IsQuiet && !notice.DoubtsLevel && notice is not Notice { IsAdvice: true })
                    .Select(notice => notice.Text)
                    .Where(text => !said.Contains(text, StringComparison.Ordinal))
                    .TakeLast(MostExplanations),
            ];
            return texts.Length == 0 ? null : new(error.Fault, $"{said} This may explain it: {string.Join(' ', texts)}", error.InnerException)
            {
                Remedies = error.Remedies,
            };
        }
    }
}
