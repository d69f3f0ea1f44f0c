namespace RankSci.Output;

/// <summary>Writes a file whole or not at all: the old one stays until the new one is complete.</summary>
internal static class SafeFile
{
    public static RankSciException Exists(string path) => new(Fault.FileExists, $"The file '{path}' exists, and -NoClobber keeps it.");

    public static void Write(string path, byte[] content, bool overwrite)
    {
        string? temporary = null;
        try
        {
            var file = new FileInfo(path);
            var target = new FileInfo(file.LinkTarget is null ? path : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
            string? obstacle = Directory.Exists(target.FullName) ? "It is a folder." : target.Directory?.Exists != true ? "Its folder does not exist." : target.Exists && target.IsReadOnly ? "It is read-only." : null;
            if (obstacle is not null)
            {
                throw new IOException(obstacle);
            }

            temporary = Path.Combine(target.DirectoryName!, $".{Path.GetRandomFileName()}.tmp");
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (target.Exists && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, target.UnixFileMode);
                }

                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            File.Move(temporary, target.FullName, overwrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            throw !overwrite && File.Exists(path) ? Exists(path) : new RankSciException(Fault.UnwritableFile, $"The file '{path}' cannot be written. {error.Message}", error);
        }
    }
}
