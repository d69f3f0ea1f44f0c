namespace RankSci.Input;

/// <summary>A file to read, and the name that tells it from the others of one invocation; or why it was not found.</summary>
internal sealed record FileSource(string Path, string? Name = null, RankSciException? Error = null)
{
    /// <summary>Null where no record is kept.</summary>
    public Fingerprint? Fingerprint { get; init; }

    /// <summary>Opens the file for reading, even one that Excel holds open, and lends it to <paramref name="use"/>.</summary>
    public T Open<T>(Func<Stream, T> use)
    {
        if (Error is not null)
        {
            throw Error;
        }

        T Lend(Stream stream) => Fingerprint is { Sha256: null } first ? first.TakeWhile(stream, use) : use(stream);
        try
        {
            using var file = new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
            if (file.CanSeek)
            {
                return Lend(file);
            }

            using var copy = new MemoryStream();
            file.CopyTo(copy);
            return Lend(copy);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error switch
            {
                _ when Directory.Exists(Path) => $"'{Path}' is a folder. Name its files, for instance with *.csv.",
                FileNotFoundException or DirectoryNotFoundException => $"There is no file '{Path}'.",
                _ => $"The file cannot be read. {error.Message}",
            };
            throw new RankSciException(Fault.UnreadableFile, cause, error);
        }
    }
}
