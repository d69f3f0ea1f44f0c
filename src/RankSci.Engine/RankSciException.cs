using System.Diagnostics;
using System.Reflection;

namespace RankSci;

/// <summary>The error ids that scripts can rely on. The name of a member is the id.</summary>
internal enum Fault
{
    NoData,
    ColumnNotFound,
    ValueNotNumeric,
    AmbiguousNumber,
    TooFewGroups,
    GroupTooSmall,
    GroupNotFound,
    InvalidContrast,
    UnreadableFile,
    LimitExceeded,
    InvalidParameter,
    TooManyTies,
    PowerNotReached,
    InvalidRows,
    FileExists,
    UnwritableFile,
    UnsupportedText,
    UnexpectedFault,
}

/// <summary>A problem that the user can mend. The message says what is wrong, where, and what to do.</summary>
internal sealed class RankSciException(Fault fault, string message, Exception? inner = null) : Exception(message, inner)
{
    public Fault Fault { get; } = fault;

    /// <summary>The other methods to point to, after the message.</summary>
    public IReadOnlyList<Remedy> Remedies { get; init; } = [];

    /// <summary>
    /// This error with the warnings that would be lost with its analysis, since what was merged or left out is often the cause.
    /// Null if the error is not about the data, or there are none.
    /// </summary>
    public RankSciException? ExplainedBy(IEnumerable<Notice> notices)
    {
        const int MostKept = 3;
        bool isOfData = Fault is Fault.NoData or Fault.TooFewGroups or Fault.GroupTooSmall or Fault.GroupNotFound or Fault.ValueNotNumeric;
        string[] texts =
        [
            .. notices.Where(notice => isOfData && !notice.IsQuiet && !notice.DoubtsLevel)
                .Select(notice => notice.Text)
                .Where(text => !Message.Contains(text, StringComparison.Ordinal))
                .TakeLast(MostKept),
        ];
        return texts.Length == 0 ? null : new(Fault, $"{Message} This may explain it: {string.Join(' ', texts)}", InnerException)
        {
            Remedies = Remedies,
        };
    }

    /// <summary>A fault that nobody foresaw, as an error of the one analysis that it struck.</summary>
    public static RankSciException Unexpected(Exception error) => new(
        Fault.UnexpectedFault,
        $"This analysis failed through a fault in RankSci. Other analyses are not affected. Please report the fault: {Trace(error)}",
        error);

    /// <summary>What was thrown and where, in one line, for a report of the fault.</summary>
    public static string Trace(Exception error)
    {
        MethodBase? place = new StackTrace(error).GetFrames()
            .Select(frame => frame.GetMethod())
            .FirstOrDefault(method => method?.DeclaringType?.Namespace?.StartsWith(nameof(RankSci), StringComparison.Ordinal) == true);
        return $"{error.GetType().Name}{(place is null ? "" : $" in {place.DeclaringType!.Name}.{place.Name}")}. {error.Message}";
    }
}
