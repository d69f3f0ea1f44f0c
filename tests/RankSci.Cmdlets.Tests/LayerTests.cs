using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Mono.Cecil;

namespace RankSci.Tests;

/// <summary>Each folder uses only those before it. The uses are read from the compiled code, and the folders from the source.</summary>
public partial class LayerTests
{
    /// <summary>A file belongs to the longest of these that its path starts with. The empty one holds the files at the top.</summary>
    private static readonly string[] Engine =
    [
        "", "Data", "Courses", "Contrasts", "Distributions", "Results",
        "Effects", "Shifts", "Survival", "Classical", "StepDown", "Checks", "Choice", "Simulation",
    ];

    private static readonly string[] Cmdlets =
    [
        "Wording", "Input/Cells", "Input/Sources", "Input/Tables", "Input/Observations", "Input/Layouts", "Input",
        "Output", "Doses", "Output/Files", "Output/Plots/Drawing", "Output/Plots/Parts", "Output/Plots/Kinds", "Output/Plots",
        "Output/Views", "Output/Documents", "Examples", "Commands", "",
    ];

    [Fact]
    public void TheCmdletsHaveLayers() => Assert.Empty(UpwardUses(typeof(DataOptions), Cmdlets));

    [Fact]
    public void TheEngineHasLayers() => Assert.Empty(UpwardUses(typeof(Analysis), Engine));

    [Fact]
    public void TheEngineNamesNoCmdletAndNoParameter()
    {
        using var module = ModuleDefinition.ReadModule(typeof(Analysis).Assembly.Location);
        IEnumerable<string> texts = module.GetTypes().SelectMany(Operands).OfType<string>();
        Assert.Contains(texts, text => text.Contains("each group needs at least two", StringComparison.Ordinal));
        Assert.DoesNotContain(texts, Command().IsMatch);
    }

    private static string[] UpwardUses(Type member, string[] layers, [CallerFilePath] string here = "")
    {
        string project = Path.Combine(Path.GetDirectoryName(here)!, "..", "..", "src", member.Assembly.GetName().Name!);
        var layerOf = new Dictionary<string, int>();
        foreach (string file in Directory.EnumerateFiles(project, "*.cs", SearchOption.AllDirectories))
        {
            string path = Path.GetRelativePath(project, file).Replace('\\', '/');
            string? folder = layers.Where(layer => layer == "" ? !path.Contains('/') : path.StartsWith($"{layer}/", StringComparison.Ordinal))
                .MaxBy(layer => layer.Length);
            Assert.True(folder is not null, $"{path} is in no layer.");
            string source = File.ReadAllText(file);
            foreach (Match declared in Declaration().Matches(source))
            {
                layerOf[$"{Namespace().Match(source).Groups[1]}.{declared.Groups[1]}"] = Array.IndexOf(layers, folder);
            }
        }

        using var module = ModuleDefinition.ReadModule(member.Assembly.Location);
        (string From, string To)[] uses =
        [
            .. module.GetTypes()
                .SelectMany(type => Used(type).Where(used => used.Scope == module).Select(used => (Outermost(type), Outermost(used))))
                .Distinct()
                .Where(use => layerOf.ContainsKey(use.Item1) && layerOf.ContainsKey(use.Item2)),
        ];
        Assert.Contains(uses, use => layerOf[use.From] > layerOf[use.To]);
        return [.. uses.Where(use => layerOf[use.From] < layerOf[use.To]).Select(use => $"{use.From} uses {use.To}")];
    }

    private static string Outermost(TypeReference type) => type.DeclaringType is { } outer ? Outermost(outer) : type.FullName.Split('`')[0];

    private static IEnumerable<object> Operands(TypeDefinition type) =>
        type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions).Select(step => step.Operand);

    private static IEnumerable<TypeReference> Used(TypeDefinition type) =>
        Operands(type).Concat([type.BaseType, .. type.Interfaces.Select(one => one.InterfaceType), .. type.Fields, .. type.Methods])
            .SelectMany(Types);

    private static IEnumerable<TypeReference> Types(object? operand) => operand switch
    {
        GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(Types)],
        TypeSpecification wrapped => Types(wrapped.ElementType),
        GenericParameter => [],
        TypeReference type => [type],
        FieldReference field => [.. Types(field.DeclaringType), .. Types(field.FieldType)],
        MethodReference method =>
            [.. Types(method.DeclaringType), .. Types(method.ReturnType), .. method.Parameters.SelectMany(one => Types(one.ParameterType))],
        _ => [],
    };

    [GeneratedRegex(@"^(?:internal|public) [\w ]*?(?:class|record struct|record|struct|enum|interface|delegate \S+) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    /// <summary>A cmdlet; a parameter; or a dash that ends a sentence's piece, before a name that is filled in.</summary>
    [GeneratedRegex(@"[A-Z][a-z]+-(Rank|Successive)|(^|[ (])-[A-Z][a-z]|[a-z,] -($|\{)")]
    private static partial Regex Command();
}
