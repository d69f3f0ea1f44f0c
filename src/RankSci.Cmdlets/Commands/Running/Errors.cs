using System.Management.Automation;

namespace RankSci.Commands;

/// <summary>Makes every ErrorRecord, and the errors of parameters.</summary>
internal static class Errors
{
    /// <param name="place">The file, stratum and response, as far as they tell this analysis from others.</param>
    public static ErrorRecord Record(RankSciException error, string place) => new(
        new RankSciException(error.Fault, Message(error, place), error.InnerException),
        error.Fault.ToString(),
        error.Fault switch
        {
            Fault.ColumnNotFound or Fault.GroupNotFound => ErrorCategory.ObjectNotFound,
            Fault.InvalidContrast or Fault.InvalidParameter => ErrorCategory.InvalidArgument,
            Fault.UnreadableFile => ErrorCategory.ReadError,
            Fault.UnwritableFile => ErrorCategory.WriteError,
            Fault.FileExists => ErrorCategory.ResourceExists,
            Fault.LimitExceeded => ErrorCategory.LimitsExceeded,
            Fault.UnexpectedFault => ErrorCategory.NotSpecified,
            _ => ErrorCategory.InvalidData,
        },
        place.Length == 0 ? null : place);

    /// <summary>The error as the user reads it.</summary>
    public static string Message(RankSciException error, string place)
    {
        string message = Advice.After(error.Text, error.Remedies);
        return Output.Formats.Printable(place.Length == 0 ? message : $"{place}: {message}");
    }

    public static RankSciException Parameter(string message) => new(Fault.InvalidParameter, message);

    /// <summary>A parameter that cannot take effect is an error, never ignored.</summary>
    public static void Refuse(bool given, string parameter, string reason)
    {
        if (given)
        {
            throw Parameter($"-{parameter} has no effect {reason}.");
        }
    }
}
