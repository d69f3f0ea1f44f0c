using System.Runtime.InteropServices;

namespace RankSci.Output;

/// <param name="IsFile">False for a device, a pipe or a socket.</param>
internal sealed record UnixStatus(int User, int Group, bool IsFile);

/// <summary>Writes a file whole or not at all: the old one stays until the new one is complete, and hands its permissions on.</summary>
internal static class SafeFile
{
    /// <summary>Windows' errors 32, 33 and 1175, as HRESULTs.</summary>
    private const uint SharingViolation = 0x80070020, LockViolation = 0x80070021, UnableToRemoveReplaced = 0x80070497;

    public static RankSciException Exists(string path) => new(Fault.FileExists, $"The file '{path}' exists, and -NoClobber keeps it.");

    public static RankSciException Unwritable(string path, Exception error)
    {
        string reason = (uint)error.HResult is SharingViolation or LockViolation or UnableToRemoveReplaced
            ? "It is open in another program, such as Excel or Word. Close it there and try again, or choose another name."
            : error.Message;
        return new(Fault.UnwritableFile, $"The file '{path}' cannot be written. {reason}", error);
    }

    /// <param name="old">The status of the old file, on Unix.</param>
    /// <param name="copy">The name under which the old file is to stay.</param>
    public static void Write(string path, ReadOnlySpan<byte> content, bool overwrite, UnixStatus? old, string? copy)
    {
        string? temporary = null;
        try
        {
            FileInfo target = FileIdentity.Resolve(path);
            if (Obstacle(target) is { } obstacle)
            {
                throw new IOException(obstacle);
            }

            temporary = TemporaryBeside(target.FullName);
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (target.Exists && !OperatingSystem.IsWindows())
                {
                    HandOver((int)stream.SafeFileHandle.DangerousGetHandle(), old);
                    File.SetUnixFileMode(stream.SafeFileHandle, target.UnixFileMode);
                }

                stream.Write(content);
                stream.Flush(flushToDisk: true);
            }

            if (overwrite && target.Exists)
            {
                // Unlike a move, this keeps the old file's access control list on Windows.
                Replace(target.FullName, copy, backup => File.Replace(temporary, target.FullName, backup, ignoreMetadataErrors: true));
            }
            else
            {
                File.Move(temporary, target.FullName, overwrite);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            Discard(temporary);
            throw !overwrite && File.Exists(path) ? Exists(path) : Unwritable(path, error);
        }
    }

    /// <summary>
    /// Windows replaces a file in steps, and may fail between them. Without a name for a backup, it has then deleted the old file
    /// (error 1176). With one, the old file is under its own name or under the backup's (error 1177), from where it is put back.
    /// </summary>
    /// <param name="exchange">Puts the new file in the target's place, and the old one under the name that it is given.</param>
    public static void Replace(string target, string? copy, Action<string> exchange)
    {
        string backup = copy ?? TemporaryBeside(target);
        try
        {
            exchange(backup);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException && File.Exists(backup))
        {
            PutBack(backup, target);
            throw;
        }

        if (copy is null)
        {
            Discard(backup);
        }
    }

    private static void PutBack(string backup, string target)
    {
        try
        {
            // On Unix the backup is a second name of the old file, which has not moved.
            if (File.Exists(target))
            {
                Discard(backup);
            }
            else
            {
                File.Move(backup, target);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"The old file is safe, but is now called '{backup}'. Rename it to get it back.", error);
        }
    }

    private static string TemporaryBeside(string path) => Path.Combine(Path.GetDirectoryName(path)!, $".{Path.GetRandomFileName()}.tmp");

    private static void Discard(string? path)
    {
        try
        {
            if (path is not null)
            {
                File.Delete(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A virus scanner may hold it. A spare file does no harm, and must not hide how the writing went.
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
    private static void HandOver(int descriptor, UnixStatus? old)
    {
        if (old is not null && ChangeOwner(descriptor, old.User, old.Group) != 0)
        {
            _ = ChangeOwner(descriptor, user: -1, old.Group);
        }
    }

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwner(int descriptor, int user, int group);
}
