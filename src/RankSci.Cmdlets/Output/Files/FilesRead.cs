using System.Collections.Concurrent;
using System.Diagnostics;

namespace RankSci.Output;

/// <summary>
/// The data files that this process has read, and when. Imported rows are plain objects that a script may filter, copy or keep in
/// a variable, so they cannot carry their origin to the cmdlet that must not overwrite it.
/// </summary>
internal static class FilesRead
{
    private static readonly ConcurrentDictionary<string, long> Times = new(StringComparer.Ordinal);

    public static void Add(string path) => Times[path] = Stopwatch.GetTimestamp();

    /// <param name="timestamp">A reading of <see cref="Stopwatch"/>; zero for all files.</param>
    public static IEnumerable<string> Since(long timestamp) => Times.Where(read => read.Value >= timestamp).Select(read => read.Key);
}
