using RankSci.Input;

namespace RankSci.Commands;

/// <summary>The files that one call was given, by any parameter. A record names them without their folders.</summary>
internal sealed class OpenedFiles
{
    private readonly Dictionary<string, Fingerprint> _fingerprints = [];

    /// <summary>For each path or pattern as it was typed, the files that it means.</summary>
    private readonly Dictionary<string, string[]> _typed = [];

    public IEnumerable<string> Paths => _fingerprints.Keys;

    private ILookup<string, string> Namesakes => field ??= Paths.ToLookup(path => Path.GetFileName(path));

    /// <summary>The sources of one path as it was typed, each with a fingerprint to fill in.</summary>
    public FileSource[] Add(string typed, IEnumerable<FileSource> found)
    {
        FileSource[] sources = [.. found];
        _typed[typed] = Array.ConvertAll(sources, source => source.Path);
        Array.ForEach(sources, source => _fingerprints.TryAdd(source.Path, new Fingerprint()));
        return Array.ConvertAll(sources, source => source with { Fingerprint = _fingerprints[source.Path] });
    }

    /// <summary>Null for a file that was not read.</summary>
    public InputFile? Input(string path) =>
        _fingerprints[path] is { Sha256: { } sha256 } read ? new(NameOf(path), sha256) { Sheet = read.Sheet } : null;

    /// <summary>Files of one name keep as many of their last folders as tell them apart.</summary>
    public string NameOf(string path)
    {
        static string[] Parts(string path) => path.Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar);
        static string Tail(string path, int parts) => string.Join('/', Parts(path).TakeLast(parts));
        string[] same = [.. Namesakes[Path.GetFileName(path)]];
        int parts = 1;
        while (parts < Parts(path).Length && same.DistinctBy(other => Tail(other, parts)).Count() < same.Length)
        {
            parts++;
        }

        return Tail(path, parts);
    }

    /// <summary>An argument, with the names of the files in place of any paths.</summary>
    public object WithoutFolders(object argument)
    {
        string[] texts = argument as string[] ?? (argument is string one ? [one] : []);
        return Array.Exists(texts, _typed.ContainsKey)
            ? texts.SelectMany(text => _typed.GetValueOrDefault(text)?.Select(NameOf) ?? [text]).ToArray()
            : argument;
    }

    /// <summary>A message, with the names of the files in place of their paths.</summary>
    public string WithFileNames(string message) => Paths
        .Where(message.Contains)
        .OrderByDescending(path => path.Length)
        .Aggregate(message, (text, path) => text.Replace(path, NameOf(path), StringComparison.Ordinal));
}
