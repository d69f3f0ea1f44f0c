using System.Management.Automation;
using RankSci.Output;

namespace RankSci.Commands;

/// <summary>A cmdlet that writes results to one file.</summary>
public abstract class WriterCommand : ResultCommand
{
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

    private protected abstract byte[] Render(List<Panel> panels);

    private protected sealed override void Use(List<Panel> panels)
    {
        string path = Target();
        if (NoClobber && File.Exists(path))
        {
            throw SafeFile.Exists(path);
        }

        byte[] content = Render(panels);
        if (ShouldProcess(path))
        {
            SafeFile.Write(path, content, overwrite: !NoClobber);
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
            return provider.Name == "FileSystem" ? path : throw new RankSciException(Fault.UnwritableFile, $"'{Path}' is not in the file system.");
        }
        catch (Exception error) when (error is SessionStateException or ProviderInvocationException)
        {
            throw new RankSciException(Fault.UnwritableFile, $"The file '{Path}' cannot be written. {error.Message}", error);
        }
    }
}
