using System.Diagnostics;
using System.Globalization;
using System.Management.Automation;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>A cmdlet that writes results to one file.</summary>
public abstract class WriterCommand : ResultCommand
{
    /// <summary>PowerShell makes all the cmdlets of a pipeline before it runs the first.</summary>
    private readonly long _created = Stopwatch.GetTimestamp();

    private protected WriterCommand()
    {
    }

    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected FileFormat Format => FileFormats.Of(Path);

    private protected abstract byte[] Render(List<Panel> panels);

    private protected sealed override void Use(List<Panel> panels)
    {
        string path = Target();
        Protect(path, panels);
        byte[] content = Render(panels);
        EndProgress();
        if (ShouldProcess(path))
        {
            SafeFile.Write(path, content, overwrite: !NoClobber, Owner(path));
            if (PassThru)
            {
                WriteObject(InvokeProvider.Item.Get([path], force: true, literalPath: true), enumerateCollection: true);
            }
        }
    }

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
    private void Protect(string path, List<Panel> panels)
    {
        try
        {
            if (!File.Exists(path) || FileIdentity.Resolve(path) is not { Exists: true } target)
            {
                return;
            }

            if (NoClobber)
            {
                throw SafeFile.Exists(path);
            }

            // A report that was read earlier in the session, to look at it, may be written anew from fresh rows.
            bool foreign = FileFormats.IsForeign(target);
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
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw SafeFile.Unwritable(path, error);
        }
    }

    /// <summary>.NET does not tell a file's owner on Unix, and PowerShell does.</summary>
    private (int User, int Group)? Owner(string path)
    {
        if (OperatingSystem.IsWindows() || !File.Exists(path) || FileIdentity.Resolve(path) is not { Exists: true } target)
        {
            return null;
        }

        if (InvokeProvider.Item.Get([target.FullName], force: true, literalPath: true)[0].Properties["UnixStat"]?.Value is not { } status)
        {
            return null;
        }

        int Id(string name) => Convert.ToInt32(PSObject.AsPSObject(status).Properties[name].Value, CultureInfo.InvariantCulture);
        return (Id("UserId"), Id("GroupId"));
    }
}
