using System.Management.Automation;
using System.Reflection;
using System.Runtime.Loader;

namespace RankSci;

/// <summary>
/// Loads the third-party assemblies in bin/lib for RankSci alone. Another module may have loaded other versions of them,
/// and may load its own later. PowerShell calls this class when it imports the module.
/// </summary>
public sealed class PrivateAssemblies : IModuleAssemblyInitializer
{
    private static readonly Lazy<AssemblyLoadContext> Context = new(() =>
    {
        AppDomain.CurrentDomain.AssemblyResolve += Resolve;
        return new AssemblyLoadContext("RankSci");
    });

    public void OnImport() => _ = Context.Value;

    private static Assembly? Resolve(object? sender, ResolveEventArgs request)
    {
        Assembly own = typeof(PrivateAssemblies).Assembly;
        if (request.RequestingAssembly != own && request.RequestingAssembly != typeof(Analysis).Assembly)
        {
            return null;
        }

        string path = Path.Combine(Path.GetDirectoryName(own.Location)!, "lib", $"{new AssemblyName(request.Name).Name}.dll");
        return File.Exists(path) ? Context.Value.LoadFromAssemblyPath(path) : null;
    }
}
