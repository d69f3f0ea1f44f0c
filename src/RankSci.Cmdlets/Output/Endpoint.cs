using System.Text.RegularExpressions;

namespace RankSci.Output;

/// <summary>What an analysis measured, and in which part of the data. A column that holds any value leaves that to the labels of -By.</summary>
/// <param name="Name">Null if the values had no one column, and no labels.</param>
/// <param name="Stratum">The file and the labels that are not in the name.</param>
internal sealed partial record Endpoint(string? Name, string? Stratum)
{
    /// <summary>True if the name is made of labels, so that analyses of one column measure different things.</summary>
    public bool IsByLabels { get; private init; }

    /// <summary>The label of the sex, if the data were split by it.</summary>
    public string? Sex { get; private init; }

    /// <summary>The name of the file, if there were several.</summary>
    public string? File { get; private init; }

    /// <summary>The label of a column such as Phase, which tells whole parts of a study apart.</summary>
    public string? Phase { get; private init; }

    /// <summary>The stratum without the file, the phase and the sex.</summary>
    public string? OtherLabels { get; private init; }

    /// <summary>The worksheet if someone has named it, and otherwise the file without its extension.</summary>
    public string? Source { get; private init; }

    /// <summary>True for names such as Value, and for the columns of results in CDISC's tables, such as LBSTRESN.</summary>
    public static bool HoldsAnyValue(string column) => AnyValue().IsMatch(column);

    public static bool IsSex(string column) => SexColumn().IsMatch(column);

    public static Endpoint Of(string? response, string? stratum, Provenance? origin)
    {
        string? source = origin?.Inputs is [InputFile input, ..]
            ? input.Sheet is { } sheet && !UnnamedSheet().IsMatch(sheet) ? sheet : Path.GetFileNameWithoutExtension(input.Name)
            : null;

        // A script may have given saved rows another stratum, which then stands.
        if (origin is null || stratum != Join([origin.File, .. origin.By.Select(by => by.Label)]))
        {
            return new(response, stratum) { OtherLabels = stratum, Source = source };
        }

        string? sex = Join(origin.By.Where(by => IsSex(by.Column)).Select(by => by.Label));
        string? phase = Join(origin.By.Where(by => PhaseColumn().IsMatch(by.Column)).Select(by => Description.LevelName(by.Column, by.Label)));
        (string Column, string Label)[] others = [.. origin.By.Where(by => !IsSex(by.Column) && !PhaseColumn().IsMatch(by.Column))];
        bool isByLabels = others.Length > 0 && (response is null || HoldsAnyValue(response));
        string? labels = Join(others.Select(by => isByLabels ? Description.LevelName(by.Column, by.Label) : by.Label));
        return new(isByLabels ? labels : response, isByLabels ? Join([origin.File, phase, sex]) : stratum)
        {
            IsByLabels = isByLabels,
            Sex = sex,
            Phase = phase,
            File = origin.File,
            OtherLabels = isByLabels ? null : labels,
            Source = source,
        };
    }

    private static string? Join(IEnumerable<string?> labels) =>
        string.Join(", ", labels.OfType<string>()) is { Length: > 0 } joined ? joined : null;

    [GeneratedRegex("^(values?|results?|measurement|wert|aval|[a-z]{2}(stres[nc]|orres))$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AnyValue();

    [GeneratedRegex("^(sex|gender|geschlecht|sexe|sexo)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SexColumn();

    [GeneratedRegex("^(phase|cohort|sacrifice|generation|study|studyid)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PhaseColumn();

    [GeneratedRegex("^(sheet|data|tabelle|feuil|hoja) ?[0-9]*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnnamedSheet();
}
