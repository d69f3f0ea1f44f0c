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
    private static readonly string[] ContrastOptions =
        [nameof(ContrastCommand.Contrast), nameof(ContrastCommand.Control), nameof(ContrastCommand.ContrastMatrix)];

    /// <summary>The name under which the simulations know a cmdlet; null if they do not.</summary>
    public static string? NameOf(Type? command) => command?.GetCustomAttribute<SimulatedAttribute>()?.Name;

    /// <param name="origin">That of a pilot. If it ran this method, its options stand where none are given in their place.</param>
    public static TestCommand Bind(string method, IDictionary? options, Origin? origin)
    {
        Type type = typeof(MethodOptions).Assembly.GetTypes()
            .First(type => method.Equals(NameOf(type), StringComparison.OrdinalIgnoreCase));
        var command = (TestCommand)Activator.CreateInstance(type)!;
        PropertyInfo[] known = [.. type.GetProperties().Where(IsOption)];
        PropertyInfo? Find(string name) => Array.Find(known, property => property.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

        List<(string Label, object? Value)> given = options is null ? [] : SampleInput.Entries(options);
        bool newContrasts = given.Exists(option => ContrastOptions.Contains(option.Label, StringComparer.OrdinalIgnoreCase));
        foreach ((string name, object value) in origin?.Command == type ? origin.Parameters : new Dictionary<string, object>())
        {
            if (Find(name) is { } property && IsInherited(property, origin) && !(newContrasts && ContrastOptions.Contains(property.Name)))
            {
                property.SetValue(command, Convert(ObjectRow.Unwrap(value), property));
            }
        }

        foreach ((string name, object? value) in given)
        {
            string names = Prose.Quoted([.. known.Select(property => property.Name).Order()], 30);
            PropertyInfo property = Find(name)
                ?? throw Errors.Parameter($"-Method {method} has no option '{name}'. Its options are {names}.");
            property.SetValue(command, Convert(value, property));
        }

        return command;
    }

    /// <summary>Units and columns are no options: a simulation makes its own data.</summary>
    private static bool IsOption(PropertyInfo property) => property.IsDefined(typeof(ParameterAttribute))
        && property.DeclaringType != typeof(SurvivalCommand)
        && property.Name is not nameof(ICovariateCommand.Covariate)
        && (property.DeclaringType, property.Name) != (typeof(GetRankShiftIntervalCommand), nameof(GetRankShiftIntervalCommand.Ratio))
        && (property.DeclaringType!.IsSubclassOf(typeof(AnalysisCommand)) || property.Name == nameof(AnalysisCommand.ConfidenceLevel));

    /// <summary>A pilot's fold changes matter only to its verdicts, and its smoothed values need not be positive.</summary>
    private static bool IsInherited(PropertyInfo property, Origin? origin) =>
        property.Name != nameof(CompareRankGroupCommand.Ratio) || origin!.Parameters.ContainsKey(nameof(CompareRankGroupCommand.Margin));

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
    [Simulated("Parametric")]
    private sealed class Parametric : ContrastCommand
    {
        internal override IRankMethod CreateMethod() => new ParametricTest(Question, Contrasts());
    }
}
