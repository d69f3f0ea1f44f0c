using System.Collections;
using System.Globalization;
using System.Management.Automation;
using System.Reflection;
using RankSci.Input;
using RankSci.Simulation;

namespace RankSci.Commands;

/// <summary>Binds -Option to the parameters of the cmdlet that a simulation stands for, so that both make the same method.</summary>
internal static class MethodOptions
{
    public static IComparisonMethod Create(string method, IDictionary? options)
    {
        using TestCommand command = method.ToUpperInvariant() switch
        {
            "MCTP" => new InvokeRankMctpCommand(),
            "PAIRWISE" => new InvokeRankPairwiseCommand(),
            "SUCCESSIVE" => new GetSuccessiveBoundCommand(),
            "BOOTSTRAP" => new GetRankBootstrapIntervalCommand(),
            "SHIFT" => new GetRankShiftIntervalCommand(),
            "ESTIMATOR" => new GetRankEstimatorIntervalCommand(),
            "RANKSUM" => new InvokeRankSumTestCommand(),
            _ => new Parametric(),
        };
        PropertyInfo[] known = [.. command.GetType().GetProperties().Where(property =>
            property.IsDefined(typeof(ParameterAttribute)) && (property.DeclaringType!.IsSubclassOf(typeof(AnalysisCommand)) || property.Name == nameof(command.ConfidenceLevel)))];
        foreach ((string name, object? value) in options is null ? [] : SampleInput.Entries(options))
        {
            PropertyInfo property = Array.Find(known, property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw Errors.Parameter($"-Method {method} has no option '{name}'. Its options are {Prose.Quoted([.. known.Select(property => property.Name).Order()], 30)}.");
            property.SetValue(command, Convert(value, property));
        }

        return (IComparisonMethod)command.CreateMethod();
    }

    private static object Convert(object? value, PropertyInfo property)
    {
        IList<string>? allowed = property.GetCustomAttribute<ValidateSetAttribute>()?.ValidValues;
        bool isSwitch = property.PropertyType == typeof(SwitchParameter);
        object? converted = null;
        bool fits = value is not null && (!isSwitch || value is bool or SwitchParameter)
            && LanguagePrimitives.TryConvertTo(value, property.PropertyType, CultureInfo.InvariantCulture, out converted)
            && (allowed?.Contains((string)converted, StringComparer.OrdinalIgnoreCase) ?? true);
        string hint = allowed is not null ? $" Give one of {Prose.Quoted([.. allowed], 30)}." : isSwitch ? " Give $true or $false." : "";
        return fits ? converted! : throw Errors.Parameter($"The option {property.Name} cannot be '{value}'.{hint}");
    }

    /// <summary>The parameters of the test on means, which has no cmdlet of its own.</summary>
    private sealed class Parametric : ContrastCommand
    {
        internal override IRankMethod CreateMethod() => new ParametricTest(Question, Contrasts());
    }
}
