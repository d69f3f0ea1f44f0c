using System.Management.Automation;
using RankSci.Input;

namespace RankSci.Commands;

/// <summary>Lets a list reach a parameter that takes one column, so that the cmdlet, and not the binder, says what to do.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OneColumnAttribute : ArgumentTransformationAttribute
{
    private const char Separator = '\0';

    /// <summary>The names, if a list was given.</summary>
    public static string[]? Several(string? bound) => bound?.Split(Separator) is { Length: > 1 } names ? names : null;

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        ObjectRow.Unwrap(inputData) is Array { Length: > 1 } ? string.Join(Separator, Arguments.Items(inputData)) : inputData;
}
