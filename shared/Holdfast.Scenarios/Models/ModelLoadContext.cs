using System.Reflection;
using System.Runtime.Loader;

namespace Holdfast.Scenarios.Models;

/// <summary>
/// Holds a user's assembly and its dependencies, so that their versions need not be ours.
/// </summary>
/// <param name="path">The assembly's full path.</param>
/// <param name="isCollectible">Lets it be unloaded, and costs the model tiered compilation and fast statics.</param>
internal sealed class ModelLoadContext(string path, bool isCollectible = false)
    : AssemblyLoadContext(Path.GetFileName(path), isCollectible)
{
    private static readonly Assembly Sdk = typeof(Model).Assembly;

    private readonly AssemblyDependencyResolver resolver = new(path);

    protected override Assembly? Load(AssemblyName name)
    {
        // A build leaves a copy of the Sdk beside the model, whose types the engine would not know.
        if (name.Name == Sdk.GetName().Name)
        {
            return Sdk;
        }

        return resolver.ResolveAssemblyToPath(name) is { } found ? LoadFromAssemblyPath(found) : null;
    }

    protected override nint LoadUnmanagedDll(string name) =>
        resolver.ResolveUnmanagedDllToPath(name) is { } found ? LoadUnmanagedDllFromPath(found) : 0;
}
