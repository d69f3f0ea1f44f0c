using System.Runtime.InteropServices;

namespace RankSci.Output;

/// <summary>Writes a file whole or not at all: the old one stays until the new one is complete, and hands its permissions on.</summary>
internal static class SafeFile
{
    public static RankSciException Exists(string path) => new(Fault.FileExists, $"The file '{path}' exists, and -NoClobber keeps it.");

    public static RankSciException Unwritable(string path, Exception error) =>
        new(Fault.UnwritableFile, $"The file '{path}' cannot be written. {error.Message}", error);

    /// <param name="owner">The user and group of the old file, on Unix.</param>
    public static void Write(string path, byte[] content, bool overwrite, (int User, int Group)? owner)
    {
        string? temporary = null;
        try
        {
            FileInfo target = FileIdentity.Resolve(path);
            if (Obstacle(target) is { } obstacle)
            {
                throw new IOException(obstacle);
            }

            temporary = Path.Combine(target.DirectoryName!, $".{Path.GetRandomFileName()}.tmp");
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (target.Exists && !OperatingSystem.IsWindows())
                {
                    HandOver((int)stream.SafeFileHandle.DangerousGetHandle(), owner);
                    File.SetUnixFileMode(stream.SafeFileHandle, target.UnixFileMode);
                }

                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            if (overwrite && target.Exists && OperatingSystem.IsWindows())
            {
                // Unlike a move, this keeps the old file's access control list.
                File.Replace(temporary, target.FullName, destinationBackupFileName: null, ignoreMetadataErrors: true);
            }
            else
            {
                File.Move(temporary, target.FullName, overwrite);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            throw !overwrite && File.Exists(path) ? Exists(path) : Unwritable(path, error);
        }
    }

    private static string? Obstacle(FileInfo target) => target switch
    {
        _ when Directory.Exists(target.FullName) => "It is a folder.",
        _ when target.Directory?.Exists != true => "Its folder does not exist.",
        { Exists: true, IsReadOnly: true } => "It is read-only.",
        _ => null,
    };

    /// <summary>Only root may give a file to another user, while any member may give it to a group.</summary>
    private static void HandOver(int descriptor, (int User, int Group)? owner)
    {
        if (owner is (int user, int group) && ChangeOwner(descriptor, user, group) != 0)
        {
            _ = ChangeOwner(descriptor, user: -1, group);
        }
    }

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwner(int descriptor, int user, int group);
}
