using System.Diagnostics;
using System.Globalization;
using System.Management.Automation;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>A cmdlet that writes results to one file.</summary>
public abstract class WriterCommand : PlotCommand
{
    /// <summary>PowerShell makes all the cmdlets of a pipeline before it runs the first.</summary>
    private readonly long _created = Stopwatch.GetTimestamp();

    private protected WriterCommand()
    {
    }

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath", "L")]
    public string Path { get; set; } = "";

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>The aliases keep the abbreviations that -FontSize would make ambiguous.</summary>
    [Parameter]
    [Alias("F", "Fo")]
    public SwitchParameter Force { get; set; }

    private protected FileFormat Format => FileFormats.Of(Path);

    private protected abstract ArraySegment<byte> Render(List<Panel> panels);

    private protected virtual void Rendered()
    {
    }

    private protected sealed override void Use(List<Panel> panels)
    {
        string path = Target();
        _ = Protect(path, panels);
        ArraySegment<byte> content = Seal.Apply(Render(panels), Format);
        Rendered();
        EndProgress();
        if (!ShouldProcess(path))
        {
            return;
        }

        // Someone may have saved the file while this one was drawn, or while -Confirm waited.
        string? copy = Protect(path, panels) == Authorship.EarlierRelease ? EarlierFiles.NameOfCopy(path) : null;
        SafeFile.Write(path, content, overwrite: !NoClobber, Status(path), copy);
        if (copy is not null)
        {
            Warn($"An earlier version of RankSci wrote '{path}', so there is no telling whether it was edited since. It was replaced, " +
                $"and the old file is kept as '{copy}'. Delete that if you do not need it.");
        }

        if (PassThru)
        {
            WriteObject(InvokeProvider.Item.Get([path], force: true, literalPath: true), enumerateCollection: true);
        }
    }

    private static FileInfo? Existing(string path) =>
        File.Exists(path) && FileIdentity.Resolve(path) is { Exists: true } target ? target : null;

    private string Target()
    {
        try
        {
            string path = SessionState.Path.GetUnresolvedProviderPathFromPSPath(Path, out ProviderInfo provider, out _);
            if (provider.Name != "FileSystem")
            {
                throw new RankSciException(Fault.UnwritableFile, $"'{Path}' is not in the file system.");
            }

            // Tab completion escapes the brackets in the name of a file or folder that exists.
            string plain = WildcardPattern.Unescape(path);
            bool escaped = !File.Exists(path) && path.Contains("`[", StringComparison.Ordinal);
            return escaped && (File.Exists(plain) || !Directory.Exists(System.IO.Path.GetDirectoryName(path))) ? plain : path;
        }
        catch (Exception error) when (error is SessionStateException or ProviderInvocationException)
        {
            throw SafeFile.Unwritable(Path, error);
        }
    }

    /// <summary>Refuses to replace what cannot be made again.</summary>
    /// <returns>Null if there is nothing to replace.</returns>
    private Authorship? Protect(string path, List<Panel> panels)
    {
        try
        {
            // Before anything opens it: a pipe would wait for ever.
            if (Status(path) is { IsFile: false } || (OperatingSystem.IsWindows() && FileIdentity.IsWindowsDevice(path)))
            {
                throw new RankSciException(
                    Fault.UnwritableFile,
                    $"'{path}' is a device or a pipe, not a file, and is never replaced. Choose the name of a file.");
            }

            if (Existing(path) is not { } target)
            {
                return null;
            }

            if (NoClobber)
            {
                throw SafeFile.Exists(path);
            }

            Authorship authorship = Authorships.Of(target);
            bool foreign = authorship == Authorship.Foreign;

            // A report that was read earlier in the session, to look at it, may be written anew from fresh rows.
            bool fresh = panels.All(panel => panel.Analysis is not null);
            bool report = !foreign && FileFormats.Of(target.Name) == FileFormat.Xlsx;
            IEnumerable<string> sources = panels.Select(panel => panel.Analysis?.Source).OfType<string>();
            if (sources.Concat(FilesRead.Since(report && fresh ? _created : 0)).Distinct().Any(source => FileIdentity.Same(source, path)))
            {
                throw new RankSciException(
                    Fault.FileExists,
                    $"The file '{path}' holds data that were read in this session, and is never replaced, even with -Force. " +
                    "Choose another name.");
            }

            if (foreign && !Force)
            {
                throw new RankSciException(
                    Fault.FileExists,
                    $"The file '{path}' exists, and RankSci did not write it or it has been edited. " +
                    "Choose another name, or replace it with -Force.");
            }

            if (FileFormats.Of(target.Name) is var linked and not FileFormat.Unnamed && linked != Format && Format != FileFormat.Unnamed)
            {
                throw new RankSciException(
                    Fault.UnwritableFile,
                    $"'{path}' is a link to '{target.FullName}', which is of another format.");
            }

            return authorship;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw SafeFile.Unwritable(path, error);
        }
    }

    /// <summary>.NET tells neither a file's owner on Unix nor whether it is a device, and PowerShell does.</summary>
    private UnixStatus? Status(string path)
    {
        if (OperatingSystem.IsWindows() || Existing(path) is not { } target)
        {
            return null;
        }

        if (InvokeProvider.Item.Get([target.FullName], force: true, literalPath: true)[0].Properties["UnixStat"]?.Value is not { } status)
        {
            return null;
        }

        object Fact(string name) => PSObject.AsPSObject(status).Properties[name].Value;
        int Id(string name) => Convert.ToInt32(Fact(name), CultureInfo.InvariantCulture);
        return new UnixStatus(Id("UserId"), Id("GroupId"), IsFile: Fact("ItemType").ToString() == "File");
    }
}
