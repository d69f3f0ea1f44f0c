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

/// <summary>
/// A problem that the user can mend. The user reads the message and then the details, which together say what is wrong, where, and what
/// to do.
/// </summary>
internal sealed class RankSciException(Fault fault, string message, Exception? inner = null) : Exception(message, inner)
{
    public RankSciException(Fault fault, string message, params Concern[] details)
        : this(fault, message, inner: null) => Details = details;

    public RankSciException(Fault fault, Concern detail)
        : this(fault, "", detail)
    {
    }

    public Fault Fault { get; } = fault;

    /// <summary>What the cmdlets word, since it names parameters.</summary>
    public IReadOnlyList<Concern> Details { get; } = [];

    /// <summary>The other methods to point to, after the message.</summary>
    public IReadOnlyList<Remedy> Remedies { get; init; } = [];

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
