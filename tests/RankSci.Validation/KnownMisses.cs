using System.Globalization;

namespace RankSci.Validation;

internal enum Standing
{
    /// <summary>Past its limit, and within Monte Carlo error of its known value or better.</summary>
    Known,

    Worse,

    New,
}

/// <summary>A miss of this run, beside the known one of its design if there is one.</summary>
internal sealed record JudgedMiss(Miss Found, Miss? Known, double? Tolerated, Standing Standing);

/// <summary>The designs that are known to lie past a limit, each with its measured value. Any other miss fails, and so does a worse one.</summary>
internal sealed class KnownMisses(IEnumerable<Miss> misses)
{
    private const string Header = "Section\tLimit\tDesign\tPercent\tRuns";

    private readonly Dictionary<(string, string, string), Miss> _known = misses.ToDictionary(miss => miss.Key);

    public static KnownMisses Parse(IEnumerable<string> lines) => new(
        from line in lines.Skip(1)
        let fields = line.Split('\t')
        let percent = double.Parse(fields[3], CultureInfo.InvariantCulture)
        select new Miss(fields[0], fields[1], fields[2], percent / 100, int.Parse(fields[4], CultureInfo.InvariantCulture)));

    public static IEnumerable<string> Lines(IEnumerable<Miss> misses) => misses
        .Select(miss => FormattableString.Invariant($"{miss.Section}\t{miss.Limit}\t{miss.Design}\t{100 * miss.Share:F1}\t{miss.Runs}"))
        .Prepend(Header);

    public IEnumerable<JudgedMiss> Judge(string section, Target target) =>
        target.MissRuns.Select(miss => Judge(new(section, target.What, miss.Key, target.Shares[miss.Key], miss.Value), target.IsUpper));

    public IEnumerable<JudgedMiss> Judge(SectionResult section) => section.Targets.SelectMany(target => Judge(section.Name, target));

    /// <summary>The known misses of a section that are misses no more.</summary>
    public IEnumerable<Miss> Mended(SectionResult section) => _known.Values
        .Where(known => known.Section == section.Name)
        .ExceptBy(Judge(section).Select(miss => miss.Found.Key), known => known.Key);

    /// <summary>All that fails a section: its faults, and its new and worse misses.</summary>
    public IEnumerable<string> Failures(SectionResult section) => section.Faults
        .Concat(Judge(section).Where(miss => miss.Standing != Standing.Known).Select(Words))
        .Select(failure => $"{section.Name}: {failure}");

    private static string Words(JudgedMiss miss)
    {
        string cause = miss.Known is null ? "a new miss" : $"worse than the known {Section.Percent(miss.Known.Share)}%";
        return $"{miss.Found.Limit}: {miss.Found.Design} has {Section.Percent(miss.Found.Share)}%, which is {cause}.";
    }

    private JudgedMiss Judge(Miss found, bool isUpper)
    {
        if (!_known.TryGetValue(found.Key, out Miss? known))
        {
            return new(found, null, null, Standing.New);
        }

        double tolerated = known.Tolerated(found.Runs, isUpper);
        bool isWorse = isUpper ? found.Share > tolerated : found.Share < tolerated;
        return new(found, known, tolerated, isWorse ? Standing.Worse : Standing.Known);
    }
}
