using System.Reflection;

namespace Holdfast.Scenarios.Models;

/// <summary>One run's own code on a cluster's worker, which outlives many runs: its files and its assemblies.</summary>
internal sealed class UploadedCode : IDisposable
{
    private ScratchFolder? folder;
    private ModelLoadContext? context;

    /// <summary>A scenario has one bundle, so a second call gives the same folder.</summary>
    public string Unpack(byte[] bundle)
    {
        try
        {
            if (folder is null)
            {
                folder = ScratchFolder.Temporary();
                CodeBundle.Extract(bundle, folder.FullName);
            }

            return folder.FullName;
        }
        catch (IOException error) when (StoreException.IsDiskFull(error))
        {
            throw new WorkerUnfitException("It has no room for the model's files in its temporary folder.", error);
        }
    }

    public Assembly Load(string path)
    {
        context = new ModelLoadContext(path, isCollectible: true);
        return context.LoadFromAssemblyPath(path);
    }

    public void Dispose()
    {
        context?.Unload();
        folder?.Dispose();
    }
}
