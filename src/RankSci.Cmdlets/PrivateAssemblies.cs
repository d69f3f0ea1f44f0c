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
    private static readonly Lazy<LibraryContext> Context = new(() =>
    {
        AppDomain.CurrentDomain.AssemblyResolve += Resolve;
        return new LibraryContext();
    });

    public void OnImport()
    {
        _ = Context.Value;
        Rehearsal.Start();
    }

    private static Assembly? Resolve(object? sender, ResolveEventArgs request)
    {
        Assembly own = typeof(PrivateAssemblies).Assembly;
        if (request.RequestingAssembly != own && request.RequestingAssembly != typeof(Analysis).Assembly)
        {
            return null;
        }

        return Context.Value.Find(new AssemblyName(request.Name));
    }

    /// <summary>What a library itself refers to is looked for in bin/lib first, too.</summary>
    private sealed class LibraryContext() : AssemblyLoadContext("RankSci")
    {
        public Assembly? Find(AssemblyName name)
        {
            string path = Path.Combine(Path.GetDirectoryName(typeof(PrivateAssemblies).Assembly.Location)!, "lib", $"{name.Name}.dll");
            return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
        }

        protected override Assembly? Load(AssemblyName assemblyName) => Find(assemblyName);
    }
}
